//! A DFA's moves, backwards.

use super::dfa::{DEAD, Dfa, DfaId, Run};

/// The moves into each state but `DEAD`, sorted by target.
pub(crate) struct Incoming {
    arrivals: Vec<Arrival>,
    bounds: Vec<usize>,
}

/// The symbols `start..end` lead here from `source`.
#[derive(Clone, Copy)]
pub(crate) struct Arrival {
    pub source: DfaId,
    pub start: u16,
    pub end: u16,
}

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let count = dfa.states.len();
        let mut bounds = vec![0; count + 1];
        for source in 0..count as DfaId {
            dfa.each_run(source, |run| bounds[run.to as usize] += 1);
        }
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut arrivals = vec![Arrival { source: DEAD, start: 0, end: 0 }; bounds[count]];
        for source in 0..count as DfaId {
            dfa.each_run(source, |Run { start, end, to }| {
                let bound = &mut bounds[to as usize];
                *bound -= 1;
                arrivals[*bound] = Arrival { source, start, end };
            });
        }
        Self { arrivals, bounds }
    }

    pub fn to(&self, target: DfaId) -> &[Arrival] {
        &self.arrivals[self.bounds[target as usize]..self.bounds[target as usize + 1]]
    }
}
