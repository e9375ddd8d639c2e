//! Searches for a text before which rules that take no text switch modes in a circle.
//!
//! Such a rule wins at a position if its anchors and look-aheads hold there, and no rule of its
//! mode matches more. The search reads on from the position, in all the automata that decide this.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use crate::automata::condition::{Condition, Side, Sides};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::grammar::Grammar;

/// The search gives up after this many steps of an automaton, and then assumes a circle.
const MOST_STEPS: usize = 500_000;

/// How many steps all the searches of one grammar may take.
const MOST_STEPS_IN_ALL: usize = 20_000_000;

/// Counts the steps of all the searches of one grammar.
#[derive(Default)]
pub(super) struct Effort(Cell<usize>);

impl Effort {
    pub fn add(&self, steps: usize) {
        self.0.set(self.0.get().saturating_add(steps));
    }

    pub fn is_too_great(&self) -> bool {
        self.0.get() > MOST_STEPS_IN_ALL
    }
}

/// A rule that takes no text, in one of the modes that it switches from.
#[derive(Clone, Copy)]
pub(super) struct Switch {
    pub rule: usize,
    pub from: usize,
    pub to: usize,
    /// A state in which the scan for a token of `from` can start.
    pub start: DfaId,
}

/// Whether an automaton that began at the position matches.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Scan {
    /// Where it may be. A test past the position is not followed, so it may be in several states.
    states: BTreeSet<DfaId>,
    may_have_matched: bool,
    may_have_failed: bool,
}

/// What is known after some bytes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Prefix {
    /// The pairs of characters that the position may stand between.
    sides: u64,
    scans: Vec<Scan>,
    /// How many more bytes the last character needs, and the range of the next.
    utf8: (u8, u8, u8),
}

pub(super) struct Search<'a> {
    pub dfa: &'a Dfa,
    pub conditions: &'a [Condition],
    pub switches: &'a [Switch],
    /// Whether the input is always UTF-8.
    pub is_text: bool,
    pub effort: &'a Effort,
}

impl Search<'_> {
    pub(super) fn finds_circle(&self) -> bool {
        let origins = self.origins();
        let begin = |&(state, can_be_empty): &(DfaId, bool)| match can_be_empty {
            true => self.arrive([state], false, false),
            false => {
                Scan { states: [state].into(), may_have_matched: false, may_have_failed: false }
            }
        };
        let scans = origins.iter().map(begin).collect();
        let mut waiting = vec![Prefix { sides: Sides::ANY.0, scans, utf8: (0, 0, 0) }];
        let (mut seen, mut steps) = (HashSet::new(), 0);
        while let Some(prefix) = waiting.pop() {
            steps += 256 * origins.len();
            // A step of a set of states costs several of a switch.
            self.effort.add(8 * 256 * origins.len());
            for next in (0..=u8::MAX).filter_map(|byte| self.extended(&prefix, byte)) {
                if seen.insert(next.clone()) {
                    // The input may end here, unless that is inside a character.
                    let gives_up = steps > MOST_STEPS || self.effort.is_too_great();
                    if gives_up || next.utf8.0 == 0 && self.circles(&next, &origins) {
                        return true;
                    }
                    waiting.push(next);
                }
            }
        }
        false
    }

    /// The states in which scans begin, and whether a match of no length counts for each.
    fn origins(&self) -> Vec<(DfaId, bool)> {
        let mut waiting: Vec<DfaId> = self.switches.iter().map(|switch| switch.start).collect();
        let (mut origins, mut seen) = (BTreeSet::new(), HashSet::new());
        while let Some(state) = waiting.pop() {
            match self.dfa.states[state as usize] {
                _ if !seen.insert(state) => {}
                Kind::Read(_) => _ = origins.insert((state, false)),
                Kind::Test { condition, yes, no } => {
                    waiting.extend([yes, no]);
                    if let Condition::Ahead(entry) = self.conditions[condition as usize] {
                        origins.insert((self.dfa.starts[entry], true));
                    }
                }
            }
        }
        origins.into_iter().collect()
    }

    fn extended(&self, prefix: &Prefix, byte: u8) -> Option<Prefix> {
        let utf8 = match (prefix.utf8, byte) {
            _ if !self.is_text => (0, 0, 0),
            ((0, ..), 0..=0x7F) => (0, 0, 0),
            ((0, ..), 0xC2..=0xDF) => (1, 0x80, 0xBF),
            ((0, ..), 0xE0) => (2, 0xA0, 0xBF),
            ((0, ..), 0xED) => (2, 0x80, 0x9F),
            ((0, ..), 0xE1..=0xEF) => (2, 0x80, 0xBF),
            ((0, ..), 0xF0) => (3, 0x90, 0xBF),
            ((0, ..), 0xF1..=0xF3) => (3, 0x80, 0xBF),
            ((0, ..), 0xF4) => (3, 0x80, 0x8F),
            ((left @ 1.., low, high), _) if (low..=high).contains(&byte) => (left - 1, 0x80, 0xBF),
            _ => return None,
        };
        let is_first = prefix.sides == Sides::ANY.0;
        let sides = if is_first { Sides::followed_by(Side::of_byte(byte)).0 } else { prefix.sides };
        let step = |scan: &Scan| {
            let states = scan.states.iter().map(|&state| self.dfa.step(state, byte));
            self.arrive(states, scan.may_have_matched, scan.may_have_failed)
        };
        Some(Prefix { sides, scans: prefix.scans.iter().map(step).collect(), utf8 })
    }

    fn arrive(
        &self,
        states: impl IntoIterator<Item = DfaId>,
        may_have_matched: bool,
        may_have_failed: bool,
    ) -> Scan {
        let mut scan = Scan { states: BTreeSet::new(), may_have_matched, may_have_failed };
        let (mut waiting, mut tests) = (Vec::from_iter(states), BTreeSet::new());
        while let Some(state) = waiting.pop() {
            match self.dfa.states[state as usize] {
                _ if state == DEAD => scan.may_have_failed = true,
                Kind::Read(Some(_)) => scan.may_have_matched = true,
                Kind::Read(None) => _ = scan.states.insert(state),
                Kind::Test { yes, no, .. } if tests.insert(state) => waiting.extend([yes, no]),
                Kind::Test { .. } => {}
            }
        }
        scan
    }

    /// Whether there can be a circle if the input ends after `prefix`.
    fn circles(&self, prefix: &Prefix, origins: &[(DfaId, bool)]) -> bool {
        let may_give = |origin: (DfaId, bool), answer: bool| {
            let scan = &prefix.scans[origins.partition_point(|&other| other < origin)];
            if answer {
                scan.may_have_matched
            } else {
                scan.may_have_failed || !scan.states.is_empty()
            }
        };
        let may_win = |switch: &Switch, sides: Sides| {
            let (mut waiting, mut seen) = (vec![switch.start], HashSet::new());
            while let Some(state) = waiting.pop() {
                self.effort.add(4);
                match self.dfa.states[state as usize] {
                    _ if !seen.insert(state) => {}
                    Kind::Read(rule)
                        if rule == Some(switch.rule as u32) && may_give((state, false), false) =>
                    {
                        return true;
                    }
                    Kind::Read(_) => {}
                    Kind::Test { condition, yes, no } => {
                        let is_possible = |answer| match self.conditions[condition as usize] {
                            Condition::Look(look) => sides.given(Sides::of(look), answer).0 != 0,
                            Condition::Ahead(entry) => {
                                may_give((self.dfa.starts[entry], true), answer)
                            }
                        };
                        waiting.extend(is_possible(true).then_some(yes));
                        waiting.extend(is_possible(false).then_some(no));
                    }
                }
            }
            false
        };
        let pairs = (0..u64::BITS).map(|bit| Sides(prefix.sides & 1 << bit));
        pairs.filter(|pair| pair.0 != 0).any(|pair| {
            let winners = self.switches.iter().filter(|switch| may_win(switch, pair));
            !on_circles(winners.copied().collect(), self.effort).is_empty()
        })
    }
}

/// Those of `switches` that lie on a circle, or between two.
pub(super) fn on_circles(mut switches: Vec<Switch>, effort: &Effort) -> Vec<Switch> {
    loop {
        let count = switches.len();
        effort.add(count + 8);
        let [mut is_left, mut is_entered] = [[false; Grammar::MOST_MODES]; 2];
        for switch in &switches {
            (is_left[switch.from], is_entered[switch.to]) = (true, true);
        }
        switches.retain(|switch| is_entered[switch.from] && is_left[switch.to]);
        if switches.len() == count {
            return switches;
        }
    }
}
