//! A stage as DOT or Mermaid. Users' text is escaped, so it stays text.

use super::graph::{Graph, Node};
use crate::explain::subject::Stage;
use crate::explain::subject::names::braces;

/// Subsets with more members than this would crowd the picture.
const MOST_MEMBERS: usize = 6;
/// Mermaid refuses more than this, and a page cannot raise its limits.
const MERMAID_EDGES: usize = 500;
const MERMAID_TEXT: usize = 50_000;

/// `graph` for Graphviz, in which the state with the number 3 is the node `s3`.
pub fn dot(graph: &Graph) -> String {
    let quoted = |lines: &[String]| {
        let escape = |line: &String| {
            printable(line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
        };
        format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join(r"\n"))
    };
    let mut text = String::from(
        "digraph {\n  rankdir=LR\n  node [fontname=Helvetica]\n  edge [fontname=Helvetica]\n",
    );
    for (index, (name, state)) in graph.starts.iter().enumerate() {
        text += &format!(
            "  start{index} [shape=point]\n  start{index} -> s{state} [label={}]\n",
            quoted(std::slice::from_ref(name))
        );
    }
    for (index, node) in graph.nodes.iter().enumerate() {
        let lines = caption(node, graph.stage);
        let (shape, rings) = (
            if lines.len() > 1 { "ellipse" } else { "circle" },
            1 + usize::from(node.accepts.is_some()),
        );
        text +=
            &format!("  s{index} [label={} shape={shape} peripheries={rings}]\n", quoted(&lines));
        for (label, target) in node.arrows() {
            text += &format!("  s{index} -> s{target} [label={}]\n", quoted(&[label]));
        }
    }
    text + "}\n"
}

/// `graph` as a Mermaid flowchart. The error says which of Mermaid's limits the graph would reach.
pub fn mermaid(graph: &Graph) -> Result<String, String> {
    let within = |count: usize, limit: usize, what: &str| match count < limit {
        true => Ok(()),
        false => Err(format!("this graph has {count} {what}, and Mermaid stops at {limit}")),
    };
    within(graph.edge_count(), MERMAID_EDGES, "edges")?;
    let quoted = |lines: &[String]| {
        let entity = |c: char| {
            if c.is_alphanumeric() || " -,".contains(c) {
                c.into()
            } else {
                format!("#{};", u32::from(c))
            }
        };
        let escape = |line: &String| printable(line).chars().map(entity).collect::<String>();
        format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("<br>"))
    };
    let mut text = String::from("flowchart LR\n");
    for (index, (name, state)) in graph.starts.iter().enumerate() {
        let name = if name.is_empty() { "start".into() } else { name.clone() };
        text += &format!("  start{index}[{}] --> s{state}\n", quoted(&[name]));
    }
    for (index, node) in graph.nodes.iter().enumerate() {
        let (open, close) = if node.accepts.is_some() { ("(((", ")))") } else { ("((", "))") };
        text += &format!("  s{index}{open}{}{close}\n", quoted(&caption(node, graph.stage)));
        for (label, target) in node.arrows() {
            text += &format!("  s{index} -->|{}| s{target}\n", quoted(&[label]));
        }
    }
    within(text.encode_utf16().count(), MERMAID_TEXT, "characters of text")?;
    Ok(text)
}

fn caption(node: &Node, stage: Stage) -> Vec<String> {
    let shows_subset = stage == Stage::Dfa && (1..=MOST_MEMBERS).contains(&node.members.len());
    let lines = [
        Some(node.name.clone()),
        shows_subset.then(|| braces(&node.members)),
        node.accepts.clone(),
    ];
    lines.into_iter().flatten().filter(|line| !line.is_empty()).collect()
}

/// `text`, with an escape for each character that cannot be seen, or that SVG cannot hold.
fn printable(text: &str) -> String {
    let is_escaped = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars()
        .map(|c| if is_escaped(c) { c.escape_default().to_string() } else { c.into() })
        .collect()
}
