//! Hints to the compiler.

/// Marks a path as rare. The compiler takes every loop for a hot one, and would give those of the
/// direct code the registers that the caller's own loop needs.
#[cold]
#[inline(always)]
pub fn unlikely() {}
