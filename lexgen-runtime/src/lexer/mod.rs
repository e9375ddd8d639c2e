//! What users hold. `iterator` has the lexer itself, and each other file a group of its methods.

// In the order in which rustdoc is to list the methods.
mod iterator;

mod current;

mod modes;

mod backtrack;

mod resume;

mod diagnose;

mod adapters;

#[allow(missing_docs, reason = "public only through `__private`")]
mod outcome;

mod reads;

#[cfg(feature = "alloc")]
pub(crate) mod waiting_peek;

pub use self::adapters::{Spanned, Triples};
pub use self::backtrack::Checkpoint;
pub use self::current::{join, skip};
#[cfg(feature = "alloc")]
pub(crate) use self::iterator::Step;
pub use self::iterator::{Lex, Lexer};
pub use self::modes::SingleMode;
pub use self::outcome::Outcome;
pub use self::resume::{LexerState, OwnedState};
