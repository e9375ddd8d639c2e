//! The tokens of a stream, and the failure that ends them.

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

use super::error::{StreamError, StreamErrorKind};
use super::streamable::Streamable;
use crate::driver::fast::Driver;
use crate::driver::state::lazy::Lazy;
use crate::driver::state::partial::{Access, Supply};
use crate::lexer::waiting_peek::WaitingPeek;
use crate::lexer::{Lex, Lexer, Step};
use crate::location::Locator;
use crate::source::{Sealed, Span};
use crate::tables::action::Action;

/// A token or error token with its span, or the failure that ended the stream.
pub type StreamItem<T, E> = Result<(Result<T, E>, Span), StreamError>;

/// The tokens that a [`Stream`](crate::Stream) is sure of. Derefs to a [`Lexer`], for the current
/// token's text and location, and for the modes.
///
/// ```
/// #[derive(lexgen::Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")] Word,
/// }
///
/// let mut stream = lexgen::Stream::<Token>::new();
/// stream.push("last");
/// stream.finish();
/// let mut tokens = stream.tokens();
/// assert_eq!(tokens.next().unwrap()?, (Ok(Token::Word), 0..4));
/// assert_eq!((tokens.slice(), tokens.location().line), ("last", 1));
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Tokens<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> {
    /// `None` only while dropping.
    lexer: Option<Lexer<'a, T::Token<'a>>>,
    home: &'a mut Option<Parts<T>>,
    status: &'a mut Status,
}

/// A `Lexer` without its input.
pub(super) struct Parts<T: Streamable> {
    pub driver: Driver<T::Grammar>,
    pub locator: Locator,
    pub extras: T::Extras,
    pub waiting_peek: Lazy<WaitingPeek<T::Grammar, T::Extras>>,
}

pub(super) struct Status {
    /// A copy of the driver's, which is quicker to reach for each token.
    pub limit: usize,
    /// No more input is taken.
    pub closed: bool,
    /// No more tokens are given.
    pub halted: bool,
    /// Waits until the tokens before it have been taken.
    pub failure: Option<StreamError>,
}

impl Status {
    /// The item for a token that needs neither code nor a failure. `span` counts from `base`.
    #[inline(always)]
    pub fn plain_item<'a, T: Lex<'a>>(
        &self,
        found: Action,
        span: Span,
        base: usize,
        extras: &T::Extras,
    ) -> Option<StreamItem<T, T::Error>> {
        if found < T::__plain_count(extras) && span.end - span.start <= self.limit {
            Some(Ok((Ok(T::__plain(found)), base + span.start..base + span.end)))
        } else {
            None
        }
    }

    /// The failure if `held`, which counts from `base`, is too long.
    pub fn over_limit(&self, held: Span, base: usize) -> Option<StreamError> {
        let kind = StreamErrorKind::TokenTooLong { limit: self.limit };
        (held.len() > self.limit).then_some(StreamError { kind, offset: base + held.start })
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Tokens<'a, T> {
    #[inline(always)]
    pub(super) fn new(
        Parts { driver, locator, extras, waiting_peek }: Parts<T>,
        source: &'a T::Source,
        home: &'a mut Option<Parts<T>>,
        status: &'a mut Status,
    ) -> Self {
        let waiting_peek = ManuallyDrop::new(waiting_peek);
        Self { lexer: Some(Lexer { extras, source, driver, locator, waiting_peek }), home, status }
    }

    /// The next item, where the driver has just found something that is not a plain item.
    #[inline]
    pub(super) fn finish(&mut self, found: Action) -> Option<<Self as Iterator>::Item> {
        let (lexer, status) = (self.lexer.as_mut()?, &mut *self.status);
        if status.halted {
            return None;
        }
        let token = match found {
            _ if found < T::Token::__plain_count(&lexer.extras) => {
                Some(Ok(T::Token::__plain(found)))
            }
            _ => match lexer.act(found) {
                Step::Yield(token) => Some(token),
                Step::Skip => lexer.next(),
                Step::Stop => None,
            },
        };
        match token {
            Some(token) if lexer.driver.span().len() <= status.limit => {
                Some(Ok((token, lexer.span())))
            }
            _ => self.fail(token.is_some()).map(Err),
        }
    }

    /// Why there is no token to give, unless more input may bring one.
    #[inline(never)]
    fn fail(&mut self, is_too_long: bool) -> Option<StreamError> {
        let (lexer, status) = (self.lexer.as_mut()?, &mut *self.status);
        let held = if is_too_long { lexer.driver.span() } else { lexer.driver.undecided() };
        let failure = if lexer.driver.has_overrun() {
            // If the input broke off, that is why the text is missing.
            let (kind, offset) = (StreamErrorKind::ReadAhead, lexer.span().start);
            let is_broken = lexer.driver.partial()?.supply == Supply::Broken;
            status.failure.take_if(|_| is_broken).unwrap_or(StreamError { kind, offset })
        } else {
            status.over_limit(held, lexer.locator.base).or_else(|| status.failure.take())?
        };
        (status.closed, status.halted) = (true, true);
        // This stops the driver, so that the lexer gives no more tokens either.
        lexer.driver.update_stream(lexer.input_len(), |partial| partial.note(Access::Missing, 0));
        Some(failure)
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Iterator for Tokens<'a, T> {
    type Item = StreamItem<T::Token<'a>, <T::Token<'a> as Lex<'a>>::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(Lexer { driver, source, locator, extras, .. }) = &mut self.lexer else {
            return None;
        };
        let found = driver.next_in_stream(source.raw());
        match self.status.plain_item(found, driver.span(), locator.base, extras) {
            None => self.finish(found),
            item => item,
        }
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Drop for Tokens<'a, T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(Lexer { driver, locator, extras, waiting_peek, .. }) = self.lexer.take() {
            let waiting_peek = ManuallyDrop::into_inner(waiting_peek);
            *self.home = Some(Parts { driver, locator, extras, waiting_peek });
        }
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Deref for Tokens<'a, T> {
    type Target = Lexer<'a, T::Token<'a>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.lexer.as_ref().expect("only `drop` takes the lexer")
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> DerefMut for Tokens<'a, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.lexer.as_mut().expect("only `drop` takes the lexer")
    }
}
