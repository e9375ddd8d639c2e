//! Records the automaton's state at each byte of a block.
//!
//! One scan waits for a table load at every byte. So the block is cut into lanes that are
//! stepped together, each guessing that a token starts at its first byte. Then each seam is
//! repaired: the true state runs on into the next lane until it meets the recorded one.

use super::cpu;
use super::sieve::COLUMN;
use crate::engine::machine::Lanes;

const LANES: usize = 8;
/// Lane lengths. Neither is a power of two, which would make the lanes' loads and stores look
/// alike to the CPU.
const LONG: usize = 504;
const SHORT: usize = 120;

/// The least input that makes a block.
pub(super) const SHORTEST: usize = LANES * SHORT;

/// Scans one block at the start of `input` into `record[1..]`, and returns its length.
pub(super) fn run(
    lanes: &Lanes,
    input: &[u8],
    record: &mut [u16; COLUMN],
    scratch: &mut [u8; COLUMN],
) -> usize {
    let len = if input.len() >= LANES * LONG { LANES * LONG } else { SHORTEST };
    let (block, after) = (&input[..len], &mut record[1..=len]);

    let (cells, columns) = (lanes.cells, lanes.columns);
    let next = move |state: usize, column: u8| {
        usize::from(u16::from_le_bytes(cells[state + usize::from(column)]))
    };
    // Loads are what limits the scan, and this saves one in three.
    if cpu::translate(block, columns, scratch) {
        scan(&scratch[..len], after, next);
    } else {
        // The CPU cannot foresee eight streams in one page, so fetch the next block meanwhile.
        cpu::prefetch(&input[len..input.len().min(2 * len)]);
        scan(block, after, move |state, byte| next(state, columns[usize::from(byte)]));
    }
    len
}

fn scan(input: &[u8], after: &mut [u16], step: impl Fn(usize, u8) -> usize + Copy) {
    if input.len() == LANES * LONG {
        step_together::<LONG>(input, after, step);
    } else {
        step_together::<SHORT>(input, after, step);
    }
    repair(input, after, step);
}

#[inline(never)]
fn step_together<const LEN: usize>(
    input: &[u8],
    after: &mut [u16],
    step: impl Fn(usize, u8) -> usize,
) {
    let (input, after) = (&input[..LANES * LEN], &mut after[..LANES * LEN]);
    // State 0 takes any byte as the first of a token.
    let mut states = [0; LANES];
    for offset in 0..LEN {
        for (lane, state) in states.iter_mut().enumerate() {
            *state = step(*state, input[lane * LEN + offset]);
            after[lane * LEN + offset] = *state as u16;
        }
    }
}

#[inline(never)]
fn repair(input: &[u8], after: &mut [u16], step: impl Fn(usize, u8) -> usize) {
    let (mut at, after) = (0, &mut after[..input.len()]);
    for seam in (1..LANES).map(|lane| lane * (input.len() / LANES)) {
        at = at.max(seam);
        let mut state = usize::from(after[at - 1]);
        while let Some(&byte) = input.get(at) {
            state = step(state, byte);
            if state == usize::from(after[at]) {
                break;
            }
            after[at] = state as u16;
            at += 1;
            // A long repair is mostly in a comment. While the state stays, no load waits for another.
            while let Some(bytes) = input[at..].first_chunk::<8>() {
                if !bytes.iter().all(|&byte| step(state, byte) == state)
                    || usize::from(after[at + 7]) == state
                {
                    break;
                }
                after[at..at + 8].fill(state as u16);
                at += 8;
            }
        }
    }
}
