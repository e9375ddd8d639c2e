//! Counts the work of each loop that could make lexing quadratic, for the tests of linear time.
//!
//! The lanes do not count: they read at most one block for a token, and none under the guard.

#[cfg(feature = "count_steps")]
std::thread_local!(static TAKEN: core::cell::Cell<u64> = const { core::cell::Cell::new(0) });

/// Notes that so many bytes have been read, or states moved. Only the tests' build keeps the sum.
#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(feature = "count_steps")]
    TAKEN.set(TAKEN.get() + _steps as u64);
}

/// The steps that the lexers of this thread take in `work`.
#[cfg(feature = "count_steps")]
pub fn steps_of(work: impl FnOnce()) -> u64 {
    let before = TAKEN.get();
    work();
    TAKEN.get() - before
}
