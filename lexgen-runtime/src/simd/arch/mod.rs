//! A file for each instruction set, and the one place that asks what the target has.

#[cfg(not(feature = "forbid_unsafe"))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(not(feature = "forbid_unsafe"))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
// Only x86 has a feature of this name.
#[cfg(all(target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

// A `Native` that is imported by name hides the portable one.
#[cfg(not(feature = "forbid_unsafe"))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use self::neon::Neon as Native;
pub(crate) use self::portable::*;
#[cfg(not(feature = "forbid_unsafe"))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use self::simd128::Simd128 as Native;
#[cfg(all(target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub(crate) use self::x86::X86 as Native;
