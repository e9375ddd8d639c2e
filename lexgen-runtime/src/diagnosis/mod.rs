//! Why no rule matched, worked out from the automaton and the state in which a scan stopped.

mod data;
mod facts;
mod failure;
mod message;
mod missing;
mod search;
mod symbol;
mod trial;

pub use self::data::Diagnosis;
pub use self::facts::{DiagnosisView, Facts};
pub(crate) use self::failure::{Failure, LoneOpener};
pub use self::symbol::Symbol;
