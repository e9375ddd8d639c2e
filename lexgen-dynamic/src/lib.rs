//! Lexers that are built while the program runs.
//!
//! A [`Grammar`] comes from the text of a spec, from a file, or from a [`Builder`]. Its lexers are
//! those of the crate [`lexgen`], with a [`Kind`] in the place of a variant of your enum.
//!
//! ```
//! use lexgen_dynamic::Grammar;
//!
//! let grammar = Grammar::builder().skip(r"\s+").token("If", "if").regex("Name", "[a-z]+").build()?;
//!
//! let mut tokens = Vec::new();
//! for (kind, span) in grammar.lexer("if iffy").spanned() {
//!     tokens.push((grammar.name(kind?), span));
//! }
//! assert_eq!(tokens, [("If", 0..2), ("Name", 3..7)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod builder;
mod direct;
mod error;
mod grammar;
mod kind;
mod limits;
mod load;
mod tables;

// This serves the command, the playground and the tests. It may change in any release.
#[doc(hidden)]
pub mod matches;

pub use lexgen;

pub use self::builder::{Backend, Builder, LineEnds, Pattern, Recovery, Rule};
pub use self::error::{Error, Finding, Place};
pub use self::grammar::{ByteGrammar, Grammar, GrammarOf};
pub use self::kind::{Kind, Mode};
pub use self::limits::Limits;
