//! The trait of the token types that a stream can yield.

use crate::lexer::Lex;

/// A token type that can borrow from a stream's buffer, which lives shorter than the stream.
///
/// Generated for every token enum whose only generic parameter, if any, is one lifetime.
///
/// ```
/// use lexgen::{Lex, Stream, Streamable};
///
/// fn stream_of<T: Streamable<Extras: Default>>(text: &str) -> Stream<T> {
///     let mut stream = Stream::new();
///     stream.push(text);
///     stream.finish();
///     stream
/// }
///
/// #[derive(Lex)]
/// enum Token<'s> {
///     #[regex("[a-z]")] Letter(&'s str),
/// }
///
/// assert_eq!(stream_of::<Token>("abc").tokens().count(), 3);
/// ```
pub trait Streamable: Lex<'static> {
    /// The same enum, borrowing for `'a`.
    type Token<'a>: Lex<'a, Source = Self::Source, Grammar = Self::Grammar>;
}
