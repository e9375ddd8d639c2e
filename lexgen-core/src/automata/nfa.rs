//! The ε-NFA.

use super::condition::{Condition, ConditionId, Sides};

/// An index into `Nfa::states`.
pub type NfaId = u32;
/// An index into `Nfa::rules`.
pub type RuleId = u32;

/// One ε-NFA for all the rules of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// The states. Those of one rule stand together.
    pub states: Vec<State>,
    /// The grammar's rules, then one for each automaton that a closer or a condition needs.
    pub rules: Vec<NfaRule>,
    /// Sets of start states: one for each mode, then one for each of those automata.
    pub entries: Vec<Vec<NfaId>>,
    /// What the assertions ask.
    pub conditions: Vec<Condition>,
    /// The entry that matches one Unicode word character, if a condition asks about them.
    pub word_entry: Option<usize>,
}

/// A state of the ε-NFA.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// Whether its rule matches here.
    pub accepts: bool,
    /// Its moves on bytes.
    pub moves: Vec<Move>,
    /// Its ε-moves, most preferred first.
    pub epsilons: Vec<NfaId>,
    /// What must hold for the ε-moves to be taken.
    pub assertion: Option<Assertion>,
    /// The end of a named group that lies here.
    pub mark: Option<Mark>,
    /// Whether it lies between the bytes of one character of a class.
    pub mid_character: bool,
}

/// A move on any byte of an inclusive range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The lowest byte.
    pub low: u8,
    /// The highest byte.
    pub high: u8,
    /// Where it leads.
    pub to: NfaId,
}

/// An anchor, a word boundary or a look-ahead.
#[derive(Clone, Copy, Debug)]
pub struct Assertion {
    /// The question.
    pub condition: ConditionId,
    /// The answer that lets a path through.
    pub expect: bool,
    /// Whether no byte can be read after it.
    pub is_last: bool,
}

/// One end of a named group, which is an index into `NfaRule::groups`.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// Its start.
    Open(u32),
    /// Its end.
    Close(u32),
}

/// What the automata need to know of a rule.
#[derive(Clone, Debug)]
pub struct NfaRule {
    /// Its start state.
    pub start: NfaId,
    /// Among rules that match the same text, the lowest wins.
    pub rank: usize,
    /// Which of its matches count.
    pub matching: Matching,
    /// The grammar's rule that it is, or that it serves.
    pub owner: usize,
    /// The names of its groups.
    pub groups: Vec<String>,
}

/// Which of a rule's matches at one position count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    /// The longest.
    Longest,
    /// The one that a backtracking matcher finds first, which makes lazy repeats lazy.
    Preferred,
    /// The shortest: a look-ahead only asks whether there is one.
    Shortest,
}

impl State {
    /// The bytes that it takes, with room for the list of states to double.
    pub(super) fn memory(&self) -> usize {
        3 * size_of::<Self>() + size_of_val(&self.moves[..]) + size_of_val(&self.epsilons[..])
    }
}

impl Nfa {
    /// The rule that `state` belongs to.
    pub fn rule_of(&self, state: NfaId) -> &NfaRule {
        &self.rules[self.states[state as usize].rule as usize]
    }

    /// The states that can be reached from `starts`, in breadth-first order.
    pub fn reachable(&self, starts: &[NfaId]) -> Vec<NfaId> {
        let mut seen = vec![false; self.states.len()];
        let mut is_new = |id: &NfaId| !std::mem::replace(&mut seen[*id as usize], true);
        let mut order: Vec<NfaId> = starts.iter().copied().filter(&mut is_new).collect();
        let mut done = 0;
        while let Some(&id) = order.get(done) {
            let state = &self.states[id as usize];
            let targets = state.epsilons.iter().copied().chain(state.moves.iter().map(|m| m.to));
            order.extend(targets.filter(&mut is_new));
            done += 1;
        }
        order
    }

    /// Whether ε-moves can lead from `state` to a match, at a position with one of `sides`.
    pub fn can_accept(&self, state: NfaId, sides: Sides) -> bool {
        let (mut waiting, mut seen) = (vec![(state, sides)], std::collections::HashSet::new());
        while let Some((id, mut sides)) = waiting.pop() {
            let state = &self.states[id as usize];
            if let Some(asked) = state
                .assertion
                .and_then(|assertion| self.conditions[assertion.condition as usize].sides())
            {
                sides = sides.given(asked, true);
            }
            if sides.0 != 0 && seen.insert((id, sides.0)) {
                if state.accepts {
                    return true;
                }
                waiting.extend(state.epsilons.iter().map(|&next| (next, sides)));
            }
        }
        false
    }

    /// The states that `byte` leads to from `states`, before their ε-closure.
    pub fn moved(&self, states: &[NfaId], byte: u8) -> Vec<NfaId> {
        let moves = states.iter().flat_map(|&id| &self.states[id as usize].moves);
        moves.filter(|m| (m.low..=m.high).contains(&byte)).map(|m| m.to).collect()
    }

    /// The ε-closure of one state, in ascending order, as if every assertion held.
    pub fn closure_of(&self, state: NfaId) -> Vec<NfaId> {
        let (mut closure, mut waiting) = (std::collections::BTreeSet::new(), vec![state]);
        while let Some(id) = waiting.pop() {
            if closure.insert(id) {
                waiting.extend(&self.states[id as usize].epsilons);
            }
        }
        closure.into_iter().collect()
    }
}
