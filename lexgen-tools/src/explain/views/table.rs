//! A stage as a textbook's table.

use std::collections::HashMap;

use super::graph::{Graph, Node};
use crate::explain::alphabet::{Letters, Symbol};
use crate::explain::subject::names::braces;
use crate::explain::subject::{Stage, Subject};

/// With more columns than this, each row lists its moves instead.
const MOST_COLUMNS: usize = 12;

/// Text in rows and columns.
pub struct Table {
    /// A name for each column.
    pub header: Vec<String>,
    /// In an automaton's table, one for each state, which begins with `->` if that starts and
    /// with `*` if it accepts.
    pub rows: Vec<Vec<String>>,
}

/// Symbols that no state of one stage tells apart.
pub struct Column<'a> {
    pub name: String,
    /// One of them.
    pub symbol: &'a Symbol,
}

impl Table {
    /// The automaton `graph` of `subject`.
    pub fn of_states(subject: &Subject, graph: &Graph) -> Self {
        let stage = graph.stage;
        let members = match stage {
            Stage::Nfa => "ε-closure",
            Stage::Dfa => "subset",
            Stage::Min => "merges",
        };
        let columns = Some(columns(subject, stage)).filter(|columns| columns.len() <= MOST_COLUMNS);
        let mut header = vec![String::new(), "state".into(), members.into()];
        match &columns {
            Some(columns) => header.extend(columns.iter().map(|column| column.name.clone())),
            None => header.push("moves".into()),
        }
        header.extend(
            [if stage == Stage::Nfa { "ε-moves" } else { "tests" }, "accepts", "starts"]
                .map(String::from),
        );

        let mut rows = Vec::new();
        for (index, node) in graph.nodes.iter().enumerate() {
            let entries: Vec<&str> = graph
                .starts
                .iter()
                .filter(|start| start.1 == index)
                .map(|start| &*start.0)
                .collect();
            let marks = [(!entries.is_empty(), "->"), (node.accepts.is_some(), "*")];
            let marks =
                marks.into_iter().filter_map(|(applies, mark)| applies.then_some(mark)).collect();
            let mut row = vec![marks, node.name.clone(), braces(&node.members)];
            match &columns {
                Some(columns) => row.extend(
                    columns.iter().map(|column| cell(subject, stage, index, column.symbol)),
                ),
                None => row.push(listed(
                    graph,
                    node.edges.iter().map(|(&target, symbols)| (symbols.join(" "), target)),
                )),
            }
            row.extend([
                jumps(graph, node),
                node.accepts.clone().unwrap_or_default(),
                entries.join(if entries.iter().any(|name| name.contains(' ')) {
                    "; "
                } else {
                    " "
                }),
            ]);
            rows.push(row);
        }
        Self::new(header, rows)
    }

    /// A table without those of the columns that are empty in every row.
    pub fn new(mut header: Vec<String>, mut rows: Vec<Vec<String>>) -> Self {
        for column in (0..header.len()).rev() {
            if rows.iter().all(|row| row[column].is_empty()) {
                header.remove(column);
                rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        Self { header, rows }
    }
}

/// The columns in which some state has a move.
pub fn columns(subject: &Subject, stage: Stage) -> Vec<Column<'_>> {
    let (Subject { nfa, alphabet, .. }, (dfa, numbers)) = (subject, subject.dfa(stage));
    let key = |(index, symbol): (usize, &Symbol)| match (&alphabet.letters, stage) {
        (Letters::Named(_), _) | (Letters::Character(_), Stage::Nfa) => vec![index as u32],
        (Letters::Byte, Stage::Nfa) => vec![dfa.classes.class(symbol.example[0]) as u32],
        _ => numbers.order.iter().map(|&state| symbol.step(dfa, state)).collect(),
    };
    let (mut groups, mut group_of) = (Vec::new(), HashMap::new());
    for (index, symbol) in alphabet.symbols.iter().enumerate() {
        let group = *group_of.entry(key((index, symbol))).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(symbol);
    }
    groups.retain(|group| !group[0].moved(nfa, &subject.nfa_numbers.order).is_empty());
    let columns = groups.into_iter();
    columns
        .map(|group| Column { symbol: group[0], name: alphabet.names(group).join(" ") })
        .collect()
}

fn cell(subject: &Subject, stage: Stage, row: usize, symbol: &Symbol) -> String {
    if stage == Stage::Nfa {
        let targets = symbol.moved(&subject.nfa, &[subject.nfa_numbers.order[row]]);
        return if targets.is_empty() { "-".into() } else { subject.nfa_set(&targets) };
    }
    let (dfa, numbers) = subject.dfa(stage);
    numbers.get(symbol.step(dfa, numbers.order[row])).map_or("-".into(), |to| to.to_string())
}

fn jumps(graph: &Graph, node: &Node) -> String {
    match node.jumps.first() {
        Some((label, _)) if label == "ε" => braces(
            &node
                .jumps
                .iter()
                .map(|&(_, target)| graph.nodes[target].name.clone())
                .collect::<Vec<_>>(),
        ),
        _ => listed(graph, node.jumps.iter().cloned()),
    }
}

fn listed(graph: &Graph, moves: impl Iterator<Item = (String, usize)>) -> String {
    moves
        .map(|(label, target)| format!("{label} -> {}", graph.nodes[target].name))
        .collect::<Vec<_>>()
        .join(";  ")
}
