//! Lines and columns, counted only when asked for.

use core::fmt;

use crate::scan::direct::{outside, run, ByteSet};
use crate::source::{is_continuation, BYTE_ORDER_MARK};
#[cfg(feature = "alloc")]
use crate::tables::options::LineEnds;

/// A place in the input as an editor shows it. Every field counts from 1.
///
/// A line ends after LF, so also after CRLF, unless the grammar's `line_ends` option names more.
/// A leading byte-order mark takes no column. In a byte lexer both columns count bytes.
///
/// ```
/// #[derive(lexgen::Lex)]
/// enum Token {
///     #[regex("(?s).")] Char,
/// }
///
/// let at = Token::lexer("a\n𝄞b").location_at(6);
/// assert_eq!((at.line, at.column, at.utf16_column), (2, 2, 3));
/// assert_eq!(at.to_string(), "2:2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column in characters.
    pub column: usize,
    /// The column in UTF-16 code units.
    pub utf16_column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The bytes that take one column each: ASCII, but for the line feed.
const ORDINARY: ByteSet = outside(b"\n\n\x80\xFF");
/// Up to this distance, going line by line is quicker than counting. No more is read ahead.
const NEAR: usize = 256;

/// Remembers the last answer, so that the next one costs only the distance from it.
#[derive(Clone, Copy)]
pub(crate) struct Locator {
    /// How many bytes a stream has dropped before its buffer.
    pub(crate) base: usize,
    pub(crate) offset: usize,
    /// How many bytes from `offset` are known to be `ORDINARY`.
    pub(crate) ordinary: usize,
    pub(crate) newlines: usize,
    /// The width of the line up to `offset`.
    pub(crate) width: Width,
}

/// The length of a piece of a line.
#[derive(Clone, Copy, Default)]
pub(crate) struct Width {
    chars: usize,
    utf16: usize,
}

/// The input, or a stream's buffer.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub bytes: &'a [u8],
    pub is_utf8: bool,
    /// The width of the part of the first line that a stream has dropped, once it has dropped any.
    pub dropped: Option<Width>,
}

impl Locator {
    pub(crate) const START: Self =
        Self { base: 0, offset: 0, ordinary: 0, newlines: 0, width: Width::of(0) };

    /// Whether `location` can answer for `offset`.
    #[inline(always)]
    pub(crate) fn knows(&self, offset: usize) -> bool {
        offset.wrapping_sub(self.offset) <= self.ordinary
    }

    #[inline(always)]
    pub(crate) fn location(&self, offset: usize) -> Location {
        let further = offset - self.offset + 1;
        Location {
            line: self.newlines + 1,
            column: self.width.chars + further,
            utf16_column: self.width.utf16 + further,
        }
    }

    /// A locator that knows `offset`.
    #[inline]
    pub(crate) fn moved_to(mut self, text: Text<'_>, offset: usize) -> Self {
        let bytes = text.bytes;
        let ahead = if bytes.len() - offset > NEAR { &bytes[..offset + NEAR] } else { bytes };
        let mut stop = self.offset + self.ordinary;
        while stop < offset && offset - stop <= NEAR && bytes[stop] == b'\n' {
            (self.offset, self.newlines, self.width) = (stop + 1, self.newlines + 1, Width::of(0));
            stop = run::<ORDINARY>(ahead, self.offset);
        }
        if offset < self.offset || offset > stop {
            (self.newlines, self.width) = self.count_to(text, offset);
            (self.offset, stop) = (offset, run::<ORDINARY>(ahead, offset));
        }
        self.ordinary = stop - self.offset;
        self
    }

    /// Prepares for a stream to drop its first `count` bytes. Returns the new `Text::dropped`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn shift(&mut self, ends: LineEnds, text: Text<'_>, count: usize) -> Width {
        let (newlines, width) = match ends {
            LineEnds::Lf => self.count_to(text, count),
            _ => self.count_by(ends, text, count),
        };
        *self = Self { base: self.base + count, offset: 0, ordinary: 0, newlines, width };
        width
    }

    /// The line feeds before `offset`, and the width of its line up to it.
    #[inline(never)]
    fn count_to(self, text: Text<'_>, offset: usize) -> (usize, Width) {
        let (from, to) = (self.offset.min(offset), self.offset.max(offset));
        let (crossed, is_forward) = (count_line_feeds(&text.bytes[from..to]), offset == to);
        let width = if crossed > 0 {
            match text.bytes[..offset].iter().rposition(|&byte| byte == b'\n') {
                Some(newline) => text.measure(newline + 1, offset),
                None => text.dropped.unwrap_or_default().plus(text.measure(0, offset)),
            }
        } else if is_forward {
            self.width.plus(text.measure(from, to))
        } else {
            self.width.minus(text.measure(from, to))
        };
        (if is_forward { self.newlines + crossed } else { self.newlines - crossed }, width)
    }
}

/// A stream counts all that it drops, so this must be quick.
fn count_line_feeds(bytes: &[u8]) -> usize {
    // With a count of one byte, the compiler compares sixteen at a time.
    let in_chunk = |chunk: &[u8]| {
        let (mut count, mut at) = (0_u8, 0);
        while at < chunk.len() {
            count += (chunk[at] == b'\n') as u8;
            at += 1;
        }
        count as usize
    };
    bytes.chunks(224).map(in_chunk).sum()
}

impl Text<'_> {
    pub(crate) fn measure(self, start: usize, end: usize) -> Width {
        let mut bytes = &self.bytes[start..end];
        if !self.is_utf8 || bytes.is_ascii() {
            return Width::of(bytes.len());
        }
        if start == 0 && self.dropped.is_none() {
            bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        }
        let chars = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Width { chars, utf16: chars + surrogate_pairs }
    }
}

impl Width {
    #[inline(always)]
    const fn of(columns: usize) -> Self {
        Self { chars: columns, utf16: columns }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self { chars: self.chars + other.chars, utf16: self.utf16 + other.utf16 }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self { chars: self.chars - other.chars, utf16: self.utf16 - other.utf16 }
    }
}
