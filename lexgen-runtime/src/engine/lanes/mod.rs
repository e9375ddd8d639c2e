//! Lanes: lexes a block ahead with no branch that depends on the input, and queues its tokens.
//!
//! The queue holds what the automaton does from the block's start, in one mode, with no
//! callback run. Wherever it has a token boundary at the lexer's true position, it is right
//! from there on. So after a `bump`, another mode or a token it was unsure of, it is rejoined.

mod block;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
)))]
mod portable;
mod scan;
mod sieve;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
mod x86;

use self::block::Block;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
)))]
use self::portable as cpu;
use self::scan::SHORTEST;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
use self::x86 as cpu;
use super::action::Action;
use super::machine::Machine;
use crate::alloc::boxed::Box;
use crate::Span;

/// A new lexer reads this much without lanes: many are made to take only a few tokens.
const WARM_UP: usize = 256;
/// Less input than this does not repay setting up the buffers.
const WORTH_STARTING: usize = 3840;
/// Added to the cursor while the queue is not to be read.
const PARKED: usize = 1 << 15;

#[derive(Default)]
pub(super) struct Queue {
    block: Option<Box<Block>>,
    /// The index of the next token.
    cursor: usize,
    /// The input that the block covers. The next block starts no earlier than its end.
    covered: Span,
}

impl Queue {
    /// An empty queue for a lexer that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(at: usize) -> Self {
        Self { block: None, cursor: PARKED, covered: at..at + WARM_UP }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn serves(machine: &Machine) -> bool {
        machine.lanes.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<(Action, Span)> {
        let (action, span) = self.block.as_ref()?.token(self.cursor)?;
        self.cursor += 1;
        Some((action, self.covered.start + span.start..self.covered.start + span.end))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn park(&mut self) {
        self.cursor |= PARKED;
    }

    pub fn clear(&mut self) {
        (self.cursor, self.covered) = (PARKED, 0..0);
    }

    /// The first offset from `at` where `join` could succeed, in an input of `len` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_attempt(&self, machine: &Machine, mode: u8, at: usize, len: usize) -> usize {
        if machine.lanes.as_ref().is_none_or(|lanes| lanes.mode != mode) {
            return usize::MAX;
        }
        let needed = match &self.block {
            Some(block)
                if at < self.covered.end.min(self.covered.start + block.last_boundary()) =>
            {
                return self.covered.start;
            }
            Some(_) => SHORTEST,
            None => WORTH_STARTING,
        };
        let next = at.max(self.covered.end);
        if len.saturating_sub(next) >= needed {
            next
        } else {
            usize::MAX
        }
    }

    /// The first token from `at`, if the queue has it. `pop` then gives the following ones.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn join(
        &mut self,
        machine: &Machine,
        mode: u8,
        input: &[u8],
        at: usize,
    ) -> Option<(Action, Span)> {
        if self.next_attempt(machine, mode, at, input.len()) > at {
            return None;
        }
        if at >= self.covered.end {
            let len = self.block.get_or_insert_with(Block::new).lex(machine, &input[at..]);
            (self.covered, self.cursor) = (at..at + len, PARKED);
        }
        let found = self.block.as_ref()?.find(self.cursor & !PARKED, at - self.covered.start);
        self.cursor = found.unwrap_or_else(|near| near | PARKED);
        self.pop()
    }
}
