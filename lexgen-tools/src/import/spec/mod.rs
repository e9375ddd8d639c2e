//! Writes the spec.

mod document;
mod names;
mod spelling;
pub mod translation;
