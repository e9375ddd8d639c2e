//! Works out what the C code of an action does.

pub mod action;
