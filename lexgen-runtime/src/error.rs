//! The default error token.

use core::fmt;

use crate::source::Span;
use crate::tables::action::{self, Action};

/// Input that did not become a token. The lexer goes on after it.
///
/// ```
/// use lexgen::{Error, ErrorKind, Lex};
///
/// #[derive(Lex, Debug)]
/// enum Token {
///     #[regex("[0-9]+")] Byte(u8),
/// }
///
/// let error = Token::lexer("?").next().unwrap().unwrap_err();
/// assert_eq!(error, Error { kind: ErrorKind::NoMatch, span: 0..1 });
/// assert_eq!(error.to_string(), "no token matches the input at bytes 0..1");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    /// What went wrong.
    pub kind: ErrorKind,
    /// The bytes that the error covers.
    pub span: Span,
}

/// The cause of an [`Error`].
///
/// ```
/// use lexgen::{ErrorKind, Lex};
///
/// #[derive(Lex, Debug)]
/// enum Token {
///     #[regex("[0-9]+")] Byte(u8),
/// }
///
/// let kinds = Token::lexer("300?").map(|token| token.unwrap_err().kind);
/// assert!(kinds.eq([ErrorKind::Rejected, ErrorKind::NoMatch]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    #[default]
    NoMatch,
    /// A rule matched, but its callback or its field's `FromStr` refused the text.
    Rejected,
    /// The mode stack, the waiting list or the list of open blocks was full, and did not change.
    TooDeep,
    /// [`Lexer::insert`](crate::Lexer::insert) was given a token that it cannot hold.
    BadInsert,
    /// A line's indentation falls between that of two open blocks. This takes the place of the
    /// inner block's closing token, and that block stays open with the new width.
    BadIndent,
    /// An `invalid` rule matched. [`Lexer::diagnose`](crate::Lexer::diagnose) gives its message.
    Invalid,
    /// A rule would have set a tag of more than 255 bytes. The mode did not change.
    TagTooLong,
}

impl ErrorKind {
    /// The error that the driver means by `signal`.
    #[inline]
    pub(crate) fn of_signal(signal: Action) -> Self {
        match signal {
            action::TOO_DEEP => Self::TooDeep,
            action::BAD_INSERT => Self::BadInsert,
            action::BAD_INDENT => Self::BadIndent,
            action::INVALID => Self::Invalid,
            action::TAG_TOO_LONG => Self::TagTooLong,
            _ => Self::NoMatch,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        write!(f, "{} at bytes {start}..{end}", self.kind)
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "no token matches the input",
            Self::Rejected => "the token's text is not a valid value",
            Self::TooDeep => "modes are nested deeper than `max_depth` allows",
            Self::BadInsert => "an inserted token has a field, or too many kinds are waiting",
            Self::BadIndent => "the indentation matches no enclosing block",
            Self::Invalid => "the text is not a valid token",
            Self::TagTooLong => "the tag is longer than 255 bytes",
        })
    }
}

impl core::error::Error for Error {}
