//! Finds tokens. It knows them only as action numbers and spans.
//!
//! The exact scanner is right about everything. Direct code and lanes are quicker, but answer
//! only when they are sure, and leave the rest to it.
//!
//! Inlining is asked for only outside debug builds, where it would just slow the user's build.

pub mod action;
mod context;
mod exact;
pub(crate) mod groups;
mod inserted;
pub(crate) mod keywords;
#[cfg(feature = "alloc")]
mod lanes;
mod lazy;
pub(crate) mod machine;
mod memo;
mod modes;
#[cfg(not(feature = "alloc"))]
mod no_lanes;
pub(crate) mod run;
pub(crate) mod scanner;
mod settle;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

use self::action::Action;
use self::groups::Thread;
#[cfg(feature = "alloc")]
use self::lanes::Queue;
use self::machine::{Gaps, Machine};
#[cfg(not(feature = "alloc"))]
use self::no_lanes::Queue;
use crate::Span;

/// One grammar's tables and code. Generated grammars are zero-sized.
pub trait Grammar: Copy {
    /// Holds `Machine::stack_words` words.
    type Stack: Storage<u64>;
    /// Holds `Machine::memo_words` words.
    type Memo: Storage<u64>;
    /// Holds `Program::scratch` threads, for each program.
    type Threads: Storage<Thread>;

    /// Whether the direct code is small enough to copy wherever a token is asked for.
    const IS_SMALL: bool = true;

    fn machine(self) -> &'static Machine;

    /// Goes with `Machine::lanes`.
    #[inline]
    fn gaps(self) -> Option<&'static Gaps> {
        None
    }

    /// Direct code: the first token from `at` that is not skipped, or `action::SKIP` for one on
    /// the way there. For `action::UNSURE` the span starts where the doubt does, and ends where
    /// reading stopped.
    #[inline]
    fn direct(self, _mode: u8, _input: &[u8], at: usize) -> (Action, Span) {
        (action::UNSURE, at..at)
    }
}

/// Marks a path as rare. The compiler takes every loop for a hot one, and would give those of the
/// direct code the registers that the caller's own loop needs.
#[cold]
#[inline(always)]
pub fn unlikely() {}

/// Room whose size the generator knows: an array, or a vector for a grammar built at run time.
pub trait Storage<T>: Clone + AsRef<[T]> + AsMut<[T]> {
    fn blank(len: usize) -> Self;
}

impl<T: Copy + Default, const N: usize> Storage<T> for [T; N] {
    #[inline]
    fn blank(_: usize) -> Self {
        [T::default(); N]
    }
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default> Storage<T> for crate::alloc::vec::Vec<T> {
    fn blank(len: usize) -> Self {
        crate::alloc::vec![T::default(); len]
    }
}
