//! A driver's side of partial input.

use super::fast::Driver;
use super::state::partial::{Access, Partial, Supply};
use super::state::State;
use crate::grammar::Tables;
#[cfg(feature = "alloc")]
use {
    super::fast::call_direct,
    crate::scan::Queue,
    crate::source::{Span, LONGEST_CHARACTER},
    crate::tables::action::{Action, FALLBACK, SKIP},
};

impl<G: Tables> Driver<G> {
    /// Says that the input is only the start of a longer one. Callbacks may read what they like.
    pub fn set_partial(&mut self) {
        self.edit(0, |grammar, _, state| state.made(grammar).partial = Some(Partial::new(false)));
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.state.get().is_some_and(State::is_partial)
    }

    #[inline(always)]
    pub(crate) fn partial(&self) -> Option<&Partial> {
        match self.state.get() {
            Some(State { partial: Some(partial), .. }) => Some(partial),
            _ => None,
        }
    }

    /// Reports a look beyond the current token, in an input of `len` bytes.
    #[inline]
    pub(crate) fn note_access(&self, access: Access, len: usize) {
        if let Some(partial) = self.partial() {
            partial.note(access, len - self.cursor.end);
        }
    }

    /// Whether a stream may get, or should have got, more text than it has.
    #[inline]
    pub(crate) fn expects_more(&self) -> bool {
        self.partial()
            .is_some_and(|partial| partial.is_strict && partial.supply != Supply::Complete)
    }

    #[inline]
    pub(crate) fn has_overrun(&self) -> bool {
        self.partial().is_some_and(Partial::has_overrun)
    }

    /// Whether a stream's callback is running.
    pub(crate) fn is_in_callback(&self) -> bool {
        self.partial().is_some_and(|partial| partial.is_strict && partial.callbacks > 0)
    }

    #[inline(always)]
    pub(crate) fn enter_callback(&mut self) {
        if let Some(State { partial: Some(partial), .. }) = self.state.get_mut() {
            partial.callbacks += 1;
        }
    }

    /// Returns `false` if what the callback made depends on missing text. No token follows then.
    #[inline(always)]
    pub(crate) fn leave_callback(&mut self) -> bool {
        let Some(State { partial: Some(partial), .. }) = self.state.get_mut() else { return true };
        partial.callbacks = partial.callbacks.saturating_sub(1);
        if partial.has_overrun() {
            partial.direct_until = 0;
            self.cursor.stop();
            return false;
        }
        true
    }

    /// Undoes an overrun by a token that the parser only peeked at: more input may come before it
    /// is taken. Returns whether that token, of `len` bytes, is within the limit.
    #[inline]
    pub(crate) fn end_peek(&mut self, len: usize) -> bool {
        let Some(State { partial: Some(partial), .. }) = self.state.get_mut() else { return true };
        if partial.callbacks == 0 {
            partial.forget_overrun();
        }
        len <= partial.limit
    }
}

/// For streams, which also drop the start of their input.
#[cfg(feature = "alloc")]
impl<G: Tables> Driver<G> {
    /// Changes what is known of a stream's input, which now has `len` bytes.
    pub(crate) fn update_stream(&mut self, len: usize, change: impl FnOnce(&mut Partial)) {
        self.edit(len, |grammar, cursor, state| {
            let partial = state.made(grammar).partial.get_or_insert_with(|| Partial::new(true));
            let read_ahead = partial.read_ahead;
            change(partial);
            if partial.read_ahead != read_ahead {
                // It may hold tokens that are now to be held back.
                cursor.queue = Queue::new(cursor.end);
            }
        });
    }

    /// As `next`, but direct code runs on partial input too, up to its last token.
    #[inline(always)]
    pub(crate) fn next_in_stream(&mut self, input: &[u8]) -> Action {
        let queued = if Queue::serves(&self.grammar) { self.cursor.queue.peek() } else { None };
        if let (None, Some(partial)) = (queued, self.partial()) {
            if self.cursor.end < partial.direct_until && partial.supply != Supply::Complete {
                let released = partial.released(&self.grammar.machine(), input);
                return self.next_by_direct(input, released);
            }
        }
        self.next::<false>(input)
    }

    #[inline]
    fn next_by_direct(&mut self, input: &[u8], released: &[u8]) -> Action {
        let mut action = SKIP;
        while action == SKIP {
            let at = self.cursor.end;
            let token = call_direct(&self.grammar, self.context(), released, at);
            let is_certain = token.1.end < released.len();
            action = self.cursor.enter(if is_certain { token } else { (FALLBACK, at..at) });
        }
        if self.is_ready(action) {
            return self.deliver(action);
        }
        self.take_slow_path(input, action)
    }

    /// The text that has been read for a token that is not certain yet.
    pub(crate) fn undecided(&self) -> Span {
        let waited = self.partial().map_or(0..0, |partial| partial.waited.clone());
        let start = self.joined_from().unwrap_or(self.cursor.end);
        waited.start.max(start)..waited.end.max(self.cursor.end)
    }

    /// Takes over what `undecided` gives for a copy of this driver that has gone ahead.
    pub(crate) fn note_undecided(&mut self, text: Span) {
        if let Some(partial) = &mut self.state().partial {
            partial.waited = text;
        }
    }

    /// Whether the caller is a stream's parser, which can wait for more input.
    #[inline]
    pub(crate) fn can_wait(&self) -> bool {
        self.partial()
            .is_some_and(|it| it.is_strict && it.supply == Supply::Open && it.callbacks == 0)
    }

    /// How much of the start of the input can be dropped.
    pub(crate) fn first_needed(&self) -> usize {
        let start = self.joined_from().unwrap_or(self.cursor.start);
        let start = self.state.get().map_or(start, |state| state.table.first_needed(start));
        start.saturating_sub(LONGEST_CHARACTER)
    }

    /// Adjusts to the loss of the first `count` bytes of `input`. `update_stream` must follow.
    pub(crate) fn shift(&mut self, input: &[u8], count: usize) {
        self.cursor.start -= count;
        self.cursor.end -= count;
        self.cursor.queue.shift(count);
        let (machine, state) = (&*self.grammar.machine(), self.state.made(&self.grammar));
        let columns = machine.indentation.map_or(0, |_| state.width_at(machine, input, count));
        let State { marks, table, partial, .. } = state;
        marks.shift(count);
        table.shift(count);
        if let Some(partial) = partial {
            let Span { start, end } = partial.waited;
            partial.waited = start.saturating_sub(count)..end.saturating_sub(count);
            partial.paused_search.shift(count);
            partial.dropped_columns = columns;
        }
    }

    fn joined_from(&self) -> Option<usize> {
        Some(self.state.get()?.marks.join?.start)
    }
}
