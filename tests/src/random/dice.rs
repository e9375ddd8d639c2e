//! Random choices that depend on earlier ones, which strategies make wordy.

use proptest::prelude::*;

/// A small generator of numbers, by the SplitMix64 algorithm.
#[derive(Clone, Debug)]
pub(super) struct Dice(u64);

/// A smaller seed is no simpler, so [`reduced`](super::reduced) does the shrinking.
pub(super) fn dice() -> impl Strategy<Value = Dice> {
    any::<u64>().no_shrink().prop_map(Dice)
}

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }

    pub fn percent(&mut self, odds: usize) -> bool {
        self.below(100) < odds
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// A move of any sort, to one of `modes`.
    pub fn change(&mut self, modes: &[usize]) -> (&'static str, usize) {
        (self.pick(&["switch", "switch", "push", "pop", "pop"]), self.pick(modes))
    }

    /// Some of `modes`, as bits. Mostly it is one of them, or all.
    pub fn some_of(&mut self, modes: &[usize]) -> u8 {
        let odds = self.pick(&[0, 30, 100]);
        let first = 1 << self.pick(modes);
        modes.iter().fold(first, |bits, mode| bits | u8::from(self.percent(odds)) << mode)
    }
}
