//! Lexing input that arrives in chunks.

pub(crate) mod buffer;
mod error;

use core::ops::{Deref, DerefMut};
use core::sync::atomic::AtomicBool;

use self::buffer::Buffer;
pub use self::error::{StreamError, StreamErrorKind};
use crate::driver::scanner::Scanner;
use crate::location::Locator;
use crate::source::Sealed;
use crate::{Lex, Lexer, Span, Streamable};

/// A token or error token with its span, or the failure that ended the stream.
pub type StreamItem<T, E> = Result<(Result<T, E>, Span), StreamError>;

const DEFAULT_LIMIT: usize = 64 << 20;
const LEAKED: &str = "a `Tokens` of this stream was leaked";

/// A lexer that is given its input chunk by chunk, cut anywhere.
///
/// ```
/// # use lexgen::{Lex, Stream};
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token<'s> {
///     #[regex("[a-z]+")] Word(&'s str),
///     #[token(";")] Semi,
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push(b"hel");
/// assert!(stream.tokens().next().is_none());
/// stream.push(b"lo;");
/// let tokens: Vec<_> = stream.tokens().map(Result::unwrap).collect();
/// assert_eq!(tokens, [(Ok(Token::Word("hello")), 0..5), (Ok(Token::Semi), 5..6)]);
/// ```
pub struct Stream<T: Streamable> {
    buffer: <T::Source as Sealed>::Buffer,
    /// `None` while a `Tokens` has made a lexer of it.
    parts: Option<Parts<T>>,
    status: Status,
}

/// A `Lexer` without its input.
struct Parts<T: Streamable> {
    scanner: Scanner<T::Grammar>,
    locator: Locator,
    extras: T::Extras,
}

struct Status {
    limit: usize,
    read_ahead: Option<usize>,
    /// No more input is taken.
    closed: bool,
    /// No more tokens are given.
    halted: bool,
    /// Waits until the tokens before it have been taken.
    failure: Option<StreamError>,
}

impl<T: Streamable> Stream<T> {
    /// A stream with no input yet, and default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A stream with no input yet.
    pub fn with_extras(extras: T::Extras) -> Self {
        let mut scanner = Scanner::new(T::__grammar(&extras), 0..0, 0);
        scanner.set_partial(Some(0));
        Self {
            buffer: Default::default(),
            parts: Some(Parts { scanner, locator: Locator::START, extras }),
            status: Status {
                limit: DEFAULT_LIMIT,
                read_ahead: None,
                closed: false,
                halted: false,
                failure: None,
            },
        }
    }

    /// Sets how many bytes one token, with what must be read to be sure of it, may take.
    /// The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.status.limit = bytes;
        self
    }

    /// Holds each token back until `bytes` more have arrived, for callbacks that read
    /// [`Lexer::remainder`]. Without this, such a callback ends the stream with an error,
    /// since its answer would depend on where the chunks were cut.
    #[must_use]
    pub fn with_read_ahead(mut self, bytes: usize) -> Self {
        self.status.read_ahead = Some(bytes);
        if !self.status.closed {
            self.parts().scanner.set_partial(Some(bytes));
        }
        self
    }

    /// Adds input. Ignored once the stream has finished or failed.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        if self.status.closed {
            return;
        }
        self.drop_consumed();
        if !self.buffer.append(chunk.as_ref()) {
            self.fail(StreamErrorKind::InvalidUtf8);
        }
    }

    /// Marks the end of the input, which makes the last tokens certain.
    pub fn finish(&mut self) {
        if self.status.closed {
            return;
        }
        if self.buffer.ends_inside_character() {
            return self.fail(StreamErrorKind::InvalidUtf8);
        }
        self.status.closed = true;
        self.parts().scanner.set_partial(None);
    }

    /// The tokens that are certain so far. They may borrow from the stream's buffer.
    pub fn tokens<'a>(&'a mut self) -> Tokens<'a, T>
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras>,
    {
        let Parts { scanner, locator, extras } = self.parts.take().expect(LEAKED);
        let (source, read_ahead) = (self.buffer.source(), AtomicBool::new(false));
        Tokens {
            lexer: Some(Lexer { extras, source, scanner, locator, read_ahead }),
            home: &mut self.parts,
            status: &mut self.status,
        }
    }

    /// The state that the callbacks share.
    pub fn extras(&mut self) -> &mut T::Extras {
        &mut self.parts().extras
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_closed(&self) -> bool {
        self.status.closed
    }

    /// Ends the input with a failure at the end of the buffer.
    pub(crate) fn fail(&mut self, kind: StreamErrorKind) {
        let offset = self.parts().locator.base + self.buffer.source().raw().len();
        self.status.closed = true;
        self.status.failure = Some(StreamError { kind, offset });
    }

    fn parts(&mut self) -> &mut Parts<T> {
        self.parts.as_mut().expect(LEAKED)
    }

    fn drop_consumed(&mut self) {
        let parts = self.parts.as_mut().expect(LEAKED);
        let source = self.buffer.source();
        let mut count = parts.scanner.first_needed();
        while !source.splits_at(count) {
            count -= 1;
        }
        // Moving no more than is dropped keeps the copying linear.
        if count > 0 && count >= source.raw().len() - count {
            parts.locator.shift(source.raw(), T::Source::IS_TEXT, count);
            parts.scanner.shift(count);
            self.buffer.drop_front(count);
        }
    }
}

impl<T: Streamable<Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// The tokens that a [`Stream`] is sure of. Derefs to a [`Lexer`], for the current token's
/// text and position, and for the modes.
pub struct Tokens<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> {
    /// `None` only while dropping.
    lexer: Option<Lexer<'a, T::Token<'a>>>,
    home: &'a mut Option<Parts<T>>,
    status: &'a mut Status,
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Iterator for Tokens<'a, T> {
    type Item = StreamItem<T::Token<'a>, <T::Token<'a> as Lex<'a>>::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (lexer, status) = (self.lexer.as_mut()?, &mut *self.status);
        if status.halted {
            return None;
        }
        *lexer.read_ahead.get_mut() = false;
        let token = lexer.next();
        let span = lexer.span();
        let held = match token {
            Some(_) => lexer.scanner.span(),
            None => lexer.scanner.undecided(),
        };
        let fail = |kind| StreamError { kind, offset: lexer.locator.base + held.start };
        let failure = if *lexer.read_ahead.get_mut() && status.read_ahead.is_none() {
            fail(StreamErrorKind::ReadAhead)
        } else if held.len() > status.limit {
            fail(StreamErrorKind::TokenTooLong { limit: status.limit })
        } else if let Some(token) = token {
            return Some(Ok((token, span)));
        } else {
            status.failure.take()?
        };
        (status.closed, status.halted) = (true, true);
        Some(Err(failure))
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Drop for Tokens<'a, T> {
    fn drop(&mut self) {
        if let Some(Lexer { scanner, locator, extras, .. }) = self.lexer.take() {
            *self.home = Some(Parts { scanner, locator, extras });
        }
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Deref for Tokens<'a, T> {
    type Target = Lexer<'a, T::Token<'a>>;

    fn deref(&self) -> &Self::Target {
        self.lexer.as_ref().expect("only `drop` takes the lexer")
    }
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> DerefMut for Tokens<'a, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.lexer.as_mut().expect("only `drop` takes the lexer")
    }
}
