//! A stage as a textbook's table.

use std::collections::HashMap;
use std::io::{self, Write};

use super::alphabet::{Symbol, Unit};
use super::graph::{Graph, Node};
use super::subject::{Subject, braces};
use crate::args::Stage;

/// With more columns than this, each row lists its moves instead.
const MOST_COLUMNS: usize = 12;
/// A longer cell does not widen its column.
const WIDEST_CELL: usize = 48;

/// Symbols that no state of one stage tells apart.
pub struct Column<'a> {
    pub name: String,
    /// One of them.
    pub symbol: &'a Symbol,
}

pub fn write(out: &mut impl Write, subject: &Subject, stage: Stage) -> io::Result<()> {
    let graph = Graph::new(subject, stage);
    let (title, members) = match stage {
        Stage::Nfa => ("ε-NFA", "ε-closure"),
        Stage::Dfa => ("Subset DFA, in order of discovery", "subset"),
        Stage::Min => ("Minimal DFA", "merges"),
    };
    writeln!(out, "{title}: {} states (-> starts, * accepts)", graph.nodes.len())?;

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

    let mut rows = vec![header];
    for (index, node) in graph.nodes.iter().enumerate() {
        let entries: Vec<&str> =
            graph.starts.iter().filter(|start| start.1 == index).map(|start| &*start.0).collect();
        let marks = [(!entries.is_empty(), "->"), (node.accepts.is_some(), "*")];
        let marks =
            marks.into_iter().filter_map(|(applies, mark)| applies.then_some(mark)).collect();
        let mut row = vec![marks, node.name.clone(), braces(&node.members)];
        match &columns {
            Some(columns) => {
                row.extend(columns.iter().map(|column| cell(subject, stage, index, column.symbol)))
            }
            None => row.push(listed(
                &graph,
                node.edges.iter().map(|(&target, symbols)| (symbols.join(" "), target)),
            )),
        }
        row.extend([
            jumps(&graph, node),
            node.accepts.clone().unwrap_or_default(),
            entries.join(" "),
        ]);
        rows.push(row);
    }
    write_aligned(out, &rows)
}

/// The columns in which some state has a move.
pub fn columns(subject: &Subject, stage: Stage) -> Vec<Column<'_>> {
    let (Subject { nfa, alphabet, .. }, (dfa, numbers)) = (subject, subject.dfa(stage));
    let key = |(index, symbol): (usize, &Symbol)| match (&alphabet.unit, stage) {
        (Unit::Named(_), _) | (Unit::Character(_), Stage::Nfa) => vec![index as u32],
        (Unit::Byte, Stage::Nfa) => vec![dfa.classes.class(symbol.example[0]) as u32],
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

/// Writes `rows`, the first of which is a header, without the columns that are empty below it.
pub fn write_aligned(out: &mut impl Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| {
        let is_used = rows[1..].iter().any(|row| !row[column].is_empty());
        rows.iter()
            .map(|row| row[column].chars().count().min(WIDEST_CELL))
            .max()
            .filter(|_| is_used)
    };
    let widths: Vec<Option<usize>> = (0..rows[0].len()).map(width).collect();
    for row in rows {
        let cells = row
            .iter()
            .zip(&widths)
            .filter_map(|(cell, width)| Some(format!("{cell:0$}  ", (*width)?)));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
