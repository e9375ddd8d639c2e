//! Finds out afterwards why no rule matched the current token.
//!
//! Mostly it takes no more than scanning the token again, so next to nothing is kept while lexing:
//! one bit of `Modes`. The driver notes the scan only where a join, a move made by hand or the
//! previous token would hide how it began.

use super::fast::Driver;
use super::modes::Modes;
use super::state::marks::LastScan;
use crate::diagnosis::{Failure, LoneOpener};
use crate::grammar::{Storage, Tables};
use crate::scan::closer::search::Search;
use crate::scan::table::scanner::TableScanner;
use crate::scan::table::stop::LastPlace;
use crate::scan::table::window::Window;
use crate::tables::action::{Action, NO_MATCH};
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
        &self,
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
        let mut again = Self::new(grammar.clone(), start..start, input.len());
        again.edit(input.len(), |_, cursor, _| cursor.modes = Modes::new(mode));
        if found.is_none() && (again.next::<false>(input) != NO_MATCH || again.span() != token) {
            return None;
        }
        let window = Window::new(machine, input, false);
        let mut memo = G::Memo::blank(machine.memo_words());
        let first = machine.starts[usize::from(context)];
        let last = LastPlace::find(window, memo.as_mut(), first, start);
        let LastPlace { action, end, .. } = last;
        let opener = machine.closer(action).map(|closer| {
            let tag = closer.tag.as_ref().and_then(|tag| {
                again.state().group(machine, input, (action, start..end), tag.group).ok()?
            });
            let mut search = Search::new(closer, input, end, tag.clone());
            if closer.opener.is_some() {
                let mut table = TableScanner::NEW;
                let mut longest = |state, at| table.match_end(window, memo.as_mut(), state, at);
                // It fails again, and is left at the depth that the input ends in.
                let _ = search.run(closer, window, &mut longest);
            }
            LoneOpener {
                action,
                closer,
                depth: search.depth(),
                tag: &input[tag.unwrap_or_default()],
            }
        });
        let is_in_joined_mode = token.start < start && mode != 0;
        Some(Failure { window, start, last, is_in_joined_mode, opener })
    }

    pub(crate) fn tables(&self) -> &G {
        &self.grammar
    }
}
