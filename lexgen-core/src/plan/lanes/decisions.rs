//! Decisions: small automata that read on from the end of a token, and give its action.
//!
//! Where a look-ahead chooses between rules, or a longer match is possible but unlikely, the lanes
//! end the token at once and go on. Its action is then a number that names a decision.

use std::collections::HashMap;

use super::contexts::Joined;
use crate::automata::condition::{Condition, Sides};
use crate::automata::dfa::{DEAD, DfaId, Kind};
use crate::automata::index_of;
use crate::plan::actions::{Action, FALLBACK};
use crate::plan::predictive::Predictive;

/// With so many, a row may still have a column for every byte.
const MOST_ROWS: usize = 250;
/// Look-aheads that are open at once double the cases each.
const MOST_CASES: usize = 32;

/// A table in the layout of the runtime's `Decisions`.
pub struct Decisions {
    /// The number that names the first row.
    pub first: Action,
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The cells in a row.
    pub stride: usize,
    /// The rows.
    pub cells: Vec<u16>,
}

impl Decisions {
    /// The runtime's table of the same name.
    pub(super) fn settled(&self) -> Vec<Action> {
        let mut settled = Vec::new();
        for (own, row) in (self.first..).zip(self.cells.chunks(self.stride)) {
            let action = |&target: &u16| match self.cells[usize::from(target) + self.stride - 1] {
                FALLBACK => own,
                action => action,
            };
            settled.extend(row[..self.stride - 1].iter().map(action).chain([own]));
        }
        settled
    }
}

/// One way in which the scan of the token can turn out.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Case {
    /// The token's action, unless a longer match turns up.
    action: Action,
    /// Where the search for that is.
    state: DfaId,
    /// The states of the look-aheads that it rests on, each with the answer that it needs.
    assumptions: Vec<(DfaId, bool)>,
}

/// The row that each class leads to, and the action if it is decided.
type Row = (Vec<usize>, Action);

pub(super) struct Builder<'a> {
    joined: &'a Joined,
    predictive: &'a Predictive<'a>,
    conditions: &'a [Condition],
    /// Row 0 is that of `FALLBACK`.
    rows: Vec<Row>,
    numbers: HashMap<Vec<Case>, usize>,
    /// The cases whose rows are still empty.
    waiting: Vec<(usize, Vec<Case>)>,
}

impl<'a> Builder<'a> {
    pub fn new(
        joined: &'a Joined,
        predictive: &'a Predictive<'a>,
        conditions: &'a [Condition],
    ) -> Self {
        let rows = vec![(vec![0; joined.dfa.classes.count()], FALLBACK)];
        Self { joined, predictive, conditions, rows, numbers: HashMap::new(), waiting: Vec::new() }
    }

    /// The decision for a token that ends in `state` before one of `classes`, if there is room.
    pub fn add(&mut self, state: DfaId, classes: &[usize]) -> Option<Action> {
        let first = [Case { action: FALLBACK, state, assumptions: Vec::new() }];
        let mut row = (vec![0; self.joined.dfa.classes.count()], FALLBACK);
        for &class in classes {
            row.0[class] = self.target(&first, class, true);
        }
        while let Some((number, cases)) = self.waiting.pop() {
            for class in 0..row.0.len() {
                self.rows[number].0[class] = self.target(&cases, class, false);
            }
        }
        let is_known = self.rows.contains(&row);
        let number =
            (is_known || self.rows.len() < MOST_ROWS).then(|| index_of(&mut self.rows, row));
        number.filter(|&number| number > 0).map(|number| self.first() + number as Action)
    }

    pub fn finish(self) -> Decisions {
        let classes = &self.joined.dfa.classes;
        let mut distinct: Vec<Vec<usize>> = Vec::new();
        let column_of_class: Vec<u32> = (0..classes.count())
            .map(|class| index_of(&mut distinct, self.rows.iter().map(|r| r.0[class]).collect()))
            .collect();
        let stride = distinct.len() + 1;
        let mut cells = Vec::new();
        for (number, &(_, action)) in self.rows.iter().enumerate() {
            cells.extend(distinct.iter().map(|column| (column[number] * stride) as u16));
            cells.push(action);
        }
        let columns = std::array::from_fn(|byte| column_of_class[classes.class(byte as u8)] as u8);
        Decisions { first: self.first(), columns, stride, cells }
    }

    fn first(&self) -> Action {
        self.joined.first_choice + self.joined.choices.len() as Action
    }

    /// The row for what is left of `cases` after a byte of `class`.
    fn target(&mut self, cases: &[Case], class: usize, is_at_end: bool) -> usize {
        let mut left = Vec::new();
        for case in cases {
            if self.step(case, class, is_at_end, &mut left).is_none() {
                return 0;
            }
        }
        left.sort_unstable();
        left.dedup();
        let action = left.first().map_or(FALLBACK, |case| case.action);
        let is_decided = left.iter().all(|case| (case.action, case.state) == (action, DEAD));
        if is_decided {
            left = vec![Case { action, state: DEAD, assumptions: Vec::new() }];
        }
        // A class of Unicode characters would take hundreds of rows.
        let is_open = |case: &Case| case.state != DEAD || !case.assumptions.is_empty();
        let may_go_on = self.joined.dfa.classes.examples()[class].is_ascii();
        if left.iter().all(|case| case.action == FALLBACK)
            || !(is_decided || may_go_on && left.iter().any(is_open))
        {
            return 0;
        }
        let number = self.rows.len();
        match self.numbers.get(&left) {
            Some(&known) => return known,
            None if number == MOST_ROWS => return 0,
            None if is_decided => {}
            None => self.waiting.push((number, left.clone())),
        }
        let action = if is_decided { action } else { FALLBACK };
        self.rows.push((vec![number; self.joined.dfa.classes.count()], action));
        self.numbers.insert(left, number);
        number
    }

    /// Adds to `left` what `case` can become. `None` if that is too many cases.
    fn step(&self, case: &Case, class: usize, is_at_end: bool, left: &mut Vec<Case>) -> Option<()> {
        let dfa = &self.joined.dfa;
        let sides = self.predictive.sides(case.state, Some(class));
        let mut assumptions = Vec::new();
        for &(state, expected) in &case.assumptions {
            let sides = self.predictive.sides(state, Some(class));
            if !self.assume(state, expected, sides, class, &mut assumptions) {
                return Some(());
            }
        }
        let mut waiting = vec![(case.state, assumptions)];
        while let Some((state, mut assumptions)) = waiting.pop() {
            if left.len() + waiting.len() > MOST_CASES {
                return None;
            }
            if let Kind::Test { condition, yes, no } = dfa.states[state as usize] {
                for (target, expected) in [(yes, true), (no, false)] {
                    let mut assumptions = assumptions.clone();
                    let is_possible = match self.conditions[condition as usize] {
                        Condition::Look(_) => {
                            self.predictive.answer(condition, sides, Some(class)) != Some(!expected)
                        }
                        Condition::Ahead(entry) => {
                            self.assume(dfa.starts[entry], expected, sides, class, &mut assumptions)
                        }
                    };
                    waiting.extend(is_possible.then_some((target, assumptions)));
                }
                continue;
            }
            let (label, target) = (dfa.label(state), dfa.target(state, class));
            let action = match label {
                Some(label) if is_at_end => label as Action,
                Some(_) => FALLBACK,
                None => case.action,
            };
            // An error grows with the text that is read in vain.
            let is_longer =
                dfa.label(target).is_some() || (target != DEAD && self.joined.may_be_error(action));
            let action = if is_longer { FALLBACK } else { action };
            assumptions.sort_unstable();
            assumptions.dedup();
            let state = if action == FALLBACK { DEAD } else { target };
            left.push(Case { action, state, assumptions });
        }
        Some(())
    }

    /// Takes a look-ahead over a byte, and notes it if it is still open. Returns `false` if its
    /// answer is not the one expected. One that cannot be followed rules nothing out.
    fn assume(
        &self,
        state: DfaId,
        expected: bool,
        sides: Sides,
        class: usize,
        open: &mut Vec<(DfaId, bool)>,
    ) -> bool {
        let dfa = &self.joined.dfa;
        let [reader] = self.predictive.readers(state, sides, Some(class))[..] else { return true };
        match dfa.target(reader, class) {
            target if dfa.label(reader).or(dfa.label(target)).is_some() => expected,
            DEAD => !expected,
            target => {
                open.push((target, expected));
                true
            }
        }
    }
}
