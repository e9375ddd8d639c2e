//! Reads a flex file: its sections, its patterns, and the tokens of its C code.

pub mod c_tokens;
pub mod class;
pub mod file;
mod pattern;
pub mod reader;
pub mod regex;
mod shape;
