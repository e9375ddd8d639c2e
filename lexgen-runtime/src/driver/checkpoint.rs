//! Going back: checkpoints, clones and restarts. None allocates while the state is blank.

use super::cursor::{Cursor, Peeked};
use super::fast::Driver;
use super::modes::Modes;
use super::state::lazy::Lazy;
use super::state::marks::Marks;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::table::scanner::TableScanner;
use crate::scan::Queue;
use crate::source::Span;

/// All that a checkpoint must keep.
#[derive(Clone)]
pub(crate) struct Saved<G: Tables> {
    span: Span,
    modes: Modes,
    peeked: Peeked,
    state: Lazy<State<G>>,
}

impl<G: Tables> Saved<G> {
    /// Drops what was learnt from the text, for use with another. Returns the offsets that remain.
    pub fn forget_text(&mut self) -> [usize; 4] {
        self.peeked = Peeked::NONE;
        let Span { start, end } = self.span;
        let join = self.state.get_mut().and_then(|state| {
            state.table = TableScanner::NEW;
            state.marks.forget_text();
            state.marks.join
        });
        join.map_or([start, start, start, end], |join| [join.start, join.next_match, start, end])
    }
}

impl<G: Tables> Driver<G> {
    #[inline]
    pub(crate) fn save(&self) -> Saved<G> {
        let Cursor { start, end, modes, peeked, .. } = self.cursor;
        let state = match self.state.get() {
            Some(state) if !state.is_blank(start) => copy(state),
            _ => Lazy::NONE,
        };
        Saved { span: start..end, modes, peeked, state }
    }

    /// Returns to `saved`, in an input of `len` bytes.
    #[inline]
    pub(crate) fn restore(&mut self, Saved { span, modes, peeked, state }: Saved<G>, len: usize) {
        self.edit(len, |grammar, cursor, own| {
            if state.get().is_some() || own.get().is_some() {
                let own = own.made(grammar);
                own.note_reach(cursor.end);
                own.restore(state.get());
            }
            (cursor.start, cursor.end, cursor.modes) = (span.start, span.end, modes);
        });
        if self.cursor.direct_until > 0 && self.cursor.queue.peek().is_none() {
            self.cursor.peeked = peeked;
        }
    }

    /// Moves to `offset`, in `mode` and with nothing waiting.
    pub(crate) fn restart(&mut self, len: usize, offset: usize, mode: u8) {
        self.cursor.queue = Queue::new(offset);
        let (span, modes, peeked) = (offset..offset, Modes::new(mode), Peeked::NONE);
        self.restore(Saved { span, modes, peeked, state: Lazy::NONE }, len);
    }
}

impl<G: Tables> State<G> {
    /// Becomes `earlier`, or blank. What is known of partial input stays.
    #[inline(never)]
    fn restore(&mut self, earlier: Option<&Self>) {
        match earlier {
            Some(earlier) => {
                self.progress.clone_from(&earlier.progress);
                self.marks.clone_from(&earlier.marks);
            }
            None => {
                self.progress.clear();
                self.marks = Marks::NONE;
            }
        }
        // A scan that waits for input is kept, or each peek would read its token again.
        if self.table.is_paused() {
            return;
        }
        self.table.clone_from(earlier.map_or(&TableScanner::NEW, |earlier| &earlier.table));
        if let Some(earlier) = earlier {
            self.memo.clone_from(&earlier.memo);
        }
    }
}

impl<G: Tables> Clone for Driver<G> {
    #[inline]
    fn clone(&self) -> Self {
        let state = match self.state.get() {
            Some(state) if state.partial.is_some() || !state.is_blank(self.cursor.start) => {
                copy(state)
            }
            _ => Lazy::NONE,
        };
        let (grammar, cursor) = (self.grammar.clone(), self.cursor.clone());
        Self { grammar, cursor, state: core::mem::ManuallyDrop::new(state) }
    }
}

#[cold]
#[inline(never)]
fn copy<G: Tables>(state: &State<G>) -> Lazy<State<G>> {
    Lazy::new(state.clone())
}
