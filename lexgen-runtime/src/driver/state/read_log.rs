//! Which text the tokens depend on, for a token list to know what an edit can change.
//!
//! Direct code looks one byte past a token, and the lanes a fixed number. So only the table scanner,
//! the search for a closer and callbacks have anything to report.

use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// A `Dependence` in the making. Atomic only because `remainder` and `span` take `&self`.
#[derive(Default)]
pub(crate) struct ReadLog {
    /// Where the first of the tokens starts.
    pub(in crate::driver) start: usize,
    pub(in crate::driver) reach: AtomicUsize,
    pub(in crate::driver) reads_behind: AtomicBool,
}

/// The text that some tokens depend on besides their own, give or take one character.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Dependence {
    /// The furthest offset that was looked at, or `usize::MAX`.
    pub reach: usize,
    /// Whether they depend on any of the text before them, or on its length.
    pub reads_behind: bool,
}

impl ReadLog {
    #[inline]
    pub fn note_reach(&self, offset: usize) {
        self.reach.store(offset.max(self.reach.load(Relaxed)), Relaxed);
    }

    #[inline]
    pub fn note_behind(&self) {
        self.reads_behind.store(true, Relaxed);
    }
}

impl Clone for ReadLog {
    fn clone(&self) -> Self {
        let (reach, reads_behind) = (self.reach.load(Relaxed), self.reads_behind.load(Relaxed));
        Self { start: self.start, reach: reach.into(), reads_behind: reads_behind.into() }
    }
}
