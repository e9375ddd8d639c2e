//! What a callback can return, besides values of the user's own.

/// Returned by a callback to drop the text that matched.
///
/// ```
/// use lexgen::{Lex, Skip};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(extras = u32)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("\n\nthird");
/// assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Word)), 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether there is a token.
///
/// ```
/// use lexgen::{Filter, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(extras = bool)]
/// enum Token<'s> {
///     #[regex("#.*", |lex| if lex.extras { Filter::Emit(lex.slice()) } else { Filter::Skip })]
///     Comment(&'s str),
/// }
///
/// assert_eq!(Token::lexer_with_extras("# hi", true).next(), Some(Ok(Token::Comment("# hi"))));
/// assert_eq!(Token::lexer_with_extras("# hi", false).next(), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the text.
    Skip,
}

/// A [`Filter`] that can also fail.
///
/// ```
/// use lexgen::{FilterResult, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(error = String, skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse::<u8>() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error("too large"),
///     })]
///     Byte(u8),
/// }
///
/// assert!(Token::lexer("0 7 300").eq([Ok(Token::Byte(7)), Err("too large".into())]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the text.
    Skip,
    /// Yield this error.
    Error(E),
}
