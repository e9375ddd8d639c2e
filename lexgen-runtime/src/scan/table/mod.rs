//! The table scanner, which holds every rule of matching: backing up, errors, anchors, look-ahead
//! and partial input.

pub(crate) mod backtrack;
pub(crate) mod blocked;
pub(crate) mod error;
pub(crate) mod groups;
mod guard;
mod memo;
pub(crate) mod part;
pub(crate) mod scanner;
pub(crate) mod stateless;
pub(crate) mod stop;
pub(crate) mod window;
