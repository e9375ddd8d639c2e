//! x86, where the CPU says at run time what it has. Without `std`, the target's features count.
#![allow(unsafe_code)]

#[cfg(not(lexgen_without = "lanes"))]
mod avx2;
#[cfg(not(lexgen_without = "lanes"))]
mod avx512;
mod intrinsics;
mod sse;

use self::intrinsics::{_mm_prefetch, _MM_HINT_T1};
use crate::simd::level::Level;
use crate::simd::vector::{Platform, Task};

#[cfg(feature = "std")]
macro_rules! has {
    ($($feature:tt),*) => { $(crate::std::is_x86_feature_detected!($feature))&&* };
}
#[cfg(not(feature = "std"))]
macro_rules! has {
    ($($feature:tt),*) => { core::cfg!(all($(target_feature = $feature),*)) };
}

pub(crate) struct X86;

impl Platform for X86 {
    type Baseline = sse::Sse2;
    const BASELINE: sse::Sse2 = sse::SSE2;
    const LEVELS: &'static [Level] = &[Level::Ssse3, Level::Avx2, Level::Avx512];

    #[cfg_attr(feature = "std", inline(never))]
    #[cfg_attr(not(feature = "std"), inline(always))]
    #[allow(clippy::ifs_same_cond, reason = "without `std`, each condition is a constant")]
    fn best() -> Level {
        if !has!("ssse3", "popcnt") {
            Level::Portable
        } else if !has!("avx2", "bmi1") {
            Level::Ssse3
        } else if !has!("avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2") {
            Level::Avx2
        } else {
            Level::Avx512
        }
    }

    #[cfg(not(lexgen_without = "lanes"))]
    #[inline(always)]
    fn run<T: Task>(level: Level, task: &mut T) -> Option<T::Output> {
        // SAFETY: each function asks for the features that `best` has found for its level.
        unsafe {
            match level.min(Self::best()) {
                Level::Avx512 => Some(avx512::run(task)),
                Level::Avx2 => Some(avx2::run(task)),
                Level::Ssse3 => Some(sse::run(task)),
                _ => None,
            }
        }
    }

    #[cfg(not(lexgen_without = "lanes"))]
    #[inline]
    fn translate(level: Level, table: &[u8; 256], bytes: &[u8], output: &mut [u8]) -> bool {
        let is_quick = level.min(Self::best()) == Level::Avx512;
        if is_quick {
            // SAFETY: as in `run`.
            unsafe { avx512::translate(table, bytes, output) }
        }
        is_quick
    }

    #[cfg(not(lexgen_without = "lanes"))]
    #[inline]
    fn translate_cells(
        level: Level,
        table: &[[u8; 2]],
        shift: u8,
        cells: &[u16],
        output: &mut [u16],
    ) -> bool {
        // The time grows with the table.
        let (parts @ [_, ..], []) = table.as_chunks() else { return false };
        let is_quick = parts.len() <= 24 && level.min(Self::best()) == Level::Avx512;
        if is_quick {
            // SAFETY: as in `run`.
            unsafe { avx512::translate_cells(parts, shift, cells, output) }
        }
        is_quick
    }

    #[inline]
    fn prefetch(bytes: &[u8]) {
        for line in bytes.chunks(64) {
            // SAFETY: the module is compiled only with SSE on, and a prefetch reads nothing.
            unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) }
        }
    }
}
