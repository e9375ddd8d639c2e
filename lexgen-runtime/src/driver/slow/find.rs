//! Comes to the next match that is not simply skipped, or to an error.

use super::SlowPath;
use crate::grammar::Tables;
use crate::scan::keywords::word_action;
use crate::scan::lane_tables::LaneTables;
use crate::scan::table::stateless;
use crate::scan::table::window::{has_leading_mark, Window};
use crate::scan::Queue;
use crate::source::BYTE_ORDER_MARK;
use crate::tables::action::{Action, END, FALLBACK, NO_MATCH, PENDING, SKIP, WORD};
use crate::tables::options::Recovery;

impl<G: Tables> SlowPath<'_, G> {
    /// Goes on from a fast scanner's answer, and leaves the cursor at the match.
    #[inline(always)]
    pub(super) fn find(&mut self, mut action: Action) -> Action {
        let machine = &*self.grammar.machine();
        let from = if action == SKIP { self.cursor.end } else { self.cursor.start };
        loop {
            action = match (action, machine.otherwise(self.context())) {
                (SKIP, _) => self.choose(),
                (FALLBACK, _) => self.scan_table(from),
                (WORD, _) => {
                    word_action(&machine.keywords, self.input, self.cursor.start..self.cursor.end)
                }
                (END, _) if !machine.end_rules.is_empty() => return self.end_rule(),
                (_, Some(rule)) if action == NO_MATCH || action == rule.action => {
                    return self.take_otherwise(rule, from);
                }
                (NO_MATCH, _) if self.skip_byte_order_mark() => SKIP,
                (NO_MATCH, _) if !matches!(machine.recovery, Recovery::Longest) => {
                    return self.shorten_error();
                }
                _ if machine.is_choice(action) => machine.chosen(action, self.context()),
                _ if self.is_empty_match(action) && self.skip_byte_order_mark() => SKIP,
                _ => match machine.closer(action).map_or(action, |it| self.close(action, it, from))
                {
                    SKIP => SKIP,
                    action => return action,
                },
            };
        }
    }

    /// Takes a token that the lanes have, and otherwise asks for the table.
    #[inline(always)]
    fn choose(&mut self) -> Action {
        let (machine, context, at) = (&*self.grammar.machine(), self.context(), self.cursor.end);
        self.cursor.start = at;
        if let Some(state) = self.state.get().filter(|state| !state.allows_fast_scanners(at)) {
            let paused = state.paused_search_in(context);
            if let Some(it) = paused.filter(|it| at == it.skipped_from || at == it.opener.start) {
                return self.cursor.enter((it.action, it.opener.clone()));
            }
            self.cursor.start = state.table.past_skipped(context, at);
            return FALLBACK;
        }
        if !Queue::serves(self.grammar) {
            return FALLBACK;
        }
        let (queue, input) = (&mut self.cursor.queue, self.released);
        if queue.seek(machine, context, at, input.len()) <= at {
            let Some(tables) = LaneTables::of(self.grammar, machine) else { return FALLBACK };
            queue.refill(&tables, context, input, at);
        }
        queue.pop().map_or(FALLBACK, |token| self.cursor.enter(token))
    }

    /// Reads the token at the cursor's start anew. The text before it, from `from`, was skipped.
    #[inline(always)]
    fn scan_table(&mut self, from: usize) -> Action {
        let (grammar, input, context) = (self.grammar, self.input, self.context());
        let (machine, start) = (&*grammar.machine(), self.cursor.start);
        self.cursor.end = start;
        if start > input.len() || (start == input.len() && !self.is_partial()) {
            return if self.is_partial() { PENDING } else { END };
        }
        let is_tagged =
            !machine.tagged_rules.is_empty() && machine.tagged_in(context).next().is_some();
        if !is_tagged && self.state.get().is_none_or(|state| state.allows_stateless_scans(start)) {
            if let Some((action, end)) = stateless::token(machine, input, context, start) {
                return self.cursor.enter((action, start..end));
            }
        }
        // A simple machine gets here only with a state. Saying so lets its program link no code to
        // make one.
        let needs_no_state = machine.is_simple() && machine.tagged_rules.is_empty();
        // `otherwise` goes on at the next character, as that recovery does.
        let recovery = machine.otherwise(context).map_or(machine.recovery, |_| Recovery::Char);
        let (action, end) = self.state.with_window(machine, input, |window, state| {
            let state = if needs_no_state { state.get_mut() } else { Some(state.made(grammar)) };
            let (window, state) = (Window { recovery, ..window }, state.expect("it has a state"));
            if is_tagged {
                return state.scan_with_tag(window, context, start);
            }
            let found = state.scan(window, context, start);
            if found.0 == PENDING {
                state.table.note_skipped_from(from);
            }
            found
        });
        self.cursor.enter((action, start..end))
    }

    /// The next rule for the end of the input that applies, or `END`.
    #[inline(never)]
    fn end_rule(&mut self) -> Action {
        let (rules, context) = (self.grammar.machine().end_rules, self.context());
        let tried = &mut self.state.made(self.grammar).progress.end_rules_tried;
        for rule in &rules[usize::from(*tried)..] {
            if rule.contexts.contains(context) {
                return rule.action;
            }
            *tried += 1;
        }
        END
    }

    /// Skips a leading byte-order mark at the cursor, which no rule has taken.
    #[inline(always)]
    fn skip_byte_order_mark(&mut self) -> bool {
        let is_mark =
            self.cursor.start == 0 && has_leading_mark(&self.grammar.machine(), self.input);
        if is_mark {
            self.cursor.end = BYTE_ORDER_MARK.len();
        }
        is_mark
    }

    /// Whether a rule has matched with no text, before the end of the input.
    #[inline(always)]
    pub(super) fn is_empty_match(&self, action: Action) -> bool {
        self.grammar.machine().has_empty_rules
            && self.cursor.start == self.cursor.end
            && self.cursor.end < self.input.len()
            && self.grammar.machine().is_special(action)
    }
}
