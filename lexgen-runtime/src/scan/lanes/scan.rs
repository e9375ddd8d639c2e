//! Records the automaton's state at each byte of a block.
//!
//! One scan waits for a table load at every byte. So the block is cut into lanes that are
//! stepped together, each from a guess of its first state. Then each seam is
//! repaired: the true state runs on into the next lane until it meets the recorded one.

use super::filter::COLUMN;
use crate::hint::IS_WASM;
use crate::simd::{Level, Native, Platform, Vector};
use crate::tables::lanes::{PADDED_CELLS, STATES};

const LANES: usize = 8;
/// How many lanes are stepped at once. Each needs a register.
const TOGETHER: usize = if cfg!(target_pointer_width = "64") { 8 } else { 4 };
/// How many steps each takes in one round of the loop. In WebAssembly, going round has a cost.
const UNROLLED: usize = if IS_WASM { 4 } else { 1 };
/// The room of each lane. It is no power of two, which would make the lanes' loads and stores look
/// alike to the CPU.
const LONG: usize = 504;
/// The steps that a repair takes at a time.
pub(super) const ROUND: usize = 8;

/// A block is padded to a multiple of this.
const STEP: usize = LANES * ROUND;
pub(super) const LONGEST: usize = LANES * LONG;

/// How far back a lane looks for the start of its line.
const LONGEST_LINE: usize = 64;
/// So many bytes without a line end suggest that the block has none.
const LONG_LINE: usize = 256;

/// The automaton that a block is scanned with.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub cells: &'a [[u8; 2]],
    pub columns: &'a [u8; 256],
    /// As in `Gaps`.
    pub quote: Option<u8>,
    /// The guess for a lane that begins outside any string.
    pub usual_state: u16,
}

impl Table<'_> {
    /// Scans the first `len` bytes of `block` into `record[1..]`, from the state in `record[0]`.
    /// The bytes after them pad it to a multiple of `STEP`.
    #[inline]
    pub fn scan(
        self,
        level: Level,
        block: &[u8],
        len: usize,
        record: &mut [u16; COLUMN],
        scratch: &mut [u8; LONGEST],
    ) {
        let first = usize::from(record[0]);
        let after = record[1..].first_chunk_mut::<LONGEST>().expect("a column has room to spare");
        let full = block.first_chunk::<LONGEST>().filter(|_| len > LONGEST - 4 * STEP);
        let lane = if full.is_some() { LONG } else { (len.div_ceil(STEP) * ROUND).min(LONG) };
        let states = self.guess(first, block, lane);
        if full.is_some_and(|full| Native::translate(level, self.columns, full, scratch)) {
            // Loads are what limits the scan, and this saves one in three.
            step_together(states, scratch, after, LONG, move |state, column| {
                self.next(state, column)
            });
        } else {
            // The lanes always lie equally far apart, so that one register serves them all.
            let spread = full.unwrap_or_else(|| {
                for (room, bytes) in scratch.chunks_mut(LONG).zip(block.chunks(lane)) {
                    room[..bytes.len()].copy_from_slice(bytes);
                }
                scratch
            });
            if let (Some(cells), true) = (self.cells.first_chunk(), IS_WASM) {
                step_in_padded(cells, self.columns, states, spread, after, lane);
            } else {
                step_together(states, spread, after, lane, move |state, byte| {
                    self.step(state, byte)
                });
            }
            for number in (1..LANES).filter(|_| lane < LONG) {
                after.copy_within(number * LONG..number * LONG + lane, number * lane);
            }
        }
        let rounds = block.as_chunks().0;
        let rounds = &rounds[..len.div_ceil(ROUND).min(rounds.len())];
        self.repair(rounds, lane / ROUND, after.as_chunks_mut().0);
    }

    /// The first state of each lane of `len` bytes.
    #[inline(never)]
    fn guess(self, first: usize, block: &[u8], len: usize) -> [usize; LANES] {
        let mut states = [usize::from(self.usual_state); LANES];
        let before = |number: usize| block.get(..number * len).unwrap_or_default();
        if before(1).last_chunk::<LONG_LINE>().is_some_and(|last| !last.contains(&b'\n')) {
            self.guess_in_long_line(&mut states, block, len);
        } else if let Some(quote) = self.quote {
            let in_string = self.step(states[0], quote);
            for (number, state) in states.iter_mut().enumerate().skip(1) {
                *state = [*state, in_string][usize::from(is_quoted(before(number), quote))];
            }
        }
        states[0] = first;
        states
    }

    /// In minified text no line end puts a lane right, so all quotes from the block's start count.
    #[inline(never)]
    fn guess_in_long_line(self, states: &mut [usize; LANES], block: &[u8], len: usize) {
        let quote = self.quote.unwrap_or(b'"');
        let in_string = self.step(usize::from(self.usual_state), quote);
        let mut is_open = block.iter().take(2).filter(|&&byte| byte == quote).count() == 1;
        for (number, state) in states.iter_mut().enumerate().skip(1) {
            let (start, seam) = (((number - 1) * len).saturating_sub(2), number * len);
            let Some(lane @ [.., _]) = block.get(start..=seam) else { return };
            is_open ^= has_odd_quotes(&lane[..lane.len() - 1], quote);
            if is_open {
                // A continuation byte would be taken for another one that shares its column.
                let lead = lane.iter().rev().take(4).position(|byte| byte & 0xC0 != 0x80);
                let begun = &block[seam - lead.unwrap_or(0)..seam];
                *state = begun.iter().fold(in_string, |state, &byte| self.step(state, byte));
            }
        }
    }

    /// Most seams need a few steps. Taking eight at a time makes that one predictable round.
    /// `lane` is a lane's length in rounds.
    #[inline(never)]
    fn repair(self, input: &[[u8; ROUND]], lane: usize, after: &mut [[u16; ROUND]]) {
        let (mut seam, mut at) = (lane, 0);
        while seam < input.len() {
            (at, seam) = (at.max(seam), seam + lane);
            let Some(&[.., last]) = after.get(at - 1) else { return };
            let (mut state, mut stays) = (usize::from(last), false);
            while let Some((bytes, after)) = input.get(at).zip(after.get_mut(at)) {
                let (before, recorded) = (state, usize::from(after[ROUND - 1]));
                // A long repair is often in a comment. While the state stays, no load waits for another.
                if stays && bytes.iter().all(|&byte| self.step(state, byte) == state) {
                    *after = [state as u16; ROUND];
                } else {
                    for (&byte, after) in bytes.iter().zip(after) {
                        state = self.step(state, byte);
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

    #[inline(always)]
    fn step(self, state: usize, byte: u8) -> usize {
        self.next(state, self.columns[usize::from(byte)])
    }

    #[inline(always)]
    fn next(self, state: usize, column: u8) -> usize {
        usize::from(cell(self.cells, state + usize::from(column)))
    }
}

/// Whether the last line of `before` leaves a string open. A lane that is wrong about that takes
/// code for strings and strings for code, and all of it needs repair.
#[inline(always)]
fn is_quoted(before: &[u8], quote: u8) -> bool {
    type Simd = <Native as Platform>::Baseline;
    let (simd, mut is_open) = (Native::BASELINE, false);
    let Some(last) = before.last_chunk::<LONGEST_LINE>() else { return false };
    let bits_per_flag = simd.mask(simd.splat(0xFF)).count_ones() / Simd::WIDTH as u32;
    for at in (0..LONGEST_LINE).step_by(Simd::WIDTH) {
        let Some(bytes) = simd.load(last, at) else { break };
        let [ends, quotes] = [b'\n', quote].map(|b| simd.mask(simd.equal(bytes, simd.splat(b))));
        let on_last_line = quotes >> (ends | 1).ilog2();
        is_open = (is_open & (ends == 0)) ^ (on_last_line.count_ones() / bits_per_flag % 2 == 1);
    }
    is_open
}

/// Whether `bytes`, past the first two, hold an odd number of quotes that no backslash escapes.
#[inline(always)]
fn has_odd_quotes(bytes: &[u8], quote: u8) -> bool {
    type Simd = <Native as Platform>::Baseline;
    let (simd, mut at, mut flags) = (Native::BASELINE, 0, 0);
    let is =
        |byte: u8, at: usize| Some(simd.mask(simd.equal(simd.load(bytes, at)?, simd.splat(byte))));
    while let (Some(quotes), Some(escapes), Some(escaped)) =
        (is(quote, at + 2), is(b'\\', at + 1), is(b'\\', at))
    {
        flags ^= quotes & (!escapes | escaped);
        at += Simd::WIDTH;
    }
    let bits_per_flag = simd.mask(simd.splat(0xFF)).count_ones() / Simd::WIDTH as u32;
    let counts = |three: &&[u8]| three[2] == quote && (three[1] != b'\\' || three[0] == b'\\');
    let in_rest = bytes[at..].windows(3).filter(counts).count();
    ((flags.count_ones() / bits_per_flag) as usize + in_rest) % 2 == 1
}

/// A cell of a little-endian table. Indexing would add code for a panic at each use.
#[inline(always)]
pub(super) fn cell(table: &[[u8; 2]], index: usize) -> u16 {
    #[cold]
    #[inline(never)]
    fn outside() -> ! {
        panic!("a state lies outside the lexer's table")
    }
    let Some(&cell) = table.get(index) else { outside() };
    u16::from_le_bytes(cell)
}

/// Gives each byte the table as seen from its column, so that a step needs no sum and no bounds
/// check. That pays in WebAssembly, where every access takes more instructions.
#[inline(always)]
fn step_in_padded(
    cells: &[[u8; 2]; PADDED_CELLS],
    columns: &[u8; 256],
    states: [usize; LANES],
    input: &[u8; LONGEST],
    after: &mut [u16; LONGEST],
    len: usize,
) {
    let from = |column: u8| -> &[_; STATES] {
        cells[usize::from(column)..].first_chunk().expect("the table is padded")
    };
    let by_byte: &[_; 256] = &core::array::from_fn(|byte| from(columns[byte]));
    step_together(states, input, after, len, move |state, byte| {
        usize::from(u16::from_le_bytes(by_byte[usize::from(byte)][state % STATES]))
    });
}

/// Takes each lane over the first `len` bytes of its room.
#[inline(never)]
fn step_together(
    mut states: [usize; LANES],
    input: &[u8; LONGEST],
    after: &mut [u16; LONGEST],
    len: usize,
    step: impl Fn(usize, u8) -> usize,
) {
    // This changes nothing, but shows the compiler that a state always has 16 bits.
    states = states.map(|state| state % STATES);
    for (group, states) in states.as_chunks_mut::<TOGETHER>().0.iter_mut().enumerate() {
        let first = group * TOGETHER * LONG;
        let (input, after, mut states) = (&input[first..], &mut after[first..], *states);
        for round in 0..len.min(LONG) / UNROLLED {
            for offset in (0..UNROLLED).map(|offset| round * UNROLLED + offset) {
                for (lane, state) in states.iter_mut().enumerate() {
                    *state = step(*state, input[lane * LONG + offset]);
                    after[lane * LONG + offset] = *state as u16;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quote_counts_unless_one_backslash_escapes_it() {
        for at in 0..70 {
            for (text, expected) in [(br#"aa""#, true), (br#"a\""#, false), (br#"\\""#, true)] {
                let mut bytes = [b'a'; 75];
                bytes[at..][..3].copy_from_slice(text);
                assert_eq!(has_odd_quotes(&bytes, b'"'), expected, "{at}");
                bytes[74] = b'"';
                assert_eq!(has_odd_quotes(&bytes, b'"'), !expected, "{at}");
            }
        }
    }

    #[test]
    fn only_the_quotes_after_the_last_line_end_count() {
        let mut seed = 1_u64;
        for _ in 0..2000 {
            let before: [u8; 80] = core::array::from_fn(|_| {
                seed = seed * 48_271 % 0x7FFF_FFFF;
                *b"\n\"\"\"\"\"".get(seed as usize % 48).unwrap_or(&b'a')
            });
            let line = before.iter().rev().take(LONGEST_LINE).take_while(|&&byte| byte != b'\n');
            let expected = line.filter(|&&byte| byte == b'"').count() % 2 == 1;
            assert_eq!(is_quoted(&before, b'"'), expected, "{}", before.escape_ascii());
        }
    }
}
