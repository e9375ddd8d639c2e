//! Vectors of 64 bytes. The compiler turns the flags back into the CPU's mask registers.

use super::intrinsics::*;
use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Shuffle, Task, Vector};

#[derive(Clone, Copy)]
struct Avx512(());

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi2,bmi1,popcnt")]
pub(super) fn run<T: Task>(task: &mut T) -> T::Output {
    task.run(Avx512(()))
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
pub(super) fn translate(table: &[u8; 256], bytes: &[u8], output: &mut [u8]) {
    // SAFETY: reads exactly the 64 bytes of `bytes`.
    let load = |bytes: &[u8; 64]| unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) };
    let [a, b, c, d] = [0, 1, 2, 3].map(|quarter| load(&table.as_chunks().0[quarter]));
    for (bytes, output) in bytes.as_chunks().0.iter().zip(output.as_chunks_mut::<64>().0) {
        let bytes = load(bytes);
        let low = _mm512_permutex2var_epi8(a, bytes, b);
        let high = _mm512_permutex2var_epi8(c, bytes, d);
        let found = _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high);
        // SAFETY: writes exactly the 64 bytes of `output`.
        unsafe { _mm512_storeu_si512(output.as_mut_ptr().cast(), found) }
    }
}

#[target_feature(enable = "avx512bw")]
pub(super) fn translate_cells(
    table: &[[[u8; 2]; 64]],
    shift: u8,
    cells: &[u16],
    output: &mut [u16],
) {
    for (cells, output) in cells.as_chunks::<32>().0.iter().zip(output.as_chunks_mut::<32>().0) {
        // SAFETY: reads exactly the 32 cells of `cells`.
        let cells = unsafe { _mm512_loadu_si512(cells.as_ptr().cast()) };
        let indexes = _mm512_srl_epi16(cells, _mm_cvtsi32_si128(shift.into()));
        let (mut found, mut first) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for part in table {
            // SAFETY: reads exactly the two halves of `part`.
            let [low, high] =
                [0, 32].map(|half| unsafe { _mm512_loadu_si512(part[half..].as_ptr().cast()) });
            // Later parts overwrite this for the indexes that lie in them.
            let reached = _mm512_cmpge_epu16_mask(indexes, first);
            let in_part = _mm512_permutex2var_epi16(low, indexes, high);
            found = _mm512_mask_mov_epi16(found, reached, in_part);
            first = _mm512_add_epi16(first, _mm512_set1_epi16(64));
        }
        // SAFETY: writes exactly the 32 cells of `output`.
        unsafe { _mm512_storeu_si512(output.as_mut_ptr().cast(), found) }
    }
}

impl Vector for Avx512 {
    type Bytes = __m512i;
    const WIDTH: usize = 64;

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<__m512i> {
        if at >= bytes.len().saturating_sub(63) {
            return None;
        }
        // SAFETY: `self` proves the instruction, and the check puts 64 bytes after `at`.
        unsafe { Some(_mm512_loadu_si512(bytes.as_ptr().add(at).cast())) }
    }

    #[inline(always)]
    fn and(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_and_si512(left, right) }
    }

    #[inline(always)]
    fn or(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_or_si512(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(left, right)) }
    }

    #[inline(always)]
    fn within(self, bytes: __m512i, low: u8, high: u8) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let above = _mm512_sub_epi8(bytes, self.splat(low));
            _mm512_movm_epi8(_mm512_cmple_epu8_mask(above, self.splat(high - low)))
        }
    }

    #[inline(always)]
    fn mask(self, flags: __m512i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_movepi8_mask(flags) }
    }
}

impl Shuffle for Avx512 {
    const GROUP: usize = 32;

    #[inline(always)]
    fn store(self, bytes: __m512i, output: &mut [u8]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { _mm512_storeu_si512(output[..64].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn min(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_min_epu8(left, right) }
    }

    #[inline(always)]
    fn flags(self, mask: u64, at: usize) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_movm_epi8(mask >> at) }
    }

    #[inline(always)]
    fn raise(self, bytes: __m512i, flags: __m512i, byte: u8) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_mask_max_epu8(bytes, self.mask(flags), bytes, self.splat(byte)) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { self.and(_mm512_srli_epi16::<4>(bytes), self.splat(0x0F)) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let table = _mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast()));
            _mm512_shuffle_epi8(table, bytes)
        }
    }

    #[inline(always)]
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let (low, width) = (_mm512_set1_epi16(low as i16), _mm512_set1_epi16(width as i16));
            let first = _mm512_sub_epi16(_mm512_loadu_si512(cells[..32].as_ptr().cast()), low);
            let second = _mm512_sub_epi16(_mm512_loadu_si512(cells[32..64].as_ptr().cast()), low);
            u64::from(_mm512_cmple_epu16_mask(first, width))
                | (u64::from(_mm512_cmple_epu16_mask(second, width)) << 32)
        }
    }

    #[inline(always)]
    fn compress_cells(self, _: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let cells = _mm512_loadu_si512(cells[..32].as_ptr().cast());
            let kept = _mm512_maskz_compress_epi16(mask as u32, cells);
            _mm512_storeu_si512(output[..32].as_mut_ptr().cast(), kept);
        }
    }

    #[inline(always)]
    fn compress_bytes(self, _: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let bytes = _mm256_loadu_si256(bytes[..32].as_ptr().cast());
            let kept = _mm256_maskz_compress_epi8(mask as u32, bytes);
            _mm256_storeu_si256(output[..32].as_mut_ptr().cast(), kept);
        }
    }
}
