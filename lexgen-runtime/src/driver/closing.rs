//! Takes a token from its opener to its closer.

use core::cell::Cell;

use super::cursor::Cursor;
use super::lazy::Lazy;
use super::state::State;
use super::waiting::Unclosed;
use crate::grammar::Tables;
use crate::scan::closer::search::Search;
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::{plain_match, MatchEnd};
use crate::scan::table::scanner::TableScanner;
use crate::source::Span;
use crate::tables::action::{Action, NO_MATCH, PENDING, SKIP};
use crate::tables::closer::Closer;

/// An opener that has won.
pub(super) struct Opened<'a, G: Tables> {
    pub grammar: &'a G,
    pub state: &'a mut Lazy<State<G>>,
    pub input: &'a [u8],
    pub action: Action,
    pub closer: &'a Closer,
}

impl<G: Tables> Opened<'_, G> {
    /// Makes the opener at the cursor the whole token, and returns that token's action. The text
    /// before it, from `skipped_from`, was skipped.
    #[inline(never)]
    pub fn close(mut self, cursor: &mut Cursor, skipped_from: usize) -> Action {
        let (action, opener) = (self.action, cursor.start..cursor.end);
        cursor.end = opener.start;
        let Ok(mut search) = self.resume_or_begin(opener.clone()) else { return PENDING };
        let end = self.run(&mut search);
        if let Some(State { partial: Some(partial), .. }) = self.state.get_mut() {
            let (mode, input_len) = (cursor.modes.current(), self.input.len());
            if end.is_err() {
                let unclosed = Unclosed { mode, action, opener, skipped_from, input_len, search };
                partial.waiting.set(Some(unclosed));
                return PENDING;
            }
            if partial.waiting.get().is_some_and(|earlier| earlier.opener.start <= opener.start) {
                partial.waiting.set(None);
            }
        }
        let Ok(Some(end)) = end else {
            cursor.end = self.input.len();
            return NO_MATCH;
        };
        cursor.end = end;
        if self.closer.is_skipped {
            return SKIP;
        }
        if let (Some(_), Some(state)) =
            (self.grammar.machine().program(action), self.state.get_mut())
        {
            state.progress.grouped = Some((action, opener));
        }
        action
    }

    fn resume_or_begin(&mut self, opener: Span) -> Result<Search, NeedsInput> {
        let (grammar, machine, input) = (self.grammar, &*self.grammar.machine(), self.input);
        let waiting = self.state.get().and_then(State::unclosed);
        if let Some(same) = waiting.filter(|w| (w.action, &w.opener) == (self.action, &opener)) {
            // A callback may have seen input that is still held back.
            return (same.input_len <= input.len()).then(|| same.search.clone()).ok_or(NeedsInput);
        }
        let mut tag = None;
        if let Some(program) = machine.program(self.action) {
            let state = self.state.get_or_make(|| State::new(grammar));
            let group = self.closer.tag.as_ref().map(|tag| tag.group);
            // Any group may ask a question that the automaton had no need to.
            if let Some(group) = group.or((state.is_partial() && program.has_tests()).then_some(0))
            {
                tag = state.group(machine, input, (self.action, opener.clone()), group)?;
            }
        }
        Ok(Search::new(self.closer, input, opener.end, tag))
    }

    fn run(&mut self, search: &mut Search) -> MatchEnd {
        let (grammar, machine, input) = (self.grammar, &*self.grammar.machine(), self.input);
        let is_partial = self.state.get().is_some_and(State::is_partial);
        // An opener is never empty, so no anchor here can ask where the text begins.
        let window = TableScanner::NEW.window(machine, input, is_partial);
        let reach = Cell::new(0);
        let window = window.noting(self.state.get().and_then(State::reads).map(|_| &reach));
        let end = search.run(self.closer, window, &mut |start, at| {
            if self.state.get().is_none_or(|it| it.allows_plain_scans() && !it.table.claims(at)) {
                if let Some(end) = plain_match(machine, input, start, at) {
                    return end;
                }
            }
            let state = self.state.get_or_make(|| State::new(grammar));
            state.table.match_end(window, state.memo.as_mut(), start, at)
        });
        if let Some(state) = self.state.get() {
            state.note_reach(reach.get());
        }
        end
    }
}
