//! Lanes: lexes a block ahead with no branch that depends on the input, and queues its tokens.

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
mod shared;
mod tokens;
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
