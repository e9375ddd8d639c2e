//! Which states are shown, and under which numbers. A state inside a character is not.

use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use lexgen_core::automata::nfa::{Nfa, NfaId};

use crate::explain::alphabet::{Alphabet, Letters};

/// Numbers some of an automaton's states from 0.
pub struct Numbering {
    /// The states that are shown, by their numbers.
    pub order: Vec<u32>,
    numbers: Vec<Option<usize>>,
}

impl Numbering {
    /// For an automaton of `count` states.
    pub fn new(order: impl IntoIterator<Item = u32>, count: usize) -> Self {
        let mut numbering = Self { order: Vec::new(), numbers: vec![None; count] };
        order.into_iter().for_each(|state| numbering.add(state));
        numbering
    }

    /// The states that can be reached, in breadth-first order.
    pub fn of_nfa(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let (starts, count) = (nfa.entries.concat(), nfa.states.len());
        let Letters::Character(_) = alphabet.letters else {
            return Self::new(nfa.reachable(&starts), count);
        };
        Self::new(starts, count).with_reachable(|state: NfaId| {
            let moved = alphabet.symbols.iter().flat_map(|symbol| symbol.moved(nfa, &[state]));
            nfa.states[state as usize].epsilons.iter().copied().chain(moved).collect()
        })
    }

    /// The live states, in the order in which the subset construction would find them.
    pub fn of_dfa(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let count = dfa.states.len();
        let Letters::Character(_) = alphabet.letters else {
            return Self::new(1..count as DfaId, count);
        };
        let is_live = |state: &DfaId| *state != DEAD;
        Self::new(dfa.starts.iter().copied().filter(is_live), count).with_reachable(|state| {
            let steps = alphabet.symbols.iter().map(|symbol| symbol.step(dfa, state));
            match dfa.states[state as usize] {
                Kind::Test { yes, no, .. } => [yes, no].into_iter().filter(is_live).collect(),
                Kind::Read(_) => steps.filter(is_live).collect(),
            }
        })
    }

    /// The number of `state`, unless it is dead or lies inside a character.
    pub fn get(&self, state: u32) -> Option<usize> {
        self.numbers[state as usize]
    }

    fn add(&mut self, state: u32) {
        self.numbers[state as usize].get_or_insert_with(|| {
            self.order.push(state);
            self.order.len() - 1
        });
    }

    fn with_reachable(mut self, successors: impl Fn(u32) -> Vec<u32>) -> Self {
        let mut done = 0;
        while let Some(&state) = self.order.get(done) {
            successors(state).into_iter().for_each(|next| self.add(next));
            done += 1;
        }
        self
    }
}
