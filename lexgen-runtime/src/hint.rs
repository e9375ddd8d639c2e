//! Hints to the compiler.

/// Marks a path as rare. The compiler takes every loop for a hot one, and would give those of the
/// direct code the registers that the caller's own loop needs.
#[cold]
#[inline(always)]
pub fn unlikely() {}

/// Whether this crate is compiled without optimisation. Every helper is then a call and every
/// vector lies in memory, so plain loops are the quickest.
pub(crate) const UNOPTIMIZED: bool = cfg!(lexgen_unoptimized);

/// Whether the target is WebAssembly, where the engine that runs the code gives out the registers.
pub(crate) const IS_WASM: bool = cfg!(target_family = "wasm");
