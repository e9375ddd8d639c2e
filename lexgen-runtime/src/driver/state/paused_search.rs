//! A search for a closer, or for the end of an `otherwise`, that has run out of partial input.

use super::list::List;
use crate::scan::closer::search::Search;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::context::Context;

/// Only saves time: the opener would match again, and a new search would come as far.
#[derive(Clone)]
pub(in crate::driver) struct PausedSearch {
    pub context: Context,
    pub tag: List<u8>,
    pub action: Action,
    /// Empty for `otherwise`.
    pub opener: Span,
    /// The text from here to the opener is skipped, so a peek need not read it again.
    pub skipped_from: usize,
    /// The length of the input when the search stopped.
    pub input_len: usize,
    pub search: Search,
}

/// Room for one, which takes none where there are no streams.
#[derive(Clone, Default)]
pub(in crate::driver) struct SearchSlot(
    #[cfg(feature = "alloc")] Option<crate::alloc::boxed::Box<PausedSearch>>,
);

#[cfg(feature = "alloc")]
impl SearchSlot {
    #[inline]
    pub fn get(&self) -> Option<&PausedSearch> {
        self.0.as_deref()
    }

    pub fn set(&mut self, paused: Option<PausedSearch>) {
        match (&mut self.0, paused) {
            (Some(place), Some(paused)) => **place = paused,
            (place, paused) => *place = paused.map(Into::into),
        }
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub fn shift(&mut self, count: usize) {
        self.0.take_if(|paused| paused.opener.start < count);
        if let Some(PausedSearch { opener, skipped_from, input_len, search, .. }) =
            self.0.as_deref_mut()
        {
            *opener = opener.start - count..opener.end - count;
            *skipped_from = skipped_from.checked_sub(count).unwrap_or(opener.start);
            *input_len -= count;
            search.shift(count);
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl SearchSlot {
    #[inline]
    pub fn get(&self) -> Option<&PausedSearch> {
        None
    }

    pub fn set(&mut self, _: Option<PausedSearch>) {}
}
