//! The table scanner, which holds every rule of matching.

pub(crate) mod context;
pub(crate) mod exact;
mod groups;
mod memo;
