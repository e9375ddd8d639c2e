//! The DFA.

use super::classes::ByteClasses;
use super::condition::ConditionId;

/// An index into `Dfa::states`.
pub type DfaId = u32;

/// The state from which nothing is accepted. Every DFA has it.
pub const DEAD: DfaId = 0;

/// A complete DFA, in which some states ask a question instead of reading a byte.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The columns of `next`.
    pub classes: ByteClasses,
    /// What each state does.
    pub states: Vec<Kind>,
    /// A row for each state. A test's row is all `DEAD`.
    pub next: Vec<DfaId>,
    /// The start state for each of the NFA's entries.
    pub starts: Vec<DfaId>,
}

/// What a state does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Reads a byte. If it accepts, it has a label: at first the winning rule.
    Read(Option<u32>),
    /// Goes one of two ways without reading.
    Test {
        /// The question.
        condition: ConditionId,
        /// Where it goes if that holds.
        yes: DfaId,
        /// Where it goes if not.
        no: DfaId,
    },
}

impl Dfa {
    /// The targets of `state`, by class.
    pub fn row(&self, state: DfaId) -> &[DfaId] {
        let width = self.classes.count();
        &self.next[state as usize * width..][..width]
    }

    /// Where `byte` leads from `state`.
    pub fn step(&self, state: DfaId, byte: u8) -> DfaId {
        self.next[state as usize * self.classes.count() + self.classes.class(byte)]
    }

    /// The label of `state`, if it accepts.
    pub fn label(&self, state: DfaId) -> Option<u32> {
        match self.states[state as usize] {
            Kind::Read(label) => label,
            Kind::Test { .. } => None,
        }
    }

    /// The number of states, leaving out the dead one.
    pub fn live_states(&self) -> usize {
        self.states.len() - 1
    }

    /// The live states that follow `state`. One may be named more than once.
    pub fn successors(&self, state: DfaId) -> Vec<DfaId> {
        let (mut targets, mut last) = (Vec::new(), DEAD);
        self.each_move(state, |_, target| {
            if target != last {
                targets.push(target);
                last = target;
            }
        });
        targets
    }

    /// Calls `visit` with each symbol that leads from `state` to a live state, and that state.
    /// After the byte classes come a test's "yes" and "no".
    pub(super) fn each_move(&self, state: DfaId, mut visit: impl FnMut(u16, DfaId)) {
        let (mut symbol, mut targets) = match self.states[state as usize] {
            Kind::Read(_) => (0, self.row(state)),
            Kind::Test { yes, no, .. } => (self.classes.count() as u16, &[yes, no][..]),
        };
        // Unoptimised, this is several times quicker than an iterator.
        while let [target, rest @ ..] = targets {
            if *target != DEAD {
                visit(symbol, *target);
            }
            (symbol, targets) = (symbol + 1, rest);
        }
    }

    /// The live states that can be reached from `starts`, in breadth-first order.
    pub fn reachable(&self, starts: &[DfaId]) -> Vec<DfaId> {
        let mut seen = vec![false; self.states.len()];
        seen[DEAD as usize] = true;
        let mut is_new = |id: &DfaId| !std::mem::replace(&mut seen[*id as usize], true);
        let mut order: Vec<DfaId> = starts.iter().copied().filter(&mut is_new).collect();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            order.extend(self.successors(state).into_iter().filter(&mut is_new));
            done += 1;
        }
        order
    }
}
