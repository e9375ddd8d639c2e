//! A grammar as plain data: the format that generated code fills in.

pub mod action;
pub(crate) mod closer;
pub(crate) mod grammar;
pub(crate) mod keywords;
pub(crate) mod lanes;
pub(crate) mod machine;
pub(crate) mod options;
pub(crate) mod program;
pub(crate) mod rows;
