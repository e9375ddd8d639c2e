//! Which text the tokens depend on, for a token list to know what an edit can change.
//!
//! Direct code and the lanes look one byte past a token, so only the table scanner, the search for
//! a closer and callbacks have anything to report.

use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::fast::Driver;
use super::state::State;
use crate::tables::grammar::Grammar;

/// A `Dependence` in the making. Atomic only because `remainder` and `span` take `&self`.
#[derive(Default)]
pub(crate) struct Reads {
    reach: AtomicUsize,
    reads_behind: AtomicBool,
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

impl Reads {
    #[inline]
    pub fn note_reach(&self, offset: usize) {
        self.reach.store(offset.max(self.reach.load(Relaxed)), Relaxed);
    }

    #[inline]
    pub fn note_behind(&self) {
        self.reads_behind.store(true, Relaxed);
    }
}

impl Clone for Reads {
    fn clone(&self) -> Self {
        let (reach, reads_behind) = (self.reach.load(Relaxed), self.reads_behind.load(Relaxed));
        Self { reach: reach.into(), reads_behind: reads_behind.into() }
    }
}

impl<G: Grammar> State<G> {
    /// `None` unless a token list is being made.
    #[inline(always)]
    pub fn reads(&self) -> Option<&Reads> {
        if G::HAS_KINDS {
            self.reads.as_ref()
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn note_reach(&self, offset: usize) {
        if let Some(reads) = self.reads() {
            reads.note_reach(offset);
        }
    }
}

impl<G: Grammar> Driver<G> {
    #[inline(always)]
    pub(crate) fn reads(&self) -> Option<&Reads> {
        match self.state.get() {
            Some(state) => state.reads(),
            None => None,
        }
    }

    /// What the tokens since the last call depend on. The first call starts the record.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_dependence(&mut self) -> Dependence {
        let (end, state) = (self.cursor.end, self.state());
        let Some(Reads { reach, reads_behind }) = state.reads.replace(Reads::default()) else {
            // A callback may have put another lexer in this one's place.
            return Dependence { reach: usize::MAX, reads_behind: true };
        };
        let reach = reach.into_inner();
        // With the guard on, the next scans may stop early on what the earlier ones saw.
        if state.table.claims(end) {
            state.note_reach(reach);
        }
        Dependence { reach, reads_behind: reads_behind.into_inner() }
    }
}
