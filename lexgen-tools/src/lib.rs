//! What the `lexgen` command and the playground work out about a grammar, as data.
//!
//! Nothing here uses a clock, a process or a file. The interface may change in any release.

#![forbid(unsafe_code)]

pub mod callbacks;
pub mod check;
pub mod explain;
pub mod import;
pub mod run;
