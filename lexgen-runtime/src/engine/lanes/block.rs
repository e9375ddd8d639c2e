//! Turns the record of one block into its tokens, with no branch that depends on the input.

use super::sieve::{self, Column, CAPACITY, COLUMN};
use super::{cpu, scan};
use crate::alloc::boxed::Box;
use crate::engine::action::{Action, SKIP, WORD};
use crate::engine::machine::Machine;
use crate::Span;

/// The tokens of a block that are not skipped, then one `SKIP` at its last boundary.
/// Offsets count from the block's start.
pub(super) struct Block {
    starts: [u16; COLUMN],
    ends: [u16; COLUMN],
    /// Also the scratch space for the state before each token boundary.
    actions: [Action; COLUMN],
    /// The index of the closing `SKIP`.
    count: usize,
    columns: [u8; COLUMN],
    /// The state before each byte, and after the last.
    record: [u16; COLUMN],
    boundaries: [u16; COLUMN],
    /// 0, 1, 2 and so on. As a static it would add 8 KB to every binary.
    counting: Column,
}

impl Block {
    #[inline(never)]
    pub fn new() -> Box<Self> {
        const BLANK: [u16; COLUMN] = [0; COLUMN];
        Box::new(Self {
            starts: BLANK,
            ends: BLANK,
            actions: BLANK,
            count: 0,
            columns: [0; COLUMN],
            record: BLANK,
            boundaries: BLANK,
            counting: core::array::from_fn(|number| number as u16),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, index: usize) -> Option<(Action, Span)> {
        Some((*self.actions.get(index)?, self.starts[index].into()..self.ends[index].into()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_boundary(&self) -> usize {
        self.starts[self.count % CAPACITY].into()
    }

    /// The first token from `offset`, sought from the index `near`. It is an `Err` unless the
    /// block is known to have a boundary at `offset`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn find(&self, near: usize, offset: usize) -> Result<usize, usize> {
        let starts = &self.starts[..self.count];
        let mut index = near.min(starts.len());
        while index > 0 && usize::from(starts[index - 1]) >= offset {
            index -= 1;
        }
        while starts.get(index).is_some_and(|&start| usize::from(start) < offset) {
            index += 1;
        }
        let previous_end = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        match starts.get(index) {
            Some(&start) if [start, previous_end].map(usize::from).contains(&offset) => Ok(index),
            _ => Err(index),
        }
    }

    /// Lexes the start of `input`, and returns how many bytes that covers.
    pub fn lex(&mut self, machine: &Machine, input: &[u8]) -> usize {
        let Some(lanes) = &machine.lanes else { return input.len() };
        let Self { starts, ends, actions, count, columns, record, boundaries, counting } = self;
        let len = scan::run(lanes, input, record, columns);

        // A fresh state after a byte means a boundary before it. The first is at 0.
        let fresh = lanes.first_fresh..=u16::MAX;
        let tokens = sieve::keep(
            from(record, 1),
            len,
            fresh,
            [counting, from(record, 0)],
            [boundaries, actions],
        ) - 1;

        // The range wraps around, to leave out the states in which skipped tokens end.
        let (states, unskipped) = (from(actions, 1), lanes.end_skip..=lanes.first_skip - 1);
        *count = sieve::keep(
            states,
            tokens,
            unskipped,
            [from(boundaries, 0), from(boundaries, 1), states],
            [starts, ends, record],
        );

        let (by_state, shift) = (lanes.actions, lanes.action_shift);
        if !cpu::look_up(record, *count, shift, by_state, actions) {
            for (action, &state) in actions[..*count].iter_mut().zip(&*record) {
                *action = Action::from_le_bytes(by_state[usize::from(state) >> shift]);
            }
        }
        (starts[*count], ends[*count], actions[*count]) =
            (boundaries[tokens], boundaries[tokens], SKIP);

        if let (true, Some(keywords)) = (lanes.has_words, &machine.keywords) {
            let words =
                sieve::keep(from(actions, 0), *count, WORD..=WORD, [counting], [boundaries]);
            for index in boundaries[..words].iter().map(|&index| usize::from(index) % CAPACITY) {
                actions[index] = keywords.action(input, starts[index].into()..ends[index].into());
            }
        }
        len
    }
}

/// The column without its first `skipped` cells, of which there are 0 or 1.
#[cfg_attr(not(debug_assertions), inline(always))]
fn from(column: &[u16; COLUMN], skipped: usize) -> &Column {
    column[skipped..].first_chunk().expect("a column has room to spare")
}
