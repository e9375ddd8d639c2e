//! Writes the spec.

mod document;
mod draft;
mod names;
mod rules;
mod spelling;
pub mod translation;
