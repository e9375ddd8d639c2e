//! Eight bytes in an integer: the code for any CPU, and the safe twin of every instruction set.

use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Platform, Shuffle, Vector, CHUNK};

const ONES: u64 = u64::from_ne_bytes([1; 8]);
const TOPS: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

pub(crate) type Native = Portable;

impl Platform for Portable {
    type Baseline = Self;
    const BASELINE: Self = Self;
}

impl Vector for Portable {
    type Bytes = u64;
    const WIDTH: usize = 8;
    const BITS_PER_BYTE: usize = 8;

    #[inline(always)]
    fn splat(self, byte: u8) -> u64 {
        ONES * u64::from(byte)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<u64> {
        Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
    }

    #[inline(always)]
    fn and(self, left: u64, right: u64) -> u64 {
        left & right
    }

    #[inline(always)]
    fn or(self, left: u64, right: u64) -> u64 {
        left | right
    }

    #[inline(always)]
    fn equal(self, left: u64, right: u64) -> u64 {
        !at_least(left ^ right, 1)
    }

    #[inline(always)]
    fn within(self, bytes: u64, low: u8, high: u8) -> u64 {
        at_least(bytes, low) & at_least(!bytes, !high)
    }

    #[inline(always)]
    fn mask(self, flags: u64) -> u64 {
        flags & TOPS
    }
}

/// These go an element at a time, so they are for tests to compare with. No level runs them.
#[cfg(not(lexgen_without = "lanes"))]
impl Shuffle for Portable {
    fn store(self, bytes: u64, output: &mut [u8]) {
        output[..8].copy_from_slice(&bytes.to_le_bytes());
    }

    fn min(self, left: u64, right: u64) -> u64 {
        map(left, |place, byte| byte.min(right.to_le_bytes()[place]))
    }

    fn flags(self, mask: u64, at: usize) -> u64 {
        map(0, |place, _| u8::from(is_set(mask, at + place)) << 7)
    }

    fn raise(self, bytes: u64, flags: u64, byte: u8) -> u64 {
        map(bytes, |place, old| if is_set(flags, 8 * place + 7) { old.max(byte) } else { old })
    }

    fn high_nibbles(self, bytes: u64) -> u64 {
        map(bytes, |_, byte| byte / 16)
    }

    fn by_low_nibble(self, table: &[u8; 16], bytes: u64) -> u64 {
        map(bytes, |_, byte| if byte.is_ascii() { table[usize::from(byte % 16)] } else { 0 })
    }

    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        (0..8).map(|place| u64::from(cells[place].wrapping_sub(low) <= width) << place).sum()
    }

    fn compress_cells(self, _: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        compress(mask, cells, output);
    }

    fn compress_bytes(self, _: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        compress(mask, bytes, output);
    }

    fn chunk_mask(self, flags: impl Fn(usize) -> u64) -> u64 {
        (0..CHUNK).step_by(8).map(|at| Self::low_bits((flags(at) & TOPS) >> 7) << at).sum()
    }
}

impl Portable {
    /// A bit for each of eight bytes that are 0 or 1.
    #[inline(always)]
    pub fn low_bits(bytes: u64) -> u64 {
        // The product gathers them in its top byte.
        bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56
    }
}

/// Flags each byte that is `bound` or more.
#[inline(always)]
fn at_least(bytes: u64, bound: u8) -> u64 {
    let low_bits_reach = (bytes | TOPS) - ONES * u64::from(bound & 0x7F);
    if bound < 0x80 {
        low_bits_reach | bytes
    } else {
        low_bits_reach & bytes
    }
}

fn map(bytes: u64, change: impl Fn(usize, u8) -> u8) -> u64 {
    u64::from_le_bytes(core::array::from_fn(|place| change(place, bytes.to_le_bytes()[place])))
}

fn is_set(mask: u64, place: usize) -> bool {
    (mask >> place) & 1 == 1
}

fn compress<T: Copy>(mask: u64, elements: &[T], output: &mut [T]) {
    for (count, place) in (0..8).filter(|&place| is_set(mask, place)).enumerate() {
        output[count] = elements[place];
    }
}
