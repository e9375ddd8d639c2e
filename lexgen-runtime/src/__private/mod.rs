//! Not for use by hand.

pub use crate::grammar::Outline;
#[cfg(feature = "std")]
pub use crate::grammar::SharedTables;
pub use crate::scan::steps::count as count_steps;
#[cfg(feature = "count_steps")]
pub use crate::scan::steps::steps_of;
pub use crate::simd::Level;
#[cfg(feature = "sources")]
pub use crate::sources::SOURCES;

// A standalone file is new code, and has no use for the old format.
#[cfg(not(lexgen_standalone))]
#[allow(missing_docs, reason = "a frozen copy of what is documented in the tables")]
pub mod v1;
pub mod v2;
