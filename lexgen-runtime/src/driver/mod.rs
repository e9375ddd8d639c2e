//! Keeps the position in one input, and picks the scanner for each token.
//!
//! `fast` is what gets inlined into the caller, and `slow` is the rest. Whatever changes the
//! position, the mode or the `State` ends by calling `Cursor::reschedule`.

mod closing;
mod cursor;
mod dependence;
pub(crate) mod fast;
mod inserted;
mod lazy;
mod modes;
mod operations;
pub(crate) mod partial;
pub(crate) mod reads;
mod recovery;
pub(crate) mod resume;
pub(crate) mod saved;
mod scanned;
mod slow;
mod state;
mod streaming;
mod unmatched;
mod waiting;
