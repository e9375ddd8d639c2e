//! lexgen-logos under the name `logos`, for a `[patch]` section.

#![no_std]

pub use lexgen_logos::*;
