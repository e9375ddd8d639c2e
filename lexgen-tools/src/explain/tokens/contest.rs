//! Which rules compete for a token, and why one of them wins.

use std::cmp::Reverse;

use lexgen_core::automata::nfa::{Nfa, RuleId};
use lexgen_core::automata::simulate;
use lexgen_core::grammar::{Grammar, ModeChange, Rule};

/// A rule that matches where a token starts.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub rule: usize,
    /// Where the match that it competes with ends.
    pub end: usize,
}

/// The rule of matching by which one candidate beats another.
#[derive(Clone, Copy)]
pub enum Reason {
    Longer,
    Priority,
    Literal,
    Order,
}

/// The rules, of any mode, that match at the offset `start`, in the order written.
pub fn candidates(grammar: &Grammar, nfa: &Nfa, input: &[u8], start: usize) -> Vec<Candidate> {
    let candidate = |rule: usize| {
        Some(Candidate { rule, end: simulate::match_end(nfa, rule as RuleId, input, start)? })
    };
    (0..grammar.rules.len()).filter_map(candidate).collect()
}

impl Candidate {
    /// Sorts the winner first.
    pub fn rank(self, nfa: &Nfa) -> impl Ord + use<> {
        (Reverse(self.end), nfa.rules[self.rule].rank)
    }

    /// Why this one, the winner, beats `loser`.
    pub fn reason(self, loser: Self, grammar: &Grammar) -> Reason {
        let (first, second) = (&grammar.rules[self.rule], &grammar.rules[loser.rule]);
        if loser.end < self.end {
            Reason::Longer
        } else if first.priority.unwrap_or(0) > second.priority.unwrap_or(0) {
            Reason::Priority
        } else if first.is_literal() && !second.is_literal() {
            Reason::Literal
        } else {
            Reason::Order
        }
    }
}

/// What `rule` does to the mode, as a spec writes it.
pub fn mode_change(rule: &Rule) -> Option<String> {
    Some(match rule.change.as_ref()? {
        ModeChange::Push(mode) => format!("push {}", mode.text),
        ModeChange::Switch(mode) => format!("switch {}", mode.text),
        ModeChange::Pop => "pop".into(),
        ModeChange::PushDeferred => "push_deferred".into(),
    })
}
