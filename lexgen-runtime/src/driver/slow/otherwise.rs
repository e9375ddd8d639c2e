//! Takes the text up to the next place where a rule matches.
#![cfg_attr(lexgen_without = "otherwise", never_called)]

use super::SlowPath;
use crate::grammar::Tables;
use crate::scan::closer::search::Search;
use crate::scan::table::part::stateless_match;
use crate::tables::action::Action;
use crate::tables::context::Otherwise;

impl<G: Tables> SlowPath<'_, G> {
    /// Makes the match of `rule` that starts with the error at the cursor. The text before it, from
    /// `skipped_from`, was skipped.
    #[inline(never)]
    pub(super) fn take_otherwise(&mut self, rule: &Otherwise, skipped_from: usize) -> Action {
        let (grammar, machine, input) = (self.grammar, &*self.grammar.machine(), self.input);
        let (start, first_state) = (self.cursor.start, machine.starts[usize::from(rule.next)]);
        self.back_up_to(start);
        let search = self.resumed_search(rule.action).unwrap_or(Ok(Search::starting_at(start + 1)));
        let Ok(mut search) = search else { return self.wait() };
        let is_tagged = machine.tagged_in(rule.next).next().is_some();
        let mut firsts = rule.firsts;
        if is_tagged {
            self.state.made(grammar).add_tagged_firsts(machine, rule.next, &mut firsts);
        }
        let end = self.state.with_window(machine, input, |window, state| {
            search.first_match(firsts, window, &mut |at| {
                if is_tagged && state.made(grammar).tagged_match(window, rule.next, at)?.is_some() {
                    return Ok(true);
                }
                if state.get().is_none_or(|state| state.allows_stateless_scans(at)) {
                    if let Some(end) = stateless_match(machine, input, first_state, at) {
                        return Ok(end?.is_some());
                    }
                }
                let state = state.made(grammar);
                state.table.has_match(window, state.memo.as_mut(), rule.next, at)
            })
        });
        let Ok(end) = end else { return self.pause_search(rule.action, search, skipped_from) };
        self.finish_search(end);
        rule.action
    }
}
