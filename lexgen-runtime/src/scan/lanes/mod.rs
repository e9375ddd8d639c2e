//! Lanes: lexes a block ahead with no branch that depends on the input, and queues its tokens.

mod block;
mod compact;
mod contexts;
mod decide;
mod filter;
#[cfg(any(test, feature = "forbid_unsafe"))]
mod indexed;
mod method;
#[cfg(not(feature = "forbid_unsafe"))]
mod pointer;
pub(crate) mod queue;
mod scan;
mod shared;
mod tokens;
mod unoptimized;
