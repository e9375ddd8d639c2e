//! What the lanes do in each state: go on, or end the token with an action or a decision.

use super::PROSE;
use super::contexts::{Joined, SetId};
use super::decisions;
use crate::automata::dfa::{DfaId, Kind};
use crate::plan::actions::{Action, FALLBACK};
use crate::plan::predictive::{Predictive, Step};

pub(super) struct Row {
    /// The step on each class. A stop with another action than the row's is a fallback.
    pub steps: Vec<Step>,
    pub action: Action,
    /// The set of contexts in which the next token begins.
    pub next: SetId,
}

/// Makes each row when it is first asked for.
pub(super) struct Rows<'a> {
    pub joined: &'a Joined,
    pub predictive: &'a Predictive<'a>,
    pub decisions: decisions::Builder<'a>,
    pub made: Vec<Option<Row>>,
}

impl Rows<'_> {
    pub fn make(&mut self, state: DfaId) -> &Row {
        if self.made[state as usize].is_none() {
            self.made[state as usize] = Some(self.row(state));
        }
        self.get(state)
    }

    pub fn get(&self, state: DfaId) -> &Row {
        self.made[state as usize].as_ref().expect("the row has been made")
    }

    fn row(&mut self, state: DfaId) -> Row {
        let mut steps = self.predictive.row(state);
        let Some(next) = self.joined.set_after[state as usize] else {
            return Row { steps, action: FALLBACK, next: self.joined.set_before[state as usize] };
        };
        if let Some(ends) = self.undecided_ends(state, &steps)
            && let Some(decision) = self.decisions.add(state, &ends)
        {
            ends.into_iter().for_each(|class| steps[class] = Step::Stop(decision));
        }
        let action = steps.iter().filter_map(|step| step.action()).min().unwrap_or(FALLBACK);
        Row { steps, action, next }
    }

    /// The classes before which the token should end, if that takes a decision on ASCII text.
    fn undecided_ends(&self, state: DfaId, steps: &[Step]) -> Option<Vec<usize>> {
        let labels = self.joined.labels(state);
        if labels.iter().all(|&label| self.joined.may_be_error(label)) {
            return None;
        }
        let dfa = &self.joined.dfa;
        let (mut ends, mut actions, mut is_needed) = (Vec::new(), None, false);
        for (class, (&step, &byte)) in steps.iter().zip(dfa.classes.examples()).enumerate() {
            match step {
                Step::Go(target)
                    if byte.is_ascii()
                        && dfa.states[target as usize] == Kind::Read(None)
                        && self.is_likely_to_back_up(state, byte, target) =>
                {
                    is_needed = true;
                }
                Step::Go(_) => continue,
                Step::Stop(action) if byte.is_ascii() => {
                    is_needed |= action == FALLBACK || *actions.get_or_insert(action) != action;
                }
                Step::Stop(_) => {}
            }
            ends.push(class);
        }
        is_needed.then_some(ends)
    }

    /// Whether `byte`, which leads from a match to no match, more likely begins the next token.
    /// Either guess gives the right tokens, but a wrong one costs a fallback.
    fn is_likely_to_back_up(&self, state: DfaId, byte: u8, target: DfaId) -> bool {
        let go = |state, byte| self.predictive.on(state, byte).target();
        let is_in_prose = PROSE.iter().try_fold(target, |state, &byte| go(state, byte)).is_some();
        let name = go(state, b'x');
        let next_start =
            self.joined.set_after[state as usize].map(|set| self.joined.sets[set].start);
        let is_token = next_start.and_then(|start| go(start, byte)).is_some_and(|alone| {
            self.joined.labels(alone).into_iter().any(|label| !self.joined.may_be_error(label))
        });
        match byte {
            _ if is_in_prose || !is_token => false,
            // As in `else\s+if`.
            b' ' | b'\t' | b'\n' | b'\r' => true,
            // As in `<[a-z]+>`, but not in `0x1F`.
            _ if byte.is_ascii_alphabetic() => go(target, byte) == Some(target),
            // As in `[a-z]+::[a-z]+`, but not in `1.5`.
            _ => name
                .is_some_and(|name| go(name, b'x') == Some(name) && go(name, byte) == Some(target)),
        }
    }
}
