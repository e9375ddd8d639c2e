//! A stage as a textbook's table.

use std::io::{self, Write};

use lexgen_core::automata::classes::ByteClasses;
use lexgen_core::automata::dfa::{DEAD, DfaId};

use super::graph::{Graph, Node};
use super::subject::{Subject, braces, shown};
use crate::args::Stage;

/// With more columns than this, each row lists its moves instead.
const MOST_COLUMNS: usize = 12;
/// A longer cell does not widen its column.
const WIDEST_CELL: usize = 48;

/// Bytes that no state tells apart.
pub struct Column {
    pub name: String,
    pub byte: u8,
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
                row.extend(columns.iter().map(|column| cell(subject, stage, index, column.byte)))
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
pub fn columns(subject: &Subject, stage: Stage) -> Vec<Column> {
    let dfa = if stage == Stage::Min { &subject.minimal.dfa } else { &subject.subsets.dfa };
    let targets = |byte| (0..dfa.states.len() as DfaId).map(move |state| dfa.step(state, byte));
    let classes = match stage {
        _ if subject.symbols.is_some() => ByteClasses::by_key(|byte| byte),
        Stage::Nfa => dfa.classes.clone(),
        _ => ByteClasses::by_key(|byte| targets(byte).collect::<Vec<_>>()),
    };
    let is_read = |byte: &u8| {
        subject.nfa.states.iter().flat_map(|s| &s.moves).any(|m| (m.low..=m.high).contains(byte))
    };
    let column = |byte: u8| {
        let members = (0..=255).filter(|&other| classes.class(other) == classes.class(byte));
        Column { name: subject.symbol_names(members).join(" "), byte }
    };
    classes.examples().iter().copied().filter(is_read).map(column).collect()
}

fn cell(subject: &Subject, stage: Stage, row: usize, byte: u8) -> String {
    let dfa = match stage {
        Stage::Dfa => &subject.subsets.dfa,
        Stage::Min => &subject.minimal.dfa,
        Stage::Nfa => {
            let targets = subject.nfa.moved(&[subject.nfa_order[row]], byte);
            return if targets.is_empty() { "-".into() } else { subject.nfa_set(&targets) };
        }
    };
    match dfa.step(row as DfaId + 1, byte) {
        DEAD => "-".into(),
        target => shown(target).to_string(),
    }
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
