//! Errors and warnings as data. Showing them is the caller's job.

use std::ops::Range;

use proc_macro2::Span;
use quote::ToTokens;

/// Where a stage stops looking. A file that is no grammar at all has an error in every line.
pub(crate) const MOST_ERRORS: usize = 50;

/// One finding about a grammar.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The warning that this is, or `None` for an error.
    pub lint: Option<Lint>,
    /// What is wrong, in one line.
    pub message: String,
    /// The place at fault, then related places.
    pub labels: Vec<Label>,
    /// Facts that explain it.
    pub notes: Vec<String>,
    /// How to mend it.
    pub help: Option<String>,
}

/// A place, and what to say there.
#[derive(Clone, Debug)]
pub struct Label {
    /// The place.
    pub site: Site,
    /// May be empty.
    pub message: String,
}

/// A place in a grammar's source.
#[derive(Clone, Debug)]
pub enum Site {
    /// Bytes of a text file.
    Text(Range<usize>),
    /// The first and the last of some Rust tokens.
    Tokens(Span, Span),
    /// Part of a Rust literal, which stable rustc cannot point at.
    InLiteral {
        /// The whole literal.
        literal: Span,
        /// The literal as written, with its quotes.
        written: String,
        /// Bytes of `written`.
        range: Range<usize>,
    },
}

/// A warning, which a grammar can allow by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A rule that can never win.
    ShadowedRule,
    /// Two regexes whose tie only their order settles.
    OrderTie,
    /// A mode that is never entered.
    UnreachableMode,
    /// A mode that cannot be left.
    InescapableMode,
    /// A named pattern that no rule uses.
    UnusedPattern,
    /// A literal that reads like a regex.
    RegexInLiteral,
    /// A `\<` or a `\>` that seems meant as the character.
    EscapedAngle,
    /// In a byte lexer, an escape such as `\xFF` that stands for a character.
    ByteAsCharacter,
    /// A callback that asks for a group that its rule does not have.
    UnknownGroup,
    /// A spec's `skip = ...`, which makes a token.
    TokenNamedSkip,
    /// A Rust attribute in a spec, where it is a comment.
    AttributeAsComment,
    /// An opener that loses to a longer match of another rule.
    OutrunOpener,
    /// Rust code in a grammar that is built at run time. Only there is it given, and no `allow`
    /// turns it off.
    RustAction,
    /// A `nested` rule that does not count a shorter opener with the same closer.
    UncountedOpener,
    /// A skip rule that takes a line break which should be a token.
    SkippedLineBreak,
}

impl Diagnostic {
    /// An error at `site`.
    pub fn error(message: impl Into<String>, site: Site) -> Self {
        let labels = vec![Label { site, message: String::new() }];
        Self { lint: None, message: message.into(), labels, notes: Vec::new(), help: None }
    }

    pub(crate) fn warning(lint: Lint, message: impl Into<String>, site: Site) -> Self {
        Self { lint: Some(lint), ..Self::error(message, site) }
    }

    /// An error for a name that is not among `known`, with the nearest one as its help.
    pub(crate) fn unknown<'a>(
        what: &str,
        name: &str,
        site: Site,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let error = Self::error(format!("unknown {what} `{name}`"), site);
        match choices(name, known) {
            Some(help) => error.help(help),
            None => error,
        }
    }

    pub(crate) fn label(mut self, site: Site, message: impl Into<String>) -> Self {
        self.labels.push(Label { site, message: message.into() });
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Says how to mend it.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Whether it says what `other` does, at the same place.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        self.message == other.message && self.labels[0].site.is_same(&other.labels[0].site)
    }

    /// Whether it stops generation.
    pub fn is_error(&self) -> bool {
        self.lint.is_none()
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::error(error.to_string(), error.span().into())
    }
}

impl Site {
    /// Whether both are one place. Spans have no `==`, but what they print has their place.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Text(own), Self::Text(other)) => own == other,
            _ => format!("{self:?}") == format!("{other:?}"),
        }
    }

    pub(crate) fn of(tokens: &impl ToTokens) -> Self {
        let mut spans = tokens.to_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self::Tokens(first, spans.last().unwrap_or(first))
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Self::Tokens(span, span)
    }
}

impl Lint {
    pub(crate) const ALL: [Self; 14] = [
        Self::ShadowedRule,
        Self::OrderTie,
        Self::UnreachableMode,
        Self::InescapableMode,
        Self::UnusedPattern,
        Self::RegexInLiteral,
        Self::EscapedAngle,
        Self::ByteAsCharacter,
        Self::UnknownGroup,
        Self::TokenNamedSkip,
        Self::AttributeAsComment,
        Self::OutrunOpener,
        Self::UncountedOpener,
        Self::SkippedLineBreak,
    ];

    /// The name that `allow` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShadowedRule => "shadowed_rule",
            Self::OrderTie => "order_tie",
            Self::UnreachableMode => "unreachable_mode",
            Self::InescapableMode => "inescapable_mode",
            Self::UnusedPattern => "unused_pattern",
            Self::RegexInLiteral => "regex_in_literal",
            Self::EscapedAngle => "escaped_angle",
            Self::ByteAsCharacter => "byte_as_character",
            Self::UnknownGroup => "unknown_group",
            Self::TokenNamedSkip => "token_named_skip",
            Self::AttributeAsComment => "attribute_as_comment",
            Self::OutrunOpener => "outrun_opener",
            Self::UncountedOpener => "uncounted_opener",
            Self::SkippedLineBreak => "skipped_line_break",
            Self::RustAction => "rust_action",
        }
    }

    /// The warning called `name`, which stands at `site`.
    pub fn named(name: &str, site: Site) -> Result<Self, Diagnostic> {
        let lint = Self::ALL.into_iter().find(|lint| lint.name() == name);
        lint.ok_or_else(|| Diagnostic::unknown("warning", name, site, Self::ALL.map(Self::name)))
    }
}

/// Help for a `name` that is not among `known`: the nearest one, or else all of a few.
pub fn choices<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    // Each of many errors would otherwise compare its name with each of many others.
    let known: Vec<&str> = known.into_iter().take(4096).collect();
    match nearest(name, known.iter().copied())? {
        (distance, other) if distance <= name.len().div_ceil(3) => {
            Some(format!("did you mean `{other}`?"))
        }
        _ if known.len() <= 20 => Some(format!("expected {}", list(&known, "or"))),
        _ => None,
    }
}

/// The one of `known` that takes the fewest edits to make from `name`, after that number.
pub(crate) fn nearest<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    known.map(|other| (edit_distance(name, other), other)).min()
}

/// Joins names as "`a`, `b` and `c`".
pub(crate) fn list(names: &[impl AsRef<str>], conjunction: &str) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Counts insertions, deletions, changes and swaps, ignoring case and all past 64 bytes.
fn edit_distance(left: &str, right: &str) -> usize {
    let fold = |name: &str| name.bytes().take(64).map(|b| b.to_ascii_lowercase()).collect();
    let (left, right): (Vec<u8>, Vec<u8>) = (fold(left), fold(right));
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for i in 1..=left.len() {
        let mut row = vec![i];
        for j in 1..=right.len() {
            let change = rows[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
            let mut best = change.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

/// Shows bytes as a Rust literal.
pub struct Quoted<'a>(pub &'a [u8]);

impl std::fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match std::str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}
