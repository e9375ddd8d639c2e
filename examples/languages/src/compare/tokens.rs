//! What the parts of the comparison give each other.

use std::borrow::Cow;

use lexgen::Span;

/// A result whose error is only to be printed.
pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// A token, under the name that the spec has for its kind.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Cow<'static, str>,
    pub span: Span,
}

impl Token {
    /// The kind of every error.
    pub const ERROR: &str = "error";

    pub fn new(kind: impl Into<Cow<'static, str>>, span: Span) -> Self {
        Self { kind: kind.into(), span }
    }
}

/// Describes the first place at which the tokens that `way` found in `text` are not as expected.
pub fn difference(text: &str, expected: &[Token], way: &str, found: &[Token]) -> Option<String> {
    let at = (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))?;
    let describe = |token: Option<&Token>| match token {
        Some(Token { kind, span }) => {
            let start = String::from_iter(text.get(span.clone()).unwrap_or("?").chars().take(60));
            format!("{kind} {start:?} at {span:?}")
        }
        None => "the end".into(),
    };
    Some(format!(
        "after {}, expected {}, but {way} gives {}",
        at.checked_sub(1).map_or("the start".into(), |before| describe(found.get(before))),
        describe(expected.get(at)),
        describe(found.get(at)),
    ))
}
