//! Tries a closer that repeats a group of the opener, at places that come in ascending order.
#![cfg_attr(lexgen_without = "closers", never_called)]

use super::around_tag::{firsts, Tries};
use super::two_way::{Folded, TwoWay};
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::MatchEnd;
use crate::scan::table::window::Window;
use crate::source::Span;
use crate::tables::closer::{ByteBits, Tag};

#[derive(Clone)]
pub(super) struct Tagged {
    text: TwoWay,
    tries: Tries,
}

impl Tagged {
    /// For the group's text at `span`, which is not empty.
    pub fn new(tag: &Tag, bytes: &[u8], span: Span) -> Self {
        Self { text: TwoWay::new(Folded { bytes, fold: tag.fold }, span), tries: Tries::default() }
    }

    /// The bytes with which a closer, or a nesting opener, can begin.
    pub fn firsts(&self, tag: &Tag, bytes: &[u8]) -> ByteBits {
        firsts(tag, bytes[self.text.tag.start])
    }

    /// The end of the longest closer at `start`. `after` finds the end of its last part. After an
    /// `Err`, the next call must have the same `start`.
    pub fn match_end(
        &mut self,
        tag: &Tag,
        window: Window<'_>,
        start: usize,
        after: &mut dyn FnMut(usize) -> MatchEnd,
    ) -> MatchEnd {
        let (text, input) = (&mut self.text, Folded { bytes: window.bytes, fold: tag.fold });
        self.tries.match_end(tag, window, start, &mut |text_start| {
            let end = text_start + text.tag.len();
            window.note_reach(end);
            match end <= window.bytes.len() {
                true if text.is_at(input, text_start) => after(end),
                false if window.partial => Err(NeedsInput),
                _ => Ok(None),
            }
        })
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.text.shift(count);
        self.tries.shift(count);
    }
}
