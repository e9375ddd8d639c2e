//! Lanes: lexes a block ahead with no branch that depends on the input, and queues its tokens.
//!
//! The queue holds what the automaton does from the block's start, in one mode, with no
//! callback run. Wherever it has a token boundary at the lexer's true position, it is right
//! from there on. So after a `bump`, another mode or a token it was unsure of, it is rejoined.

mod block;

use self::block::{Block, Entry, SHORTEST};
use super::action::Action;
use super::machine::Machine;
use crate::alloc::boxed::Box;
use crate::Span;

/// Less input than this does not repay setting up the buffers.
const WORTH_STARTING: usize = 2048;
/// A new lexer reads this much without lanes: many are made to take only a few tokens.
const WARM_UP: usize = 512;
const PARKED: usize = usize::MAX;

pub(super) struct Queue {
    /// The block's tokens that are not skipped, then one `SKIP` at its last boundary.
    entries: Box<[Entry]>,
    /// The next entry, or `PARKED` while the queue is not to be read.
    cursor: usize,
    /// Where the cursor was when it was parked.
    parked_at: usize,
    /// The index of the closing `SKIP`.
    last: usize,
    /// The input that the block covers. The next block starts no earlier than its end.
    covered: Span,
    block: Option<Box<Block>>,
}

impl Queue {
    /// An empty queue for a lexer that starts at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        let covered = at..at + WARM_UP;
        Self {
            entries: Box::default(),
            cursor: PARKED,
            parked_at: 0,
            last: 0,
            covered,
            block: None,
        }
    }

    #[inline(always)]
    pub fn pop(&mut self, span: &mut Span) -> Option<Action> {
        let entry = self.entries.get(self.cursor)?;
        self.cursor += 1;
        let base = self.covered.start;
        *span = base + usize::from(entry.start)..base + usize::from(entry.end);
        Some(entry.action)
    }

    #[inline]
    pub fn park(&mut self) {
        if self.cursor != PARKED {
            self.parked_at = self.cursor;
            self.cursor = PARKED;
        }
    }

    pub fn clear(&mut self) {
        (self.cursor, self.last, self.covered) = (PARKED, 0, 0..0);
    }

    /// The first offset from `at` where `join` could succeed, in an input of `len` bytes.
    #[inline]
    pub fn next_attempt(&self, at: usize, len: usize) -> usize {
        if self.last > 0 && at < self.covered.start + usize::from(self.entries[self.last].start) {
            return self.covered.start;
        }
        let next = at.max(self.covered.end);
        let needed = if self.block.is_some() { SHORTEST } else { WORTH_STARTING };
        if len.saturating_sub(next) >= needed {
            next
        } else {
            usize::MAX
        }
    }

    /// Tries to make the tokens from `at` the next ones in the queue.
    #[inline]
    pub fn join(&mut self, machine: &Machine, input: &[u8], at: usize) -> bool {
        if self.next_attempt(at, input.len()) > at {
            return false;
        }
        if at >= self.covered.end {
            self.fill(machine, input, at);
        }
        let (entries, offset) = (&self.entries[..self.last], at - self.covered.start);
        let mut index = self.parked_at.min(entries.len());
        while index > 0 && usize::from(entries[index - 1].start) >= offset {
            index -= 1;
        }
        while entries.get(index).is_some_and(|entry| usize::from(entry.start) < offset) {
            index += 1;
        }
        self.parked_at = index;
        let previous_end = index.checked_sub(1).map_or(0, |previous| entries[previous].end);
        let joins = entries.get(index).is_some_and(|entry| {
            usize::from(entry.start) == offset || usize::from(previous_end) == offset
        });
        if joins {
            self.cursor = index;
        }
        joins
    }

    fn fill(&mut self, machine: &Machine, input: &[u8], at: usize) {
        if self.block.is_none() {
            self.entries = Entry::buffer();
        }
        let block = self.block.get_or_insert_with(Block::new);
        let (len, last) = block.lex(machine, input, at, &mut self.entries);
        (self.covered, self.last, self.parked_at) = (at..at + len, last, 0);
    }
}
