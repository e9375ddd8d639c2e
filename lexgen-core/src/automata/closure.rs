//! The ε-closure, in a canonical form.

use super::condition::{ConditionId, Sides};
use super::nfa::{Assertion, Matching, Nfa, NfaId, RuleId};

/// The answers supposed so far at one position.
#[derive(Clone)]
pub(super) struct Answers {
    /// The pairs of sides that agree with the answers to anchors and word boundaries.
    sides: Sides,
    look_aheads: Vec<(ConditionId, bool)>,
}

/// Computes closures, reusing its buffers.
pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    sides: Vec<Option<Sides>>,
    any_preferred: bool,
    /// The result. Ascending, except that a lazy rule's states keep their order of preference.
    pub states: Vec<NfaId>,
    waiting: Vec<NfaId>,
    /// The round in which each state was last reached.
    reached: Vec<usize>,
    round: usize,
}

impl Answers {
    pub const NONE: Self = Self { sides: Sides::ANY, look_aheads: Vec::new() };
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            sides: nfa.conditions.iter().map(|condition| condition.sides()).collect(),
            any_preferred: nfa.rules.iter().any(|rule| rule.matching == Matching::Preferred),
            states: Vec::new(),
            waiting: Vec::new(),
            reached: vec![0; nfa.states.len()],
            round: 0,
        }
    }

    /// Closes `kernel` into `self.states`, unless it returns a condition to be answered first.
    pub fn close(&mut self, kernel: &[NfaId], answers: &Answers) -> Option<ConditionId> {
        let (states, rules) = (&self.nfa.states[..], &self.nfa.rules[..]);
        self.round += 1;
        self.states.clear();
        let mut unanswered = Vec::new();
        let mut best_rank = usize::MAX;
        let mut finished_rule = RuleId::MAX;
        for &first in kernel {
            self.waiting.push(first);
            while let Some(id) = self.waiting.pop() {
                let state = &states[id as usize];
                let reached = &mut self.reached[id as usize];
                if *reached == self.round || state.rule == finished_rule {
                    continue;
                }
                *reached = self.round;
                if let Some(assertion) = state.assertion {
                    match self.answer(assertion.condition, answers) {
                        Some(answer) if answer == assertion.expect => {}
                        Some(_) => continue,
                        None => {
                            unanswered.push((id, assertion));
                            self.states.push(id);
                            continue;
                        }
                    }
                }
                self.states.push(id);
                if state.accepts {
                    let rule = &rules[state.rule as usize];
                    best_rank = best_rank.min(rule.rank);
                    match rule.matching {
                        Matching::Longest => {}
                        // Paths that are preferred less than this match are dropped.
                        Matching::Preferred => finished_rule = state.rule,
                        Matching::Shortest => {
                            self.waiting.clear();
                            self.states = vec![id];
                            return None;
                        }
                    }
                }
                if !state.epsilons.is_empty() {
                    self.waiting.extend(state.epsilons.iter().rev());
                }
            }
        }
        self.sort();
        self.first_question(unanswered, best_rank)
    }

    /// `answers`, and one more.
    pub fn suppose(&self, answers: &Answers, condition: ConditionId, answer: bool) -> Answers {
        let mut answers = answers.clone();
        match self.sides[condition as usize] {
            Some(question) => answers.sides = answers.sides.given(question, answer),
            None => answers.look_aheads.push((condition, answer)),
        }
        answers
    }

    fn answer(&self, condition: ConditionId, answers: &Answers) -> Option<bool> {
        match self.sides[condition as usize] {
            Some(question) => answers.sides.decide(question),
            None => {
                answers.look_aheads.iter().find(|known| known.0 == condition).map(|known| known.1)
            }
        }
    }

    /// Asking in order of rank, and not at all for a rule that has already lost, makes k
    /// look-aheads on one token a chain of k tests and not a tree of 2^k.
    fn first_question(
        &self,
        assertions: Vec<(NfaId, Assertion)>,
        best_rank: usize,
    ) -> Option<ConditionId> {
        let matters = assertions.into_iter().filter_map(|(id, assertion)| {
            let rule = self.nfa.rule_of(id);
            let has_lost =
                assertion.is_last && rule.matching == Matching::Longest && rule.rank >= best_rank;
            (!has_lost).then_some((rule.rank, assertion.condition))
        });
        matters.min().map(|(_, condition)| condition)
    }

    fn sort(&mut self) {
        let nfa = self.nfa;
        if self.any_preferred {
            self.states.sort_by_key(|&id| match nfa.rule_of(id) {
                rule if rule.matching == Matching::Preferred => rule.start,
                _ => id,
            });
        } else {
            self.states.sort_unstable();
        }
    }
}
