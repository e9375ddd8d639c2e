//! Finds where it matters that flex counts trailing context toward a match's length.
//!
//! Where flex picks a rule without context, no other rule's own text can be longer, so we agree.
//! That leaves the texts on which it picks a rule with context. The search follows flex's DFA
//! through that context, and looks for a rival whose own text ends with the rule's, or later.

use std::collections::{BTreeMap, HashSet};

use lexgen_core::automata::dfa::{DEAD, DfaId};

use super::flex_dfa::FlexDfa;

/// The most nodes that the search visits for one rule.
const MOST_NODES: usize = 200_000;

/// The rules that flex passes over for a rule with context, each with a text on which it does.
#[derive(Default)]
pub struct Rivals {
    /// Their own text is as long as the rule's, so a priority can settle it.
    pub tied: BTreeMap<usize, Vec<u8>>,
    /// Their own text is longer. The rule itself is here if its text could reach into its context.
    pub longer: BTreeMap<usize, Vec<u8>>,
}

/// A node in the context of the rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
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

/// How the search came to a node.
#[derive(Clone, Copy)]
enum Arrival {
    /// The rule's own text ends in this state.
    Start(DfaId),
    /// By a byte, from an earlier node.
    Step(usize, u8),
}

/// The rivals of `rule`, or `None` if the search is too long.
pub fn rivals(flex: &FlexDfa, rule: usize) -> Option<Rivals> {
    let Some(trail) = flex.trail_starts[rule] else { return Some(Rivals::default()) };
    let mut search = Search { flex, rule, seen: HashSet::new(), nodes: Vec::new() };
    for &state in &flex.reached {
        if flex.ends[state as usize].head.contains(&rule) {
            search.arrive(Node { state, trail, rival: None }, Arrival::Start(state));
        }
    }
    let (mut rivals, mut done) = (Rivals::default(), 0);
    while let Some(&(node, _)) = search.nodes.get(done) {
        if done > MOST_NODES {
            return None;
        }
        let is_picked = flex.ends[node.state as usize].whole.first() == Some(&rule)
            && flex.dfa.label(node.trail).is_some();
        if let Some(rival) = node.rival.filter(|rival| rival.has_matched && is_picked) {
            let found = if rival.is_longer { &mut rivals.longer } else { &mut rivals.tied };
            found.entry(rival.rule).or_insert_with(|| search.text_to(done));
        }
        for &byte in &flex.bytes {
            let [state, trail] = [node.state, node.trail].map(|from| flex.dfa.step(from, byte));
            if trail != DEAD {
                search.arrive(Node { state, trail, ..node }, Arrival::Step(done, byte));
            }
        }
        done += 1;
    }
    Some(rivals)
}

struct Search<'a> {
    flex: &'a FlexDfa,
    rule: usize,
    seen: HashSet<Node>,
    nodes: Vec<(Node, Arrival)>,
}

impl Search<'_> {
    /// Adds `node`, and if it follows no rival yet, a copy for each that it could follow.
    fn arrive(&mut self, node: Node, arrival: Arrival) {
        let ends = &self.flex.ends[node.state as usize];
        let is_longer = matches!(arrival, Arrival::Step(..));
        let new_rivals = (ends.head.iter())
            .filter(|&&rule| node.rival.is_none() && (is_longer || rule != self.rule))
            .map(|&rule| Some(Rival { rule, is_longer, has_matched: false }));
        for mut rival in new_rivals.chain([node.rival]) {
            if let Some(rival) = &mut rival {
                rival.has_matched |= ends.whole.contains(&rival.rule);
            }
            let node = Node { rival, ..node };
            if self.seen.insert(node) {
                self.nodes.push((node, arrival));
            }
        }
    }

    fn text_to(&self, mut index: usize) -> Vec<u8> {
        let mut context = Vec::new();
        loop {
            match self.nodes[index].1 {
                Arrival::Start(state) => {
                    context.reverse();
                    return [self.flex.text_to(state), context].concat();
                }
                Arrival::Step(before, byte) => {
                    context.push(byte);
                    index = before;
                }
            }
        }
    }
}
