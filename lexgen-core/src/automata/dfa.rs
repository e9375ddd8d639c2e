//! The DFA.

use std::ops::Range;

use super::classes::ByteClasses;
use super::condition::ConditionId;

/// An index into `Dfa::states`.
pub type DfaId = u32;

/// The state from which nothing is accepted. Every DFA has it.
pub const DEAD: DfaId = 0;

/// A complete DFA, in which some states ask a question instead of reading a byte.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The columns of the table.
    pub classes: ByteClasses,
    /// What each state does.
    pub states: Vec<Kind>,
    /// The start state for each of the NFA's entries.
    pub starts: Vec<DfaId>,
    /// The live moves. A row would have a hundred cells, and has only a few runs. A test has none.
    runs: Vec<Run>,
    runs_of: Vec<Range<usize>>,
}

/// Neighbouring classes that lead from one state to the same live state.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first class.
    pub start: u16,
    /// The class after the last.
    pub end: u16,
    /// Where they lead.
    pub to: DfaId,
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
    /// A DFA with no states yet.
    pub fn new(classes: ByteClasses) -> Self {
        let (states, starts, runs, runs_of) = Default::default();
        Self { classes, states, starts, runs, runs_of }
    }

    /// Gives `state` the target of each class. States get their first rows in order.
    pub fn set_row(&mut self, state: DfaId, row: &[DfaId]) {
        let (mut runs, mut start) = (Vec::new(), 0);
        for same in row.chunk_by(|a, b| a == b) {
            let end = start + same.len() as u16;
            runs.push(Run { start, end, to: same[0] });
            start = end;
        }
        self.set_runs(state, &runs);
    }

    /// As [`set_row`](Self::set_row), for ascending `runs`. Other classes lead to `DEAD`.
    pub(super) fn set_runs(&mut self, state: DfaId, runs: &[Run]) {
        let (state, first) = (state as usize, self.runs.len());
        if state == self.runs_of.len() {
            self.runs_of.push(0..0);
        }
        for &run in runs {
            match self.runs[first..].last_mut() {
                _ if run.to == DEAD => {}
                Some(last) if last.to == run.to && last.end == run.start => last.end = run.end,
                _ => self.runs.push(run),
            }
        }
        self.runs_of[state] = first..self.runs.len();
    }

    /// The targets of `state`, by class.
    pub fn row(&self, state: DfaId) -> Vec<DfaId> {
        let mut row = vec![DEAD; self.classes.count()];
        self.runs(state).iter().for_each(|run| row[run.classes()].fill(run.to));
        row
    }

    /// The live moves of `state` on bytes.
    #[inline]
    pub fn runs(&self, state: DfaId) -> &[Run] {
        &self.runs[self.runs_of[state as usize].clone()]
    }

    /// Where `byte` leads from `state`.
    #[inline]
    pub fn step(&self, state: DfaId, byte: u8) -> DfaId {
        self.target(state, self.classes.class(byte))
    }

    /// Where the bytes of `class` lead from `state`.
    pub fn target(&self, state: DfaId, class: usize) -> DfaId {
        // Unoptimised, the library's binary search takes several times as long.
        let (runs, Range { start: mut low, end: mut high }) =
            (&self.runs[..], self.runs_of[state as usize].clone());
        while low < high {
            let middle = (low + high) / 2;
            match runs[middle] {
                Run { start, .. } if class < start as usize => high = middle,
                Run { end, .. } if class >= end as usize => low = middle + 1,
                Run { to, .. } => return to,
            }
        }
        DEAD
    }

    /// The label of `state`, if it accepts.
    #[inline]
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
        let mut targets = Vec::with_capacity(self.runs(state).len());
        self.each_run(state, |run| targets.push(run.to));
        targets
    }

    /// Calls `visit` with each run of symbols that leads from `state` to a live state.
    /// After the byte classes come a test's "yes" and "no".
    pub(crate) fn each_run(&self, state: DfaId, mut visit: impl FnMut(Run)) {
        if let Kind::Test { yes, no, .. } = self.states[state as usize] {
            for (start, to) in (self.classes.count() as u16..).zip([yes, no]) {
                if to != DEAD {
                    visit(Run { start, end: start + 1, to });
                }
            }
        }
        // Unoptimised, this is several times quicker than an iterator.
        let mut runs = self.runs(state);
        while let [run, rest @ ..] = runs {
            visit(*run);
            runs = rest;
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
            self.each_run(state, |run| {
                if is_new(&run.to) {
                    order.push(run.to);
                }
            });
            done += 1;
        }
        order
    }
}

impl Run {
    /// Its classes.
    #[inline]
    pub fn classes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
