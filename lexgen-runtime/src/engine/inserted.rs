//! Zero-width tokens that wait their turn.

use super::action::{Action, BAD_INSERT};

const RUNS: usize = 8;

/// A queue of runs of equal actions, so that any number of dedents needs no allocation.
#[derive(Clone, Default)]
pub(super) struct Inserted {
    actions: [Action; RUNS],
    counts: [u32; RUNS],
    runs: u8,
    overflowed: bool,
}

impl Inserted {
    #[inline]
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

    /// The queue must not be empty.
    pub fn pop(&mut self) -> Action {
        if self.runs == 0 {
            self.overflowed = false;
            return BAD_INSERT;
        }
        let action = self.actions[0];
        self.counts[0] -= 1;
        if self.counts[0] == 0 {
            self.actions.rotate_left(1);
            self.counts.rotate_left(1);
            self.runs -= 1;
        }
        action
    }
}
