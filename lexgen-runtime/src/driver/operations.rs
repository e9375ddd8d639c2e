//! What callbacks and parsers can ask of a driver, and do to it, between tokens.
//!
//! Each `len` is that of the input.

use super::fast::Driver;
use super::state::State;
use crate::grammar::Tables;
use crate::scan::table::scanner::TableScanner;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::effect::{ModeChange, Text};
use crate::tables::options::LineEnds;

impl<G: Tables> Driver<G> {
    /// Makes the current token end at `end`.
    #[inline]
    pub fn set_end(&mut self, end: usize, len: usize) {
        let old_end = core::mem::replace(&mut self.cursor.end, end);
        if self.has_modes() && end != old_end {
            self.cursor.modes = self.cursor.modes.without_error();
        }
        if let Some(state) = self.state.get_mut() {
            state.note_reach(old_end);
            // A peek that had to wait has skipped any byte-order mark, which this token now takes.
            if old_end == 0 && state.table.is_paused() {
                state.table.restore(&TableScanner::NEW);
            }
            state.progress.scanned.take_if(|_| end != old_end);
            state.progress.grouped.take_if(|(_, matched)| matched.start >= end);
        }
        self.reschedule(len);
    }

    #[inline]
    pub(crate) fn mode(&self) -> u8 {
        self.cursor.modes.current()
    }

    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        let deep = self.state.get().map_or(0, |state| state.progress.deep_modes.depth());
        self.cursor.modes.depth() + deep
    }

    /// Returns `false` for a push onto a full stack.
    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange, len: usize) -> bool {
        self.keep_mode_of_error();
        let changed = self.cursor.change_mode(&self.grammar, &mut self.state, change);
        self.reschedule(len);
        changed
    }

    pub(crate) fn insert(&mut self, action: Action, len: usize) {
        self.state().progress.inserted.push(action);
        self.reschedule(len);
    }

    pub(crate) fn join_next(&mut self, len: usize) {
        let start = self.cursor.start;
        self.state().progress.joined_from.get_or_insert(start);
        self.reschedule(len);
    }

    pub(crate) fn is_joining(&self) -> bool {
        self.state.get().is_some_and(|state| state.progress.joined_from.is_some())
    }

    #[inline(always)]
    pub(crate) fn line_ends(&self) -> LineEnds {
        self.grammar.machine().line_ends
    }

    /// For a skip rule whose callback has made a token after all, which ends a pending join.
    #[inline]
    pub(crate) fn end_join(&mut self, action: Action) {
        if let (true, Some(state)) =
            (self.grammar.effect(action).text == Text::Skipped, self.state.get_mut())
        {
            let start = self.cursor.start;
            let earlier = state.progress.joined_from.take_if(|joined| *joined < start);
            self.cursor.start = earlier.unwrap_or(start);
        }
    }

    /// Returns `true` the first time only.
    pub(crate) fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.state().progress.reached_end, true)
    }

    /// Where the group `name` lies, if that is inside the current token.
    pub(crate) fn group(&self, input: &[u8], name: &str) -> Option<Span> {
        let (state, machine, token) = (self.state.get()?, &*self.grammar.machine(), self.span());
        let grouped = state.progress.grouped.clone().filter(|(_, at)| token.contains(&at.start))?;
        let number = machine.program(grouped.0)?.names.iter().position(|known| *known == name)?;
        let group = state.group(machine, input, grouped, number as u32).ok()??;
        (group.end <= token.end).then_some(group)
    }

    /// See `TableScanner::steps`.
    pub(crate) fn steps(&self) -> usize {
        self.state.get().map_or(0, |State { table, .. }| table.steps())
    }
}
