//! Records the automaton's state at each byte of a block.
//!
//! One scan waits for a table load at every byte. So the block is cut into lanes that are
//! stepped together, each from a guess of its first state. Then each seam is
//! repaired: the true state runs on into the next lane until it meets the recorded one.

use super::cpu;
use super::filter::COLUMN;

const LANES: usize = 8;
/// Lane lengths. Neither is a power of two, which would make the lanes' loads and stores look
/// alike to the CPU.
const LONG: usize = 9 * SHORT;
const SHORT: usize = 56;

/// The least input that makes a block, and the most.
pub(super) const SHORTEST: usize = LANES * SHORT;
pub(super) const LONGEST: usize = LANES * LONG;

/// How far back a lane looks for the start of its line.
const LONGEST_LINE: usize = 64;

/// The automaton that a block is scanned with.
pub(super) struct Table<'a> {
    pub cells: &'a [[u8; 2]],
    pub columns: &'a [u8; 256],
    /// As in `Gaps`.
    pub quote: Option<u8>,
}

/// Scans the first `len` bytes of `block` into `record[1..]`. The rest of the block pads it to a
/// multiple of `SHORTEST`.
pub(super) fn run(
    Table { cells, columns, quote }: Table<'_>,
    block: &[u8],
    len: usize,
    record: &mut [u16; COLUMN],
    scratch: &mut [u8; COLUMN],
) {
    let after = &mut record[1..=block.len()];
    let next = move |state: usize, column: u8| {
        usize::from(u16::from_le_bytes(cells[state + usize::from(column)]))
    };
    let step = move |state, byte: u8| next(state, columns[usize::from(byte)]);
    let guess = |at: usize| match quote {
        Some(quote) if is_quoted(&block[..at], quote) => step(0, quote),
        _ => 0,
    };
    // Loads are what limits the scan, and this saves one in three.
    if cpu::translate(block, columns, scratch) {
        scan(&scratch[..block.len()], len, after, guess, next);
    } else {
        scan(block, len, after, guess, step);
    }
}

/// Whether the last line of `before` leaves a string open. A lane that is wrong about that takes
/// code for strings and strings for code, and all of it needs repair.
fn is_quoted(before: &[u8], quote: u8) -> bool {
    let line = before.iter().rev().take(LONGEST_LINE).take_while(|&&byte| byte != b'\n');
    line.filter(|&&byte| byte == quote).count() % 2 == 1
}

/// `guess` gives a likely state at an offset. State 0 takes any byte as the first of a token.
fn scan(
    input: &[u8],
    len: usize,
    after: &mut [u16],
    guess: impl Fn(usize) -> usize,
    step: impl Fn(usize, u8) -> usize + Copy,
) {
    let lane = if input.len() == LONGEST {
        step_together::<LONG>(core::array::from_fn(|lane| guess(lane * LONG)), input, after, step);
        LONG
    } else {
        for (input, after) in input.chunks(SHORTEST).zip(after.chunks_mut(SHORTEST)) {
            step_together::<SHORT>([0; LANES], input, after, step);
        }
        SHORT
    };
    repair(&input[..len.next_multiple_of(8)], lane, after, step);
}

#[inline(never)]
fn step_together<const LEN: usize>(
    mut states: [usize; LANES],
    input: &[u8],
    after: &mut [u16],
    step: impl Fn(usize, u8) -> usize,
) {
    let (input, after) = (&input[..LANES * LEN], &mut after[..LANES * LEN]);
    for offset in 0..LEN {
        for (lane, state) in states.iter_mut().enumerate() {
            *state = step(*state, input[lane * LEN + offset]);
            after[lane * LEN + offset] = *state as u16;
        }
    }
}

#[inline(never)]
fn repair(input: &[u8], lane: usize, after: &mut [u16], step: impl Fn(usize, u8) -> usize) {
    // Most seams need a few steps. Taking eight at a time makes that one predictable round.
    let (input, after) = (input.as_chunks::<8>().0, after.as_chunks_mut::<8>().0);
    let mut at = 0;
    for seam in (lane / 8..input.len()).step_by(lane / 8) {
        at = at.max(seam);
        let (mut state, mut stays) = (usize::from(after[at - 1][7]), false);
        while let Some((bytes, after)) = input.get(at).zip(after.get_mut(at)) {
            let (before, recorded) = (state, usize::from(after[7]));
            // A long repair is often in a comment. While the state stays, no load waits for another.
            if stays && bytes.iter().all(|&byte| step(state, byte) == state) {
                after.fill(state as u16);
            } else {
                for (&byte, after) in bytes.iter().zip(after) {
                    state = step(state, byte);
                    *after = state as u16;
                }
            }
            (at, stays) = (at + 1, state == before);
            if state == recorded {
                break;
            }
        }
    }
}
