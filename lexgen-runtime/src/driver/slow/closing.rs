//! Takes a token from its opener to its closer.
#![cfg_attr(lexgen_without = "closers", never_called)]

use super::SlowPath;
use crate::driver::state::list::List;
use crate::driver::state::paused_search::PausedSearch;
use crate::driver::state::State;
use crate::grammar::Tables;
use crate::scan::closer::search::Search;
use crate::scan::table::groups::NeedsInput;
use crate::scan::table::part::stateless_match;
use crate::tables::action::{Action, NO_MATCH, SKIP};
use crate::tables::closer::Closer;

impl<G: Tables> SlowPath<'_, G> {
    /// Makes the opener at the cursor the whole token, and returns that token's action. The text
    /// before it, from `skipped_from`, was skipped.
    #[inline(never)]
    pub(super) fn close(&mut self, action: Action, closer: &Closer, skipped_from: usize) -> Action {
        let (grammar, machine, input) = (self.grammar, &*self.grammar.machine(), self.input);
        let search = self.resumed_search(action).unwrap_or_else(|| self.new_search(action, closer));
        let Ok(mut search) = search else { return self.wait() };
        let end = self.state.with_window(machine, input, |window, state| {
            search.run(closer, window, &mut |first, at| {
                if state.get().is_none_or(|state| state.allows_stateless_scans(at)) {
                    if let Some(end) = stateless_match(machine, input, first, at) {
                        return end;
                    }
                }
                let state = state.made(grammar);
                state.table.match_end(window, state.memo.as_mut(), first, at)
            })
        });
        self.opener_end = self.cursor.end;
        let Ok(end) = end else { return self.pause_search(action, search, skipped_from) };
        self.finish_search(end.unwrap_or(input.len()));
        if end.is_none() && !grammar.effect(action).closes_at_end {
            return NO_MATCH;
        }
        if closer.is_skipped {
            return SKIP;
        }
        action
    }

    /// The search after the opener at the cursor, if it has been paused.
    pub(super) fn resumed_search(&self, action: Action) -> Option<Result<Search, NeedsInput>> {
        let paused = self.state.get()?.paused_search_in(self.context())?;
        let is_same =
            paused.action == action && paused.opener == (self.cursor.start..self.cursor.end);
        // A callback may have seen input that is still held back.
        is_same.then(|| {
            (paused.input_len <= self.input.len()).then(|| paused.search.clone()).ok_or(NeedsInput)
        })
    }

    /// Keeps `search`, which began after the opener at the cursor, until there is more input.
    pub(super) fn pause_search(
        &mut self,
        action: Action,
        search: Search,
        skipped_from: usize,
    ) -> Action {
        let (context, opener) = (self.context(), self.cursor.start..self.cursor.end);
        if let Some(State { partial: Some(partial), progress, .. }) = self.state.get_mut() {
            let (mut tag, input_len) = (List::new(), self.input.len());
            tag.extend_from_slice(progress.tag());
            let paused =
                PausedSearch { context, tag, action, opener, skipped_from, input_len, search };
            partial.paused_search.set(Some(paused));
        }
        self.wait()
    }

    /// Makes the token end at `end`, where its search has.
    pub(super) fn finish_search(&mut self, end: usize) {
        if let Some(State { partial: Some(partial), .. }) = self.state.get_mut() {
            if partial.paused_search.get().is_some_and(|it| it.opener.start <= self.cursor.start) {
                partial.paused_search.set(None);
            }
        }
        self.cursor.end = end;
    }

    fn new_search(&mut self, action: Action, closer: &Closer) -> Result<Search, NeedsInput> {
        let (machine, opener) = (&*self.grammar.machine(), self.cursor.start..self.cursor.end);
        let mut tag = None;
        if let Some(program) = machine.program(action) {
            let state = self.state.made(self.grammar);
            let group = closer.tag.as_ref().map(|tag| tag.group);
            // Any group may ask a question that the automaton had no need to.
            if let Some(group) = group.or((state.is_partial() && program.has_tests()).then_some(0))
            {
                tag = state.group(machine, self.input, (action, opener.clone()), group)?;
            }
        }
        Ok(Search::new(closer, self.input, opener.end, tag))
    }
}
