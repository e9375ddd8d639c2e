//! Turns the record of one block into its tokens, with no branch that depends on the input.

use super::compact::{Job, Lengths};
use super::filter::{self, Column, CAPACITY, COLUMN};
use super::tokens::{Tokens, STOP};
use super::{cpu, scan};
use crate::tables::action::{Action, WORD};
use crate::tables::keywords::Keywords;
use crate::tables::lanes::{Gaps, Lanes};
use crate::tables::machine::Machine;

/// After a compaction that did not repay its time, so many blocks go without.
const REST: u8 = 6;
/// Wrong guesses about gaps show as fallbacks. So many cost all that a compaction can save.
const MOST_FALLBACKS: usize = 40;

/// A block's tokens, and the room to find them in. Each column starts a cache line.
#[repr(C, align(64))]
pub(super) struct Block {
    /// Their actions are also the scratch space for the state before each token boundary.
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
    /// How many more blocks go without a compact.
    rest: u8,
}

impl Block {
    #[inline]
    pub fn new() -> Self {
        Self {
            tokens: Tokens::NONE,
            compacted: [0; COLUMN],
            offsets: [0; COLUMN],
            columns: [0; COLUMN],
            record: [0; COLUMN],
            boundaries: [0; COLUMN],
            counting: core::array::from_fn(|number| number as u16),
            rest: 0,
        }
    }

    /// Lexes the start of `input`. The lexer met `fallbacks` tokens in the block before that the
    /// lanes had left to the table scanner.
    pub fn lex(&mut self, machine: &Machine, gaps: Option<&Gaps>, input: &[u8], fallbacks: usize) {
        let Some(lanes) = &machine.lanes else { return };
        if fallbacks > MOST_FALLBACKS && self.rest == 0 {
            self.rest = REST;
        }
        let (len, boundaries) = self.find_boundaries(lanes, gaps, input);
        self.keep_unskipped(lanes, boundaries - 1);
        if let (true, Some(keywords)) = (lanes.has_words, &machine.keywords) {
            self.name_words(keywords, input);
        }
        self.tokens.len = len;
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
        let Self { tokens: Tokens { starts, ends, actions, .. }, record, boundaries, .. } = self;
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
        actions[count] = STOP;
        self.tokens.count = count;
    }

    fn name_words(&mut self, keywords: &Keywords, input: &[u8]) {
        let Self {
            tokens: Tokens { starts, ends, actions, count, .. }, counting, boundaries, ..
        } = self;
        let words = filter::keep(from(actions, 0), *count, WORD..=WORD, [counting], [boundaries]);
        for index in boundaries[..words].iter().map(|&index| usize::from(index) % CAPACITY) {
            actions[index] = keywords.action(input, starts[index].into()..ends[index].into());
        }
    }
}

/// The column without its first `skipped` cells, of which there are 0 or 1.
#[cfg_attr(not(debug_assertions), inline(always))]
fn from(column: &[u16; COLUMN], skipped: usize) -> &Column {
    column[skipped..].first_chunk().expect("a column has room to spare")
}
