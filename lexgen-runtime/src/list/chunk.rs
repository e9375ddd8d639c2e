//! A run of tokens, at four bytes each, and the sums over such runs.

use crate::alloc::boxed::Box;
use crate::driver::state::read_log::Dependence;
use crate::hint::unlikely;
use crate::source::Span;

/// The number of a kind, or the action that stands for an error.
pub(super) type Code = u16;

/// A token is one word: its code, its distance from the token before, and its length. Where those
/// two do not fit a byte each, both bytes are this, and each number follows in two words.
const WIDE: u32 = 0xFF;

/// Tokens, with the skipped text before each. The last chunk has the rest of the text too.
#[derive(Clone)]
pub(super) struct Chunk<S> {
    /// The lexer's, at the start.
    pub state: S,
    words: Box<[u32]>,
    tokens: usize,
    bytes: usize,
    reach: usize,
    reads_behind: bool,
}

/// What is known of some chunks in a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub chunks: usize,
    pub tokens: usize,
    pub bytes: usize,
    /// How far from their start the text was looked at. It saturates.
    pub reach: usize,
    /// Whether a callback may have depended on all the text before them.
    pub reads_behind: bool,
}

/// A chunk in the making. No call is given its address, as `Vec::push` would be, so it can stay in
/// registers.
pub(super) struct Writer {
    room: Box<[u32]>,
    /// How much of the room is in use.
    pub words: usize,
    wide_tokens: usize,
    pub start: usize,
    /// The end of the last token.
    end: usize,
}

/// The tokens of one chunk.
#[derive(Clone, Default)]
pub(super) struct Reader<'a> {
    words: &'a [u32],
    end: usize,
}

impl<S> Chunk<S> {
    #[inline]
    pub fn summary(&self) -> Summary {
        let Self { tokens, bytes, reach, reads_behind, .. } = *self;
        Summary { chunks: 1, tokens, bytes, reach, reads_behind }
    }

    /// Its tokens, if it stands at the offset `start`.
    #[inline]
    pub fn tokens(&self, start: usize) -> Reader<'_> {
        Reader { words: &self.words, end: start }
    }
}

impl Summary {
    /// These chunks, and `next` after them.
    #[inline]
    pub fn then(self, next: Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            tokens: self.tokens + next.tokens,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            reads_behind: self.reads_behind | next.reads_behind,
        }
    }
}

impl Writer {
    #[inline]
    pub fn new(start: usize) -> Self {
        Self { room: Box::new([0; 128]), words: 0, wide_tokens: 0, start, end: start }
    }

    #[inline(always)]
    pub fn tokens(&self) -> usize {
        self.words - 4 * self.wide_tokens
    }

    #[inline(always)]
    pub fn push(&mut self, code: Code, span: Span) {
        // After a join, a token may start before the last one's end.
        let (distance, len) = (span.start.wrapping_sub(self.end), span.end - span.start);
        if distance | len < WIDE as usize {
            self.write(code as u32 | (distance as u32) << 16 | (len as u32) << 24);
        } else {
            unlikely();
            let (first, distance, len) =
                (code as u32 | WIDE << 16 | WIDE << 24, distance as u64, len as u64);
            for word in [first.into(), distance, distance >> 32, len, len >> 32] {
                self.write(word as u32);
            }
            self.wide_tokens += 1;
        }
        self.end = span.end;
    }

    #[inline(always)]
    fn write(&mut self, word: u32) {
        match self.room.get_mut(self.words) {
            Some(place) => *place = word,
            None => self.room = doubled(&self.room, word),
        }
        self.words += 1;
    }

    /// The chunk up to `end`, where the next one starts.
    #[inline(always)]
    pub fn finish<S>(&mut self, state: S, end: usize, dependence: Dependence) -> Chunk<S> {
        let reach = match dependence.reach {
            usize::MAX => usize::MAX,
            reach => reach.max(end) - self.start,
        };
        let chunk = Chunk {
            state,
            words: self.room[..self.words].into(),
            tokens: self.tokens(),
            bytes: end - self.start,
            reach,
            reads_behind: dependence.reads_behind,
        };
        (self.words, self.wide_tokens, self.start, self.end) = (0, 0, end, end);
        chunk
    }
}

/// `words`, and as many copies of `next` after them.
#[cold]
#[inline]
fn doubled(words: &[u32], next: u32) -> Box<[u32]> {
    words.iter().copied().chain(words.iter().map(|_| next)).collect()
}

impl Iterator for Reader<'_> {
    type Item = (Code, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let whole = |low: u32, high: u32| (u64::from(low) | u64::from(high) << 32) as usize;
        let (word, distance, len, rest) = match *self.words {
            [word, a, b, c, d, ref rest @ ..] if word >> 24 == WIDE => {
                (word, whole(a, b), whole(c, d), rest)
            }
            [word, ref rest @ ..] => {
                (word, (word >> 16) as u8 as usize, (word >> 24) as usize, rest)
            }
            [] => return None,
        };
        let start = self.end.wrapping_add(distance);
        (self.words, self.end) = (rest, start + len);
        Some((word as Code, start..self.end))
    }
}
