//! A stage as JSON.

use std::collections::BTreeMap;

use lexgen_tools::explain::{Graph, Node, Stage};
use serde_json::{Map, Value, json};

pub fn of(graph: &Graph) -> Value {
    let starts = graph.starts.iter().map(|(name, state)| json!({ "name": name, "state": state }));
    json!({
        "start": graph.starts.first().map(|(_, state)| state),
        "states": graph.nodes.iter().map(|node| state(node, graph.stage)).collect::<Value>(),
        "starts": starts.collect::<Value>(),
    })
}

fn state(node: &Node, stage: Stage) -> Value {
    let mut state = json!({ "accepting": node.accepts.is_some() });
    match stage {
        Stage::Nfa => (state["name"], state["closure"]) = (json!(node.name), json!(node.members)),
        Stage::Dfa => state["subset"] = json!(node.members),
        Stage::Min => {
            state["merged"] =
                node.members.iter().filter_map(|member| member.parse::<usize>().ok()).collect()
        }
    }
    let moves = node
        .edges
        .iter()
        .flat_map(|(target, symbols)| symbols.iter().map(move |symbol| (symbol, *target)));
    state["next"] = targets(moves, stage);
    if !node.jumps.is_empty() {
        state["jumps"] = targets(node.jumps.iter().map(|(label, target)| (label, *target)), stage);
    }
    if let Some(rule) = node.accepts.as_ref().filter(|rule| !rule.is_empty()) {
        state["rule"] = json!(rule);
    }
    state
}

/// For each label its target, or in an NFA a list of them.
fn targets<'a>(moves: impl Iterator<Item = (&'a String, usize)>, stage: Stage) -> Value {
    let mut by_label: BTreeMap<&String, Vec<usize>> = BTreeMap::new();
    moves.for_each(|(label, target)| by_label.entry(label).or_default().push(target));
    let value =
        |targets: Vec<usize>| if stage == Stage::Nfa { json!(targets) } else { json!(targets[0]) };
    by_label
        .into_iter()
        .map(|(label, targets)| (label.clone(), value(targets)))
        .collect::<Map<_, _>>()
        .into()
}
