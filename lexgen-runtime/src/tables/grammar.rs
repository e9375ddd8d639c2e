//! The trait through which generated code hands its tables and its code to the runtime.

use super::action::{self, Action};
use super::closer::Closer;
use super::keywords::Keywords;
use super::lanes::{Gaps, Lanes};
use super::machine::Machine;
use super::options::{LineEnds, Recovery};
use super::program::Thread;
use crate::source::Span;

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

    /// Whether `closers` may have any.
    const HAS_CLOSERS: bool = false;

    /// Whether the tokens have kinds. Only then can there be a token list, and do scans report to it.
    const HAS_KINDS: bool = false;

    fn machine(self) -> &'static Machine;

    /// The cells of `Machine::lanes`, which has none of its own if they are `PackedRows`.
    #[inline]
    fn lane_cells(self) -> &'static [[u8; 2]] {
        self.machine().lanes.as_ref().map_or(&[], |lanes| lanes.cells)
    }

    /// Goes with `Machine::lanes`.
    #[inline]
    fn gaps(self) -> Option<&'static Gaps> {
        None
    }

    /// Whether `action` is that of a skip rule, whose text a pending join takes in.
    #[inline]
    fn is_skip_rule(self, _action: Action) -> bool {
        false
    }

    /// The closer of each special action, whose match is then only an opener.
    #[inline(always)]
    fn closers(self) -> &'static [Option<Closer>] {
        &[]
    }

    /// Whether some special action is that of a rule which matches only the empty string.
    #[inline(always)]
    fn has_empty_rules(self) -> bool {
        false
    }

    #[inline(always)]
    fn recovery(self) -> Recovery {
        Recovery::Longest
    }

    #[inline(always)]
    fn line_ends(self) -> LineEnds {
        LineEnds::Lf
    }

    /// Direct code: the first token from `at` that is not skipped, or `action::SKIP` for one on
    /// the way there. For `action::FALLBACK` the span starts with the token that is left to the
    /// table scanner, and ends where reading stopped.
    #[inline]
    fn direct(self, _mode: u8, _input: &[u8], at: usize) -> (Action, Span) {
        (action::FALLBACK, at..at)
    }
}

/// The parts of a grammar that the lanes read.
#[allow(dead_code, reason = "unused where there are no lanes")]
pub(crate) struct LaneTables {
    pub lanes: Lanes,
    pub gaps: Option<&'static Gaps>,
    pub keywords: Option<&'static Keywords>,
}

impl LaneTables {
    #[inline(always)]
    pub fn of(grammar: impl Grammar) -> Option<Self> {
        let machine = grammar.machine();
        let lanes = Lanes { cells: grammar.lane_cells(), ..*machine.lanes.as_ref()? };
        let keywords = machine.keywords.as_ref().filter(|_| lanes.has_words);
        Some(Self { lanes, gaps: grammar.gaps(), keywords })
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
