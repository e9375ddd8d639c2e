//! The subset construction.
//!
//! A DFA state is the set of NFA states that some input leads to. Start from the ε-closure of
//! each entry. For each set not yet done and each byte class, follow the moves and take the
//! ε-closure again; a set not seen before joins the work list.
//!
//! Where a closure meets an anchor or a look-ahead, the DFA gets a test state, and the closure
//! is taken once for each answer.

use std::collections::{HashMap, HashSet};

use super::classes::ByteClasses;
use super::closure::{Answers, Closure};
use super::dfa::{Dfa, DfaId, Kind, Run};
use super::interner::{self, Interner};
use super::nfa::{Nfa, NfaId, RuleId, State};
use super::{Limit, Limits, TooLarge};

/// A DFA labelled by winning rule, with the set behind each state. States are numbered in
/// the order of their discovery.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// The DFA.
    pub dfa: Dfa,
    sets: Interner,
    /// The number in `sets` of each state. A test has the empty set.
    set_of: Vec<u32>,
}

/// The rules that end in one state.
#[derive(Default)]
pub struct Matches {
    /// Those that match, winner first.
    pub certain: Vec<RuleId>,
    /// The trailing assertions of others, which may not have been asked since they would lose anyway.
    pub unasked: Vec<NfaId>,
}

/// Builds the reachable subsets of `nfa`.
pub fn determinize(nfa: &Nfa, limits: Limits) -> Result<Subsets, TooLarge> {
    let mut builder = Builder::new(nfa, limits);
    match builder.run() {
        Ok(()) => Ok(builder.subsets),
        Err(limit) => Err(TooLarge { limit, rule: builder.subsets.busiest_rule(nfa) }),
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    /// With the work and the memory that are left.
    limits: Limits,
    subsets: Subsets,
    state_of_set: Vec<DfaId>,
    closure: Closure<'a>,
    /// Sets before their closure, so that no closure is taken twice.
    kernels: Interner,
    state_of_kernel: Vec<DfaId>,
    tests: HashMap<(u32, DfaId, DfaId), DfaId>,
}

/// The deepest chain of tests at one position, which bounds the recursion.
const MOST_QUESTIONS: usize = 256;

// The bytes that each of these comes to take, with the copies that later stages make.
const CELL_BYTES: usize = 32;
const RUN_BYTES: usize = 64;
const STATE_BYTES: usize = 256;
const MEMBER_BYTES: usize = 12;

impl<'a> Builder<'a> {
    fn run(&mut self) -> Result<(), Limit> {
        self.limits.spend(0, self.nfa.states.iter().map(State::memory).sum())?;
        // The empty set comes first, so it is the dead state.
        self.state_for(&[])?;
        for entry in &self.nfa.entries {
            let start = self.state_for(entry)?;
            self.subsets.dfa.starts.push(start);
        }

        // The work list is the states that have no row yet.
        let classes = self.subsets.dfa.classes.count();
        let (mut moved, mut cuts, mut runs) = (vec![Vec::new(); classes], Vec::new(), Vec::new());
        let mut state = 0;
        while (state as usize) < self.subsets.dfa.states.len() {
            self.follow_moves(state, &mut cuts, &mut moved);
            for (bounds, kernel) in cuts.windows(2).zip(&mut moved) {
                if !kernel.is_empty() {
                    let (start, end) = (bounds[0], bounds[1]);
                    runs.push(Run { start, end, to: self.state_for(kernel)? });
                    self.limits.spend(kernel.len() * usize::from(end - start), RUN_BYTES)?;
                    kernel.clear();
                }
            }
            self.limits.spend(classes, classes * CELL_BYTES)?;
            self.subsets.dfa.set_runs(state, &runs);
            runs.clear();
            state += 1;
        }
        Ok(())
    }

    /// Cuts the byte classes wherever a move of `state` starts or ends, and collects the NFA
    /// states that each piece between two cuts leads to.
    fn follow_moves(&self, state: DfaId, cuts: &mut Vec<u16>, moved: &mut [Vec<NfaId>]) {
        let (set, classes) = (self.subsets.set(state), &self.subsets.dfa.classes);
        let mut is_cut = [0u64; 5];
        for &id in set {
            for step in &self.nfa.states[id as usize].moves {
                let (start, end) = (classes.class(step.low), classes.class(step.high) + 1);
                is_cut[start / 64] |= 1 << (start % 64);
                is_cut[end / 64] |= 1 << (end % 64);
            }
        }
        let mut piece_at = [0u16; 257];
        cuts.clear();
        for (word, mut bits) in (0..).zip(is_cut) {
            while bits != 0 {
                let cut = 64 * word + bits.trailing_zeros() as u16;
                piece_at[cut as usize] = cuts.len() as u16;
                cuts.push(cut);
                bits &= bits - 1;
            }
        }
        for &id in set {
            for step in &self.nfa.states[id as usize].moves {
                let first = piece_at[classes.class(step.low)] as usize;
                let end = piece_at[classes.class(step.high) + 1] as usize;
                for targets in &mut moved[first..end] {
                    targets.push(step.to);
                }
            }
        }
    }

    /// The DFA state for the ε-closure of `kernel`.
    fn state_for(&mut self, kernel: &[NfaId]) -> Result<DfaId, Limit> {
        let (number, is_new) = self.kernels.intern(kernel);
        if is_new {
            self.limits.spend(0, (kernel.len() + 4) * MEMBER_BYTES)?;
            let state = self.close(kernel, &Answers::NONE, 0)?;
            self.state_of_kernel.push(state);
        }
        Ok(self.state_of_kernel[number as usize])
    }

    fn close(&mut self, kernel: &[NfaId], answers: &Answers, asked: usize) -> Result<DfaId, Limit> {
        let question = self.closure.close(kernel, answers);
        self.limits.spend(2 * self.closure.states.len(), 0)?;
        if asked > MOST_QUESTIONS {
            return Err(Limit::Work);
        }
        let Some(condition) = question else { return self.intern_closure() };
        let yes = self.close(kernel, &self.closure.suppose(answers, condition, true), asked + 1)?;
        let no = self.close(kernel, &self.closure.suppose(answers, condition, false), asked + 1)?;
        if let Some(&known) = self.tests.get(&(condition, yes, no)).or((yes == no).then_some(&yes))
        {
            return Ok(known);
        }
        let test = self.add_state(Kind::Test { condition, yes, no }, 0)?;
        self.tests.insert((condition, yes, no), test);
        Ok(test)
    }

    fn intern_closure(&mut self) -> Result<DfaId, Limit> {
        let (number, is_new) = self.subsets.sets.intern(&self.closure.states);
        if is_new {
            self.limits.spend(0, self.closure.states.len() * MEMBER_BYTES)?;
            let nfa = self.nfa;
            let accepting =
                self.closure.states.iter().filter(|&&id| nfa.states[id as usize].accepts);
            let winner = accepting.min_by_key(|&&id| nfa.rule_of(id).rank);
            let label = winner.map(|&id| nfa.states[id as usize].rule);
            let state = self.add_state(Kind::Read(label), number)?;
            self.state_of_set.push(state);
        }
        Ok(self.state_of_set[number as usize])
    }

    fn add_state(&mut self, kind: Kind, set: u32) -> Result<DfaId, Limit> {
        self.limits.spend(0, STATE_BYTES)?;
        let states = &mut self.subsets.dfa.states;
        if states.len() > self.limits.dfa_states {
            return Err(Limit::DfaStates);
        }
        states.push(kind);
        self.subsets.set_of.push(set);
        Ok(states.len() as DfaId - 1)
    }

    fn new(nfa: &'a Nfa, limits: Limits) -> Self {
        let dfa = Dfa::new(ByteClasses::of(nfa));
        Self {
            nfa,
            limits,
            subsets: Subsets { dfa, sets: Interner::new(), set_of: Vec::new() },
            state_of_set: Vec::new(),
            closure: Closure::new(nfa),
            kernels: Interner::new(),
            state_of_kernel: Vec::new(),
            tests: HashMap::new(),
        }
    }
}

impl Subsets {
    /// The NFA states that `state` stands for.
    pub fn set(&self, state: DfaId) -> &[NfaId] {
        self.sets.get(self.set_of[state as usize])
    }

    /// The rules that end in `state`.
    pub fn matches(&self, nfa: &Nfa, state: DfaId) -> Matches {
        let mut matches = Matches::default();
        if self.dfa.label(state).is_none() {
            return matches;
        }
        for &id in self.set(state) {
            let member = &nfa.states[id as usize];
            if member.accepts {
                matches.certain.push(member.rule);
            } else if member.assertion.is_some_and(|assertion| assertion.is_last) {
                matches.unasked.push(id);
            }
        }
        matches.unasked.retain(|&id| !matches.certain.contains(&nfa.states[id as usize].rule));
        matches.certain.sort_by_key(|&rule| nfa.rules[rule as usize].rank);
        matches
    }

    /// The rule whose own part of the sets differs most, weighed by size. A sample tells.
    fn busiest_rule(&self, nfa: &Nfa) -> usize {
        let mut weights = vec![0; nfa.rules.len()];
        let mut seen = HashSet::new();
        for state in (0..self.set_of.len()).rev().take(5000) {
            let rule_of = |id: &NfaId| nfa.states[*id as usize].rule;
            for part in self.set(state as DfaId).chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                if seen.insert(interner::hash(part)) {
                    weights[nfa.rule_of(part[0]).owner] += part.len();
                }
            }
        }
        (0..weights.len()).rev().max_by_key(|&rule| weights[rule]).unwrap_or(0)
    }
}
