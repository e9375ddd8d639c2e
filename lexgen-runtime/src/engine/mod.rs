//! Finds tokens. It knows them only as action numbers and spans.
//!
//! The exact scanner is right about everything. Direct code and lanes are quicker, but answer
//! only when they are sure, and leave the rest to it.

pub mod action;
mod context;
mod exact;
pub(crate) mod groups;
mod inserted;
pub(crate) mod keywords;
#[cfg(feature = "alloc")]
mod lanes;
pub(crate) mod machine;
mod memo;
mod modes;
pub(crate) mod run;
pub(crate) mod scanner;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

use self::action::Action;
use self::groups::Thread;
use self::machine::Machine;
use crate::Span;

/// One grammar's tables and code. Generated grammars are zero-sized.
pub trait Grammar: Copy {
    /// Holds `Machine::stack_words` words.
    type Stack: Storage<u64>;
    /// Holds `Machine::memo_words` words.
    type Memo: Storage<u64>;
    /// Holds `Program::scratch` threads, for each program.
    type Threads: Storage<Thread>;

    fn machine(self) -> &'static Machine;

    /// Direct code: finds the first token from `span.end` that is not skipped, and puts it in
    /// `span`. On `action::UNSURE`, `span.start` is where the doubt begins.
    #[inline]
    fn direct(self, _mode: u8, _input: &[u8], span: &mut Span) -> Action {
        span.start = span.end;
        action::UNSURE
    }
}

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
