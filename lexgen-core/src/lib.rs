//! The lexgen generator, for use in `build.rs`.
//!
//! ```no_run
//! // build.rs
//! lexgen_core::build("src/token.lex");
//! ```
//!
//! The crate then takes the lexer in with
//! `include!(concat!(env!("OUT_DIR"), "/token.rs"));`, and depends on `lexgen-runtime`.

#![forbid(unsafe_code)]

#[cfg(feature = "files")]
pub use files::build::{BuildError, build, try_build};

#[doc(hidden)]
pub use bumpalo::Bump;

// The rest serves the derive and the command. It may change in any release.
#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod callback;
mod checks;
#[doc(hidden)]
pub mod diagnostic;
mod emit;
#[doc(hidden)]
pub mod expand;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod front;
#[doc(hidden)]
pub mod grammar;
mod pattern;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod plan;
