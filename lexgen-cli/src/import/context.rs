//! Finds where it matters that flex counts trailing context toward a match's length.
//!
//! Where flex picks a rule without context, no other rule's own text can be longer, so we agree.
//! That leaves the texts on which it picks a rule with context. The search follows flex's DFA
//! through that context, and looks for a rival whose own text ends with the rule's, or later.

use std::collections::{BTreeMap, HashSet};

use lexgen_core::automata::dfa::{DEAD, DfaId};

use super::scanner::Scanner;

/// The most places that the search visits for one rule.
const MOST_PLACES: usize = 200_000;

/// The rules that flex passes over for a rule with context, each with a text on which it does.
#[derive(Default)]
pub struct Rivals {
    /// Their own text is as long as the rule's, so a priority can settle it.
    pub tied: BTreeMap<usize, Vec<u8>>,
    /// Their own text is longer. The rule itself is here if its text could reach into its context.
    pub longer: BTreeMap<usize, Vec<u8>>,
}

/// A place in the context of the rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: DfaId,
    /// The state of the context's own automaton.
    trail: DfaId,
    rival: Option<Rival>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rival {
    rule: usize,
    is_longer: bool,
    /// Whether it has matched with its own context too.
    has_matched: bool,
}

/// How the search came to a place.
#[derive(Clone, Copy)]
enum Way {
    /// The rule's own text ends in this state.
    Start(DfaId),
    /// By a byte, from an earlier place.
    Step(usize, u8),
}

/// The rivals of `rule`, or `None` if the search is too long.
pub fn rivals(scanner: &Scanner, rule: usize) -> Option<Rivals> {
    let Some(trail) = scanner.trail_starts[rule] else { return Some(Rivals::default()) };
    let mut search = Search { scanner, rule, seen: HashSet::new(), places: Vec::new() };
    for &state in &scanner.reached {
        if scanner.ends[state as usize].head.contains(&rule) {
            search.arrive(Place { state, trail, rival: None }, Way::Start(state));
        }
    }
    let (mut rivals, mut done) = (Rivals::default(), 0);
    while let Some(&(place, _)) = search.places.get(done) {
        if done > MOST_PLACES {
            return None;
        }
        let is_picked = scanner.ends[place.state as usize].whole.first() == Some(&rule)
            && scanner.dfa.label(place.trail).is_some();
        if let Some(rival) = place.rival.filter(|rival| rival.has_matched && is_picked) {
            let found = if rival.is_longer { &mut rivals.longer } else { &mut rivals.tied };
            found.entry(rival.rule).or_insert_with(|| search.text_to(done));
        }
        for &byte in &scanner.bytes {
            let [state, trail] =
                [place.state, place.trail].map(|from| scanner.dfa.step(from, byte));
            if trail != DEAD {
                search.arrive(Place { state, trail, ..place }, Way::Step(done, byte));
            }
        }
        done += 1;
    }
    Some(rivals)
}

struct Search<'a> {
    scanner: &'a Scanner,
    rule: usize,
    seen: HashSet<Place>,
    places: Vec<(Place, Way)>,
}

impl Search<'_> {
    /// Adds `place`, and if it follows no rival yet, a copy for each that it could follow.
    fn arrive(&mut self, place: Place, way: Way) {
        let ends = &self.scanner.ends[place.state as usize];
        let is_longer = matches!(way, Way::Step(..));
        let new_rivals = (ends.head.iter())
            .filter(|&&rule| place.rival.is_none() && (is_longer || rule != self.rule))
            .map(|&rule| Some(Rival { rule, is_longer, has_matched: false }));
        for mut rival in new_rivals.chain([place.rival]) {
            if let Some(rival) = &mut rival {
                rival.has_matched |= ends.whole.contains(&rival.rule);
            }
            let place = Place { rival, ..place };
            if self.seen.insert(place) {
                self.places.push((place, way));
            }
        }
    }

    fn text_to(&self, mut index: usize) -> Vec<u8> {
        let mut context = Vec::new();
        loop {
            match self.places[index].1 {
                Way::Start(state) => {
                    context.reverse();
                    return [self.scanner.text_to(state), context].concat();
                }
                Way::Step(before, byte) => {
                    context.push(byte);
                    index = before;
                }
            }
        }
    }
}
