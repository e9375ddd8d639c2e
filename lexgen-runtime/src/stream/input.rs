//! A stream, and how its input comes and goes.

use super::error::{StreamError, StreamErrorKind};
use super::streamable::Streamable;
use super::tokens::{Parts, Status, Tokens};
use crate::driver::fast::Driver;
use crate::driver::state::lazy::Lazy;
use crate::driver::state::partial::{Partial, Supply};
use crate::lexer::Lex;
use crate::location::{Locator, Text};
use crate::source::buffer::Buffer;
use crate::source::{is_continuation, Sealed};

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
        let driver = Driver::new(T::__grammar(&extras), 0..0, 0);
        Self {
            buffer: Default::default(),
            parts: Some(Parts {
                driver,
                locator: Locator::START,
                extras,
                waiting_peek: Lazy::NONE,
            }),
            status: Status { limit: DEFAULT_LIMIT, closed: false, halted: false, failure: None },
        }
        .with_limit(DEFAULT_LIMIT)
    }

    /// Sets how many bytes one token, with what must be read to be sure of it, may take.
    /// The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.status.limit = bytes;
        self.update(|partial| partial.limit = bytes);
        self
    }

    /// Holds each token back until `bytes` more have arrived, for callbacks that read past their
    /// token. Without this, such a callback can end the stream with an error, since its answer
    /// would depend on where the chunks were cut.
    ///
    /// ```
    /// #[derive(lexgen::Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("#", |lex| lex.bump(2))] Code,
    /// }
    ///
    /// let mut stream = lexgen::Stream::<Token>::new().with_read_ahead(2);
    /// stream.push("#a");
    /// assert!(stream.tokens().next().is_none());
    /// stream.push("b");
    /// assert_eq!(stream.tokens().next().unwrap()?, (Ok(Token::Code), 0..3));
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    #[must_use]
    pub fn with_read_ahead(mut self, bytes: usize) -> Self {
        self.parts().waiting_peek = Lazy::NONE;
        self.update(|partial| partial.read_ahead = Some(bytes));
        self
    }

    /// Adds input. Ignored once the stream has finished or failed.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.append(chunk.as_ref());
    }

    /// Marks the end of the input, which makes the last tokens certain.
    pub fn finish(&mut self) {
        if !self.takes_input() {
            return;
        }
        if self.buffer.ends_inside_character() {
            return self.fail(StreamErrorKind::InvalidUtf8);
        }
        self.status.closed = true;
        self.update(|partial| partial.supply = Supply::Complete);
    }

    /// The tokens that are certain so far. They may borrow from the stream's buffer.
    #[inline]
    pub fn tokens<'a>(&'a mut self) -> Tokens<'a, T>
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras>,
    {
        let parts = self.parts.take().expect(LEAKED);
        Tokens::new(parts, self.buffer.source(), &mut self.parts, &mut self.status)
    }

    /// The state that the callbacks share.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.parts().waiting_peek = Lazy::NONE;
        &mut self.parts().extras
    }

    /// As `tokens().next()`, but a plain token does not pay for making a lexer.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn next<'a>(&'a mut self) -> Option<<Tokens<'a, T> as Iterator>::Item>
    where
        T::Token<'a>: Lex<'a, Extras = T::Extras>,
    {
        let Some(Parts { driver, locator, extras, .. }) = &mut self.parts else {
            panic!("{LEAKED}")
        };
        let found = driver.next_in_stream(self.buffer.source().raw());
        match self.status.plain_item(found, driver.span(), locator.base, extras) {
            None => self.tokens().finish(found),
            item => item,
        }
    }

    #[cfg(feature = "std")]
    pub(super) fn is_closed(&self) -> bool {
        self.status.closed
    }

    /// Ends the input with a failure at the end of the buffer.
    pub(super) fn fail(&mut self, kind: StreamErrorKind) {
        let offset = self.parts().locator.base + self.len();
        self.close(StreamError { kind, offset });
    }

    fn append(&mut self, chunk: &[u8]) {
        if !self.takes_input() {
            return;
        }
        self.drop_consumed();
        // Three bytes of a character may be waiting outside the buffer.
        let room = (usize::MAX - 3).saturating_sub(self.parts().locator.base + self.len());
        let is_valid = self.buffer.append(&chunk[..chunk.len().min(room)]);
        self.update(|_| {});
        if !is_valid {
            self.fail(StreamErrorKind::InvalidUtf8);
        } else if chunk.len() > room {
            self.fail(StreamErrorKind::InputTooLong);
        }
    }

    /// Checks the limit too, for a parser that waits by peeking and so never asks for a failure.
    fn takes_input(&mut self) -> bool {
        let Parts { driver, locator, .. } = self.parts.as_ref().expect(LEAKED);
        if !self.status.closed {
            if let Some(failure) = self.status.over_limit(driver.undecided(), locator.base) {
                self.close(failure);
            }
        }
        !self.status.closed
    }

    fn close(&mut self, failure: StreamError) {
        (self.status.closed, self.status.failure) = (true, Some(failure));
        self.update(|partial| partial.supply = Supply::Broken);
    }

    fn drop_consumed(&mut self) {
        let Parts { driver, locator, .. } = self.parts.as_mut().expect(LEAKED);
        let source = self.buffer.source();
        let mut count = driver.first_needed();
        while !source.splits_at(count) {
            count -= 1;
        }
        if !T::Source::IS_TEXT {
            // A byte lexer must not drop half of a line end, or of a byte-order mark.
            let is_whole = |&at: &usize| !source.raw().get(at).is_some_and(|&b| is_continuation(b));
            count = (count.saturating_sub(2)..=count).rfind(is_whole).unwrap_or(count);
        }
        // Moving no more than is dropped keeps the copying linear.
        if count > 0 && count >= source.raw().len() - count {
            let dropped = driver.partial().and_then(|partial| partial.dropped);
            let text = Text { bytes: source.raw(), is_utf8: T::Source::IS_TEXT, dropped };
            let dropped = locator.shift(driver.line_ends(), text, count);
            driver.shift(source.raw(), count);
            self.buffer.drop_front(count);
            self.update(|partial| partial.dropped = Some(dropped));
        }
    }

    fn update(&mut self, change: impl FnOnce(&mut Partial)) {
        let len = self.len();
        self.parts().driver.update_stream(len, change);
    }

    fn len(&self) -> usize {
        self.buffer.source().raw().len()
    }

    fn parts(&mut self) -> &mut Parts<T> {
        self.parts.as_mut().expect(LEAKED)
    }
}

impl<T: Streamable<Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
#[cfg(feature = "derive")]
mod tests {
    use super::*;

    #[derive(lexgen_macro::Lex)]
    #[lexgen(crate = crate)]
    enum Token {
        #[token("a")]
        A,
    }

    #[test]
    fn offsets_stop_before_they_would_wrap() {
        let mut stream = Stream::<Token>::new();
        stream.parts().locator.base = usize::MAX - 103;
        let mut items = crate::alloc::vec::Vec::new();
        for _ in 0..20 {
            stream.push("aaaaaaa");
            items.extend(stream.tokens().map(|item| item.map(|(_, span)| span.end)));
        }
        let failure = items.pop().unwrap().unwrap_err();
        assert!(matches!(failure.kind, StreamErrorKind::InputTooLong));
        assert!(items.into_iter().flatten().eq(usize::MAX - 102..=usize::MAX - 3));

        let mut stream = Stream::<Token>::new();
        stream.parts().locator.base = usize::MAX - 5;
        stream.push("aa");
        assert!(stream.tokens().map(|item| item.is_ok()).eq([true; 2]), "this much still fits");
    }
}
