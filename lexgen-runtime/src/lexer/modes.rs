//! The lexer's mode, and the moves that callbacks and parsers make.

use super::iterator::{Lex, Lexer};
use crate::tables::action::TOO_DEEP;
use crate::tables::effect::ModeChange;

/// The mode type of a lexer that names no modes.
///
/// ```
/// #[derive(lexgen::Lex)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(Token::lexer("").mode(), lexgen::SingleMode::Main);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The only mode.
    #[default]
    Main,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Moves to the byte `offset`, in `mode`, with an empty mode stack and no previous token.
    ///
    /// Spans, locations and anchors still refer to the whole input.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// enum Token {
    ///     #[regex("[a-z]")] Letter,
    /// }
    ///
    /// let mut lexer = Token::lexer("abc").starting_at(2, lexgen::SingleMode::Main);
    /// lexer.next();
    /// assert_eq!(lexer.span(), 2..3);
    /// ```
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character.
    #[must_use]
    pub fn starting_at(mut self, offset: usize, mode: T::Mode) -> Self {
        let offset = self.local(offset);
        self.driver.restart(self.input_len(), offset, Self::number(mode));
        self
    }

    /// The mode that the next token is read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::MODES[usize::from(self.driver.mode())]
    }

    /// How many modes lie on the stack, under the current one.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.driver.mode_depth()
    }

    /// The number of the context that the next token is read in, and the tag, for `lexgen explain`.
    #[doc(hidden)]
    pub fn __context(&self) -> (usize, &[u8]) {
        (self.driver.context().into(), self.driver.tag())
    }

    /// Saves the current mode on the stack and enters `mode`.
    ///
    /// On a full stack the mode stays, and an [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep)
    /// error comes next.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// #[lexgen(allow(unreachable_mode, inescapable_mode))]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    ///     #[regex(".+", mode = Raw)] RestOfLine,
    /// }
    ///
    /// let mut lexer = Token::lexer("echo a + b");
    /// lexer.next();
    /// lexer.push_mode(TokenMode::Raw);
    /// assert_eq!((lexer.next(), lexer.mode_depth()), (Some(Ok(Token::RestOfLine)), 1));
    /// lexer.pop_mode();
    /// assert_eq!(lexer.mode(), TokenMode::Main);
    /// ```
    pub fn push_mode(&mut self, mode: T::Mode) {
        if !self.driver.change_mode(ModeChange::Push(Self::number(mode)), self.input_len()) {
            self.driver.insert(TOO_DEEP, self.input_len());
        }
    }

    /// Returns to the mode saved last. Does nothing on an empty stack.
    pub fn pop_mode(&mut self) {
        self.driver.change_mode(ModeChange::Pop, self.input_len());
    }

    /// Enters `mode` and leaves the stack as it is.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.driver.change_mode(ModeChange::Switch(Self::number(mode)), self.input_len());
    }

    #[inline]
    fn number(mode: T::Mode) -> u8 {
        T::MODES.iter().position(|known| *known == mode).unwrap_or(0) as u8
    }
}
