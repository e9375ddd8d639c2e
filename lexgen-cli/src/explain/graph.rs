//! Any stage as states and labelled edges, which is all that pictures and JSON need.

use std::collections::BTreeMap;

use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use lexgen_core::automata::nfa::NfaId;

use super::subject::{Subject, shown};
use crate::args::Stage;

pub struct Graph {
    pub stage: Stage,
    pub nodes: Vec<Node>,
    /// The start states, each with its mode if there is a choice.
    pub starts: Vec<(String, usize)>,
}

pub struct Node {
    pub name: String,
    /// If it accepts: the rule, or nothing where there is no choice.
    pub accepts: Option<String>,
    /// For an NFA state its ε-closure; otherwise the states of the stage before that it stands for.
    pub members: Vec<String>,
    /// The symbols that lead to each target.
    pub edges: BTreeMap<usize, Vec<String>>,
    /// The moves that read nothing: `ε` or a condition, and the target.
    pub jumps: Vec<(String, usize)>,
}

impl Graph {
    pub fn new(subject: &Subject, stage: Stage) -> Self {
        let dfa = match stage {
            Stage::Nfa => return Self::of_nfa(subject),
            Stage::Dfa => &subject.subsets.dfa,
            Stage::Min => &subject.minimal.dfa,
        };
        let live = 1..dfa.states.len() as DfaId;
        let mut nodes: Vec<Node> = live.map(|state| dfa_node(subject, dfa, state)).collect();
        for (state, &merged) in (0..).zip(&subject.minimal.merged_into).skip(1) {
            if stage == Stage::Dfa {
                nodes[shown(state)].members = subject.nfa_names(subject.subsets.set(state));
            } else if merged != DEAD {
                nodes[shown(merged)].members.push(shown(state).to_string());
            }
        }
        let starts = dfa.starts.iter().enumerate().filter(|(_, start)| **start != DEAD);
        Self {
            stage,
            nodes,
            starts: starts
                .map(|(entry, &start)| (subject.entry_name(entry), shown(start)))
                .collect(),
        }
    }

    fn of_nfa(subject: &Subject) -> Self {
        let entries = subject.nfa.entries.iter().enumerate();
        let starts = entries.flat_map(|(entry, states)| {
            states.iter().map(move |&state| (subject.entry_name(entry), subject.nfa_place(state)))
        });
        let nodes = subject.nfa_order.iter().map(|&state| nfa_node(subject, state)).collect();
        Self { stage: Stage::Nfa, nodes, starts: starts.collect() }
    }
}

impl Node {
    /// Every way out, with the symbols for one target joined into one label.
    pub fn arrows(&self) -> impl Iterator<Item = (String, usize)> {
        self.edges
            .iter()
            .map(|(&target, symbols)| (symbols.join(" "), target))
            .chain(self.jumps.iter().cloned())
    }
}

fn nfa_node(subject: &Subject, id: NfaId) -> Node {
    let state = &subject.nfa.states[id as usize];
    let moves = state
        .moves
        .iter()
        .flat_map(|m| (m.low..=m.high).map(|byte| (byte, subject.nfa_place(m.to))));
    let label = state
        .guard
        .map_or("ε".into(), |guard| subject.condition_name(guard.condition, guard.expect));
    Node {
        name: subject.nfa_names(&[id]).concat(),
        accepts: state.accepts.then(|| subject.rule_name(state.rule)),
        members: subject.nfa_names(&subject.nfa.closure_of(id)),
        edges: edges(subject, moves),
        jumps: state
            .epsilons
            .iter()
            .map(|&target| (label.clone(), subject.nfa_place(target)))
            .collect(),
    }
}

fn dfa_node(subject: &Subject, dfa: &Dfa, state: DfaId) -> Node {
    let moves =
        (0..=255).map(|byte| (byte, dfa.step(state, byte))).filter(|&(_, target)| target != DEAD);
    let jumps = match dfa.states[state as usize] {
        Kind::Test { condition, yes, no } => [(true, yes), (false, no)]
            .into_iter()
            .filter(|&(_, target)| target != DEAD)
            .map(|(answer, target)| (subject.condition_name(condition, answer), shown(target)))
            .collect(),
        Kind::Read(_) => Vec::new(),
    };
    Node {
        name: shown(state).to_string(),
        accepts: dfa.label(state).map(|rule| subject.rule_name(rule)),
        members: Vec::new(),
        edges: edges(subject, moves.map(|(byte, target)| (byte, shown(target)))),
        jumps,
    }
}

fn edges(
    subject: &Subject,
    moves: impl Iterator<Item = (u8, usize)>,
) -> BTreeMap<usize, Vec<String>> {
    let mut bytes: BTreeMap<usize, std::collections::BTreeSet<u8>> = BTreeMap::new();
    for (byte, target) in moves {
        bytes.entry(target).or_default().insert(byte);
    }
    bytes.into_iter().map(|(target, bytes)| (target, subject.symbol_names(bytes))).collect()
}
