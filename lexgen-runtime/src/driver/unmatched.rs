//! Finds out afterwards why no rule matched the current token.
//!
//! Mostly it takes no more than scanning the token again, so next to nothing is kept while lexing:
//! one bit of `Modes`. The driver notes the scan only where a join, a move made by hand or the
//! previous token would hide how it began.

use super::fast::Driver;
use super::modes::Modes;
use super::state::marks::LastScan;
use super::state::State;
use crate::diagnosis::{leaves_mode, Failure, LoneOpener};
use crate::grammar::{Storage, Tables};
use crate::scan::closer::search::Search;
use crate::scan::table::scanner::TableScanner;
use crate::scan::table::window::Window;
use crate::source::Span;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::context::Context;
use crate::tables::effect::Text;
use crate::tables::machine::Machine;

impl<G: Tables> Driver<G> {
    /// Notes that no rule matched the current token.
    #[inline(always)]
    pub(crate) fn note_unmatched(&mut self) {
        if self.has_modes() {
            self.cursor.modes = self.cursor.modes.with_error();
        }
    }

    /// Comes before a move that no rule makes, since the current token may be an error.
    #[inline(always)]
    pub(super) fn keep_mode_of_error(&mut self) {
        if self.has_modes() && self.cursor.modes.has_error() && self.noted().is_none() {
            self.state().marks.last_scan = Some(self.cursor.scan(&self.grammar, None));
        }
    }

    #[inline(always)]
    pub(super) fn has_modes(&self) -> bool {
        self.grammar.machine().modes() > 1
    }

    #[inline(always)]
    fn noted(&self) -> Option<LastScan> {
        let noted = self.state.get()?.marks.last_scan?;
        (self.cursor.start <= noted.start && self.cursor.end == noted.end).then_some(noted)
    }

    /// The action of the `invalid` rule that made the current token, and where its match starts.
    pub(crate) fn invalid_match(&self) -> Option<(Action, usize)> {
        let LastScan { start, found, .. } = self.noted()?;
        Some((found.filter(|&action| self.grammar.effect(action).text == Text::Invalid)?, start))
    }

    /// `None` unless the current token is an error that no rule matched, with its end unchanged.
    pub(crate) fn failure<'a>(
        &'a self,
        machine: &'a Machine<'a>,
        input: &'a [u8],
    ) -> Option<Failure<'a>> {
        let (grammar, token) = (&self.grammar, self.span());
        let is_in_its_mode = !self.has_modes() || self.cursor.modes.has_error();
        let LastScan { start, context, found, .. } =
            self.noted().or(is_in_its_mode.then(|| self.cursor.scan(grammar, None)))?;
        // With a context, each error has been noted.
        if token.is_empty() || found.map_or(machine.has_context(), |action| action != NO_MATCH) {
            return None;
        }
        let mode = (context / machine.classes) as u8;
        if found.is_none() {
            let mut again = self.for_second_scan(machine, input, mode, start);
            if again.next::<false>(input) != NO_MATCH || again.span() != token {
                return None;
            }
        }
        let mut again = self.for_second_scan(machine, input, mode, start);
        let (state, window) = (again.state(), Window::new(machine, input, false));
        let last = state.table.last_place(window, state.memo.as_mut(), context, start);
        (state.table, state.memo) = (TableScanner::NEW, G::Memo::blank(machine.memo_words()));
        let is_in_joined_mode = token.start < start && mode != 0;
        let mut longest = (last.action, last.end);
        // After a move by hand, the tag may be another.
        let own = self.state.get().filter(|_| self.cursor.modes.current() == mode);
        let mut opener = None;
        if machine.tagged_in(context).next().is_some() {
            let tag = own.map_or(&[][..], |own| own.progress.tag());
            if start < input.len() {
                state.set_tag(0, tag);
                longest = state.longer_with_tag(window, context, start, longest);
            } else if is_in_joined_mode && own.is_some() {
                let mut rules = machine.tagged_in(context).map(|(_, rule)| rule);
                opener = rules.find(|rule| leaves_mode(machine, rule.action)).map(|rule| {
                    LoneOpener { action: rule.action, closer: &rule.pattern, depth: 1, tag }
                });
            }
        }
        let opener = opener.or_else(|| state.lone_opener(window, longest.0, start..longest.1));
        Some(Failure { window, start, last, is_in_joined_mode, opener })
    }

    /// A driver at `start` in `mode`, which knows what this one's look-aheads have answered.
    fn for_second_scan(&self, machine: &Machine<'_>, input: &[u8], mode: u8, start: usize) -> Self {
        let mut again = Self::new(self.grammar.clone(), start..start, input.len());
        if let Some(own) = self.state.get().filter(|_| machine.patience.is_some()) {
            let state = again.state();
            state.memo.clone_from(&own.memo);
            state.table = own.table.for_second_scan(machine, state.memo.as_mut(), start);
        }
        again.edit(input.len(), |_, cursor, _| cursor.modes = Modes::new(mode));
        again
    }

    pub(crate) fn tables(&self) -> &G {
        &self.grammar
    }
}

impl<G: Tables> State<G> {
    /// The action and the end of the match at `start`, if the automaton's is `scanned`.
    fn longer_with_tag(
        &mut self,
        window: Window<'_>,
        context: Context,
        start: usize,
        scanned @ (action, end): (Action, usize),
    ) -> (Action, usize) {
        match self.tagged_match(window, context, start) {
            Ok(Some((rule, own)))
                if own > end || (own == end && !rule.outranked_by.contains(&action)) =>
            {
                (rule.action, own)
            }
            _ => scanned,
        }
    }

    /// `None` unless `action`, which has matched at `span`, is that of an opener.
    fn lone_opener<'a>(
        &mut self,
        window: Window<'a>,
        action: Action,
        span: Span,
    ) -> Option<LoneOpener<'a>> {
        let (machine, input) = (window.machine, window.bytes);
        let closer = machine.closer(action)?;
        let tag = closer
            .tag
            .as_ref()
            .and_then(|tag| self.group(machine, input, (action, span.clone()), tag.group).ok()?);
        let mut search = Search::new(closer, input, span.end, tag.clone());
        if closer.opener.is_some() {
            let mut longest =
                |state, at| self.table.match_end(window, self.memo.as_mut(), state, at);
            // It fails again, and is left at the depth that the input ends in.
            let _ = search.run(closer, window, &mut longest);
        }
        Some(LoneOpener {
            action,
            closer,
            depth: search.depth(),
            tag: &input[tag.unwrap_or_default()],
        })
    }
}
