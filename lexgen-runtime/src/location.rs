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
const NO_DEPARTURE: (usize, Width) = (0, Width::of(0));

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
    /// Where it last left a long line for a later one, and that line's width up to there. A step
    /// back into that line then need not measure it from its start.
    departure: (usize, Width),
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
    pub(crate) const START: Self = Self {
        base: 0,
        offset: 0,
        ordinary: 0,
        newlines: 0,
        width: Width::of(0),
        departure: NO_DEPARTURE,
    };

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
        while stop < offset
            && offset - stop <= NEAR
            && self.width.chars <= NEAR
            && bytes[stop] == b'\n'
        {
            (self.offset, self.newlines, self.width) = (stop + 1, self.newlines + 1, Width::of(0));
            stop = run::<ORDINARY>(ahead, self.offset);
        }
        if offset < self.offset || offset > stop {
            self = self.count_to(text, offset);
            stop = run::<ORDINARY>(ahead, offset);
        }
        self.ordinary = stop - self.offset;
        self
    }

    /// Prepares for a stream to drop its first `count` bytes. Returns the new `Text::dropped`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn shift(&mut self, ends: LineEnds, text: Text<'_>, count: usize) -> Width {
        let Self { newlines, width, .. } = match ends {
            LineEnds::Lf => self.count_to(text, count),
            _ => self.count_by(ends, text, count),
        };
        *self = Self { base: self.base + count, newlines, width, ..Self::START };
        width
    }

    /// A locator at `offset`, for lines that end at LF. Its `ordinary` is left to the caller.
    #[inline(never)]
    fn count_to(self, text: Text<'_>, offset: usize) -> Self {
        let between = &text.bytes[self.offset.min(offset)..self.offset.max(offset)];
        self.across(count_line_feeds(between), text, offset, |at| text.bytes[at] == b'\n')
    }

    /// A locator at `offset`, which lies `crossed` line ends away.
    #[inline(always)]
    pub(crate) fn across(
        self,
        crossed: usize,
        text: Text<'_>,
        offset: usize,
        ends_line: impl Fn(usize) -> bool,
    ) -> Self {
        let (here, is_forward) = ((self.offset, self.width), offset >= self.offset);
        let (left_at, _) = self.departure;
        // A place that may share the line of `offset`, and whose width is known.
        let known = match crossed {
            0 => Some(here),
            _ if left_at == 0 || left_at > offset.max(self.offset) => None,
            _ => Some(self.departure).filter(|_| !(offset..left_at).any(&ends_line)),
        };
        let (from, width) = known.unwrap_or((0, text.dropped.unwrap_or_default()));
        let line_end = if crossed > 0 { (from..offset).rfind(|&at| ends_line(at)) } else { None };
        let width = match line_end {
            Some(line_end) => text.measure(line_end + 1, offset),
            None if from <= offset => width.plus(text.measure(from, offset)),
            None => width.minus(text.measure(offset, from)),
        };
        let leaves_long_line = is_forward && crossed > 0 && self.width.chars > NEAR;
        Self {
            offset,
            newlines: if is_forward { self.newlines + crossed } else { self.newlines - crossed },
            width,
            departure: if leaves_long_line { here } else { self.departure },
            ..self
        }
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
    fn measure(self, start: usize, end: usize) -> Width {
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

    fn plus(self, other: Self) -> Self {
        Self { chars: self.chars + other.chars, utf16: self.utf16 + other.utf16 }
    }

    fn minus(self, other: Self) -> Self {
        Self { chars: self.chars - other.chars, utf16: self.utf16 - other.utf16 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::options::LineEnds;

    fn locate(locator: &mut Locator, ends: LineEnds, bytes: &[u8], offset: usize) -> Location {
        let text = Text { bytes, is_utf8: true, dropped: None };
        match ends {
            _ if locator.knows(offset) => {}
            LineEnds::Lf => *locator = locator.moved_to(text, offset),
            _ => return locator.locate_by(ends, text, offset),
        }
        locator.location(offset)
    }

    /// Line feeds are put into the line afterwards, so to read it again gives a wrong column.
    #[test]
    fn a_step_back_into_a_long_line_does_not_read_it_again() {
        for ends in [LineEnds::Lf, LineEnds::Any] {
            let (mut bytes, mut locator) = ([b'a'; 2010], Locator::START);
            bytes[2000..2004].copy_from_slice(b"\nb\n\n");
            locate(&mut locator, ends, &bytes, 1995);
            bytes[..1900].fill(b'\n');
            for (offset, line, column) in
                [(2001, 2, 1), (2000, 1, 2001), (2005, 4, 2), (1990, 1, 1991)]
            {
                let at = locate(&mut locator, ends, &bytes, offset);
                assert_eq!((at.line, at.column), (line, column));
            }
        }
    }

    #[test]
    fn jumps_among_long_and_short_lines_agree_with_counting_from_the_start() {
        let mut bytes = [b'a'; 3000];
        bytes[..3].copy_from_slice(BYTE_ORDER_MARK);
        bytes[1000..1004].copy_from_slice("𝄞".as_bytes());
        for at in [700, 701, 710, 1500, 2100, 2130] {
            bytes[at] = b'\n';
        }
        let offsets = [0, 3, 400, 700, 701, 705, 900, 1004, 1500, 1501, 2099, 2101, 2131, 3000];
        for ends in [LineEnds::Lf, LineEnds::Any] {
            let (mut locator, mut random) = (Locator::START, 1_u32);
            for _ in 0..2000 {
                random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                let offset = offsets[(random >> 16) as usize % offsets.len()];
                let fresh = locate(&mut { Locator::START }, ends, &bytes, offset);
                assert_eq!(locate(&mut locator, ends, &bytes, offset), fresh);
            }
        }
    }
}
