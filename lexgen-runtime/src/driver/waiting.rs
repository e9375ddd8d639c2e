//! A search for a closer that has run out of partial input.

use crate::scan::closer::search::Search;
use crate::source::Span;
use crate::tables::action::Action;

/// Only saves time: the opener would match again, and a new search would come as far.
#[derive(Clone)]
pub(super) struct Unclosed {
    pub mode: u8,
    pub action: Action,
    pub opener: Span,
    /// The text from here to the opener is skipped, so a peek need not read it again.
    pub skipped_from: usize,
    /// The length of the input when the search stopped.
    pub input_len: usize,
    pub search: Search,
}

/// Room for one, which takes none where there are no streams.
#[derive(Clone, Default)]
pub(super) struct Waiting(#[cfg(feature = "alloc")] Option<crate::alloc::boxed::Box<Unclosed>>);

#[cfg(feature = "alloc")]
impl Waiting {
    #[inline]
    pub fn get(&self) -> Option<&Unclosed> {
        self.0.as_deref()
    }

    pub fn set(&mut self, unclosed: Option<Unclosed>) {
        match (&mut self.0, unclosed) {
            (Some(place), Some(unclosed)) => **place = unclosed,
            (place, unclosed) => *place = unclosed.map(Into::into),
        }
    }

    /// Adjusts to the loss of the first `count` bytes of the input.
    pub fn shift(&mut self, count: usize) {
        self.0.take_if(|unclosed| unclosed.opener.start < count);
        if let Some(Unclosed { opener, skipped_from, input_len, search, .. }) =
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
impl Waiting {
    #[inline]
    pub fn get(&self) -> Option<&Unclosed> {
        None
    }

    pub fn set(&mut self, _: Option<Unclosed>) {}
}
