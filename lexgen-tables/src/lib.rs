//! A lexgen grammar as plain data. The generator fills these tables, generated code holds them as
//! constants, and the runtime reads them. Programs use the crate `lexgen-runtime`, not this one.

#![no_std]
#![forbid(unsafe_code)]

pub mod action;
pub mod closer;
pub mod context;
pub mod effect;
pub mod fold;
pub mod keywords;
pub mod lanes;
pub mod machine;
pub mod options;
pub mod program;
#[cfg(feature = "sources")]
pub mod sources;
pub mod update;
