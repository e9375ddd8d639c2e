//! Runs a finished table on sample text, to see what the lanes will really do.

use lexgen_tables::action::FIRST_SIGNAL;

use super::Lanes;
use crate::plan::actions::{Action, FALLBACK};

impl Lanes {
    /// Those of the grammar's `mode_count` modes in which no block can begin.
    pub fn modes_left_out(&self, mode_count: usize) -> Vec<usize> {
        (0..mode_count).filter(|&mode| self.first_states(mode, mode_count).is_empty()).collect()
    }

    /// Whether they give up on a token at its `first` byte, after a name, a space or a line end.
    pub fn gives_up_at(&self, mode: usize, mode_count: usize, first: u8) -> bool {
        let gives_up = |state: u16, before: &[u8]| {
            let state = before.iter().chain([&first]).fold(state, |state, &b| self.next(state, b));
            let ends = |byte: u8| self.next(state, byte) >= self.first_boundary;
            state >= self.first_boundary && self.action(state) == FALLBACK && (0..0x80).all(ends)
        };
        let states = self.first_states(mode, mode_count);
        states
            .into_iter()
            .any(|state| [&b"x"[..], b"x ", b"x\n"].iter().any(|text| gives_up(state, text)))
    }

    /// Whether they leave most words between spaces to the table scanner.
    pub(in crate::plan) fn gives_up_on_words(&self, context: usize) -> bool {
        let Some(first) = self.first_state(context) else { return true };
        let gives_up =
            |&letter: &u8| self.falls_back(first, &[letter, b' ', letter, letter, b' ', letter]);
        2 * (b'a'..=b'z').filter(gives_up).count() > 26
    }

    fn first_states(&self, mode: usize, mode_count: usize) -> Vec<u16> {
        let classes = self.contexts.as_ref().map_or(1, |it| it.set_of.len() / mode_count);
        (0..classes).filter_map(|class| self.first_state(mode * classes + class)).collect()
    }

    fn next(&self, state: u16, byte: u8) -> u16 {
        self.cells[usize::from(state) + usize::from(self.columns[usize::from(byte)])]
    }

    fn action(&self, state: u16) -> Action {
        self.actions[usize::from(state >> self.action_shift)]
    }

    fn first_state(&self, context: usize) -> Option<u16> {
        let Some(contexts) = &self.contexts else { return Some(0) };
        contexts.restarts.get(usize::from(contexts.set_of[context])).copied()
    }

    /// Whether a token that ends inside `text` is a `FALLBACK`. The first byte is there for
    /// anchors to ask about, and does not count.
    fn falls_back(&self, mut state: u16, text: &[u8]) -> bool {
        (0..text.len()).any(|at| {
            let next = self.next(state, text[at]);
            let action = self.action(std::mem::replace(&mut state, next));
            at > 1 && next >= self.first_boundary && self.is_given_up(action, &text[at..])
        })
    }

    /// Whether `action` is `FALLBACK`, or a decision that comes to it before `rest`.
    fn is_given_up(&self, action: Action, rest: &[u8]) -> bool {
        match &self.decisions {
            Some(table) if (table.first..FIRST_SIGNAL).contains(&action) => {
                let column = |byte: u8| usize::from(table.columns[usize::from(byte)]);
                let step = |row: usize, &byte: &u8| usize::from(table.cells[row + column(byte)]);
                rest.iter().fold(usize::from(action - table.first) * table.stride, step) == 0
            }
            _ => action == FALLBACK,
        }
    }
}
