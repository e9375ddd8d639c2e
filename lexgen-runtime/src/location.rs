//! Lines and columns, counted only when asked for.

use core::fmt;

use crate::source::{is_continuation, BYTE_ORDER_MARK};

/// A place in the input as an editor shows it. Every field counts from 1.
///
/// A line ends after LF, so also after CRLF. A leading byte-order mark takes no column.
/// In a byte lexer both columns count bytes.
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

/// Remembers the last answer, so that the next one costs only the distance from it.
#[derive(Clone, Copy)]
pub(crate) struct Locator {
    /// How many bytes a stream has dropped before its buffer.
    pub(crate) base: usize,
    /// The width of the dropped part of the buffer's first line.
    dropped: Width,
    offset: usize,
    newlines: usize,
    /// The width of the line up to `offset`.
    width: Width,
}

#[derive(Clone, Copy, Default)]
struct Width {
    chars: usize,
    utf16: usize,
}

impl Locator {
    pub(crate) const START: Self = {
        let none = Width { chars: 0, utf16: 0 };
        Self { base: 0, dropped: none, offset: 0, newlines: 0, width: none }
    };

    pub(crate) fn locate(&mut self, input: &[u8], text: bool, offset: usize) -> Location {
        let crossed = &input[self.offset.min(offset)..self.offset.max(offset)];
        let newlines = crossed.iter().filter(|&&byte| byte == b'\n').count();
        if offset >= self.offset {
            self.newlines += newlines;
        } else {
            self.newlines -= newlines;
        }
        self.width = if newlines > 0 {
            match input[..offset].iter().rposition(|&byte| byte == b'\n') {
                Some(newline) => self.measure(input, text, newline + 1, offset),
                None => self.dropped.plus(self.measure(input, text, 0, offset)),
            }
        } else if offset >= self.offset {
            self.width.plus(self.measure(input, text, self.offset, offset))
        } else {
            self.width.minus(self.measure(input, text, offset, self.offset))
        };
        self.offset = offset;
        Location {
            line: self.newlines + 1,
            column: self.width.chars + 1,
            utf16_column: self.width.utf16 + 1,
        }
    }

    /// Prepares for a stream to drop the first `count` bytes of `input`.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, input: &[u8], text: bool, count: usize) {
        self.locate(input, text, count);
        self.base += count;
        self.dropped = self.width;
        self.offset = 0;
    }

    fn measure(&self, input: &[u8], text: bool, start: usize, end: usize) -> Width {
        let mut bytes = &input[start..end];
        if !text {
            return Width { chars: bytes.len(), utf16: bytes.len() };
        }
        if self.base + start == 0 {
            bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        }
        let chars = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        let surrogate_pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Width { chars, utf16: chars + surrogate_pairs }
    }
}

impl Width {
    fn plus(self, other: Self) -> Self {
        Self { chars: self.chars + other.chars, utf16: self.utf16 + other.utf16 }
    }

    fn minus(self, other: Self) -> Self {
        Self { chars: self.chars - other.chars, utf16: self.utf16 - other.utf16 }
    }
}
