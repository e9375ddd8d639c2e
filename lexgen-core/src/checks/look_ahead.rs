//! What a rule can do once its look-aheads are taken at their word.
//!
//! The DFA goes both ways at a look-ahead, so it has paths that no text takes: `a(?=b)c` seems to
//! match. Here each look-ahead's automaton runs beside the lexer's, over the same bytes, and a path
//! ends where one of them contradicts the answer that was supposed.

use std::collections::{HashSet, VecDeque};

use super::examples::{Symbol, symbols};
use crate::automata::condition::{Condition, Side, Sides};
use crate::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use crate::automata::incoming::Incoming;

/// How many places one grammar's searches may visit. After that, all is taken to be possible.
const MOST_PLACES: usize = 20_000;

/// Why a rule that wins in some state makes no token.
pub(super) enum Loss {
    /// No text leads to such a state.
    Unreached,
    /// Each text that does goes on to a longer match, as `text` goes to the rule `winner`.
    Outrun { text: Vec<u8>, winner: usize },
}

pub(super) struct Search<'a> {
    dfa: &'a Dfa,
    conditions: &'a [Condition],
    starts: &'a [DfaId],
    symbols: Vec<Symbol>,
    incoming: Incoming,
    /// The rules that win somewhere with no look-ahead on the way.
    sure_winners: HashSet<usize>,
    places_left: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    state: DfaId,
    /// The bits of the `Sides` that are possible here.
    sides: u64,
    /// The state of each look-ahead that is still open, and whether it must match.
    promises: Vec<(DfaId, bool)>,
    phase: Phase,
}

/// Where a place lies, seen from the end of the match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Before,
    At,
    Past,
}

impl<'a> Search<'a> {
    /// `None` if the grammar has no look-ahead.
    pub fn new(dfa: &'a Dfa, conditions: &'a [Condition], starts: &'a [DfaId]) -> Option<Self> {
        let is_ahead = |condition: &Condition| matches!(condition, Condition::Ahead(_));
        if !conditions.iter().any(is_ahead) {
            return None;
        }
        let sure = spread(starts, dfa, |state, waiting| match dfa.states[state as usize] {
            Kind::Test { condition, .. } if is_ahead(&conditions[condition as usize]) => {}
            _ => dfa.each_run(state, |run| waiting.push(run.to)),
        });
        let labels =
            (0..).zip(sure).filter_map(|(state, is_sure)| dfa.label(state).filter(|_| is_sure));
        let sure_winners = labels.map(|rule| rule as usize).collect();
        let symbols = symbols(dfa, conditions);
        Some(Self {
            dfa,
            conditions,
            starts,
            symbols,
            incoming: Incoming::new(dfa),
            sure_winners,
            places_left: MOST_PLACES,
        })
    }

    /// Whether some text may lead to one of `states`.
    pub fn can_reach(&mut self, states: &[DfaId]) -> bool {
        self.run(states, None).is_none()
    }

    /// Why `rule`, which wins in `states`, never makes a token, if that is so.
    pub fn loss(&mut self, rule: usize, states: &[DfaId]) -> Option<Loss> {
        if self.sure_winners.contains(&rule) { None } else { self.run(states, Some(rule)) }
    }

    /// Looks for a text that reaches one of `goals`, and that has no longer match if `rule` is to
    /// win there. `None` if there may be one.
    fn run(&mut self, goals: &[DfaId], rule: Option<usize>) -> Option<Loss> {
        self.places_left = self.places_left.checked_sub(1)?;
        let leads_to_goal = spread(goals, self.dfa, |state, waiting| {
            waiting.extend(self.incoming.to(state).iter().map(|arrival| arrival.source));
        });
        let goals: HashSet<DfaId> = goals.iter().copied().collect();
        let is_useful =
            |state: DfaId, phase| phase != Phase::Before || leads_to_goal[state as usize];
        let at_end = Sides::followed_by(&[Side::Edge]).0;
        let start = |&state| {
            let (sides, promises) = (Sides::ANY.0, Vec::new());
            (Place { state, sides, promises, phase: Phase::Before }, (0, None))
        };
        let mut waiting: VecDeque<_> = self.starts.iter().map(start).collect();
        // For each place that was visited: the one before it, and the byte between them.
        let mut trail: Vec<(usize, Option<u8>)> = vec![(0, None)];
        let (mut seen, mut loss) = (HashSet::new(), Loss::Unreached);
        while let Some((mut place, step)) = waiting.pop_front() {
            if place.sides == 0 || !is_useful(place.state, place.phase) {
                continue;
            }
            if !place.settle_promises(self.dfa) || !seen.insert(place.clone()) {
                continue;
            }
            self.places_left = self.places_left.checked_sub(1)?;
            let here = trail.len();
            trail.push(step);
            if let Some(answers) = self.answers(&place) {
                answers.into_iter().for_each(|place| waiting.push_front((place, (here, None))));
                continue;
            }
            let label = self.dfa.label(place.state).map(|winner| winner as usize);
            match (place.phase, label) {
                (Phase::Before, _) if goals.contains(&place.state) => {
                    let matched = Place { phase: Phase::At, ..place.clone() };
                    waiting.push_front((matched, (here, None)));
                }
                (Phase::Before, _) => {}
                (Phase::Past, Some(winner)) if rule.is_some() => {
                    if matches!(loss, Loss::Unreached) && rule != label {
                        loss = Loss::Outrun { text: text(&trail, here), winner };
                    }
                    continue;
                }
                // The input may end here.
                _ if place.sides & at_end != 0 && place.promises.iter().all(|p| !p.1) => {
                    return None;
                }
                _ => {}
            }
            let phase = if place.phase == Phase::At { Phase::Past } else { place.phase };
            for symbol in self.symbols.iter().filter(|symbol| place.sides & symbol.before.0 != 0) {
                let next = |state| self.dfa.step(state, symbol.byte);
                if is_useful(next(place.state), phase) {
                    let promises =
                        place.promises.iter().map(|&(at, must)| (next(at), must)).collect();
                    let moved =
                        Place { state: next(place.state), sides: symbol.after.0, promises, phase };
                    waiting.push_back((moved, (here, Some(symbol.byte))));
                }
            }
        }
        Some(loss)
    }

    /// If the lexer or a look-ahead asks a question at `place`, where each answer leads.
    fn answers(&self, place: &Place) -> Option<[Place; 2]> {
        let states =
            [place.state].into_iter().chain(place.promises.iter().map(|promise| promise.0));
        states.enumerate().find_map(|(asker, state)| {
            let Kind::Test { condition, yes, no } = self.dfa.states[state as usize] else {
                return None;
            };
            Some([(no, false), (yes, true)].map(|(target, answer)| {
                let mut next = place.clone();
                match asker.checked_sub(1) {
                    Some(promise) => next.promises[promise].0 = target,
                    None => next.state = target,
                }
                match self.conditions[condition as usize] {
                    Condition::Look(look) => {
                        next.sides = Sides(next.sides).given(Sides::of(look), answer).0;
                    }
                    Condition::Ahead(entry) => next.promises.push((self.dfa.starts[entry], answer)),
                }
                next
            }))
        })
    }
}

impl Place {
    /// Drops the look-aheads that have their answer. `false` if one has the wrong answer.
    fn settle_promises(&mut self, dfa: &Dfa) -> bool {
        let answer =
            |state| if state == DEAD { Some(false) } else { dfa.label(state).map(|_| true) };
        if self.promises.iter().any(|&(state, must_match)| answer(state) == Some(!must_match)) {
            return false;
        }
        self.promises.retain(|&(state, _)| answer(state).is_none());
        self.promises.sort_unstable();
        self.promises.dedup();
        true
    }
}

/// For each state, whether steps from neighbour to neighbour lead to it from `from`.
fn spread(from: &[DfaId], dfa: &Dfa, add_neighbours: impl Fn(DfaId, &mut Vec<DfaId>)) -> Vec<bool> {
    let (mut is_reached, mut waiting) = (vec![false; dfa.states.len()], from.to_vec());
    while let Some(state) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[state as usize], true) {
            add_neighbours(state, &mut waiting);
        }
    }
    is_reached
}

/// The bytes that lead to the place `at`.
fn text(trail: &[(usize, Option<u8>)], mut at: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while at > 0 {
        bytes.extend(trail[at].1);
        at = trail[at].0;
    }
    bytes.reverse();
    bytes
}
