//! Not for use by hand.

#[cfg(feature = "sources")]
pub use crate::sources::SOURCES;

pub mod v1;
