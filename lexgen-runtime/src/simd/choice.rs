//! Picks the level that a block is lexed at.

use super::arch::Native;
use super::level::Level;
use super::vector::Platform;
use crate::hint::UNOPTIMIZED;

#[cfg(feature = "std")]
crate::std::thread_local! {
    static CHOSEN: core::cell::Cell<Option<Level>> = const { core::cell::Cell::new(None) };
}

impl Level {
    /// The levels that this build can run on this CPU, lowest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        let levels = [Self::Plain, Self::Portable].iter().chain(Native::LEVELS);
        levels.copied().filter(|&level| level <= Native::best())
    }

    /// The level at which this thread lexes its next block.
    #[inline]
    pub fn current() -> Self {
        #[cfg(feature = "std")]
        if let Some(level) = CHOSEN.get() {
            return level;
        }
        if UNOPTIMIZED {
            Self::Plain
        } else {
            Native::best()
        }
    }

    /// Runs `work` with this thread's lexers at this level, for tests and benchmarks.
    ///
    /// # Panics
    ///
    /// If the level is not among those `available`.
    #[cfg(feature = "std")]
    pub fn with<T>(self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Level>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CHOSEN.set(self.0);
            }
        }
        assert!(Self::available().any(|level| level == self), "{self:?} is not available");
        let _restore = Restore(CHOSEN.replace(Some(self)));
        work()
    }
}
