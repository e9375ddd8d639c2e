//! The mode stack. It is packed and of a fixed size, so it is the same with or without `alloc`.

use crate::tables::grammar::Storage;
use crate::tables::machine::{Machine, Move};

#[derive(Clone)]
pub(super) struct ModeStack<S> {
    depth: usize,
    words: S,
}

impl<S: Storage<u64>> ModeStack<S> {
    #[inline]
    pub fn new(machine: &Machine) -> Self {
        Self { depth: 0, words: S::blank(machine.stack_words()) }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The mode that `change` leads to from `current`. `None` for a push onto a full stack.
    #[inline]
    pub fn apply(&mut self, machine: &Machine, current: u8, change: Move) -> Option<u8> {
        let bits = machine.mode_bits();
        let mask = (1 << bits) - 1;
        match change {
            Move::Push(_) if self.depth >= machine.max_depth => None,
            Move::Push(mode) => {
                let bit = self.depth * bits;
                let word = &mut self.words.as_mut()[bit / 64];
                *word = (*word & !(mask << (bit % 64))) | (u64::from(current) << (bit % 64));
                self.depth += 1;
                Some(mode)
            }
            Move::Pop if self.depth == 0 => Some(current),
            Move::Pop => {
                self.depth -= 1;
                let bit = self.depth * bits;
                Some(((self.words.as_ref()[bit / 64] >> (bit % 64)) & mask) as u8)
            }
            Move::Switch(mode) => Some(mode),
        }
    }
}
