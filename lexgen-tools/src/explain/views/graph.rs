//! Any stage as states and labelled edges, which is all that pictures and JSON need.

use std::collections::{BTreeMap, HashMap};

use lexgen_core::automata::dfa::{DfaId, Kind};
use lexgen_core::automata::nfa::NfaId;

use crate::explain::alphabet::Symbol;
use crate::explain::subject::{Stage, Subject};

/// An automaton as it is drawn.
pub struct Graph {
    /// Which automaton it is.
    pub stage: Stage,
    /// The states, by their numbers.
    pub nodes: Vec<Node>,
    /// The start states, each with its mode if there is a choice.
    pub starts: Vec<(String, usize)>,
}

/// A state, and the ways out of it.
pub struct Node {
    /// `q3` in an NFA, and `3` in a DFA.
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

/// The names of each set of symbols met so far, since a large class is slow to name.
type Labels = HashMap<Vec<usize>, Vec<String>>;

impl Graph {
    /// The automaton of `subject` at `stage`.
    pub fn new(subject: &Subject, stage: Stage) -> Self {
        let mut labels = Labels::new();
        if stage == Stage::Nfa {
            return Self::of_nfa(subject, &mut labels);
        }
        let (dfa, numbers) = subject.dfa(stage);
        let mut nodes: Vec<Node> = numbers
            .order
            .iter()
            .map(|&state| dfa_node(subject, stage, state, &mut labels))
            .collect();
        for (number, &state) in subject.subset_numbers.order.iter().enumerate() {
            if stage == Stage::Dfa {
                nodes[number].members = subject.nfa_names(subject.subsets.set(state));
            } else if let Some(merged) = numbers.get(subject.minimal.merged_into[state as usize]) {
                nodes[merged].members.push(number.to_string());
            }
        }
        let start = |(entry, &state)| Some((subject.entry_name(entry), numbers.get(state)?));
        Self { stage, nodes, starts: dfa.starts.iter().enumerate().filter_map(start).collect() }
    }

    fn of_nfa(subject: &Subject, labels: &mut Labels) -> Self {
        let (entries, numbers) = (subject.nfa.entries.iter().enumerate(), &subject.nfa_numbers);
        let starts = entries.flat_map(|(entry, states)| {
            states.iter().filter_map(move |&s| Some((subject.entry_name(entry), numbers.get(s)?)))
        });
        let nodes = numbers.order.iter().map(|&state| nfa_node(subject, state, labels)).collect();
        Self { stage: Stage::Nfa, nodes, starts: starts.collect() }
    }

    /// How many arrows a picture has.
    pub fn edge_count(&self) -> usize {
        let arrows = self.nodes.iter().map(|node| node.edges.len() + node.jumps.len());
        self.starts.len() + arrows.sum::<usize>()
    }
}

impl Node {
    /// Every way out, with the symbols for one target joined into one label.
    pub(super) fn arrows(&self) -> impl Iterator<Item = (String, usize)> {
        self.edges
            .iter()
            .map(|(&target, symbols)| (symbols.join(" "), target))
            .chain(self.jumps.iter().cloned())
    }
}

fn nfa_node(subject: &Subject, id: NfaId, labels: &mut Labels) -> Node {
    let (state, numbers) = (&subject.nfa.states[id as usize], &subject.nfa_numbers);
    let targets = |symbol: &Symbol| {
        symbol.moved(&subject.nfa, &[id]).into_iter().filter_map(|target| numbers.get(target))
    };
    let label = state.assertion.map_or("ε".into(), |assertion| {
        subject.condition_name(assertion.condition, assertion.expect)
    });
    Node {
        name: subject.nfa_names(&[id]).concat(),
        accepts: state.accepts.then(|| subject.rule_name(state.rule)),
        members: subject.nfa_names(&subject.nfa.closure_of(id)),
        edges: edges(subject, labels, targets),
        jumps: state
            .epsilons
            .iter()
            .filter_map(|&target| Some((label.clone(), numbers.get(target)?)))
            .collect(),
    }
}

fn dfa_node(subject: &Subject, stage: Stage, state: DfaId, labels: &mut Labels) -> Node {
    let (dfa, numbers) = subject.dfa(stage);
    let jumps = match dfa.states[state as usize] {
        Kind::Test { condition, yes, no } => [(true, yes), (false, no)]
            .into_iter()
            .filter_map(|(answer, target)| {
                Some((subject.condition_name(condition, answer), numbers.get(target)?))
            })
            .collect(),
        Kind::Read(_) => Vec::new(),
    };
    Node {
        name: numbers.get(state).map(|number| number.to_string()).unwrap_or_default(),
        accepts: dfa.label(state).map(|rule| subject.rule_name(rule)),
        members: Vec::new(),
        edges: edges(subject, labels, |symbol| numbers.get(symbol.step(dfa, state))),
        jumps,
    }
}

fn edges<Targets: IntoIterator<Item = usize>>(
    subject: &Subject,
    labels: &mut Labels,
    targets: impl Fn(&Symbol) -> Targets,
) -> BTreeMap<usize, Vec<String>> {
    let alphabet = &subject.alphabet;
    let mut sets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, symbol) in alphabet.symbols.iter().enumerate() {
        targets(symbol).into_iter().for_each(|target| sets.entry(target).or_default().push(index));
    }
    let names =
        |set: &Vec<usize>| alphabet.names(set.iter().map(|&index| &alphabet.symbols[index]));
    let edge = |(target, set)| (target, labels.entry(set).or_insert_with_key(names).clone());
    sets.into_iter().map(edge).collect()
}
