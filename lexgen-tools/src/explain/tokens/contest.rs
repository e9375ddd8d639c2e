//! Which rules compete for a token, and why one of them wins.

use std::cmp::Reverse;

use lexgen::ErrorKind;
use lexgen_core::automata::nfa::{Nfa, RuleId};
use lexgen_core::automata::simulate;
use lexgen_core::grammar::{Grammar, ModeChange, Rule};

use super::explainer::Explainer;
use super::matches::{Cause, Match};

/// The rules that match where a token starts.
#[derive(Default)]
pub struct Contest {
    /// Those that were tried, the winner first.
    pub matches: Vec<Candidate>,
    /// Those of the token's mode that do not apply after the previous token.
    pub barred: Vec<Candidate>,
    /// Those of other modes.
    pub elsewhere: Vec<Candidate>,
}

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
    Inheritance,
    Condition,
    Literal,
    Order,
}

impl Explainer<'_> {
    pub fn contest(&self, token: &Match) -> Contest {
        let (grammar, start, mut contest) = (self.grammar, token.span.start, Contest::default());
        if start < self.input.len() {
            let scanned = candidates(grammar, &self.subject.nfa, self.input, start);
            for found in scanned.into_iter().chain(self.tagged.candidates(token, self.input)) {
                match &grammar.rules[found.rule] {
                    rule if token.tries(rule) => contest.matches.push(found),
                    rule if rule.modes.contains(&token.mode) => contest.barred.push(found),
                    _ => contest.elsewhere.push(found),
                }
            }
        }
        let rank = |rule: usize| (Reverse(grammar.rules[rule].standing()), rule);
        contest.matches.sort_by_key(|found| (Reverse(found.end), rank(found.rule)));
        if contest.matches.is_empty() {
            let rule = self.unscanned_winner(token);
            contest.matches.extend(rule.map(|rule| Candidate { rule, end: token.span.end }));
        }
        contest
    }

    /// The rule that made `token` though no pattern matches: `otherwise`, or one for the end.
    fn unscanned_winner(&self, token: &Match) -> Option<usize> {
        let rules = &self.grammar.rules;
        let is_tried = |&rule: &usize| token.tries(&rules[rule]);
        match token.cause {
            Cause::Rule(rule) => Some(rule),
            Cause::Error(ErrorKind::Invalid) if token.span.is_empty() => {
                self.subject.end_rules().filter(is_tried).find(|&end| rules[end].invalid.is_some())
            }
            Cause::Error(ErrorKind::Invalid) => (0..rules.len())
                .filter(|rule| rules[*rule].is_otherwise && is_tried(rule))
                .min_by_key(|&rule| Reverse(rules[rule].standing())),
            Cause::Error(_) | Cause::Indentation(_) => None,
        }
    }
}

/// The rules, of any mode, that `nfa` matches at the offset `start`, in the order written.
pub fn candidates(grammar: &Grammar, nfa: &Nfa, input: &[u8], start: usize) -> Vec<Candidate> {
    let candidate = |rule: usize| {
        Some(Candidate { rule, end: simulate::match_end(nfa, rule as RuleId, input, start)? })
    };
    (0..grammar.rules.len()).filter_map(candidate).collect()
}

impl Candidate {
    /// Why this one, the winner, beats `loser`.
    pub fn reason(self, loser: Self, grammar: &Grammar) -> Reason {
        let (first, second) = (&grammar.rules[self.rule], &grammar.rules[loser.rule]);
        if loser.end < self.end {
            Reason::Longer
        } else if first.priority.unwrap_or(0) > second.priority.unwrap_or(0) {
            Reason::Priority
        } else if first.depth > second.depth {
            Reason::Inheritance
        } else if first.after.is_some() && second.after.is_none() {
            Reason::Condition
        } else if first.is_literal() && !second.is_literal() {
            Reason::Literal
        } else {
            Reason::Order
        }
    }
}

/// What `rule` does to the modes, as a spec writes it.
pub fn moves(rule: &Rule) -> impl Iterator<Item = String> {
    let change = rule.change.as_ref().map(|change| match change {
        ModeChange::Push(mode) => format!("push {}", mode.text),
        ModeChange::Switch(mode) => format!("switch {}", mode.text),
        ModeChange::Pop => "pop".into(),
        ModeChange::PushDeferred => "push_deferred".into(),
    });
    rule.defer.iter().map(|mode| format!("defer {}", mode.text)).chain(change)
}
