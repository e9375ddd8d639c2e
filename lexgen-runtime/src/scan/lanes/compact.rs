//! Shortens a block before the scan. Each *gap* becomes one byte: indentation, the prose in a
//! comment, or the end of a name that can no longer be a keyword.
//!
//! Where gaps lie is only a guess, made from the bytes nearby. The table checks it: a gap leads to
//! the lost state unless all that it may stand for has the same effect there.

use super::filter::{group_mask, CAPACITY, COLUMN};
use super::scan::LONGEST;
use crate::simd::{Shuffle, Shuffles, Task, CHUNK};
use crate::tables::lanes::Gaps;

/// The bytes that stand for gaps. Where the input has these, they become `LAST_BYTE`.
const LETTERS: u8 = 0xFD;
const BLANKS: u8 = 0xFE;
const PROSE: u8 = 0xFF;
const LAST_BYTE: u8 = 0xFC;

/// Bounds the input that one wrong guess can spoil, and keeps offsets within 16 bits.
const MOST_INPUT: usize = 16 * 1024;

/// So many chunks are searched before any is written. Where a store goes depends on the search,
/// and a CPU may hold up the next chunk's loads until it knows.
const BATCH: usize = 16;

/// The bit that a set of `Gaps` has for each high nibble. Beyond ASCII its cell is taken as 0.
const NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// Writes the start of `input` to `bytes`, compacted, and to `offsets` where each byte came from.
pub(super) struct Compact<'a> {
    pub shuffles: &'a Shuffles,
    pub gaps: &'a Gaps<'a>,
    pub input: &'a [u8],
    pub bytes: &'a mut [u8; COLUMN],
    pub offsets: &'a mut [u16; COLUMN],
}

/// What a compaction came to.
pub(super) struct Lengths {
    pub read: usize,
    pub written: usize,
    /// Whether it saves more time than it took.
    pub is_worthwhile: bool,
}

/// The masks of a chunk's gaps.
struct Found {
    letters: u64,
    blanks: u64,
    prose: u64,
}

/// What one chunk tells the next.
#[derive(Default)]
struct Carry {
    /// The mask of its spaces and control characters.
    invisible: u64,
    in_line_comment: bool,
    in_block_comment: bool,
}

/// A chunk of input, after the byte that comes before it.
#[derive(Clone, Copy)]
struct Chunk<'a, S>(S, &'a [u8; 1 + CHUNK]);

impl Task for Compact<'_> {
    type Output = Lengths;

    #[inline(always)]
    fn run<S: Shuffle>(&mut self, simd: S) -> Lengths {
        // With narrower vectors, finding the ends of names takes longer than scanning them.
        self.compact(simd, S::WIDTH >= 32)
    }
}

impl Compact<'_> {
    #[inline(always)]
    fn compact<S: Shuffle>(&mut self, simd: S, shortens_names: bool) -> Lengths {
        let (gaps, shuffles) = (*self.gaps, self.shuffles);
        let (bytes, offsets) = (&mut *self.bytes, &mut *self.offsets);
        let len = self.input.len().min(MOST_INPUT + 1);
        // The last chunk is padded, and its padding is not kept.
        let last = &self.input[len.saturating_sub(1) / CHUNK * CHUNK..len];
        let (mut padded, mut padding) = ([0; 1 + CHUNK], 0);
        padded[..last.len()].copy_from_slice(last);
        let mut input = &self.input[..len];
        let first = input.first().map_or(0, |&byte| byte.min(LAST_BYTE));
        (bytes[0], offsets[0]) = (first, 0);
        let mut carry = Carry { invisible: u64::from(first <= b' ') << 63, ..Carry::default() };
        let mut places: [u16; CHUNK] = const { counting_from(1) };
        let (mut read, mut written) = (1, 1);
        let mut batch = [([0; CHUNK], 0); BATCH];
        loop {
            // So many chunks fit even if they have no gaps.
            let room = ((LONGEST - written) / CHUNK).min(BATCH);
            let mut count = 0;
            while let (Some(chunk), true) = (input.first_chunk(), count < room) {
                let chunk = Chunk(simd, chunk);
                let found = chunk.find_gaps(&gaps, shortens_names, &mut carry);
                batch[count] = (chunk.replace(&found), found.kept() & (u64::MAX >> padding));
                (input, count) = (&input[CHUNK..], count + 1);
            }
            for (replaced, kept) in &batch[..count] {
                written %= CAPACITY;
                for group in 0..CHUNK / S::GROUP {
                    let (at, mask) = (group * S::GROUP, group_mask::<S>(*kept, group));
                    simd.compress_bytes(shuffles, mask, &replaced[at..], &mut bytes[written..]);
                    simd.compress_cells(shuffles, mask, &places[at..], &mut offsets[written..]);
                    written += mask.count_ones() as usize;
                }
                for place in &mut places {
                    *place = place.wrapping_add(CHUNK as u16);
                }
            }
            read += count * CHUNK;
            if count > 0 {
                continue;
            }
            if room == 0 || input.len() <= 1 {
                break;
            }
            padding = padded.len() - input.len();
            input = &padded;
        }
        read -= padding;
        // Compacting a chunk takes as long as scanning so many bytes.
        let cost = if shortens_names { 16 } else { 28 };
        Lengths { read, written, is_worthwhile: read - written >= read / CHUNK * cost }
    }
}

impl Found {
    /// Of a gap, only the first byte is kept.
    #[inline(always)]
    fn kept(&self) -> u64 {
        !(followers(self.prose) | followers(self.blanks) | followers(self.letters))
    }
}

impl<S: Shuffle> Chunk<'_, S> {
    #[inline(always)]
    fn find_gaps(self, gaps: &Gaps<'_>, shortens_names: bool, carry: &mut Carry) -> Found {
        // A control character is taken for the end of a line.
        let (control, invisible) = (self.below(b' '), self.below(b'!'));
        let after_invisible = (invisible << 1) | (carry.invisible >> 63);
        // An opener that touches what comes before it is more likely part of a path or a URL.
        let may_open = (invisible << 2) | (carry.invisible >> 62);
        carry.invisible = invisible;

        let line = between(self.pair(gaps.line) & may_open, control, &mut carry.in_line_comment);
        let opens = self.pair(gaps.block[0]) & may_open & !line;
        let block = between(opens, self.pair(gaps.block[1]), &mut carry.in_block_comment);
        let prose = (line | block) & !self.in_set(&gaps.marks);
        let letters = if shortens_names { self.ends_of_names(gaps) & !prose } else { 0 };
        Found { letters, blanks: (invisible - control) & after_invisible & !prose, prose }
    }

    /// The letters after one that rules out every keyword. Those that a chunk begins with may be
    /// anything.
    #[inline(always)]
    fn ends_of_names(self, gaps: &Gaps<'_>) -> u64 {
        let (letter, excluded) = (self.in_set(&gaps.letters), self.in_set(&gaps.non_name));
        let not_names = letter & !(letter << 1) & (excluded | (excluded << 1) | 1);
        // A carry clears the run of bits that it is added to.
        let names = letter & letter.wrapping_add(not_names);
        between(self.in_set(&gaps.non_keyword), !names, &mut false)
    }

    /// The bytes, with every one in a gap replaced by what stands for the gap.
    #[inline(always)]
    fn replace(self, found: &Found) -> [u8; CHUNK] {
        let (simd, mut replaced) = (self.0, [0; CHUNK]);
        for part in 0..CHUNK / S::WIDTH {
            let at = part * S::WIDTH;
            let bytes = simd.min(self.load(1 + at), simd.splat(LAST_BYTE));
            let bytes = simd.raise(bytes, simd.flags(found.letters, at), LETTERS);
            // These flags cost less to find again than to make from the mask.
            let blanks = simd.and(self.flag(1 + at, b' '), simd.within(self.load(at), 0, b' '));
            let bytes = simd.raise(bytes, blanks, BLANKS);
            let bytes = simd.raise(bytes, simd.flags(found.prose, at), PROSE);
            simd.store(bytes, &mut replaced[at..]);
        }
        replaced
    }

    #[inline(always)]
    fn below(self, byte: u8) -> u64 {
        self.0.chunk_mask(
            #[inline(always)]
            |at| self.0.within(self.load(1 + at), 0, byte - 1),
        )
    }

    /// The second byte of each such pair.
    #[inline(always)]
    fn pair(self, [first, second]: [u8; 2]) -> u64 {
        self.0.chunk_mask(
            #[inline(always)]
            |at| self.0.and(self.flag(at, first), self.flag(1 + at, second)),
        )
    }

    #[inline(always)]
    fn in_set(self, set: &[u8; 16]) -> u64 {
        let simd = self.0;
        simd.chunk_mask(
            #[inline(always)]
            |at| {
                let bytes = self.load(1 + at);
                let bit = simd.by_low_nibble(&NIBBLE_BITS, simd.high_nibbles(bytes));
                simd.equal(simd.and(simd.by_low_nibble(set, bytes), bit), bit)
            },
        )
    }

    #[inline(always)]
    fn flag(self, at: usize, byte: u8) -> S::Bytes {
        self.0.equal(self.load(at), self.0.splat(byte))
    }

    #[inline(always)]
    fn load(self, at: usize) -> S::Bytes {
        self.0.load(self.1, at).expect("a chunk is whole vectors")
    }
}

const fn counting_from(first: u16) -> [u16; CHUNK] {
    let (mut numbers, mut index) = ([0; CHUNK], 0);
    while index < CHUNK {
        numbers[index] = first + index as u16;
        index += 1;
    }
    numbers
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::alloc::vec::Vec;
    use crate::simd::{Level, Native, Platform, Portable};

    /// How much was read, and each byte that is left with its offset.
    fn compacted(input: &[u8], run: impl Fn(&mut Compact) -> Lengths) -> (usize, Vec<(u8, u16)>) {
        let set = |bytes: &[u8]| {
            let mut set = [0; 16];
            bytes.iter().for_each(|byte| set[usize::from(byte % 16)] |= 1 << (byte / 16));
            set
        };
        let gaps = &Gaps {
            columns: &[0; 256],
            line: *b"//",
            block: [*b"/*", *b"*/"],
            quote: None,
            marks: set(b"\n*/"),
            letters: set(b"aX0"),
            non_keyword: set(b"X0"),
            non_name: set(b"0\\"),
        };
        let (mut shuffles, mut bytes, mut offsets) = (Shuffles::EMPTY, [0; COLUMN], [0; COLUMN]);
        shuffles.fill();
        let mut task =
            Compact { shuffles: &shuffles, gaps, input, bytes: &mut bytes, offsets: &mut offsets };
        let Lengths { read, written, .. } = run(&mut task);
        (read, bytes.into_iter().zip(offsets).take(written).collect())
    }

    #[test]
    fn indentation_comments_and_the_ends_of_names_become_gaps() {
        let input = b"f(\n    x, /* one\n * two */ a://b // c * d\n\xFF  aXaa0 aaa 0Xaa \\Xaa.,;";
        let (read, left) = compacted(input, |task| task.compact(Portable, true));
        let bytes: Vec<u8> = left.iter().map(|&(byte, _)| byte).collect();
        let expected =
            b"f(\n\xFEx, /*\xFF\n\xFF*\xFF*/ a://b //\xFF*\xFF\n\xFC \xFEaX\xFD aaa 0Xaa \\Xaa.,;";
        assert_eq!((read, &bytes[..]), (input.len(), &expected[..]));
        assert_eq!(left[3..5], [(BLANKS, 3), (b'x', 7)]);
    }

    #[test]
    fn every_level_with_shuffles_agrees_with_the_portable_twin() {
        let pieces: [&[u8]; 9] =
            [b" ", b"      ", b" //", b" /*", b"*/", b"\n", b"*", b"aX\\0Xa aXaa", b"\xFE\xFF"];
        let mut seed = 1_u64;
        for len in (2..200).step_by(7).chain([4000, 5000, 9000, 20_000]) {
            let mut input = Vec::new();
            while input.len() < len {
                seed = seed * 48_271 % 0x7FFF_FFFF;
                input.extend(*pieces.get(seed as usize % 10).unwrap_or(&&[(seed / 10) as u8][..]));
            }
            // On the heap and no longer than it seems, so that a sanitizer sees a stray read.
            let input = input[..len].to_vec();
            for level in Level::available().filter(|&level| level > Level::Portable) {
                let is_wide = matches!(level, Level::Avx2 | Level::Avx512);
                let expected = compacted(&input, |task| task.compact(Portable, is_wide));
                let found = compacted(&input, |task| Native::run(level, task).unwrap());
                assert!(found == expected, "{len} bytes, {level:?}");
            }
        }
    }
}
