//! The independent lexers, whose tokens are given the names that the specs use.

pub mod css;
pub mod javascript;
pub mod lua;
pub mod program;
pub mod rust;
pub mod toml;

use crate::tokens::{Fallible, Token};

/// The tokens of a text, or why it is not valid in the language.
pub type Answer = Result<Vec<Token>, String>;

pub trait Reference {
    fn tokens(&mut self, text: &str) -> Fallible<Answer>;
}

impl<F: Fn(&str) -> Fallible<Answer>> Reference for F {
    fn tokens(&mut self, text: &str) -> Fallible<Answer> {
        self(text)
    }
}

/// Lexes what follows a byte-order mark, for a lexer that expects it to have been taken off.
fn after_mark(text: &str, lex: impl FnOnce(&str) -> Answer) -> Answer {
    let rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let (mut tokens, mark) = (lex(rest)?, text.len() - rest.len());
    for Token { span, .. } in &mut tokens {
        *span = span.start + mark..span.end + mark;
    }
    Ok(tokens)
}
