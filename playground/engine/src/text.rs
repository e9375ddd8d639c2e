//! A text whose offsets Rust counts in bytes, and the page in UTF-16 units.

use std::cell::Cell;
use std::ops::Range;

use serde::Serialize;

/// A part of a text, in UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Extent {
    pub from: usize,
    pub to: usize,
}

#[derive(Default)]
pub struct Text {
    text: String,
    /// The place converted last. The next is usually near it, so a long text costs no more.
    cursor: Cell<Offset>,
}

/// The start of a character, or the end of the text.
#[derive(Clone, Copy, Default)]
struct Offset {
    bytes: usize,
    units: usize,
}

impl Text {
    pub fn new(text: String) -> Self {
        Self { text, cursor: Cell::default() }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The byte offset of the character that holds the UTF-16 offset `units`.
    pub fn bytes(&self, units: usize) -> usize {
        self.seek(|offset| offset.units > units).bytes
    }

    /// The UTF-16 offset of the character that holds the byte offset `bytes`.
    pub fn units(&self, bytes: usize) -> usize {
        self.seek(|offset| offset.bytes > bytes).units
    }

    /// Where a byte lexer cuts a character, it goes to the span that has its last byte.
    pub fn extent(&self, span: &Range<usize>) -> Extent {
        Extent { from: self.units(span.start), to: self.units(span.end) }
    }

    /// Replaces the UTF-16 units `from..to`, and gives the bytes that they were.
    pub fn replace(&mut self, from: usize, to: usize, inserted: &str) -> Range<usize> {
        // In this order, the cursor is left before the change, where it stays right.
        let (end, start) = (self.bytes(to.max(from)), self.bytes(from));
        self.text.replace_range(start..end, inserted);
        start..end
    }

    /// Moves the cursor to the last offset that is not `too_far`.
    fn seek(&self, too_far: impl Fn(Offset) -> bool) -> Offset {
        let mut at = self.cursor.get();
        let mut earlier = self.text[..at.bytes].chars();
        while too_far(at)
            && let Some(c) = earlier.next_back()
        {
            at = Offset { bytes: at.bytes - c.len_utf8(), units: at.units - c.len_utf16() };
        }
        for c in self.text[at.bytes..].chars() {
            let next = Offset { bytes: at.bytes + c.len_utf8(), units: at.units + c.len_utf16() };
            if too_far(next) {
                break;
            }
            at = next;
        }
        self.cursor.set(at);
        at
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_convert_in_any_order() {
        let text = Text::new("a😀é\r\nb".into());
        for (bytes, units) in [(10, 7), (1, 1), (7, 4), (0, 0), (5, 3), (9, 6)] {
            assert_eq!((text.units(bytes), text.bytes(units)), (units, bytes));
        }
        assert_eq!([text.units(3), text.bytes(2), text.bytes(99)], [1, 1, 10]);
    }

    #[test]
    fn offsets_follow_an_edit() {
        let mut text = Text::new("😀😀😀".into());
        assert_eq!(text.units(12), 6);
        assert_eq!(text.replace(2, 4, "é"), 4..8);
        assert_eq!((text.as_str(), text.units(10)), ("😀é😀", 5));
    }
}
