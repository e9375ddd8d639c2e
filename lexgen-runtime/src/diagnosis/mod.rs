//! Why no rule matched, worked out from the automaton and the state in which a scan stopped.

mod data;
mod message;
mod search;
mod symbol;

pub use self::data::Diagnosis;
pub(crate) use self::data::{Failure, Unclosed};
pub use self::symbol::Symbol;
