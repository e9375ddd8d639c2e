//! Finds out afterwards why no rule matched the current token.
//!
//! Mostly it takes no more than scanning the token again, so next to nothing is kept while lexing:
//! one bit of `Modes`. Only a join, or a move made by hand, hides where and how the scan began.

use super::fast::Driver;
use super::modes::Modes;
use super::scanned::Scanned;
use crate::diagnosis::{Failure, LoneOpener};
use crate::grammar::{Storage, Tables};
use crate::scan::closer::search::Search;
use crate::scan::table::scanner::TableScanner;
use crate::scan::table::stop::LastPlace;
use crate::tables::action::NO_MATCH;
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
            self.state().progress.scanned = Some(self.cursor.scanned(None));
        }
    }

    #[inline(always)]
    pub(super) fn has_modes(&self) -> bool {
        self.grammar.machine().starts.len() > 1
    }

    #[inline(always)]
    fn noted(&self) -> Option<Scanned> {
        let noted = self.state.get()?.progress.scanned?;
        (self.cursor.start <= noted.start && self.cursor.end == noted.end).then_some(noted)
    }

    /// `None` unless the current token is an error that no rule matched, with its end unchanged.
    pub(crate) fn failure<'a>(
        &self,
        machine: &'a Machine<'a>,
        input: &'a [u8],
    ) -> Option<Failure<'a>> {
        let (grammar, token) = (&self.grammar, self.span());
        let is_in_its_mode = !self.has_modes() || self.cursor.modes.has_error();
        let Scanned { start, mode, has_failed, .. } =
            self.noted().or(is_in_its_mode.then(|| self.cursor.scanned(None)))?;
        if token.is_empty() || has_failed == Some(false) {
            return None;
        }
        let mut again = Self::new(grammar.clone(), start..start, input.len());
        again.cursor.modes = Modes::new(mode);
        if let Some(state) = self.state.get() {
            again.state().table = state.table.with_same_origin();
        }
        again.reschedule(input.len());
        let window = again.state().window(machine, input);
        if has_failed.is_none() && (again.next::<false>(input) != NO_MATCH || again.span() != token)
        {
            return None;
        }
        let mut memo = G::Memo::blank(machine.memo_words());
        let first = machine.starts[usize::from(mode)];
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
