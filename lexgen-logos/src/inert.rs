//! A bound for the types that a lexer holds on behalf of its grammar.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// Data that adds no bounds to a lexer, so that generic code needs only those that logos does.
pub trait Inert: 'static + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: 'static + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Inert for T {}
