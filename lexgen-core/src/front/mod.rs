//! The ways to write a grammar. Each reports all the errors that it finds.

pub mod derive;
mod lifetimes;
pub(crate) mod logos;
#[cfg(feature = "files")]
pub(crate) mod nesting;
#[cfg(feature = "files")]
pub mod nfa_file;
#[cfg(feature = "files")]
pub mod spec;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// A grammar as far as it could be read, and what was wrong with it.
pub struct Reading {
    /// Without the rules that had errors.
    pub grammar: Grammar,
    /// The errors.
    pub errors: Vec<Diagnostic>,
}

impl Reading {
    /// The grammar, or else every error that can be found without building an automaton.
    pub fn checked(&self) -> Result<&Grammar, Vec<Diagnostic>> {
        if self.errors.is_empty() {
            return Ok(&self.grammar);
        }
        Err([self.errors.clone(), crate::pipeline::early_errors(&self.grammar)].concat())
    }

    fn new(grammar: Grammar) -> Self {
        Self { grammar, errors: Vec::new() }
    }

    fn require_rules(&mut self, example: &str) {
        if self.grammar.rules.is_empty() && self.errors.is_empty() {
            let error =
                Diagnostic::error("this lexer has no rules", self.grammar.token.site.clone());
            self.errors.push(error.help(format!("add one, such as `{example}`")));
        }
    }
}
