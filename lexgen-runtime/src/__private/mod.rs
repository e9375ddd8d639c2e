//! Not for use by hand.

pub use crate::simd::Level;
#[cfg(feature = "sources")]
pub use crate::sources::SOURCES;

pub mod v1;
