//! Streams that pull their input from `std::io::Read`.

use super::error::StreamErrorKind;
use super::input::Stream;
use super::streamable::Streamable;
use super::tokens::StreamItem;
use crate::alloc::{vec, vec::Vec};
use crate::lexer::Lex;
use crate::std::io::{ErrorKind, Read};

const CHUNK: usize = 64 << 10;

/// A [`Stream`] with the reader that feeds it.
///
/// It is an iterator if the tokens do not borrow. If they do, take turns between
/// [`fill`](Self::fill) and the tokens of [`stream`](Self::stream).
///
/// ```
/// # use lexgen::{Lex, Reader};
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[0-9]+")] Int(u32),
/// }
///
/// let mut reader = Reader::<Token, _>::new(&b"1 22"[..]);
/// assert_eq!(reader.nth(1).unwrap()?, (Ok(Token::Int(22)), 2..4));
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Reader<T: Streamable, R> {
    stream: Stream<T>,
    input: R,
    chunk: Vec<u8>,
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// Reads `input` with default extras and limits. It needs no `BufReader`.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_stream(input, Stream::new())
    }

    /// Reads `input` into a stream that was given its own extras or limits.
    pub fn with_stream(input: R, stream: Stream<T>) -> Self {
        Self { stream, input, chunk: vec![0; CHUNK] }
    }

    /// Reads once. Returns `false` if an earlier call met the end, or the stream has failed.
    /// A failure comes out among the tokens, after those before it.
    ///
    /// ```
    /// #[derive(lexgen::Lex)]
    /// #[lexgen(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")] Word(&'s str),
    /// }
    ///
    /// let mut reader = lexgen::Reader::<Token, _>::new("to be".as_bytes());
    /// let mut letters = 0;
    /// while reader.fill() {
    ///     for item in reader.stream().tokens() {
    ///         if let (Ok(Token::Word(word)), _span) = item? {
    ///             letters += word.len();
    ///         }
    ///     }
    /// }
    /// assert_eq!(letters, 4);
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    pub fn fill(&mut self) -> bool {
        if self.stream.is_closed() {
            return false;
        }
        loop {
            match self.input.read(&mut self.chunk) {
                Ok(0) => self.stream.finish(),
                Ok(count) => self.stream.push(&self.chunk[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => self.stream.fail(StreamErrorKind::Io(error)),
            }
            return true;
        }
    }

    /// The stream that is being fed.
    pub fn stream(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: for<'a> Lends<'a, Item = I>, R: Read, I> Iterator for Reader<T, R> {
    type Item = I;

    #[inline]
    fn next(&mut self) -> Option<I> {
        loop {
            if let Some(item) = T::next(&mut self.stream) {
                return Some(item);
            }
            if !self.fill() {
                return None;
            }
        }
    }
}

/// What a stream yields while it is borrowed for `'a`. If that is the same for every `'a`,
/// the tokens do not borrow.
pub trait Lends<'a>: Streamable {
    type Item;

    fn next(stream: &'a mut Stream<Self>) -> Option<Self::Item>;
}

impl<'a, T: Streamable<Token<'a>: Lex<'a, Extras = T::Extras>>> Lends<'a> for T {
    type Item = StreamItem<T::Token<'a>, <T::Token<'a> as Lex<'a>>::Error>;

    #[inline(always)]
    fn next(stream: &'a mut Stream<Self>) -> Option<Self::Item> {
        stream.next()
    }
}
