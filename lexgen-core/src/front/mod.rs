//! The ways to write a grammar. Each reports all the errors that it finds.

mod allowance;
pub mod derive;
mod lifetimes;
pub(crate) mod logos;
#[cfg(feature = "files")]
pub(crate) mod nesting;
#[cfg(feature = "files")]
pub mod nfa_file;
mod options;
mod resolve;
#[cfg(feature = "files")]
pub mod spec;

pub use self::allowance::Allowance;
use self::resolve::Unresolved;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// A grammar as far as it could be read, and what was wrong with it.
pub struct Reading {
    /// Without the rules that had errors.
    pub grammar: Grammar,
    /// The errors.
    pub errors: Vec<Diagnostic>,
    /// The memory that the rules take.
    pub allowance: Allowance,
    unresolved: Unresolved,
}

/// What a rule makes of its match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Variant(usize),
    Skip,
    Invalid,
}

impl Subject {
    fn variant(self) -> Option<usize> {
        match self {
            Self::Variant(variant) => Some(variant),
            Self::Skip | Self::Invalid => None,
        }
    }
}

impl Reading {
    /// The grammar, or else every error that can be found without building an automaton.
    pub fn checked(&self) -> Result<&Grammar, Vec<Diagnostic>> {
        if self.errors.is_empty() {
            return Ok(&self.grammar);
        }
        if self.allowance.is_exceeded() {
            return Err(self.errors.clone());
        }
        Err([self.errors.clone(), crate::pipeline::early_errors(&self.grammar)].concat())
    }

    fn new(grammar: Grammar) -> Self {
        let (errors, unresolved) = Default::default();
        Self { grammar, errors, allowance: Allowance::DEFAULT, unresolved }
    }

    /// Does what must wait until all has been read. `example` is a rule in the front end's style.
    fn finish(&mut self, example: &str) {
        let Self { grammar, errors, allowance, unresolved } = self;
        std::mem::take(unresolved).resolve(grammar, allowance, errors);
        self.errors.extend(self.grammar.check_kind());
        if self.grammar.rules.is_empty() && self.errors.is_empty() {
            let error =
                Diagnostic::error("this lexer has no rules", self.grammar.token.site.clone());
            self.errors.push(error.help(format!("add one, such as `{example}`")));
        }
    }
}
