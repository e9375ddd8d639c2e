//! The traits that generated code implements for a token type.

use core::fmt::Debug;

use crate::glue::outcome::Outcome;
use crate::tables::action::Action;
use crate::tables::grammar::Grammar;
use crate::{Error, Lexer, Source};

/// A token type that borrows from input of lifetime `'s`.
///
/// Implemented by `#[derive(Lex)]` and by generated files. Name it to be generic over lexers.
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` for a byte lexer.
    type Source: Source + ?Sized;
    /// The state that callbacks share, as [`Lexer::extras`].
    type Extras;
    /// What the lexer yields for bad input.
    type Error;
    /// The lexer's modes: `TokenMode` for an enum `Token`, or [`SingleMode`].
    type Mode: Copy + Debug + Eq + 'static;

    #[doc(hidden)]
    type Grammar: Grammar;
    /// The modes, in the order of their numbers.
    #[doc(hidden)]
    const MODES: &'static [Self::Mode];
    /// Actions below this stand for a variant without a field, and run no code.
    #[doc(hidden)]
    const PLAIN: Action;
    #[doc(hidden)]
    const AT_END: Option<fn(&mut Lexer<'s, Self>)> = None;

    #[doc(hidden)]
    fn __grammar(extras: &Self::Extras) -> Self::Grammar;
    #[doc(hidden)]
    fn __plain(action: Action) -> Self;
    /// The inverse of `__plain`, or `BAD_INSERT`.
    #[doc(hidden)]
    fn __number(&self) -> Action;
    /// Runs an action from `PLAIN` up.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: Action) -> Outcome<Self, Self::Error>;
    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;
}

/// A token type that can borrow from a stream's buffer, which lives shorter than the stream.
///
/// Generated for every token enum whose only generic parameter, if any, is one lifetime.
pub trait Streamable: Lex<'static> {
    /// The same enum, borrowing for `'a`.
    type Token<'a>: Lex<'a, Source = Self::Source, Grammar = Self::Grammar>;
}

/// The mode type of a lexer that names no modes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The only mode.
    #[default]
    Main,
}
