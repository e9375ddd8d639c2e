//! Lanes: lexes a block ahead with no branch that depends on the input, and queues its tokens.
//!
//! The queue holds what the automaton does from the block's start, in one mode, with no
//! callback run. Wherever it has a token boundary at the lexer's true position, it is right
//! from there on. So after a `bump`, another mode or a token that fell back, it is rejoined.

mod block;
#[allow(dead_code, reason = "only vector code is quick enough to use it")]
mod compact;
mod filter;
#[cfg(any(test, feature = "forbid_unsafe"))]
mod indexed;
#[cfg(not(feature = "forbid_unsafe"))]
mod pointer;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
)))]
mod portable;
pub(crate) mod queue;
mod scan;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
mod x86;

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
)))]
use self::portable as cpu;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "forbid_unsafe")
))]
use self::x86 as cpu;
