//! The search for the end of a token whose opener has won.
//!
//! Vectors find each place where a closer can begin, and the table scanner tries it there. Its guard
//! keeps those tries linear, as it does tokens. A tag is compared by the two-way algorithm.

pub(crate) mod around_tag;
mod candidates;
pub(crate) mod search;
mod tagged;
mod two_way;
