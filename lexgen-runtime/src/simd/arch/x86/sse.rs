//! Vectors of 16 bytes: SSE2 compares them, and SSSE3 shuffles them.

use super::intrinsics::*;
use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Shuffle, Task, Vector};

/// Eight bytes of 1.
pub(super) const ONES: i64 = i64::from_ne_bytes([1; 8]);
/// Eight bytes, each with the bit of its own place.
pub(super) const EACH_BIT: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);

#[derive(Clone, Copy)]
pub(crate) struct Sse<const HAS_SSSE3: bool>(());

pub(crate) type Sse2 = Sse<false>;
pub(super) type Ssse3 = Sse<true>;

/// The module is compiled only where the target has it.
pub(super) const SSE2: Sse2 = Sse(());

#[inline]
#[target_feature(enable = "ssse3")]
pub(super) fn ssse3() -> Ssse3 {
    Sse(())
}

#[cfg(not(lexgen_without = "lanes"))]
#[target_feature(enable = "ssse3,popcnt")]
pub(super) fn run<T: Task>(task: &mut T) -> T::Output {
    task.run(ssse3())
}

/// What moves a range of cells to the bottom of the signed numbers, and where it then ends.
#[inline(always)]
pub(super) fn signed_range(low: u16, width: u16) -> (i16, i16) {
    (i16::MIN.wrapping_sub(low as i16), i16::MIN.wrapping_add(width as i16))
}

impl<const HAS_SSSE3: bool> Vector for Sse<HAS_SSSE3> {
    type Bytes = __m128i;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<__m128i> {
        // One comparison, whose right side does not change from token to token.
        if at >= bytes.len().saturating_sub(15) {
            return None;
        }
        // SAFETY: `self` proves the instruction, and the check puts 16 bytes after `at`.
        unsafe { Some(_mm_loadu_si128(bytes.as_ptr().add(at).cast())) }
    }

    #[inline(always)]
    fn and(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_and_si128(left, right) }
    }

    #[inline(always)]
    fn or(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_or_si128(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_cmpeq_epi8(left, right) }
    }

    #[inline(always)]
    fn within(self, bytes: __m128i, low: u8, high: u8) -> __m128i {
        // Moves the range to the top of the signed bytes.
        let (up, below) = (0x7F_u8.wrapping_sub(high), 0x7E_u8.wrapping_sub(high - low));
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_cmpgt_epi8(_mm_add_epi8(bytes, self.splat(up)), self.splat(below)) }
    }

    #[inline(always)]
    fn mask(self, flags: __m128i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { u64::from(_mm_movemask_epi8(flags) as u32) }
    }
}

#[cfg(not(lexgen_without = "lanes"))]
impl Shuffle for Ssse3 {
    #[inline(always)]
    fn store(self, bytes: __m128i, output: &mut [u8]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { _mm_storeu_si128(output[..16].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn min(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_min_epu8(left, right) }
    }

    #[inline(always)]
    fn flags(self, mask: u64, at: usize) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let first = at as i64 / 8 * ONES;
            let spread = _mm_shuffle_epi8(
                _mm_set_epi64x(0, mask as i64),
                _mm_set_epi64x(first + ONES, first),
            );
            let bit = _mm_set1_epi64x(EACH_BIT);
            self.equal(self.and(spread, bit), bit)
        }
    }

    #[inline(always)]
    fn raise(self, bytes: __m128i, flags: __m128i, byte: u8) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_max_epu8(bytes, self.and(flags, self.splat(byte))) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { self.and(_mm_srli_epi16::<4>(bytes), self.splat(0x0F)) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: __m128i) -> __m128i {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { _mm_shuffle_epi8(_mm_loadu_si128(table.as_ptr().cast()), bytes) }
    }

    #[inline(always)]
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let (first, second) = (cells[..8].as_ptr().cast(), cells[8..16].as_ptr().cast());
            let (up, last) = signed_range(low, width);
            let (up, last) = (_mm_set1_epi16(up), _mm_set1_epi16(last));
            let first = _mm_cmpgt_epi16(_mm_add_epi16(_mm_loadu_si128(first), up), last);
            let second = _mm_cmpgt_epi16(_mm_add_epi16(_mm_loadu_si128(second), up), last);
            self.mask(_mm_packs_epi16(first, second)) ^ 0xFFFF
        }
    }

    #[inline(always)]
    fn compress_cells(self, shuffles: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        let shuffle = &raw const shuffles.cells[mask as usize % 256];
        // SAFETY: as in `store`. The table's entries are aligned.
        unsafe {
            let cells = _mm_loadu_si128(cells[..8].as_ptr().cast());
            let kept = _mm_shuffle_epi8(cells, _mm_load_si128(shuffle.cast()));
            _mm_storeu_si128(output[..8].as_mut_ptr().cast(), kept);
        }
    }

    #[inline(always)]
    fn compress_bytes(self, shuffles: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        let shuffle = &raw const shuffles.bytes[mask as usize % 256];
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let bytes = _mm_loadl_epi64(bytes[..8].as_ptr().cast());
            let kept = _mm_shuffle_epi8(bytes, _mm_loadl_epi64(shuffle.cast()));
            _mm_storel_epi64(output[..8].as_mut_ptr().cast(), kept);
        }
    }
}
