//! The lexer, and the trait through which it turns actions into a user's tokens.

use core::fmt::{self, Debug};

use super::outcome::Outcome;
use crate::driver::fast::Driver;
use crate::error::{Error, ErrorKind};
use crate::grammar::Tables;
use crate::location::Locator;
use crate::source::{Sealed, Source, Span};
use crate::tables::action::{self, Action};

/// An iterator over the tokens of one input. `Token::lexer(input)` makes one.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut lexer = Token::lexer("to be");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span()), ("be", 3..5));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// State for the callbacks, of the type that the `extras` option names.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) driver: Driver<T::Grammar>,
    pub(crate) locator: Locator,
    #[cfg(feature = "alloc")]
    pub(crate) waiting_peek: super::waiting_peek::PeekSlot<T::Grammar, T::Extras>,
}

/// A token type that borrows from input of lifetime `'s`.
///
/// Implemented by `#[derive(Lex)]` and by generated files. Name it to be generic over lexers.
///
/// ```
/// use lexgen::{Lex, Lexer};
///
/// fn count_errors<'s, T: Lex<'s, Source = str, Extras: Default>>(text: &'s str) -> usize {
///     Lexer::<T>::new(text).filter(Result::is_err).count()
/// }
///
/// #[derive(Lex)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(count_errors::<Token>("a?b?"), 2);
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` for a byte lexer.
    type Source: Source + ?Sized;
    /// The state that callbacks share, as [`Lexer::extras`].
    type Extras;
    /// What the lexer yields for bad input.
    type Error;
    /// The lexer's modes: `TokenMode` for an enum `Token`, or [`SingleMode`](crate::SingleMode).
    type Mode: Copy + Debug + Eq + 'static;

    #[doc(hidden)]
    type Grammar: Tables + 'static;
    /// The modes, in the order of their numbers.
    #[doc(hidden)]
    const MODES: &'static [Self::Mode];
    /// Actions below this stand for a variant without a field, and run no code.
    #[doc(hidden)]
    const PLAIN: Action;
    #[doc(hidden)]
    const AT_END: Option<fn(&mut Lexer<'s, Self>)> = None;
    /// Whether there are kinds and callbacks, whose reads a token list must then be told of.
    #[doc(hidden)]
    const NOTES_READS: bool = false;
    /// The tokens in a chunk of a token list. An edit lexes at least one chunk again.
    #[doc(hidden)]
    const CHUNK_TOKENS: usize = 64;
    /// Whether `__act` itself says where each callback begins and ends, which costs less.
    #[doc(hidden)]
    const __MARKS_CALLBACKS: bool = false;

    #[doc(hidden)]
    fn __grammar(extras: &Self::Extras) -> Self::Grammar;
    /// `PLAIN`, unless only the extras know it.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain_count(_extras: &Self::Extras) -> Action {
        Self::PLAIN
    }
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
    /// What a diagnosis calls each action, as lines of UTF-8. An empty line is no name.
    #[doc(hidden)]
    fn __names(_extras: &Self::Extras) -> &'static [u8] {
        &[]
    }
}

/// What an action came to.
pub(crate) enum Step<T, E> {
    Yield(Result<T, E>),
    Skip,
    /// There is no token, or none yet.
    Stop,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, whose callbacks share `extras`.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// #[lexgen(extras = u32)]
    /// enum Token {
    ///     #[regex("[0-9a-z]+", |lex| u64::from_str_radix(lex.slice(), lex.extras))] Int(u64),
    /// }
    ///
    /// assert_eq!(lexgen::Lexer::with_extras("ff", 16).next(), Some(Ok(Token::Int(255))));
    /// ```
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let driver = Driver::new(T::__grammar(&extras), 0..0, source.raw().len());
        Self::from_parts(source, driver, Locator::START, extras)
    }

    #[inline(always)]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        driver: Driver<T::Grammar>,
        locator: Locator,
        extras: T::Extras,
    ) -> Self {
        Self {
            extras,
            source,
            driver,
            locator,
            #[cfg(feature = "alloc")]
            waiting_peek: core::mem::ManuallyDrop::new(crate::driver::state::lazy::Lazy::NONE),
        }
    }

    /// The byte offsets of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.note_position();
        self.own_span()
    }

    /// `span`, where no callback can learn it.
    #[inline(always)]
    pub(super) fn own_span(&self) -> Span {
        let (span, base) = (self.driver.span(), self.locator.base);
        base + span.start..base + span.end
    }

    /// `next`, with the hint that `Driver::next` takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance<const IN_LOOP: bool>(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let found = self.driver.next::<IN_LOOP>(self.source.raw());
            // Apart from the rest, so that it compiles to arithmetic and not to a jump table.
            if found < T::__plain_count(&self.extras) {
                return Some(Ok(T::__plain(found)));
            }
            // As in `act`, but with nothing between making a token and returning it. The compiler
            // then joins the match on the action with the caller's on the token.
            if found < action::FIRST_SIGNAL {
                match if IN_LOOP { self.outcome(found) } else { self.outcome_by_call(found) } {
                    Outcome::Token(token) => return Some(Ok(token)),
                    Outcome::Error(error) => return Some(Err(error)),
                    Outcome::Skip => continue,
                    Outcome::Rejected => {}
                }
            }
            match self.without_token(found) {
                Step::Yield(token) => {
                    // An error holds its span.
                    if T::NOTES_READS && token.is_err() {
                        self.note_position();
                    }
                    return Some(token);
                }
                Step::Skip => {}
                Step::Stop => return None,
            }
        }
    }

    /// Carries out an action that is not plain.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act(&mut self, found: Action) -> Step<T, T::Error> {
        if found >= action::FIRST_SIGNAL {
            return self.without_token(found);
        }
        match self.outcome_by_call(found) {
            Outcome::Token(token) => Step::Yield(Ok(token)),
            Outcome::Error(error) => Step::Yield(Err(error)),
            Outcome::Skip => Step::Skip,
            Outcome::Rejected => self.without_token(found),
        }
    }

    /// Comes before a callback, so that a stream can tell its reads from the parser's.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __enter_callback(&mut self) {
        self.driver.enter_callback();
    }

    /// Comes after the callback of `action`. Drops an outcome that depends on missing text.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __leave_callback(
        &mut self,
        action: Action,
        outcome: Outcome<T, T::Error>,
    ) -> Outcome<T, T::Error> {
        if !self.driver.leave_callback() {
            return Outcome::Skip;
        }
        if !matches!(outcome, Outcome::Skip) {
            self.driver.end_join(action);
        }
        outcome
    }

    /// The compiler copies this into its callers only if it is short, or has just one.
    #[cfg_attr(debug_assertions, inline(always))]
    #[cfg_attr(not(debug_assertions), inline)]
    fn outcome_by_call(&mut self, found: Action) -> Outcome<T, T::Error> {
        self.outcome(found)
    }

    #[inline(always)]
    fn outcome(&mut self, found: Action) -> Outcome<T, T::Error> {
        if T::__MARKS_CALLBACKS {
            return T::__act(self, found);
        }
        self.__enter_callback();
        let outcome = T::__act(self, found);
        self.__leave_callback(found, outcome)
    }

    /// Answers a signal, or an action whose token was rejected. That may run the user's code too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without_token(&mut self, found: Action) -> Step<T, T::Error> {
        let kind = match found {
            0..action::FIRST_SIGNAL => ErrorKind::Rejected,
            action::END => match T::AT_END {
                Some(at_end) if self.driver.reach_end() => {
                    self.as_callback(at_end);
                    return Step::Skip;
                }
                _ => return Step::Stop,
            },
            action::PENDING => return Step::Stop,
            action::NO_MATCH => {
                self.driver.note_unmatched();
                ErrorKind::NoMatch
            }
            _ => ErrorKind::of_signal(found),
        };
        let span = self.own_span();
        match self.as_callback(|lexer| T::__error(lexer, Error { kind, span })) {
            Some(error) => Step::Yield(Err(error)),
            None => Step::Stop,
        }
    }

    /// Runs the user's `code`. `None` if what that made depends on text that a stream lacks.
    #[inline(always)]
    fn as_callback<R>(&mut self, code: impl FnOnce(&mut Self) -> R) -> Option<R> {
        self.driver.enter_callback();
        let result = code(self);
        self.driver.leave_callback().then_some(result)
    }

    /// The length of the input, or in a stream of the buffer.
    #[inline(always)]
    pub(crate) fn input_len(&self) -> usize {
        self.source.raw().len()
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance::<false>()
    }
}

impl<'s, T: Lex<'s, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
