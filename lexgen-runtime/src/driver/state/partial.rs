//! Input that arrives in chunks, and what keeps its tokens from depending on where they are cut.

use core::sync::atomic::{AtomicBool, Ordering};

use super::paused_search::SearchSlot;
use crate::location::Width;
use crate::source::{is_continuation, Span};
use crate::tables::machine::Machine;

/// What a callback has looked at beyond its own token.
#[derive(Clone, Copy)]
pub(crate) enum Access {
    /// Any of the text after it.
    Remainder,
    /// Any of the text, by offsets from the start of the input.
    Source,
    /// Text that has not arrived, or is no longer there.
    Missing,
}

/// How much more input is to come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Supply {
    Open,
    /// None, and the text so far is not all of it: reading failed.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Broken,
    Complete,
}

/// What a driver knows of input that it does not get all at once.
pub(crate) struct Partial {
    pub supply: Supply,
    /// How many bytes past its token a callback may read. So many are held back from scanning.
    pub read_ahead: Option<usize>,
    /// Whether the start of the input is gone, and if so the width of the part of a line that went.
    pub dropped: Option<Width>,
    /// The most bytes that one token may take.
    pub limit: usize,
    /// Whether a read that cannot be answered stops the driver, as in a stream.
    pub(in crate::driver) is_strict: bool,
    /// How many callbacks are running, one inside another.
    pub(in crate::driver) callbacks: u32,
    /// The text of the last token that had to wait for more, as far as the input went then.
    pub(in crate::driver) waited: Span,
    /// Stands in for the cursor's, which lets direct code run into the end of the input.
    pub(in crate::driver) direct_until: usize,
    pub(in crate::driver) paused_search: SearchSlot,
    /// For indentation, the width of the part of a line that has been dropped.
    pub(in crate::driver) dropped_columns: usize,
    /// Whether a token has depended on missing text. Atomic only because `remainder` takes `&self`.
    has_overrun: AtomicBool,
}

impl Partial {
    pub(in crate::driver) fn new(is_strict: bool) -> Self {
        Self {
            supply: Supply::Open,
            read_ahead: None,
            dropped: None,
            limit: usize::MAX,
            is_strict,
            callbacks: 0,
            waited: 0..0,
            direct_until: 0,
            paused_search: SearchSlot::default(),
            dropped_columns: 0,
            has_overrun: AtomicBool::new(false),
        }
    }

    /// Every read past the current token comes here. `left` bytes follow that token.
    #[inline]
    pub fn note(&self, access: Access, left: usize) {
        let has_remainder = match (self.supply, self.read_ahead) {
            (Supply::Complete, _) | (Supply::Open, Some(_)) => true,
            (Supply::Broken, Some(needed)) => left >= needed,
            (_, None) => false,
        };
        let overruns = match access {
            Access::Missing => true,
            // The parser is free to look at the buffer.
            _ if self.callbacks == 0 => false,
            Access::Remainder => !has_remainder,
            Access::Source => !has_remainder || self.dropped.is_some(),
        };
        if overruns && self.is_strict {
            self.has_overrun.store(true, Ordering::Relaxed);
        }
    }

    #[inline]
    pub(in crate::driver) fn has_overrun(&self) -> bool {
        self.has_overrun.load(Ordering::Relaxed)
    }

    pub(in crate::driver) fn forget_overrun(&mut self) {
        *self.has_overrun.get_mut() = false;
    }

    /// The part of `input` in which tokens may be given out.
    #[inline]
    pub(in crate::driver) fn released<'a>(
        &self,
        machine: &Machine<'_>,
        input: &'a [u8],
    ) -> &'a [u8] {
        let (Supply::Open, Some(held_back @ 1..)) = (self.supply, self.read_ahead) else {
            return input;
        };
        let mut len = input.len().saturating_sub(held_back);
        while machine.text
            && len > 0
            && matches!(input.get(len), Some(&byte) if is_continuation(byte))
        {
            len -= 1;
        }
        &input[..len]
    }
}

impl Clone for Partial {
    fn clone(&self) -> Self {
        Self {
            waited: self.waited.clone(),
            paused_search: self.paused_search.clone(),
            has_overrun: AtomicBool::new(self.has_overrun()),
            ..*self
        }
    }
}
