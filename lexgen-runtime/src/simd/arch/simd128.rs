//! The vectors of WebAssembly.
#![allow(unsafe_code)]

use core::arch::wasm32::*;

use crate::simd::level::Level;
use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Platform, Shuffle, Task, Vector};

/// Sixteen bytes, each with the bit of its place among eight.
const EACH_BIT: v128 = u8x16(1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128);

/// The module is compiled only where the target has it.
#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Platform for Simd128 {
    type Baseline = Self;
    const BASELINE: Self = Self;
    const LEVELS: &'static [Level] = &[Level::Simd128];

    #[cfg(not(lexgen_without = "lanes"))]
    #[inline(never)]
    fn run<T: Task>(level: Level, task: &mut T) -> Option<T::Output> {
        if level != Level::Simd128 {
            return None;
        }
        Some(task.run(Self))
    }
}

impl Vector for Simd128 {
    type Bytes = v128;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<v128> {
        // One comparison, whose right side does not change from token to token.
        if at >= bytes.len().saturating_sub(15) {
            return None;
        }
        // SAFETY: the check puts 16 bytes after `at`.
        unsafe { Some(v128_load(bytes.as_ptr().add(at).cast())) }
    }

    #[inline(always)]
    fn and(self, left: v128, right: v128) -> v128 {
        v128_and(left, right)
    }

    #[inline(always)]
    fn or(self, left: v128, right: v128) -> v128 {
        v128_or(left, right)
    }

    #[inline(always)]
    fn equal(self, left: v128, right: v128) -> v128 {
        u8x16_eq(left, right)
    }

    #[inline(always)]
    fn within(self, bytes: v128, low: u8, high: u8) -> v128 {
        // Moves the range to the top of the signed bytes, which every host can compare in one step.
        let (up, below) = (0x7F_u8.wrapping_sub(high), 0x7E_u8.wrapping_sub(high - low));
        i8x16_gt(u8x16_add(bytes, self.splat(up)), self.splat(below))
    }

    #[inline(always)]
    fn mask(self, flags: v128) -> u64 {
        u64::from(u8x16_bitmask(flags))
    }
}

#[cfg(not(lexgen_without = "lanes"))]
impl Shuffle for Simd128 {
    #[inline(always)]
    fn store(self, bytes: v128, output: &mut [u8]) {
        // SAFETY: each pointer is to a slice of its length.
        unsafe { v128_store(output[..16].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn min(self, left: v128, right: v128) -> v128 {
        u8x16_min(left, right)
    }

    #[inline(always)]
    fn flags(self, mask: u64, at: usize) -> v128 {
        // An engine has one instruction for each of these, and would build a constant for a swizzle.
        let mask = u64x2_splat(mask);
        let twice =
            u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(mask, mask);
        let fours = match at / 32 {
            0 => u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(twice, twice),
            _ => u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(twice, twice),
        };
        let spread = match at % 32 {
            0 => u32x4_shuffle::<0, 0, 1, 1>(fours, fours),
            _ => u32x4_shuffle::<2, 2, 3, 3>(fours, fours),
        };
        self.equal(self.and(spread, EACH_BIT), EACH_BIT)
    }

    #[inline(always)]
    fn raise(self, bytes: v128, flags: v128, byte: u8) -> v128 {
        u8x16_max(bytes, self.and(flags, self.splat(byte)))
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: v128) -> v128 {
        u8x16_shr(bytes, 4)
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: v128) -> v128 {
        // SAFETY: each pointer is to a slice of its length.
        unsafe {
            u8x16_swizzle(v128_load(table.as_ptr().cast()), self.and(bytes, self.splat(0x8F)))
        }
    }

    #[inline(always)]
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        let (low, width) = (u16x8_splat(low), u16x8_splat(width));
        // SAFETY: each pointer is to a slice of its length.
        unsafe {
            let first = u16x8_le(u16x8_sub(v128_load(cells[..8].as_ptr().cast()), low), width);
            let second = u16x8_le(u16x8_sub(v128_load(cells[8..16].as_ptr().cast()), low), width);
            self.mask(i8x16_narrow_i16x8(first, second))
        }
    }

    #[inline(always)]
    fn compress_cells(self, shuffles: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        let shuffle = &raw const shuffles.cells[mask as usize % 256];
        // SAFETY: each pointer is to a slice of its length.
        unsafe {
            let kept =
                u8x16_swizzle(v128_load(cells[..8].as_ptr().cast()), v128_load(shuffle.cast()));
            v128_store(output[..8].as_mut_ptr().cast(), kept);
        }
    }

    #[inline(always)]
    fn compress_bytes(self, shuffles: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        let shuffle = &raw const shuffles.bytes[mask as usize % 256];
        // SAFETY: each pointer is to a slice of its length.
        unsafe {
            let bytes = v128_load64_zero(bytes[..8].as_ptr().cast());
            let kept = u8x16_swizzle(bytes, v128_load64_zero(shuffle.cast()));
            v128_store64_lane::<0>(kept, output[..8].as_mut_ptr().cast());
        }
    }
}
