//! Turns the record of one block into its tokens, with no branch that depends on the input.

use core::mem::take;

use super::compact::{Job, Lengths};
use super::filter::{self, Column, CAPACITY, COLUMN};
use super::{cpu, scan};
use crate::alloc::boxed::Box;
use crate::tables::action::{Action, FALLBACK, PENDING, WORD};
use crate::tables::keywords::Keywords;
use crate::tables::lanes::{Gaps, Lanes};
use crate::tables::machine::Machine;

/// Follows the last token. No table gives this action.
pub(super) const STOP: Action = PENDING;

/// After a compaction that did not repay its time, so many blocks go without.
const REST: u8 = 6;
/// Wrong guesses about gaps show as unsure tokens. So many cost all that a compaction can save.
const MOST_DOUBTS: usize = 40;

/// Offsets count from the block's start.
#[derive(Debug, PartialEq)]
pub(super) struct Token {
    pub action: Action,
    pub start: u16,
    pub end: u16,
}

/// The tokens that are not skipped, by column.
#[repr(C)]
pub(super) struct Tokens {
    pub starts: [u16; COLUMN],
    pub ends: [u16; COLUMN],
    /// Also the scratch space for the state before each token boundary.
    pub actions: [Action; COLUMN],
}

/// A block's tokens, and the room to find them in. Each column starts a cache line.
#[repr(C, align(64))]
pub(super) struct Block {
    pub tokens: Tokens,
    compacted: [u8; COLUMN],
    /// Where each compacted byte came from.
    offsets: [u16; COLUMN],
    columns: [u8; COLUMN],
    /// The state before each byte, and after the last.
    record: [u16; COLUMN],
    boundaries: [u16; COLUMN],
    /// 0, 1, 2 and so on. As a static it would add 8 KB to every binary.
    counting: Column,
    count: usize,
    /// How many more blocks go without a compact.
    rest: u8,
    /// How often the lexer has come back from an unsure token of this block.
    doubts: usize,
    /// The token that a parked reader goes on from.
    pub bookmark: usize,
}

impl Block {
    #[inline(never)]
    pub fn new() -> Box<Self> {
        const BLANK: [u16; COLUMN] = [0; COLUMN];
        let mut block = Box::new(Self {
            tokens: Tokens { starts: BLANK, ends: BLANK, actions: BLANK },
            compacted: [0; COLUMN],
            offsets: BLANK,
            columns: [0; COLUMN],
            record: BLANK,
            boundaries: BLANK,
            counting: [0; CAPACITY],
            count: 0,
            rest: 0,
            doubts: 0,
            bookmark: 0,
        });
        block.counting.iter_mut().zip(0..).for_each(|(cell, number)| *cell = number);
        block
    }

    /// Where the last token ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_end(&self) -> usize {
        self.end_before(self.count)
    }

    /// Where the token before the bookmark ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn passed(&self) -> usize {
        self.end_before(self.bookmark)
    }

    /// Moves the bookmark to the first token from `offset`. Returns whether there is one, and the
    /// block is known to have a boundary at `offset`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn seek(&mut self, offset: usize) -> bool {
        let starts = &self.tokens.starts[..self.count];
        let mut index = self.bookmark.min(starts.len());
        self.doubts += usize::from(self.tokens.actions[..index].last() == Some(&FALLBACK));
        while index > 0 && usize::from(starts[index - 1]) >= offset {
            index -= 1;
        }
        while starts.get(index).is_some_and(|&start| usize::from(start) < offset) {
            index += 1;
        }
        self.bookmark = index;
        starts
            .get(index)
            .is_some_and(|&start| [start.into(), self.end_before(index)].contains(&offset))
    }

    /// Makes sure that a `STOP` lies ahead of the bookmark, whatever the tokens are, and returns it.
    #[inline]
    pub fn seal(&mut self) -> usize {
        self.tokens.actions[COLUMN - 1] = STOP;
        self.bookmark.min(COLUMN - 1)
    }

    /// Lexes the start of `input`, and returns how many bytes that covers.
    pub fn lex(&mut self, machine: &Machine, gaps: Option<&Gaps>, input: &[u8]) -> usize {
        let Some(lanes) = &machine.lanes else { return input.len() };
        if take(&mut self.doubts) > MOST_DOUBTS && self.rest == 0 {
            self.rest = REST;
        }
        let (len, boundaries) = self.find_boundaries(lanes, gaps, input);
        self.keep_unskipped(lanes, boundaries - 1);
        if let (true, Some(keywords)) = (lanes.has_words, &machine.keywords) {
            self.name_words(keywords, input);
        }
        len
    }

    /// Scans the start of `input`. Returns how much of it, and how many boundaries that has.
    fn find_boundaries(
        &mut self,
        lanes: &Lanes,
        gaps: Option<&Gaps>,
        input: &[u8],
    ) -> (usize, usize) {
        let Self { compacted, offsets, columns, record, counting, boundaries, tokens, .. } = self;
        let quote = gaps.and_then(|gaps| gaps.quote);
        let table = |columns| scan::Table { cells: lanes.cells, columns, quote };
        let compact =
            |gaps| Some((cpu::compact(&mut Job { gaps, input, bytes: compacted, offsets })?, gaps));
        let (read, len, offsets) = match gaps.filter(|_| self.rest == 0).and_then(compact) {
            Some((Lengths { read, written, repaid }, gaps)) => {
                self.rest = if repaid { 0 } else { REST };
                let padded = &compacted[..written.next_multiple_of(scan::SHORTEST)];
                scan::run(table(gaps.columns), padded, written, record, columns);
                (read, written, from(offsets, 0))
            }
            None => {
                self.rest = self.rest.saturating_sub(1);
                let len = input.len().min(scan::LONGEST) / scan::SHORTEST * scan::SHORTEST;
                // The CPU cannot foresee eight streams in one page, so fetch the next block meanwhile.
                cpu::prefetch(&input[len..input.len().min(2 * len)]);
                scan::run(table(lanes.columns), &input[..len], len, record, columns);
                (len, len, &*counting)
            }
        };
        // A fresh state after a byte means a boundary before it. The first is at 0.
        let fresh = lanes.first_fresh..=u16::MAX;
        let inputs = [offsets, from(record, 0)];
        (read, filter::keep(from(record, 1), len, fresh, inputs, [boundaries, &mut tokens.actions]))
    }

    /// Turns the first `all` stretches between boundaries into tokens.
    fn keep_unskipped(&mut self, lanes: &Lanes, all: usize) {
        let Self { tokens: Tokens { starts, ends, actions }, record, boundaries, .. } = self;
        // The range wraps around, to leave out the states in which skipped tokens end.
        let (states, unskipped) = (from(actions, 1), lanes.end_skip..=lanes.first_skip - 1);
        let inputs = [from(boundaries, 0), from(boundaries, 1), states];
        let count = filter::keep(states, all, unskipped, inputs, [starts, ends, record]);

        let (by_state, shift) = (lanes.actions, lanes.action_shift);
        if !cpu::look_up(record, count, shift, by_state, actions) {
            for (action, &state) in actions[..count].iter_mut().zip(&*record) {
                *action = Action::from_le_bytes(by_state[usize::from(state) >> shift]);
            }
        }
        (actions[count], self.count, self.bookmark) = (STOP, count, 0);
    }

    fn name_words(&mut self, keywords: &Keywords, input: &[u8]) {
        let Self { tokens: Tokens { starts, ends, actions }, counting, boundaries, .. } = self;
        let words =
            filter::keep(from(actions, 0), self.count, WORD..=WORD, [counting], [boundaries]);
        for index in boundaries[..words].iter().map(|&index| usize::from(index) % CAPACITY) {
            actions[index] = keywords.action(input, starts[index].into()..ends[index].into());
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.tokens.ends[previous % CAPACITY].into())
    }
}

/// The column without its first `skipped` cells, of which there are 0 or 1.
#[cfg_attr(not(debug_assertions), inline(always))]
fn from(column: &[u16; COLUMN], skipped: usize) -> &Column {
    column[skipped..].first_chunk().expect("a column has room to spare")
}
