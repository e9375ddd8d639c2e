//! The rules that repeat the lexer's tag. No automaton of the grammar holds them, so each tag gets
//! one in which it is written out.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen_core::automata::nfa::Nfa;
use lexgen_core::grammar::Grammar;
use lexgen_core::pipeline;

use super::contest::{self, Candidate};
use super::matches::Match;
use crate::explain::subject::narrow;

pub struct Tagged {
    /// The indexes of those rules in the whole grammar.
    pub rules: Vec<usize>,
    /// Those rules alone.
    grammar: Grammar,
    automata: RefCell<HashMap<Vec<u8>, Option<Nfa>>>,
}

impl Tagged {
    /// For the `rules` of `grammar`.
    pub fn new(grammar: &Grammar, rules: Vec<usize>) -> Self {
        let mut own = grammar.clone();
        own.rules = rules.iter().map(|&rule| grammar.rules[rule].clone()).collect();
        own.rules.iter_mut().for_each(|rule| (rule.after, rule.closer) = (None, None));
        Self { rules, grammar: own, automata: RefCell::default() }
    }

    /// The rules that match where `token` starts.
    pub fn candidates(&self, token: &Match, input: &[u8]) -> Vec<Candidate> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let mut automata = self.automata.borrow_mut();
        let nfa = automata.entry(token.tag.clone()).or_insert_with(|| self.automaton(&token.tag));
        let start = token.span.start;
        let found =
            nfa.iter().flat_map(|nfa| contest::candidates(&self.grammar, nfa, input, start));
        let found = found.filter(|found| found.end > start);
        found.map(|found| Candidate { rule: self.rules[found.rule], ..found }).collect()
    }

    fn automaton(&self, tag: &[u8]) -> Option<Nfa> {
        let mut grammar = self.grammar.clone();
        narrow::flatten(&mut grammar, tag);
        Some(pipeline::compile(&grammar).ok()?.nfa)
    }
}
