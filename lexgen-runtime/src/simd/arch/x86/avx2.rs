//! Vectors of 32 bytes. No shuffle crosses their middle, so compressing is left to SSSE3.

use super::intrinsics::*;
use super::sse::{signed_range, ssse3, Ssse3, EACH_BIT, ONES};
use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Shuffle, Task, Vector};

#[derive(Clone, Copy)]
struct Avx2(Ssse3);

#[target_feature(enable = "avx2,bmi1,popcnt")]
pub(super) fn run<T: Task>(task: &mut T) -> T::Output {
    task.run(Avx2(ssse3()))
}

impl Vector for Avx2 {
    type Bytes = __m256i;
    const WIDTH: usize = 32;

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<__m256i> {
        if at >= bytes.len().saturating_sub(31) {
            return None;
        }
        // SAFETY: `self` proves the instruction, and the check puts 32 bytes after `at`.
        unsafe { Some(_mm256_loadu_si256(bytes.as_ptr().add(at).cast())) }
    }

    #[inline(always)]
    fn and(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_and_si256(left, right) }
    }

    #[inline(always)]
    fn or(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_or_si256(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_cmpeq_epi8(left, right) }
    }

    #[inline(always)]
    fn within(self, bytes: __m256i, low: u8, high: u8) -> __m256i {
        // Moves the range to the top of the signed bytes.
        let (up, below) = (0x7F_u8.wrapping_sub(high), 0x7E_u8.wrapping_sub(high - low));
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, self.splat(up)), self.splat(below)) }
    }

    #[inline(always)]
    fn mask(self, flags: __m256i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { u64::from(_mm256_movemask_epi8(flags) as u32) }
    }
}

impl Shuffle for Avx2 {
    #[inline(always)]
    fn store(self, bytes: __m256i, output: &mut [u8]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { _mm256_storeu_si256(output[..32].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn min(self, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_min_epu8(left, right) }
    }

    #[inline(always)]
    fn flags(self, mask: u64, at: usize) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let [a, b, c, d] = [0, 1, 2, 3].map(|quarter| (at as i64 / 8 + quarter) * ONES);
            let spread = _mm256_shuffle_epi8(
                _mm256_set1_epi64x(mask as i64),
                _mm256_setr_epi64x(a, b, c, d),
            );
            let bit = _mm256_set1_epi64x(EACH_BIT);
            self.equal(self.and(spread, bit), bit)
        }
    }

    #[inline(always)]
    fn raise(self, bytes: __m256i, flags: __m256i, byte: u8) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_max_epu8(bytes, self.and(flags, self.splat(byte))) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { self.and(_mm256_srli_epi16::<4>(bytes), self.splat(0x0F)) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            _mm256_shuffle_epi8(table, bytes)
        }
    }

    #[inline(always)]
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let (first, second) = (cells[..16].as_ptr().cast(), cells[16..32].as_ptr().cast());
            let (up, last) = signed_range(low, width);
            let (up, last) = (_mm256_set1_epi16(up), _mm256_set1_epi16(last));
            let first = _mm256_cmpgt_epi16(_mm256_add_epi16(_mm256_loadu_si256(first), up), last);
            let second = _mm256_cmpgt_epi16(_mm256_add_epi16(_mm256_loadu_si256(second), up), last);
            // Packing works on each half by itself, which swaps the middle quarters.
            let packed = _mm256_packs_epi16(first, second);
            self.mask(_mm256_permute4x64_epi64::<0b11_01_10_00>(packed)) ^ 0xFFFF_FFFF
        }
    }

    #[inline(always)]
    fn compress_cells(self, shuffles: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        self.0.compress_cells(shuffles, mask, cells, output);
    }

    #[inline(always)]
    fn compress_bytes(self, shuffles: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        self.0.compress_bytes(shuffles, mask, bytes, output);
    }
}
