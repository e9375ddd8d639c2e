//! What ends a token whose rule has `until`.
//!
//! Each part is an automaton in the grammar's `Machine`, and is given as its start state.

use super::fold::Fold;

/// A set of bytes, as bit `byte % 64` of word `byte / 64`.
pub type ByteBits = [u64; 4];

/// What ends one rule's token.
#[derive(Clone, Copy)]
pub struct Closer {
    /// The closer, or for one with a tag, what it comes to where that is empty.
    pub whole: u32,
    /// The opener, if it nests.
    pub opener: Option<u32>,
    /// The bytes before which `whole` or `opener` can match.
    pub firsts: ByteBits,
    /// The parts around `\k<name>`.
    pub tag: Option<Tag>,
    /// Whether the token is dropped, with nothing else to do.
    pub is_skipped: bool,
}

/// A closer that repeats a group of the opener. It is `before`, a run of `blank`, `between`, the
/// group's text and `after`. All but the last read a fixed number of characters.
#[derive(Clone, Copy)]
pub struct Tag {
    /// The group's number in the rule's `Program`.
    pub group: u32,
    /// `None` if case matters.
    pub fold: Option<Fold>,
    /// What stands before the blanks.
    pub before: u32,
    /// One blank.
    pub blank: u32,
    /// `None` if there is no limit.
    pub most_blanks: Option<u32>,
    /// What stands between the blanks and the text.
    pub between: u32,
    /// What follows the text.
    pub after: u32,
    /// The first bytes of the parts before the group's text, and of a nesting opener.
    pub firsts: ByteBits,
    /// Whether those parts can be empty, so that the text comes first.
    pub may_lead: bool,
}
