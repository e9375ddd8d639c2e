//! A file for each instruction set, and the one place that asks what the target has.

#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
// Only x86 has a feature of this name.
#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(target_feature = "sse2")]
mod x86;

// A `Native` that is imported by name hides the portable one.
#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use self::neon::Neon as Native;
pub(crate) use self::portable::*;
#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use self::simd128::Simd128 as Native;
#[cfg(not(any(feature = "forbid_unsafe", lexgen_without = "vectors")))]
#[cfg(target_feature = "sse2")]
pub(crate) use self::x86::X86 as Native;
