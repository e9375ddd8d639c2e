//! Zero-width tokens that wait their turn.

use crate::tables::action::{Action, BAD_INSERT};

const RUNS: usize = 8;

/// A queue of runs of equal actions, so that any number of dedents needs no allocation.
/// The runs that are not in use are zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::driver) struct Inserted {
    actions: [Action; RUNS],
    counts: [u32; RUNS],
    runs: u8,
    overflowed: bool,
}

impl Inserted {
    pub const NONE: Self =
        Self { actions: [0; RUNS], counts: [0; RUNS], runs: 0, overflowed: false };

    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_empty(&self) -> bool {
        self.runs == 0 && !self.overflowed
    }

    pub fn push(&mut self, action: Action) {
        let runs = usize::from(self.runs);
        match runs.checked_sub(1) {
            Some(last) if self.actions[last] == action && self.counts[last] < u32::MAX => {
                self.counts[last] += 1;
            }
            _ if runs == RUNS => self.overflowed = true,
            _ => {
                (self.actions[runs], self.counts[runs]) = (action, 1);
                self.runs += 1;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub fn pop(&mut self) -> Option<Action> {
        if self.runs == 0 {
            return core::mem::take(&mut self.overflowed).then_some(BAD_INSERT);
        }
        let action = self.actions[0];
        self.counts[0] -= 1;
        if self.counts[0] == 0 {
            self.actions.copy_within(1.., 0);
            self.counts.copy_within(1.., 0);
            (self.actions[RUNS - 1], self.counts[RUNS - 1]) = (0, 0);
            self.runs -= 1;
        }
        Some(action)
    }
}
