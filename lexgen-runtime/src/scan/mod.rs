//! The three scanners. Each turns bytes into an action and a span, and knows nothing of the others.
//!
//! The table scanner is right about everything. Direct code and the lanes are quicker, but answer
//! only where the next byte decides, and otherwise give `FALLBACK`.

pub(crate) mod closer;
pub(crate) mod direct;
pub(crate) mod keywords;
pub(crate) mod lane_tables;
#[cfg(all(feature = "alloc", not(lexgen_without = "lanes")))]
#[cfg(target_has_atomic = "ptr")]
mod lanes;
#[allow(dead_code, reason = "unused where there are lanes")]
mod no_lanes;
pub(crate) mod steps;
pub(crate) mod table;

#[cfg(all(feature = "alloc", target_has_atomic = "ptr", not(lexgen_without = "lanes")))]
pub(crate) use self::lanes::queue::Queue;
#[cfg(not(all(feature = "alloc", target_has_atomic = "ptr", not(lexgen_without = "lanes"))))]
pub(crate) use self::no_lanes::Queue;
