//! The tokens of one block.

use super::filter::{CAPACITY, COLUMN};
use crate::tables::action::{Action, PENDING};

/// Follows the last token. No table gives this action.
pub(super) const STOP: Action = PENDING;

/// The tokens that are not skipped, by column. Offsets count from the block's start.
#[repr(C, align(64))]
pub(super) struct Tokens {
    pub starts: [u16; COLUMN],
    pub ends: [u16; COLUMN],
    /// `STOP` follows the last one.
    pub actions: [Action; COLUMN],
    /// The state that each ends in, which tells the contexts of the next.
    pub states: [u16; COLUMN],
    /// The same for the start of the block.
    pub first_state: u16,
    pub count: usize,
    /// The length of the block. A token that reaches its end is not among these.
    pub len: usize,
}

impl Tokens {
    pub const NONE: Self = Self {
        starts: [0; COLUMN],
        ends: [0; COLUMN],
        actions: [0; COLUMN],
        states: [0; COLUMN],
        first_state: 0,
        count: 0,
        len: 0,
    };

    /// The index of the first token that starts at `offset` or later, searched for from `index`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn first_from(&self, offset: usize, mut index: usize) -> usize {
        while index > 0 && self.starts[(index - 1) % CAPACITY] as usize >= offset {
            index -= 1;
        }
        while index < self.count && (self.starts[index % CAPACITY] as usize) < offset {
            index += 1;
        }
        index
    }

    /// The state that the token before the one at `index` ends in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn state_before(&self, index: usize) -> u16 {
        if index == 0 {
            self.first_state
        } else {
            self.states[(index - 1) % CAPACITY]
        }
    }

    /// Where the token before the one at `index` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_before(&self, index: usize) -> usize {
        if index == 0 {
            0
        } else {
            self.ends[(index - 1) % CAPACITY] as usize
        }
    }
}
