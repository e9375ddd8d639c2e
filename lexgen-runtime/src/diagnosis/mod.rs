//! Why no rule matched, worked out from the automaton and the state in which a scan stopped.

mod data;
mod failure;
mod message;
mod missing;
mod search;
mod symbol;
mod trial;

pub use self::data::Diagnosis;
pub(crate) use self::failure::{Failure, LoneOpener};
pub use self::symbol::Symbol;
