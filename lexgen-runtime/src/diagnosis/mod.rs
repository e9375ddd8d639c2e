//! Why no rule matched, worked out from the automaton and the state in which a scan stopped.

mod data;
mod facts;
mod failure;
mod message;
mod missing;
mod origin;
mod search;
mod symbol;
mod trial;

pub use self::data::Diagnosis;
pub(crate) use self::failure::{leaves_mode, Failure, LoneOpener};
pub(crate) use self::origin::Origin;
pub use self::symbol::Symbol;
