//! The vectors of 64-bit ARM.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use crate::simd::level::Level;
use crate::simd::shuffles::Shuffles;
use crate::simd::vector::{Platform, Shuffle, Task, Vector};

/// Sixteen bytes, each with the bit of its place among eight.
const EACH_BIT: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// The module is compiled only where the target has it.
#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Platform for Neon {
    type Baseline = Self;
    const BASELINE: Self = Self;
    const LEVELS: &'static [Level] = &[Level::Neon];

    #[cfg(not(lexgen_without = "lanes"))]
    #[inline(never)]
    fn run<T: Task>(level: Level, task: &mut T) -> Option<T::Output> {
        if level != Level::Neon {
            return None;
        }
        Some(task.run(Self))
    }
}

impl Vector for Neon {
    type Bytes = uint8x16_t;
    const WIDTH: usize = 16;
    const BITS_PER_BYTE: usize = 4;

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Option<uint8x16_t> {
        // One comparison, whose right side does not change from token to token.
        if at >= bytes.len().saturating_sub(15) {
            return None;
        }
        // SAFETY: `self` proves the instruction, and the check puts 16 bytes after `at`.
        unsafe { Some(vld1q_u8(bytes.as_ptr().add(at))) }
    }

    #[inline(always)]
    fn and(self, left: uint8x16_t, right: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vandq_u8(left, right) }
    }

    #[inline(always)]
    fn or(self, left: uint8x16_t, right: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vorrq_u8(left, right) }
    }

    #[inline(always)]
    fn equal(self, left: uint8x16_t, right: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vceqq_u8(left, right) }
    }

    #[inline(always)]
    fn within(self, bytes: uint8x16_t, low: u8, high: u8) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vcleq_u8(vsubq_u8(bytes, self.splat(low)), self.splat(high - low)) }
    }

    #[inline(always)]
    fn mask(self, flags: uint8x16_t) -> u64 {
        // No instruction gathers one bit of each byte. This shift keeps four.
        // SAFETY: `self` proves the instructions.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(flags))))
        }
    }
}

#[cfg(not(lexgen_without = "lanes"))]
impl Shuffle for Neon {
    #[inline(always)]
    fn store(self, bytes: uint8x16_t, output: &mut [u8]) {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { vst1q_u8(output[..16].as_mut_ptr(), bytes) }
    }

    #[inline(always)]
    fn min(self, left: uint8x16_t, right: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vminq_u8(left, right) }
    }

    #[inline(always)]
    fn flags(self, mask: u64, at: usize) -> uint8x16_t {
        // SAFETY: `self` proves the instructions, and the pointer is to sixteen bytes.
        unsafe {
            let spread =
                vcombine_u8(vdup_n_u8((mask >> at) as u8), vdup_n_u8((mask >> at >> 8) as u8));
            vtstq_u8(spread, vld1q_u8(EACH_BIT.as_ptr()))
        }
    }

    #[inline(always)]
    fn raise(self, bytes: uint8x16_t, flags: uint8x16_t, byte: u8) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vmaxq_u8(bytes, self.and(flags, self.splat(byte))) }
    }

    #[inline(always)]
    fn high_nibbles(self, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions.
        unsafe { vshrq_n_u8::<4>(bytes) }
    }

    #[inline(always)]
    fn by_low_nibble(self, table: &[u8; 16], bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe { vqtbl1q_u8(vld1q_u8(table.as_ptr()), self.and(bytes, self.splat(0x8F))) }
    }

    #[inline(always)]
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64 {
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let (low, width) = (vdupq_n_u16(low), vdupq_n_u16(width));
            let first = vcleq_u16(vsubq_u16(vld1q_u16(cells[..8].as_ptr()), low), width);
            let second = vcleq_u16(vsubq_u16(vld1q_u16(cells[8..16].as_ptr()), low), width);
            let bit = vmovl_u8(vld1_u8(EACH_BIT.as_ptr()));
            let high_bits = vandq_u16(second, vshlq_n_u16::<8>(bit));
            u64::from(vaddvq_u16(vorrq_u16(vandq_u16(first, bit), high_bits)))
        }
    }

    #[inline(always)]
    fn compress_cells(self, shuffles: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]) {
        let shuffle = &raw const shuffles.cells[mask as usize % 256];
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            let kept = vqtbl1q_u8(vld1q_u8(cells[..8].as_ptr().cast()), vld1q_u8(shuffle.cast()));
            vst1q_u8(output[..8].as_mut_ptr().cast(), kept);
        }
    }

    #[inline(always)]
    fn compress_bytes(self, shuffles: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]) {
        let shuffle = &raw const shuffles.bytes[mask as usize % 256];
        // SAFETY: `self` proves the instructions, and each pointer is to a slice of its length.
        unsafe {
            vst1_u8(
                output[..8].as_mut_ptr(),
                vtbl1_u8(vld1_u8(bytes[..8].as_ptr()), vld1_u8(shuffle.cast())),
            );
        }
    }

    #[inline(always)]
    fn chunk_mask(self, flags: impl Fn(usize) -> uint8x16_t) -> u64 {
        // SAFETY: any sixteen bytes are a vector.
        static BITS: uint8x16_t = unsafe { core::mem::transmute(EACH_BIT) };
        // SAFETY: `self` proves the instructions, and the pointer is to a static.
        unsafe {
            // If the compiler can see these bits, it makes three instructions of each sum below.
            let bit = core::ptr::read_volatile(&BITS);
            // Adding neighbours three times makes one byte of the bits of eight.
            let first = vpaddq_u8(self.and(flags(0), bit), self.and(flags(16), bit));
            let second = vpaddq_u8(self.and(flags(32), bit), self.and(flags(48), bit));
            let all = vpaddq_u8(first, second);
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(all, all)))
        }
    }
}
