//! What callbacks and parsers can ask of a driver, and do to it, between tokens.
//!
//! Each `len` is that of the input.

use super::fast::Driver;
use crate::grammar::Tables;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::context::Context;
use crate::tables::effect::{ModeChange, Text};
use crate::tables::options::LineEnds;

impl<G: Tables> Driver<G> {
    /// Makes the current token end at `end`.
    #[inline]
    pub fn set_end(&mut self, end: usize, len: usize) {
        let has_modes = self.has_modes();
        self.edit(len, |_, cursor, state| {
            let old_end = core::mem::replace(&mut cursor.end, end);
            if has_modes && end != old_end {
                cursor.modes = cursor.modes.without_error();
            }
            if let Some(state) = state.get_mut() {
                state.note_reach(old_end);
                state.marks.last_scan.take_if(|_| end != old_end);
                state.marks.grouped.take_if(|(_, matched)| matched.start >= end);
            }
        });
    }

    #[inline]
    pub(crate) fn mode(&self) -> u8 {
        self.cursor.modes.current()
    }

    #[inline]
    pub(crate) fn mode_depth(&self) -> usize {
        self.cursor.depth(&self.state)
    }

    /// The lexer's tag.
    pub(crate) fn tag(&self) -> &[u8] {
        self.state.get().map_or(&[], |state| state.progress.tag())
    }

    /// The context that the next token is read in.
    pub(crate) fn context(&self) -> Context {
        self.cursor.context(&self.grammar)
    }

    /// Returns `false` for a push onto a full stack.
    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange, len: usize) -> bool {
        self.keep_mode_of_error();
        self.edit(len, |grammar, cursor, state| cursor.change_mode(grammar, state, change))
    }

    pub(crate) fn insert(&mut self, action: Action, len: usize) {
        self.edit(len, |grammar, _, state| state.made(grammar).progress.inserted.push(action));
    }

    pub(crate) fn join_next(&mut self, len: usize) {
        self.edit(len, |grammar, cursor, state| state.made(grammar).marks.join_from(cursor.start));
    }

    pub(crate) fn is_joining(&self) -> bool {
        self.state.get().is_some_and(|state| state.marks.join.is_some())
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
            let earlier = state.marks.join.take_if(|join| join.start < start);
            self.cursor.start = earlier.map_or(start, |join| join.start);
        }
    }

    /// Returns `true` the first time only.
    pub(crate) fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.state().progress.reached_end, true)
    }

    /// Where the group `name` lies, if that is inside the current token.
    pub(crate) fn group(&self, input: &[u8], name: &str) -> Option<Span> {
        let (state, machine, token) = (self.state.get()?, &*self.grammar.machine(), self.span());
        let grouped = state.marks.grouped.clone().filter(|(_, at)| token.contains(&at.start))?;
        let number = machine.program(grouped.0)?.names.iter().position(|known| *known == name)?;
        let group = state.group(machine, input, grouped, number as u32).ok()??;
        (group.end <= token.end).then_some(group)
    }
}
