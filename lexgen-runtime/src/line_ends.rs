//! Locations in a grammar whose lines do not end at LF alone.
//!
//! A line end is counted at its last byte, so the CR of a CRLF takes a column like any character.

use crate::location::{Location, Locator, Text};
use crate::scan::direct::{outside, run, ByteSet};
use crate::tables::options::LineEnds;

/// The bytes that take one column each.
const ORDINARY: ByteSet = outside(b"\n\n\r\r\x80\xFF");
/// The bytes that no line ends with.
const INSIDE_LINE: ByteSet = outside(b"\n\n\r\r\x85\x85\xA8\xA9");
/// No more than this is read past the offset that is asked for.
const READ_AHEAD: usize = 256;

impl Locator {
    /// Moves to `offset`, and returns its location.
    #[inline(never)]
    pub(crate) fn locate_by(&mut self, ends: LineEnds, text: Text<'_>, offset: usize) -> Location {
        let bytes = text.bytes;
        // In a stream an LF may yet follow a last CR, so that answer is not kept.
        let is_undecided = offset == bytes.len() && bytes.ends_with(b"\r");
        let kept = offset - usize::from(is_undecided);
        *self = self.count_by(ends, text, kept);
        self.ordinary = run::<ORDINARY>(&bytes[..bytes.len().min(kept + READ_AHEAD)], kept) - kept;
        if is_undecided {
            return Location { line: self.newlines + 2, column: 1, utf16_column: 1 };
        }
        self.location(offset)
    }

    /// A locator at `offset`. Its `ordinary` is left to the caller.
    pub(crate) fn count_by(self, ends: LineEnds, text: Text<'_>, offset: usize) -> Self {
        let (from, to) = (self.offset.min(offset), self.offset.max(offset));
        let (mut crossed, mut at) = (0, run::<INSIDE_LINE>(&text.bytes[..to], from));
        while at < to {
            crossed += usize::from(ends_line(ends, text.bytes, at));
            at = run::<INSIDE_LINE>(&text.bytes[..to], at + 1);
        }
        self.across(crossed, text, offset, |at| ends_line(ends, text.bytes, at))
    }
}

/// Whether the byte at `at` is the last of a line end.
pub(crate) fn ends_line(ends: LineEnds, bytes: &[u8], at: usize) -> bool {
    match bytes[..=at] {
        [.., b'\n'] => true,
        [.., b'\r'] => bytes.get(at + 1) != Some(&b'\n'),
        [.., 0xC2, 0x85] | [.., 0xE2, 0x80, 0xA8 | 0xA9] => ends == LineEnds::Unicode,
        _ => false,
    }
}
