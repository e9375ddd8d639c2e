//! The mode stack. It is packed and of a fixed size, so it is the same with or without `alloc`.

use super::machine::{Machine, Move};
use super::Storage;

#[derive(Clone)]
pub(super) struct Modes<S> {
    pub current: u8,
    pub depth: u32,
    saved: S,
}

impl<S: Storage<u64>> Modes<S> {
    #[inline]
    pub fn new(machine: &Machine, current: u8) -> Self {
        Self { current, depth: 0, saved: S::blank(machine.stack_words()) }
    }

    /// Returns `false`, and changes nothing, for a push onto a full stack.
    #[inline]
    pub fn apply(&mut self, machine: &Machine, change: Move) -> bool {
        let bits = machine.mode_bits();
        let mask = (1 << bits) - 1;
        match change {
            Move::Push(_) if self.depth as usize >= machine.max_depth => return false,
            Move::Push(mode) => {
                let bit = self.depth as usize * bits;
                let word = &mut self.saved.as_mut()[bit / 64];
                *word = (*word & !(mask << (bit % 64))) | (u64::from(self.current) << (bit % 64));
                self.depth += 1;
                self.current = mode;
            }
            Move::Pop if self.depth == 0 => {}
            Move::Pop => {
                self.depth -= 1;
                let bit = self.depth as usize * bits;
                self.current = ((self.saved.as_ref()[bit / 64] >> (bit % 64)) & mask) as u8;
            }
            Move::Switch(mode) => self.current = mode,
        }
        true
    }
}
