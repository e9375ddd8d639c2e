//! The trait of the token types that a stream can yield.

use crate::lexer::Lex;

/// A token type that can borrow from a stream's buffer, which lives shorter than the stream.
///
/// Generated for every token enum whose only generic parameter, if any, is one lifetime.
pub trait Streamable: Lex<'static> {
    /// The same enum, borrowing for `'a`.
    type Token<'a>: Lex<'a, Source = Self::Source, Grammar = Self::Grammar>;
}
