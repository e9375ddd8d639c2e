//! What the checks of rules look at.

use super::examples::Examples;
use super::previous::Possible;
use crate::automata::dfa::DfaId;
use crate::automata::nfa::Nfa;
use crate::automata::simulate::walk;
use crate::automata::subset::Subsets;
use crate::grammar::{Contexts, Grammar, PreviousToken};
use crate::pattern::{Form, Parsed};

/// A grammar and its automata, as far as the lexer can get in them.
pub(super) struct Scope<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a [Parsed],
    pub nfa: &'a Nfa,
    pub subsets: &'a Subsets,
    contexts: Contexts,
    pub possible: Possible,
    /// The start state for each mode, after each token that can come before a match there.
    pub starts: Vec<DfaId>,
    pub examples: Examples,
}

impl<'a> Scope<'a> {
    pub fn new(
        grammar: &'a Grammar,
        patterns: &'a [Parsed],
        nfa: &'a Nfa,
        subsets: &'a Subsets,
    ) -> Self {
        let (contexts, possible) = (Contexts::of(grammar), Possible::of(grammar, patterns));
        let start = |(mode, token)| subsets.dfa.starts[contexts.number(mode, token)];
        let mut starts: Vec<DfaId> = possible.all().into_iter().map(start).collect();
        starts.dedup();
        let examples = Examples::new(&subsets.dfa, &nfa.conditions, &starts);
        Self { grammar, patterns, nfa, subsets, contexts, possible, starts, examples }
    }

    /// Whether the DFA shows where `rule` matches.
    pub fn is_scanned(&self, rule: usize) -> bool {
        matches!(self.patterns[rule].form, Form::Scanned)
    }

    /// The rule of the automaton that takes all of `text`, in `mode` and after `previous`.
    pub fn winner_of(&self, mode: usize, previous: PreviousToken, text: &[u8]) -> Option<usize> {
        let (dfa, context) = (&self.subsets.dfa, self.contexts.number(mode, previous));
        let last = walk(self.nfa, dfa, context, text, 0).pop().filter(|it| it.at == text.len())?;
        dfa.label(last.state).map(|rule| rule as usize)
    }

    /// The state in which a scan starts in `mode`, after `previous`.
    pub fn start(&self, mode: usize, previous: PreviousToken) -> DfaId {
        self.subsets.dfa.starts[self.contexts.number(mode, previous)]
    }
}
