//! SSE2, which every x86-64 target that compiles this module has.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use crate::scan::direct::{fold_ranges, Block, ByteSet};

/// Sixteen bytes in a register. Its safe twin is `run::Word`.
pub(crate) struct Vector;

impl Block for Vector {
    const WIDTH: usize = 16;
    const BITS_PER_BYTE: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(set: ByteSet, input: &[u8], at: usize) -> Option<u64> {
        // One comparison, whose right side does not change from token to token.
        if at >= input.len().saturating_sub(15) {
            return None;
        }
        // SAFETY: the module is compiled only with SSE2 on. The load is unaligned, and the check
        // above puts the sixteen bytes from `at` inside `input`.
        unsafe {
            let bytes = _mm_loadu_si128(input.as_ptr().add(at).cast());
            let (within, inside) = fold_ranges(set, _mm_setzero_si128(), |within, low, high| {
                if low == high {
                    return _mm_or_si128(within, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8)));
                }
                // Moves the range to the top of the signed bytes.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7F_u8.wrapping_sub(high) as i8));
                let below = 0x7E_u8.wrapping_sub(high.wrapping_sub(low));
                _mm_or_si128(within, _mm_cmpgt_epi8(moved, _mm_set1_epi8(below as i8)))
            });
            let within = _mm_movemask_epi8(within) as u64;
            Some(if inside { within ^ 0xFFFF } else { within })
        }
    }
}
