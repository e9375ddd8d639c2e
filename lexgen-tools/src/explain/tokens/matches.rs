//! What a lexer finds in an input, one match at a time.

use lexgen::{ErrorKind, Location, Span};
use lexgen_core::grammar::{Grammar, PreviousToken, Rule};

/// A token, skipped text, a part of a join, or an error.
#[derive(Clone, Debug)]
pub struct Match {
    /// Its bytes in the input.
    pub span: Span,
    /// Where the token starts, if this match ends a join.
    pub joined_from: Option<usize>,
    pub(super) cause: Cause,
    pub(super) location: Location,
    /// The mode in which it was found.
    pub(super) mode: usize,
    /// The previous token there.
    pub(super) previous: PreviousToken,
    /// The lexer's tag there.
    pub(super) tag: Vec<u8>,
    /// The mode after it.
    pub(super) next_mode: usize,
    /// How many modes lie on the stack after it, under `next_mode`.
    pub(super) next_depth: usize,
}

/// What made a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The rule with this index won.
    Rule(usize),
    /// A scan failed, or its winner did.
    Error(ErrorKind),
    /// The indentation of a line gave this variant, or this error.
    Indentation(Result<usize, ErrorKind>),
}

impl Match {
    /// Whether an ordinary lexer yields it, as a token or as an error.
    pub fn is_token(&self, grammar: &Grammar) -> bool {
        self.winner(grammar).is_none_or(|rule| rule.variant.is_some() && rule.join.is_none())
    }

    /// The same match in the input without its first `len` bytes.
    pub(super) fn moved_back(&self, len: usize) -> Self {
        let span = self.span.start - len..self.span.end - len;
        Self { span, joined_from: self.joined_from.map(|start| start - len), ..self.clone() }
    }

    pub(super) fn is_indentation(&self) -> bool {
        matches!(self.cause, Cause::Indentation(_))
    }

    pub(super) fn joins(&self, grammar: &Grammar) -> bool {
        self.winner(grammar).is_some_and(|rule| rule.join.is_some())
    }

    /// Whether it takes any text that was joined before it.
    pub(super) fn ends_join(&self, grammar: &Grammar) -> bool {
        self.is_token(grammar) && !self.is_indentation()
    }

    pub(super) fn rule(&self) -> Option<usize> {
        match self.cause {
            Cause::Rule(rule) => Some(rule),
            Cause::Error(_) | Cause::Indentation(_) => None,
        }
    }

    pub(super) fn winner<'g>(&self, grammar: &'g Grammar) -> Option<&'g Rule> {
        self.rule().map(|rule| &grammar.rules[rule])
    }

    /// Whether `rule` is one of those that were tried for it.
    pub(super) fn tries(&self, rule: &Rule) -> bool {
        rule.modes.contains(&self.mode) && rule.allows(self.previous)
    }
}
