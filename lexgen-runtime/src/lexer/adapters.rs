//! Tokens in the shapes that parsers ask for.

use core::ops::{Deref, DerefMut};

use super::iterator::{Lex, Lexer};
use crate::source::Span;

/// Yields `(Result<token, error>, span)`. Made by [`Lexer::spanned`]; derefs to the lexer.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert!(Token::lexer("to be").spanned().eq([(Ok(Token::Word), 0..2), (Ok(Token::Word), 3..5)]));
/// ```
pub struct Spanned<'s, T: Lex<'s>>(Lexer<'s, T>);

/// Yields `Result<(start, token, end), error>`. Made by [`Lexer::triples`].
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert!(Token::lexer("to be").triples().eq([Ok((0, Token::Word, 2)), Ok((3, Token::Word, 5))]));
/// ```
pub struct Triples<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Yields each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields `Ok((start, token, end))`, which is what a LALRPOP parser reads.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        // A debug build would make calls of `?`.
        let Some(token) = self.0.advance::<true>() else { return None };
        Some((token, self.0.own_span()))
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next()?;
        let span = self.0.own_span();
        Some(token.map(|token| (span.start, token, span.end)))
    }
}

impl<'s, T: Lex<'s>> Deref for Spanned<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
