//! The slow way to the next token: refills the lanes, falls back to the table scanner, and does
//! the driver's part of a special action.
//!
//! `find` comes to a match and changes nothing that a later token depends on. `indentation` may then
//! put it back, and otherwise `effects` carries it out.

mod closing;
mod effects;
mod find;
pub(super) mod indentation;
mod otherwise;
mod recovery;
mod tagged;

use super::cursor::Cursor;
use super::state::lazy::Lazy;
use super::state::partial::Access;
use super::state::State;
use crate::grammar::Tables;
use crate::tables::action::{Action, PENDING, SKIP};
use crate::tables::context::Context;

pub(super) struct SlowPath<'a, G: Tables> {
    grammar: &'a G,
    cursor: &'a mut Cursor,
    state: &'a mut Lazy<State<G>>,
    input: &'a [u8],
    /// The input less what a stream holds back. Only a callback may get tokens from the rest.
    released: &'a [u8],
    /// Where the opener ends, if the match at the cursor has a closer.
    opener_end: usize,
}

impl<G: Tables> SlowPath<'_, G> {
    /// Turns whatever a fast scanner answered into a final action. `SKIP` stands for no answer.
    #[cold]
    #[inline(never)]
    pub fn run(
        grammar: &G,
        cursor: &mut Cursor,
        state: &mut Lazy<State<G>>,
        mut input: &[u8],
        mut action: Action,
    ) -> Action {
        let mut released = input;
        if let Some(State { partial: Some(partial), .. }) = state.get() {
            if partial.has_overrun() {
                return PENDING;
            }
            released = partial.released(&grammar.machine(), input);
            input = if partial.callbacks == 0 { released } else { input };
        }
        // Several tokens of no length can stand at the end, so their places do not tell them apart.
        if let (Some(state), [_, ..]) = (state.get_mut(), grammar.machine().end_rules) {
            state.marks.last_scan = None;
        }
        let mut path = SlowPath { grammar, cursor, state, input, released, opener_end: 0 };
        loop {
            action = match path.take_inserted(action) {
                Some(inserted) => inserted,
                None => {
                    let found = path.find(action);
                    path.carry_out(found)
                }
            };
            if action != SKIP {
                break;
            }
        }
        if action == PENDING {
            path.note_wait();
        }
        path.cursor.reschedule(grammar, path.state, released.len());
        action
    }

    /// The next token that waits its turn, which has no effect. A fast scanner has no `answer` then.
    #[inline(always)]
    fn take_inserted(&mut self, answer: Action) -> Option<Action> {
        let (SKIP, Some(state)) = (answer, self.state.get_mut()) else { return None };
        self.cursor.start = self.cursor.end;
        let inserted = state.progress.inserted.pop();
        if let (None, Some(join)) = (inserted, &mut state.marks.join) {
            self.cursor.end = self.cursor.end.max(join.next_match);
            join.next_match = join.start;
        }
        inserted
    }

    #[inline(always)]
    fn context(&self) -> Context {
        self.cursor.context(self.grammar)
    }

    #[inline(always)]
    fn is_partial(&self) -> bool {
        self.state.get().is_some_and(State::is_partial)
    }

    /// Gives the match back, since it depends on input to come.
    #[inline(always)]
    fn wait(&mut self) -> Action {
        self.cursor.end = self.cursor.start;
        PENDING
    }

    #[inline(always)]
    fn note_wait(&mut self) {
        if let Some(State { partial: Some(partial), marks, .. }) = self.state.get_mut() {
            partial.waited =
                marks.join.map_or(self.cursor.start, |it| it.start)..self.released.len();
            // A callback cannot wait.
            if partial.callbacks > 0 {
                partial.note(Access::Missing, 0);
            }
        }
    }
}
