//! What a lexer finds in an input, one match at a time.

use lexgen::{ErrorKind, Location, Span};

/// A token, skipped text, a part of a join, or an error.
#[derive(Clone, Debug)]
pub struct Match {
    /// The index of the rule that won.
    pub rule: Result<usize, ErrorKind>,
    /// Its bytes in the input.
    pub span: Span,
    /// Where it starts.
    pub location: Location,
    /// The mode in which it was found.
    pub mode: usize,
    /// The mode after it.
    pub next_mode: usize,
    /// How many modes lie on the stack after it, under `next_mode`.
    pub next_depth: usize,
    /// Where the token starts, if this match ends a join.
    pub joined_from: Option<usize>,
}

/// The length of a byte-order mark that the lexer skipped before `matches`. Anchors match after it.
pub(super) fn skipped_mark(matches: &[Match]) -> usize {
    matches.first().map_or(0, |first| first.span.start)
}
