//! What a lexer finds in an input, one match at a time.

use lexgen::{ErrorKind, Location, Span};
use lexgen_core::grammar::{Grammar, Rule};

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

impl Match {
    /// Whether an ordinary lexer yields it, as a token or as an error.
    pub fn is_token(&self, grammar: &Grammar) -> bool {
        self.winner(grammar).is_none_or(|rule| rule.variant.is_some() && rule.join.is_none())
    }

    pub(super) fn joins(&self, grammar: &Grammar) -> bool {
        self.winner(grammar).is_some_and(|rule| rule.join.is_some())
    }

    pub(super) fn winner<'g>(&self, grammar: &'g Grammar) -> Option<&'g Rule> {
        self.rule.ok().map(|rule| &grammar.rules[rule])
    }
}
