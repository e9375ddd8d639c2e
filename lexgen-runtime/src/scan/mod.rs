//! The three scanners. Each turns bytes into an action and a span, and knows nothing of the others.
//!
//! Inlining is asked for only outside debug builds, where it would just slow the user's build.

pub(crate) mod direct;
#[cfg(feature = "alloc")]
pub(crate) mod lanes;
#[cfg(not(feature = "alloc"))]
pub(crate) mod no_lanes;
pub(crate) mod table;

#[cfg(feature = "alloc")]
pub(crate) use self::lanes::queue::Queue;
#[cfg(not(feature = "alloc"))]
pub(crate) use self::no_lanes::Queue;
