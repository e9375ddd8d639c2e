//! The DFA as the fast scanners see it: what follows from a state and the next byte alone.
//!
//! They never back up and never ask a condition. Where the next byte decides a test, or both
//! its answers come to the same, the test disappears. Anything else is left to the table scanner.

use super::actions::{Action, FALLBACK};
use crate::automata::condition::{Condition, ConditionId, Side, Sides};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};

/// What happens on a byte, or at the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// The byte is taken.
    Go(DfaId),
    /// The token ends before it. The action may be `FALLBACK`.
    Stop(Action),
}

impl Step {
    /// Where it goes, unless it stops.
    pub fn target(self) -> Option<DfaId> {
        if let Self::Go(state) = self { Some(state) } else { None }
    }

    /// The token's action, if it stops.
    pub fn action(self) -> Option<Action> {
        if let Self::Stop(action) = self { Some(action) } else { None }
    }
}

pub(super) struct Predictive<'a> {
    pub dfa: &'a Dfa,
    conditions: &'a [Condition],
    questions: Vec<Option<Sides>>,
    /// For each test state, the pairs of sides that the bytes leading to it allow. If a start is a
    /// test, the other states have theirs too.
    entered_by: Vec<Sides>,
    /// The same for each class as the next byte, and last for the end of the input.
    followed_by: Vec<Sides>,
}

impl<'a> Predictive<'a> {
    pub fn new(dfa: &'a Dfa, conditions: &'a [Condition]) -> Self {
        let questions = conditions.iter().map(|condition| condition.sides()).collect();
        let mut predictive =
            Self { dfa, conditions, questions, entered_by: Vec::new(), followed_by: Vec::new() };
        if conditions.is_empty() {
            return predictive;
        }
        let sides = dfa.classes.examples().iter().map(|&byte| Side::of_byte(byte));
        let mut preceded_by: Vec<Sides> = sides.clone().map(Sides::preceded_by).collect();
        // The text begins after a byte-order mark, whose last byte this is.
        preceded_by[dfa.classes.class(0xBF)].0 |= Sides::preceded_by(&[Side::Edge]).0;
        let afters = sides.chain([&[Side::Edge][..]]);
        predictive.followed_by = afters.map(Sides::followed_by).collect();
        predictive.entered_by = vec![Sides(0); dfa.states.len()];
        let is_test = |state: DfaId| matches!(dfa.states[state as usize], Kind::Test { .. });
        let starts_with_test = dfa.starts.iter().copied().any(is_test);
        for state in 0..dfa.states.len() as DfaId {
            for run in dfa.runs(state) {
                if starts_with_test || is_test(run.to) {
                    for sides in &preceded_by[run.classes()] {
                        predictive.entered_by[run.to as usize].0 |= sides.0;
                    }
                }
            }
        }
        for &start in &dfa.starts {
            predictive.entered_by[start as usize] = Sides::ANY;
        }
        predictive
    }

    /// The step from `state` on each class.
    pub fn row(&self, state: DfaId) -> Vec<Step> {
        let (dfa, classes) = (self.dfa, self.dfa.classes.count());
        let Kind::Read(label) = dfa.states[state as usize] else {
            return (0..classes).map(|class| self.step(state, Some(class))).collect();
        };
        let mut row = vec![Step::Stop(label.map_or(FALLBACK, |label| label as Action)); classes];
        dfa.runs(state).iter().for_each(|run| row[run.classes()].fill(Step::Go(run.to)));
        row
    }

    /// The step from `state` on `byte`.
    #[inline]
    pub fn on(&self, state: DfaId, byte: u8) -> Step {
        match self.dfa.step(state, byte) {
            DEAD => self.step(state, Some(self.dfa.classes.class(byte))),
            target => Step::Go(target),
        }
    }

    /// The step from `state` on a class, or at the end of the input.
    pub fn step(&self, state: DfaId, class: Option<usize>) -> Step {
        self.step_between(state, self.sides(state, class), class)
    }

    /// The step from `start` on a class, right after a token that has ended in `previous`.
    pub fn first_step(&self, previous: DfaId, start: DfaId, class: usize) -> Step {
        let is_known = self.entered_by.get(previous as usize).is_some_and(|sides| sides.0 != 0);
        let sides = self.sides(if is_known { previous } else { start }, Some(class));
        self.step_between(start, sides, Some(class))
    }

    fn step_between(&self, state: DfaId, sides: Sides, class: Option<usize>) -> Step {
        let from_reader =
            |state: DfaId| match class.map_or(DEAD, |class| self.dfa.target(state, class)) {
                DEAD => Step::Stop(self.dfa.label(state).map_or(FALLBACK, |label| label as Action)),
                target => Step::Go(target),
            };
        if let Kind::Read(_) = self.dfa.states[state as usize] {
            return from_reader(state);
        }
        let mut steps: Vec<Step> =
            self.readers(state, sides, class).into_iter().map(from_reader).collect();
        steps.dedup();
        if let [step] = steps[..] { step } else { Step::Stop(FALLBACK) }
    }

    /// The steps from `start` on each class, after each kind of ASCII character. Empty unless it
    /// is a test.
    pub fn first_rows(&self, start: DfaId) -> Vec<Vec<Step>> {
        let row = |before: u8| {
            let before = Sides::preceded_by(Side::of_byte(before));
            let sides = self.followed_by[..self.dfa.classes.count()].iter();
            let step =
                |(class, &after)| self.step_between(start, before.given(after, true), Some(class));
            sides.enumerate().map(step).collect()
        };
        match self.dfa.states[start as usize] {
            Kind::Read(_) => Vec::new(),
            Kind::Test { .. } => b"\n\r x".map(row).into(),
        }
    }

    /// The pairs of sides that are possible where a byte has led to `state`, and a class comes next.
    pub fn sides(&self, state: DfaId, class: Option<usize>) -> Sides {
        let Some(before) = self.entered_by.get(state as usize) else { return Sides::ANY };
        before.given(self.followed_by[class.unwrap_or(self.dfa.classes.count())], true)
    }

    /// Whether a match from `start` is possible where `byte` comes next.
    pub fn may_match(&self, start: DfaId, byte: u8) -> bool {
        let class = self.dfa.classes.class(byte);
        let sides = self.followed_by.get(class).copied().unwrap_or(Sides::ANY);
        let goes_on = |state| self.dfa.label(state).is_some() || self.dfa.step(state, byte) != DEAD;
        self.readers(start, sides, Some(class)).into_iter().any(goes_on)
    }

    /// The states that read which the tests from `state` can lead to.
    pub fn readers(&self, state: DfaId, sides: Sides, class: Option<usize>) -> Vec<DfaId> {
        let (mut readers, mut waiting) = (Vec::new(), vec![state]);
        let mut seen = std::collections::HashSet::new();
        while let Some(state) = waiting.pop() {
            match self.dfa.states[state as usize] {
                _ if !seen.insert(state) => {}
                Kind::Read(_) => readers.push(state),
                Kind::Test { condition, yes, no } => match self.answer(condition, sides, class) {
                    Some(answer) => waiting.push(if answer { yes } else { no }),
                    None => waiting.extend([yes, no]),
                },
            }
        }
        readers
    }

    /// `None` if it takes more than the next byte.
    pub fn answer(
        &self,
        condition: ConditionId,
        sides: Sides,
        class: Option<usize>,
    ) -> Option<bool> {
        let Condition::Ahead(entry) = self.conditions[condition as usize] else {
            return sides.decide(self.questions[condition as usize]?);
        };
        let dfa = self.dfa;
        let answer = |state: DfaId| match class.map_or(DEAD, |class| dfa.target(state, class)) {
            _ if dfa.label(state).is_some() => Some(true),
            DEAD => Some(false),
            target => dfa.label(target).map(|_| true),
        };
        let answers = self.readers(dfa.starts[entry], sides, class).into_iter().map(answer);
        answers.reduce(|a, b| if a == b { a } else { None })?
    }
}
