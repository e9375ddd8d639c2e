//! What a driver needs only for the rarer features. Most lexers never make one.

use core::cell::Cell;

use super::inserted::Inserted;
use super::modes::DeepModes;
use super::partial::{Partial, Supply};
use super::reads::Reads;
use super::scanned::Scanned;
use super::waiting::Unclosed;
use crate::grammar::{Storage, Tables};
use crate::scan::table::context::Window;
use crate::scan::table::groups::{self, NeedsInput};
use crate::scan::table::scanner::{ScanFunction, TableScanner};
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::machine::Machine;

#[derive(Clone)]
pub(super) struct State<G: Tables> {
    pub progress: Progress<G>,
    pub table: TableScanner,
    /// Behind a pointer, so that a program that never makes a state does not link it.
    scan: ScanFunction,
    pub memo: G::Memo,
    pub partial: Option<Partial>,
    pub reads: Option<Reads>,
}

/// The part of the state that says which tokens come next.
#[derive(Clone)]
pub(super) struct Progress<G: Tables> {
    pub deep_modes: DeepModes<G::Stack>,
    pub inserted: Inserted,
    /// The last match of a rule with named groups.
    pub grouped: Option<(Action, Span)>,
    /// Where the next token is to start, if that is earlier than its match does.
    pub joined_from: Option<usize>,
    pub reached_end: bool,
    pub scanned: Option<Scanned>,
}

impl<G: Tables> State<G> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(grammar: &G) -> Self {
        let machine = &*grammar.machine();
        let progress = Progress {
            deep_modes: DeepModes::new(machine),
            inserted: Inserted::NONE,
            grouped: None,
            joined_from: None,
            reached_end: false,
            scanned: None,
        };
        let memo = G::Memo::blank(machine.memo_words());
        let scan = TableScanner::scan_function(machine);
        Self { progress, table: TableScanner::NEW, scan, memo, partial: None, reads: None }
    }

    /// Finds the token at `start` with the table scanner, and returns its action and its end.
    #[inline(always)]
    pub fn scan(&mut self, window: Window<'_>, mode: u8, start: usize) -> (Action, usize) {
        (self.scan)(&mut self.table, window, self.memo.as_mut(), mode, start)
    }

    /// Whether a fast scanner's token at `at` would be right as it stands, and linear in time.
    #[inline]
    pub fn allows_fast_scanners(&self, at: usize) -> bool {
        self.progress.inserted.is_empty()
            && self.progress.joined_from.is_none()
            && !self.table.claims(at)
            && !self.has_overrun()
            && self.unclosed().is_none_or(|unclosed| at > unclosed.opener.start)
    }

    /// The search for a closer that waits for more input.
    #[inline(always)]
    pub fn unclosed(&self) -> Option<&Unclosed> {
        match &self.partial {
            Some(partial) => partial.waiting.get(),
            _ => None,
        }
    }

    /// The opener of that search, if it is the next match from `at` that is not skipped.
    #[inline(always)]
    pub fn waiting_opener(&self, mode: u8, at: usize) -> Option<(Action, Span)> {
        let Some(unclosed) = self.unclosed() else { return None };
        let is_next = at == unclosed.skipped_from || at == unclosed.opener.start;
        (is_next && mode == unclosed.mode).then(|| (unclosed.action, unclosed.opener.clone()))
    }

    /// Whether a checkpoint of the token from `start` can do without this state.
    #[inline]
    pub fn is_blank(&self, start: usize) -> bool {
        let Progress { deep_modes, inserted, grouped, joined_from, reached_end, scanned } =
            &self.progress;
        deep_modes.depth() == 0
            && inserted.is_empty()
            && grouped.as_ref().is_none_or(|(_, matched)| matched.start < start)
            && joined_from.is_none()
            && !reached_end
            && scanned.is_none_or(|scanned| scanned.start < start)
            && self.table.is_idle(start)
    }

    /// `None` unless a token list is being made.
    #[inline(always)]
    pub fn reads(&self) -> Option<&Reads> {
        if G::HAS_KINDS {
            self.reads.as_ref()
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn note_reach(&self, offset: usize) {
        if let Some(reads) = self.reads() {
            reads.note_reach(offset);
        }
    }

    /// Whether a scan may do without this state, given that the table scanner is idle.
    #[inline(always)]
    pub fn allows_plain_scans(&self) -> bool {
        !self.is_partial() && self.reads().is_none()
    }

    #[inline]
    pub fn has_overrun(&self) -> bool {
        matches!(&self.partial, Some(partial) if partial.has_overrun())
    }

    /// Whether the input may go on past what is there.
    #[inline]
    pub fn is_partial(&self) -> bool {
        matches!(&self.partial, Some(partial) if partial.supply != Supply::Complete)
    }

    #[inline]
    pub fn window<'a>(&self, machine: &'a Machine<'a>, bytes: &'a [u8]) -> Window<'a> {
        self.table.window(machine, bytes, self.is_partial())
    }

    /// Where the group with this number lies in `matched`, which is a match with this action.
    pub fn group(
        &self,
        machine: &Machine<'_>,
        input: &[u8],
        (action, matched): (Action, Span),
        group: u32,
    ) -> Result<Option<Span>, NeedsInput> {
        let Some(program) = machine.program(action) else { return Ok(None) };
        let mut scratch = G::Threads::blank(program.scratch());
        let reach = Cell::new(0);
        let window = self.window(machine, input).noting(self.reads().map(|_| &reach));
        let found = groups::find(program, window, matched, group, scratch.as_mut());
        self.note_reach(reach.get());
        found
    }
}

impl<G: Tables> Progress<G> {
    /// Becomes as at the start of an input.
    #[inline]
    pub fn clear(&mut self) {
        self.deep_modes.clear();
        self.inserted = Inserted::NONE;
        (self.grouped, self.joined_from, self.reached_end) = (None, None, false);
        self.scanned = None;
    }
}
