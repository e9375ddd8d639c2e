//! Shortens a block before the scan: indentation, the prose in comments and the ends of names
//! become one byte each.
//!
//! Where these gaps lie is only a guess, made from the bytes nearby. The table checks it: a gap
//! leads to the lost state unless all that it may stand for has the same effect there.

use super::filter::COLUMN;
use super::scan::LONGEST;
use crate::tables::lanes::Gaps;

/// The bytes that stand for gaps. Where the input has these, they become `LAST_BYTE`.
pub(super) const LETTERS: u8 = 0xFD;
pub(super) const BLANKS: u8 = 0xFE;
pub(super) const PROSE: u8 = 0xFF;
pub(super) const LAST_BYTE: u8 = 0xFC;

/// Bounds the input that one wrong guess can spoil, and keeps offsets within 16 bits.
const MOST_INPUT: usize = 12 * 1024;

/// 64 bytes of input, after the two that come before them.
pub(super) type Chunk = [u8; 66];
/// Room for what is left of one chunk: the bytes, and the offset in the block of each.
pub(super) type Room<'a> = (&'a mut [u8; 64], &'a mut [u16; 64]);

pub(super) struct Job<'a> {
    pub gaps: &'a Gaps,
    /// At least two bytes.
    pub input: &'a [u8],
    pub bytes: &'a mut [u8; COLUMN],
    pub offsets: &'a mut [u16; COLUMN],
}

/// What a compaction came to.
pub(super) struct Lengths {
    pub read: usize,
    pub written: usize,
    /// Whether that saves more time than it took.
    pub repaid: bool,
}

/// A bit for each byte of a chunk that is of some sort.
#[derive(Default)]
pub(super) struct Masks {
    /// Below a space, which is taken for the end of a line.
    pub control: u64,
    /// In each of the sets of `Gaps`.
    pub mark: u64,
    pub letter: u64,
    pub settling: u64,
    pub shunned: u64,
    /// A space after a space or a control character.
    pub further_space: u64,
    /// The second byte of an opener that follows a space or a control character. One that touches
    /// what comes before it is more likely part of a path or a URL.
    pub opens_line: u64,
    pub opens_block: u64,
    /// The second byte of a closer.
    pub closes_block: u64,
}

/// What becomes of each byte of a chunk. Of a gap, the first byte is kept.
pub(super) struct Replacements {
    pub kept: u64,
    pub letters: u64,
    pub blanks: u64,
    pub prose: u64,
}

impl Job<'_> {
    /// `write` is given a chunk and the offset of its 64 bytes. Together with `sort` it takes as
    /// long as scanning `cost` bytes.
    #[inline(always)]
    pub fn run(
        &mut self,
        cost: usize,
        sort: impl Fn(&Chunk) -> Masks,
        write: impl Fn(&Chunk, u16, Replacements, Room<'_>),
    ) -> Lengths {
        let input = &self.input[..self.input.len().min(MOST_INPUT)];
        let (bytes, offsets) = (&mut *self.bytes, &mut *self.offsets);
        for at in 0..2 {
            (bytes[at], offsets[at]) = (input[at].min(LAST_BYTE), at as u16);
        }
        let (mut read, mut written) = (2, 2);
        let (mut in_line, mut in_block) = (false, false);
        while let Some(chunk) = input[read - 2..].first_chunk() {
            let room = bytes[..LONGEST].get_mut(written..).and_then(<[u8]>::first_chunk_mut);
            let Some(room) = room.zip(offsets[written..].first_chunk_mut()) else { break };
            let masks = sort(chunk);
            let line = between(masks.opens_line, masks.control, &mut in_line);
            let block = between(masks.opens_block & !line, masks.closes_block, &mut in_block);
            let prose = (line | block) & !masks.mark;
            let blanks = masks.further_space & !prose;
            let letters = ends_of_names(&masks) & !prose;
            let kept = !(followers(prose) | followers(blanks) | followers(letters));
            write(chunk, read as u16, Replacements { kept, letters, blanks, prose }, room);
            (read, written) = (read + 64, written + kept.count_ones() as usize);
        }
        Lengths { read, written, repaid: read - written >= read / 64 * cost }
    }
}

/// The letters after one that settles its name. Those that a chunk begins with may be anything.
#[inline(always)]
fn ends_of_names(&Masks { letter, settling, shunned, .. }: &Masks) -> u64 {
    let not_names = letter & !(letter << 1) & (shunned | (shunned << 1) | 1);
    // A carry clears the run of bits that it is added to.
    let names = letter & letter.wrapping_add(not_names);
    between(settling, !names, &mut false)
}

/// All but the first of each run of bits.
#[inline(always)]
fn followers(bits: u64) -> u64 {
    bits & (bits << 1)
}

/// The bits after an opener and before the next closer. `is_open` carries over to the next chunk.
#[inline(always)]
fn between(openers: u64, closers: u64, is_open: &mut bool) -> u64 {
    // An opener's carry runs up through the ones, to the next closer.
    let (ones, openers) = (!closers, openers & !closers);
    let (sum, carried) = ones.overflowing_add(openers);
    let (sum, carried_on) = sum.overflowing_add(u64::from(*is_open));
    *is_open = carried | carried_on;
    !(sum ^ openers) & ones
}
