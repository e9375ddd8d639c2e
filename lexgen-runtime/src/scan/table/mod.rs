//! The table scanner, which holds every rule of matching: backing up, errors, anchors, look-ahead
//! and partial input.

pub(crate) mod blocked;
pub(crate) mod context;
pub(crate) mod error;
mod exact;
pub(crate) mod groups;
mod memo;
pub(crate) mod part;
pub(crate) mod plain;
pub(crate) mod scanner;
pub(crate) mod stop;
