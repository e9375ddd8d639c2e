//! Lexes one block: scan the lanes, repair their seams, and read the tokens off the record.

use crate::alloc::{boxed::Box, vec};
use crate::engine::action::{Action, SKIP, WORD};
use crate::engine::machine::{Lanes, Machine};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use crate::engine::x86::states_in;

const LANES: usize = 8;
const LONG_LANE: usize = 504;
const SHORT_LANE: usize = 72;
pub(super) const SHORTEST: usize = LANES * SHORT_LANE;
const CAPACITY: usize = 4096;

/// A token, with offsets from the start of its block.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub(super) struct Entry {
    pub start: u16,
    pub end: u16,
    pub action: Action,
}

impl Entry {
    pub fn buffer() -> Box<[Self]> {
        vec![Self::default(); CAPACITY].into_boxed_slice()
    }
}

pub(super) struct Block {
    /// The state before each byte, and after the last.
    record: [u16; CAPACITY],
}

impl Block {
    pub fn new() -> Box<Self> {
        Box::new(Self { record: [0; CAPACITY] })
    }

    /// Returns the block's length and the index of the closing entry.
    pub fn lex(
        &mut self,
        machine: &Machine,
        input: &[u8],
        at: usize,
        entries: &mut [Entry],
    ) -> (usize, usize) {
        let lanes = machine.lanes.as_ref().unwrap();
        let entries: &mut [Entry; CAPACITY] = entries.try_into().unwrap();
        let rest = &input[at..];
        let len = if rest.len() >= LANES * LONG_LANE {
            self.scan::<LONG_LANE>(lanes, rest)
        } else {
            self.scan::<SHORT_LANE>(lanes, rest)
        };
        let (mut count, mut start) = (0, 0);
        for base in (0..len).step_by(64) {
            let after = self.record[base + 1..].first_chunk().unwrap();
            let mut boundaries = states_in(after, lanes.first_fresh, u16::MAX - lanes.first_fresh)
                & !u64::from(base == 0);
            while boundaries != 0 {
                let end = base + boundaries.trailing_zeros() as usize;
                boundaries &= boundaries - 1;
                let action = u16::from_le_bytes(
                    lanes.cells
                        [usize::from(self.record[end % CAPACITY]) + usize::from(lanes.stride) - 1],
                );
                entries[count % CAPACITY] = Entry { start, end: end as u16, action };
                count += usize::from(action != SKIP);
                start = end as u16;
            }
        }
        entries[count] = Entry { start, end: start, action: SKIP };
        if let (true, Some(keywords)) = (lanes.has_words, &machine.keywords) {
            for entry in &mut entries[..count] {
                if entry.action == WORD {
                    entry.action =
                        keywords.action(rest, usize::from(entry.start)..usize::from(entry.end));
                }
            }
        }
        (len, count)
    }

    fn scan<const LEN: usize>(&mut self, lanes: &Lanes, input: &[u8]) -> usize {
        let input = &input[..LANES * LEN];
        let record = &mut self.record[1..=LANES * LEN];
        let (cells, columns) = (lanes.cells, lanes.columns);
        let step = |state: u16, byte: u8| {
            u16::from_le_bytes(cells[usize::from(state) + usize::from(columns[usize::from(byte)])])
        };
        let mut states = [0; LANES];
        for offset in 0..LEN {
            for (lane, state) in states.iter_mut().enumerate() {
                *state = step(*state, input[lane * LEN + offset]);
                record[lane * LEN + offset] = *state;
            }
        }
        let mut at = 0;
        for seam in (LEN..LANES * LEN).step_by(LEN) {
            at = at.max(seam);
            let mut state = record[at - 1];
            while at < LANES * LEN {
                state = step(state, input[at]);
                if state == record[at] {
                    break;
                }
                record[at] = state;
                at += 1;
            }
        }
        LANES * LEN
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe"))))]
fn states_in(states: &[u16; 64], first: u16, count: u16) -> u64 {
    states
        .iter()
        .rev()
        .fold(0, |bits, state| (bits << 1) | u64::from(state.wrapping_sub(first) < count))
}
