//! Going back: checkpoints, clones and restarts. None allocates while the state is blank.

use super::cursor::{Cursor, Peeked};
use super::fast::Driver;
use super::lazy::Lazy;
use super::modes::Modes;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::table::scanner::TableScanner;
use crate::scan::Queue;
use crate::source::{Span, BYTE_ORDER_MARK};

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
    pub fn forget_text(&mut self) -> [usize; 3] {
        self.peeked = Peeked::NONE;
        let joined_from = self.state.get_mut().and_then(|state| {
            (state.table, state.progress.grouped) = (TableScanner::NEW, None);
            state.progress.scanned = None;
            state.progress.joined_from
        });
        [joined_from.unwrap_or(self.span.start), self.span.start, self.span.end]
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
        if state.get().is_some() || self.state.get().is_some() {
            let end = self.cursor.end;
            self.state().note_reach(end);
            self.state().restore(state.get());
        }
        (self.cursor.start, self.cursor.end, self.cursor.modes) = (span.start, span.end, modes);
        self.reschedule(len);
        if self.cursor.direct_until > 0 && self.cursor.queue.peek().is_none() {
            self.cursor.peeked = peeked;
        }
    }

    /// Moves to `offset`, in `mode` and with nothing waiting.
    pub(crate) fn restart(&mut self, input: &[u8], offset: usize, mode: u8) {
        let span = offset..offset;
        self.cursor.queue = Queue::new(offset);
        let (modes, peeked) = (Modes::new(mode), Peeked::NONE);
        self.restore(Saved { span, modes, peeked, state: Lazy::NONE }, input.len());
        // Anchors match after a byte-order mark if a lexer from the start would have skipped it.
        if offset == BYTE_ORDER_MARK.len() && input.starts_with(BYTE_ORDER_MARK) {
            let grammar = &self.grammar;
            let (machine, state) =
                (grammar.machine(), self.state.get_or_make(|| State::new(grammar)));
            let window = state.window(&machine, input);
            state.scan(window, 0, 0);
            self.cursor.reschedule(grammar, &mut self.state, input.len());
        }
    }
}

impl<G: Tables> State<G> {
    /// Becomes `earlier`, or blank. What is known of partial input stays.
    #[inline(never)]
    fn restore(&mut self, earlier: Option<&Self>) {
        match earlier {
            Some(earlier) => self.progress.clone_from(&earlier.progress),
            None => self.progress.clear(),
        }
        // A scan that waits for input is kept, or each peek would read its token again.
        if self.table.is_paused() {
            return;
        }
        self.table.restore(earlier.map_or(&TableScanner::NEW, |earlier| &earlier.table));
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
        Self { grammar: self.grammar.clone(), cursor: self.cursor.clone(), state }
    }
}

#[cold]
#[inline(never)]
fn copy<G: Tables>(state: &State<G>) -> Lazy<State<G>> {
    Lazy::new(state.clone())
}
