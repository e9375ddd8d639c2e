//! Looking ahead and going back.

use core::fmt;

use super::iterator::{Lex, Lexer};
use crate::driver::checkpoint::Saved;
use crate::driver::state::partial::Access;
use crate::source::{Sealed, Span};

/// A point that [`Lexer::restore`] returns to: the offset, the mode stack and the extras.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]")] Digit(u8),
/// }
///
/// let mut lexer = Token::lexer("123");
/// let start = lexer.checkpoint();
/// assert_eq!(lexer.nth(2), Some(Ok(Token::Digit(3))));
/// lexer.restore(start);
/// assert_eq!(lexer.next(), Some(Ok(Token::Digit(1))));
/// ```
pub struct Checkpoint<'s, T: Lex<'s>> {
    saved: Saved<T::Grammar>,
    extras: T::Extras,
    /// The address and the length of the text that it was taken in.
    text: (usize, usize),
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// What `next` would return, leaving the lexer as it is.
    ///
    /// The token's callback runs on a copy of the extras, and again on the real ones when
    /// the token is taken. So the parser may still change the mode in between.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// #[lexgen(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut lexer = Token::lexer("one");
    /// assert_eq!(lexer.peek(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lexer.peek(), None);
    /// ```
    #[inline(always)]
    pub fn peek(&mut self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        match self.driver.known_next() {
            Some(found) if found < T::__plain_count(&self.extras) && self.read_log().is_none() => {
                Some(Ok(T::__plain(found)))
            }
            _ => self.peek_unknown(),
        }
    }

    /// Out of line, so that what a parser inlines for each peek is only a few instructions.
    #[inline(never)]
    fn peek_unknown(&mut self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        let found = self.driver.peek(self.source.raw());
        // A token list learns how far a peek looked when the lexer goes back.
        if found < T::__plain_count(&self.extras) && self.read_log().is_none() {
            return Some(Ok(T::__plain(found)));
        }
        Some(self.read_and_return(0)?.0)
    }

    /// A token further on, with its span, leaving the lexer as it is. Number 0 is the next one.
    ///
    /// Callbacks run as they do for [`peek`](Self::peek).
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]")] Digit(u8),
    /// }
    ///
    /// let mut lexer = Token::lexer("123");
    /// assert_eq!(lexer.peek_nth(1), Some((Ok(Token::Digit(2)), 1..2)));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Digit(1))));
    /// ```
    pub fn peek_nth(&mut self, n: usize) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        self.note_position();
        self.read_and_return(n)
    }

    fn read_and_return(&mut self, n: usize) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        if self.driver.has_overrun() {
            return None;
        }
        #[cfg(feature = "alloc")]
        let waits_from = self.driver.can_wait().then(|| self.driver.span().end);
        #[cfg(feature = "alloc")]
        if waits_from.is_some() && self.peek_still_waits(n) {
            return None;
        }
        let (saved, extras) = (self.driver.save(), self.extras.clone());
        let mut left = n;
        let token = loop {
            match self.next() {
                Some(_) if left > 0 => left -= 1,
                token => break token,
            }
        };
        let span = self.own_span();
        #[cfg(feature = "alloc")]
        let copy =
            waits_from.filter(|_| token.is_none()).and_then(|start| self.copy_of_peek(start));
        let is_within_limit = self.driver.end_peek(span.end - span.start);
        self.driver.restore(saved, self.input_len());
        self.extras = extras;
        #[cfg(feature = "alloc")]
        if let Some(copy) = copy {
            self.keep_peek(copy, n - left);
        }
        match token {
            Some(token) if is_within_limit => Some((token, span)),
            _ => None,
        }
    }

    /// Saves the lexer's state, to return to it with [`restore`](Self::restore).
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint { saved: self.driver.save(), extras: self.extras.clone(), text: self.text() }
    }

    /// Returns to a checkpoint of this lexer or of a clone of it. One from another text stands for
    /// the same offsets in this one.
    ///
    /// # Panics
    /// If such an offset is past the end of this text or inside a character.
    #[inline]
    #[track_caller]
    pub fn restore(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint { mut saved, extras, text } = checkpoint;
        if text != self.text() {
            assert!(
                saved.forget_text().into_iter().all(|offset| self.source.splits_at(offset)),
                "`restore` was given a checkpoint of another text, which does not fit this one"
            );
        }
        self.driver.restore(saved, self.input_len());
        self.extras = extras;
    }

    #[inline(always)]
    fn text(&self) -> (usize, usize) {
        (self.source.raw().as_ptr() as usize, self.input_len())
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.note_access(Access::Remainder);
        self.note_position();
        Self::from_parts(self.source, self.driver.clone(), self.locator, self.extras.clone())
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { saved: self.saved.clone(), extras: self.extras.clone(), text: self.text }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}
