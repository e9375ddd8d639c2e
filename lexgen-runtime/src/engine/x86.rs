//! SSE2, which every x86-64 target that compiles this module has.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

/// Sixteen bytes in a register. Its safe twin is `run::Word`.
pub(super) struct Vector;

impl Vector {
    /// A bit for each byte that ends the run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn stops<const N: usize>(block: &[u8; 16], ranges: [(u8, u8); N], inside: bool) -> u64 {
        // SAFETY: the module is compiled only with SSE2 on. The load is unaligned, and reads
        // exactly the sixteen bytes of `block`.
        let within = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut within = _mm_setzero_si128();
            for (low, high) in ranges {
                let found = if low == high {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
                } else {
                    let offset = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
                    let capped = _mm_min_epu8(offset, _mm_set1_epi8(high.wrapping_sub(low) as i8));
                    _mm_cmpeq_epi8(offset, capped)
                };
                within = _mm_or_si128(within, found);
            }
            _mm_movemask_epi8(within) as u64
        };
        if inside {
            within ^ 0xFFFF
        } else {
            within
        }
    }
}

/// A bit for each state that lies in `first..first + count`. Its safe twin is in `lanes`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn states_in(states: &[u16; 64], first: u16, count: u16) -> u64 {
    let mut bits = 0;
    for (index, chunk) in states.as_chunks::<16>().0.iter().enumerate() {
        // SAFETY: the module is compiled only with SSE2 on. The loads are unaligned, and read
        // the two halves of `chunk`.
        let found = unsafe {
            // Flipping the top bit makes the signed comparison an unsigned one.
            let (first, count) = ((first ^ 0x8000) as i16, (count ^ 0x8000) as i16);
            let within = |half: *const u16| {
                let offset = _mm_sub_epi16(_mm_loadu_si128(half.cast()), _mm_set1_epi16(first));
                _mm_cmplt_epi16(offset, _mm_set1_epi16(count))
            };
            _mm_movemask_epi8(_mm_packs_epi16(within(chunk.as_ptr()), within(chunk[8..].as_ptr())))
        };
        bits |= (found as u64) << (16 * index);
    }
    bits
}
