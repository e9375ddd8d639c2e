//! The slow way to the next token: refills the lanes, falls back to the table scanner, and does
//! the driver's part of a special action.

use core::cell::Cell;

use super::closing::Opened;
use super::cursor::Cursor;
use super::lazy::Lazy;
use super::partial::Read;
use super::recovery;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::keywords::word_action;
use crate::scan::lane_tables::LaneTables;
use crate::scan::table::{error, plain};
use crate::scan::Queue;
use crate::tables::action::{
    Action, END, FALLBACK, FIRST_SIGNAL, NO_MATCH, PENDING, SKIP, TOO_DEEP, WORD,
};
use crate::tables::effect::{ModeChange, Text};
use crate::tables::options::Recovery;

pub(super) struct SlowPath<'a, G: Tables> {
    grammar: &'a G,
    cursor: &'a mut Cursor,
    state: &'a mut Lazy<State<G>>,
    input: &'a [u8],
    /// The input less what a stream holds back. Only a callback may get tokens from the rest.
    released: &'a [u8],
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
            released = partial.released(&*grammar.machine(), input);
            input = if partial.callbacks == 0 { released } else { input };
        }
        let mut path = SlowPath { grammar, cursor, state, input, released };
        let action = loop {
            action = path.find(action);
            action = path.apply(action);
            if !path.starts_join(action) {
                break path.end_join(action);
            }
            action = SKIP;
        };
        if action == PENDING {
            path.note_wait();
        }
        path.reschedule();
        action
    }

    #[inline(always)]
    fn find(&mut self, mut action: Action) -> Action {
        let from = if action == SKIP { self.cursor.end } else { self.cursor.start };
        loop {
            action = match action {
                SKIP => self.choose(),
                FALLBACK => self.scan_table(from),
                WORD => {
                    let span = self.cursor.start..self.cursor.end;
                    word_action(&self.grammar.machine().keywords, self.input, span)
                }
                NO_MATCH if !matches!(self.grammar.machine().recovery, Recovery::Longest) => {
                    return recovery::shorten(self.grammar, self.cursor, self.state, self.input);
                }
                _ if self.grammar.machine().is_choice(action) => {
                    self.grammar.machine().chosen(action, self.cursor.modes.current().into())
                }
                _ if self.is_empty_match(action) && self.skip_byte_order_mark() => SKIP,
                _ => match self.close(action, from) {
                    SKIP => SKIP,
                    action => return action,
                },
            };
        }
    }

    /// Takes a token that is waiting or that the lanes have, and otherwise asks for the table.
    #[inline(always)]
    fn choose(&mut self) -> Action {
        let (machine, mode, at) =
            (&*self.grammar.machine(), self.cursor.modes.current(), self.cursor.end);
        self.cursor.start = at;
        if let Some(state) = self.state.get_mut() {
            if let Some(action) = state.progress.inserted.pop() {
                return action;
            }
            if !state.allows_fast_scanners(at) {
                if let Some(opener) = state.waiting_opener(mode, at) {
                    return self.cursor.enter(opener);
                }
                self.cursor.start = state.table.past_skipped(mode, at);
                return FALLBACK;
            }
        }
        if !Queue::serves(self.grammar) {
            return FALLBACK;
        }
        let (queue, input) = (&mut self.cursor.queue, self.released);
        if queue.seek(machine, mode.into(), at, input.len()) <= at {
            let Some(tables) = LaneTables::of(self.grammar, machine) else { return FALLBACK };
            queue.refill(&tables, mode.into(), input, at);
        }
        queue.pop().map_or(FALLBACK, |token| self.cursor.enter(token))
    }

    /// Reads the token at the cursor's start anew. The text before it, from `from`, was skipped.
    #[inline(always)]
    fn scan_table(&mut self, from: usize) -> Action {
        let (grammar, cursor, input) = (self.grammar, &mut *self.cursor, self.input);
        let (machine, mode, start) = (&*grammar.machine(), cursor.modes.current(), cursor.start);
        cursor.end = start;
        let is_partial = self.state.get().is_some_and(State::is_partial);
        if start > input.len() || (start == input.len() && !is_partial) {
            return if is_partial { PENDING } else { END };
        }
        if self.state.get().is_none_or(|it| it.allows_plain_scans() && it.table.is_idle(start)) {
            if let Some((action, end)) = plain::token(machine, input, mode, start) {
                return cursor.enter((action, start..end));
            }
        }
        let state = self.state.get_or_make(|| State::new(grammar));
        let reach = Cell::new(0);
        let mut window = state.window(machine, input).noting(state.reads().map(|_| &reach));
        window.recovery = grammar.machine().recovery;
        let (action, end) = state.scan(window, mode, start);
        state.note_reach(reach.get());
        if action == PENDING {
            state.table.note_skipped_from(from);
        }
        cursor.enter((action, start..end))
    }

    /// Skips a leading byte-order mark at the cursor, where a fast scanner has found an empty match.
    #[inline(always)]
    fn skip_byte_order_mark(&mut self) -> bool {
        let grammar = self.grammar;
        let is_mark = error::is_leading_mark(&*grammar.machine(), self.input, self.cursor.start);
        if is_mark {
            self.cursor.end =
                self.state.get_or_make(|| State::new(grammar)).table.skip_byte_order_mark();
        }
        is_mark
    }

    /// Goes on to the closer, if the match is an opener. The text before it is as for `scan_table`.
    #[inline(always)]
    fn close(&mut self, action: Action, from: usize) -> Action {
        let Some(closer) = self.grammar.machine().closer(action) else { return action };
        let (grammar, input) = (self.grammar, self.input);
        Opened { grammar, state: self.state, input, action, closer }.close(self.cursor, from)
    }

    /// Notes the groups and makes the move of a special action.
    #[inline(always)]
    fn apply(&mut self, action: Action) -> Action {
        let (grammar, machine) = (self.grammar, &*self.grammar.machine());
        if machine.mode_changes.is_empty()
            || action < machine.first_special
            || action >= FIRST_SIGNAL
        {
            return action;
        }
        if let (Some(program), None) = (machine.program(action), machine.closer(action)) {
            let state = self.state.get_or_make(|| State::new(grammar));
            let matched = (action, self.cursor.start..self.cursor.end);
            // A group may ask a question that the automaton had no need to.
            if state.is_partial()
                && program.has_tests()
                && state.group(machine, self.input, matched.clone(), 0).is_err()
            {
                self.cursor.end = self.cursor.start;
                return PENDING;
            }
            state.progress.grouped = Some(matched);
        }
        match machine.mode_changes[usize::from(action - machine.first_special)] {
            Some(ModeChange::Pop)
                if self.is_empty_match(action) && self.cursor.modes.depth() == 0 =>
            {
                recovery::reject_character(grammar, self.cursor, self.input)
            }
            Some(change) if !self.cursor.change_mode(grammar, self.state, change) => TOO_DEEP,
            _ => action,
        }
    }

    /// Whether the match becomes the start of the next token, which is then noted.
    #[inline(always)]
    fn starts_join(&mut self, action: Action) -> bool {
        let grammar = self.grammar;
        let joins = grammar.effect(action).text == Text::Joined;
        if joins {
            let progress = &mut self.state.get_or_make(|| State::new(grammar)).progress;
            progress.joined_from.get_or_insert(self.cursor.start);
        }
        joins
    }

    /// Makes the token start where a pending join does.
    #[inline(always)]
    fn end_join(&mut self, action: Action) -> Action {
        let is_empty_match = self.is_empty_match(action);
        let Some(State { progress, .. }) = self.state.get_mut() else { return action };
        // Neither waiting for input nor an inserted token is a match.
        let is_match = self.cursor.start < self.cursor.end || action == END || is_empty_match;
        let takes_join = is_match && self.grammar.effect(action).text == Text::Token;
        let Some(start) = progress.joined_from.take_if(|_| takes_join) else { return action };
        let action = if action == END && start < self.cursor.end { NO_MATCH } else { action };
        progress.scanned = Some(self.cursor.scanned(Some(action == NO_MATCH)));
        self.cursor.start = start;
        action
    }

    #[inline(always)]
    fn is_empty_match(&self, action: Action) -> bool {
        self.grammar.machine().has_empty_rules
            && self.cursor.start == self.cursor.end
            && (self.grammar.machine().first_special..FIRST_SIGNAL).contains(&action)
    }

    #[inline(always)]
    fn note_wait(&mut self) {
        if let Some(State { partial: Some(partial), .. }) = self.state.get_mut() {
            partial.waited_at = self.released.len();
            // A callback cannot wait.
            if partial.callbacks > 0 {
                partial.note(Read::Missing, 0);
            }
        }
    }

    #[inline(always)]
    fn reschedule(&mut self) {
        self.cursor.reschedule(self.grammar, self.state, self.released.len());
    }
}
