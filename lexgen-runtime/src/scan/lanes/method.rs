//! Picks the way in which a block is lexed.

use super::tokens::Tokens;
use super::unoptimized;
use crate::hint::UNOPTIMIZED;
use crate::scan::lane_tables::LaneTables;
use crate::simd::{Level, Native, Platform};

#[derive(Clone, Copy)]
pub(super) enum Method {
    /// Through a pointer, so that an optimised program holds the loop only if it asks for it.
    Unoptimized(fn(&LaneTables<'_>, &[u8], &mut Tokens)),
    Lanes(Level),
}

#[cfg(feature = "std")]
crate::std::thread_local! {
    static CHOSEN: core::cell::Cell<Option<Method>> = const { core::cell::Cell::new(None) };
}

impl Method {
    /// The one for this thread's next block.
    #[inline]
    pub fn current() -> Self {
        #[cfg(feature = "std")]
        if let Some(method) = CHOSEN.get() {
            return method;
        }
        if UNOPTIMIZED {
            Self::Unoptimized(unoptimized::lex)
        } else {
            Self::Lanes(Native::best())
        }
    }
}

impl Level {
    /// The levels that this build can run on this CPU, lowest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        let levels = [Self::Plain, Self::Portable].iter().chain(Native::LEVELS);
        levels.copied().filter(|&level| level <= Native::best())
    }

    /// The level at which this thread lexes its next block.
    pub fn current() -> Self {
        match Method::current() {
            Method::Unoptimized(_) => Self::Plain,
            Method::Lanes(level) => level,
        }
    }

    /// Runs `work` with this thread's lexers at this level, for tests and benchmarks.
    ///
    /// # Panics
    ///
    /// If the level is not among those `available`.
    #[cfg(feature = "std")]
    pub fn with<T>(self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Method>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CHOSEN.set(self.0);
            }
        }
        assert!(Self::available().any(|level| level == self), "{self:?} is not available");
        let method = if self == Self::Plain {
            Method::Unoptimized(unoptimized::lex)
        } else {
            Method::Lanes(self)
        };
        let _restore = Restore(CHOSEN.replace(Some(method)));
        work()
    }
}

#[cfg(test)]
#[cfg(feature = "std")]
mod tests {
    use super::*;

    #[test]
    fn a_chosen_level_lasts_for_one_call() {
        let usual = if UNOPTIMIZED { Level::Plain } else { Native::best() };
        assert_eq!(Level::available().last(), Some(Native::best()));
        for level in Level::available() {
            let inner = || (Level::Portable.with(Level::current), Level::current());
            assert_eq!(level.with(inner), (Level::Portable, level));
            assert_eq!(Level::current(), usual);
        }
    }
}
