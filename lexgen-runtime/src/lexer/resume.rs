//! Stopping in one text, and going on in another.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::iterator::{Lex, Lexer};
use crate::driver::snapshot::Snapshot;
use crate::grammar::Tables;

/// The type of [`Lexer::state`] for the token enum `T`. If that has a lifetime, give it `'static`.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[a-z]")] Letter(&'s str),
/// }
///
/// let state: lexgen::LexerState<Token<'static>> = Token::lexer("").state();
/// let text = String::from("abc");
/// assert_eq!(Token::lexer(&text).resume(2, &state).next(), Some(Ok(Token::Letter("c"))));
/// ```
pub type LexerState<T> = OwnedState<<T as Lex<'static>>::Grammar, <T as Lex<'static>>::Extras>;

/// All that decides a lexer's next tokens, such as its modes, its previous token and its extras.
/// Name it as [`LexerState`].
///
/// It holds no offset and borrows no text. Lexers whose states are equal give the same tokens for
/// the same text.
///
/// ```
/// #[derive(lexgen::Lex)]
/// #[lexgen(extras = u32)]
/// enum Token {
///     #[token("(", |lex| lex.extras += 1)] Open,
///     #[token(")", |lex| lex.extras -= 1)] Close,
/// }
///
/// let mut lexer = Token::lexer("()");
/// let outside = lexer.state();
/// lexer.next();
/// assert_eq!(*lexer.state().extras(), 1);
/// lexer.next();
/// assert_eq!(lexer.state(), outside);
/// ```
#[derive(Clone)]
pub struct OwnedState<G: Tables, E> {
    pub(crate) snapshot: Snapshot<G::Stack>,
    pub(crate) extras: E,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// All that decides the tokens after the current one, besides the text.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("\"", push = Str)]
    ///     #[token("\"", mode = Str, pop)]
    ///     Quote,
    ///     #[regex("[^\"]+", mode = Str)]
    ///     Text,
    /// }
    ///
    /// let mut first_line = Token::lexer("\"one\n");
    /// first_line.by_ref().for_each(drop);
    /// let state: lexgen::LexerState<Token> = first_line.state();
    ///
    /// let second_line = Token::lexer("two\"").resume(0, &state);
    /// assert!(second_line.flatten().eq([Token::Text, Token::Quote]));
    /// ```
    #[inline]
    pub fn state(&self) -> OwnedState<T::Grammar, T::Extras>
    where
        T::Extras: Clone,
    {
        OwnedState { snapshot: self.driver.snapshot(), extras: self.extras.clone() }
    }

    /// Moves to the byte `offset` and goes on in `state`, which may come from another text.
    ///
    /// Spans, locations and anchors refer to the whole of this lexer's input. If the state was
    /// taken in a pending join, the next token starts as far before `offset` as the join had come.
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character.
    #[must_use]
    #[track_caller]
    pub fn resume(mut self, offset: usize, state: &OwnedState<T::Grammar, T::Extras>) -> Self
    where
        T::Extras: Clone,
    {
        let offset = self.local(offset);
        self.driver.restart(self.input_len(), offset, state.snapshot.mode());
        self.driver.resume(self.source, offset, &state.snapshot);
        self.extras.clone_from(&state.extras);
        self
    }
}

impl<G: Tables, E> OwnedState<G, E> {
    /// The extras as they were.
    pub fn extras(&self) -> &E {
        &self.extras
    }
}

impl<G: Tables, E: PartialEq> PartialEq for OwnedState<G, E> {
    fn eq(&self, other: &Self) -> bool {
        self.snapshot == other.snapshot && self.extras == other.extras
    }
}

impl<G: Tables, E: Eq> Eq for OwnedState<G, E> {}

impl<G: Tables, E: Hash> Hash for OwnedState<G, E> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.snapshot, &self.extras).hash(hasher);
    }
}

impl<G: Tables, E: fmt::Debug> fmt::Debug for OwnedState<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexerState")
            .field("mode", &self.snapshot.mode())
            .field("mode_depth", &self.snapshot.mode_depth())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
