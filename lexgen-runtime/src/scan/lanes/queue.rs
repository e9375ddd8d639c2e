//! Hands out the tokens that the lanes have found ahead of the lexer.

use super::block::Token;
#[cfg(feature = "forbid_unsafe")]
use super::indexed::Reader;
#[cfg(not(feature = "forbid_unsafe"))]
use super::pointer::Reader;
use super::scan::SHORTEST;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::lanes::Gaps;
use crate::tables::machine::Machine;

/// A new lexer reads this much without lanes: many are made to take only a few tokens.
const WARM_UP: usize = 256;
/// Less input than this does not repay setting up the buffers.
const WORTH_STARTING: usize = 3840;

pub(crate) struct Queue {
    reader: Reader,
    /// Where the block starts in the input.
    base: usize,
    /// The next block starts no earlier than here.
    covered_until: usize,
}

impl Default for Queue {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self::new(0)
    }
}

impl Queue {
    /// An empty queue for a lexer that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(at: usize) -> Self {
        Self { reader: Reader::new(), base: at, covered_until: at + WARM_UP }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn serves(machine: &Machine) -> bool {
        machine.lanes.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, machine: &Machine) -> Option<(Action, Span)> {
        let Token { action, start, end } = self.reader.pop(machine.first_special)?;
        Some((action, self.base + usize::from(start)..self.base + usize::from(end)))
    }

    /// Makes `pop` give nothing until the next `join`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn park(&mut self) {
        self.reader.park();
    }

    pub fn clear(&mut self) {
        self.park();
        self.covered_until = 0;
    }

    /// The first offset from `at` where `join` could succeed, in an input of `len` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_attempt(&self, machine: &Machine, mode: u8, at: usize, len: usize) -> usize {
        if machine.lanes.as_ref().is_none_or(|lanes| lanes.mode != mode) {
            return usize::MAX;
        }
        let needed = match self.reader.block() {
            Some(block) if at < self.covered_until.min(self.base + block.last_end()) => {
                return self.base;
            }
            Some(_) => SHORTEST,
            None => WORTH_STARTING,
        };
        let next = at.max(self.covered_until);
        if len.saturating_sub(next) >= needed {
            next
        } else {
            usize::MAX
        }
    }

    /// As `next_attempt`, but first takes the block up again at `at` if it can.
    pub fn rejoin(&mut self, machine: &Machine, mode: u8, at: usize, len: usize) -> usize {
        let next = self.next_attempt(machine, mode, at, len);
        if next > at || at >= self.covered_until || self.resume_at(at) {
            return next;
        }
        // The block is wrong at least until its next token.
        self.reader.block().map_or(next, |block| (self.base + block.passed()).max(at + 1))
    }

    /// The first token from `at`, if the queue has it. `pop` then gives the following ones.
    pub fn join(
        &mut self,
        machine: &Machine,
        gaps: Option<&Gaps>,
        mode: u8,
        input: &[u8],
        at: usize,
    ) -> Option<(Action, Span)> {
        if self.next_attempt(machine, mode, at, input.len()) > at {
            return None;
        }
        if at >= self.covered_until {
            let len = self.reader.block_mut().lex(machine, gaps, &input[at..]);
            (self.base, self.covered_until) = (at, at + len);
        }
        self.resume_at(at).then(|| self.pop(machine)).flatten()
    }

    /// Returns `false` unless the block has a boundary at `at`, and a token after it.
    fn resume_at(&mut self, at: usize) -> bool {
        let found = self.reader.block_mut().seek(at - self.base);
        if found {
            self.reader.resume();
        }
        found
    }
}
