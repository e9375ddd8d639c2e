//! Prints the summary, the tables and the steps.

use std::io::{self, Write};

use lexgen_tools::explain::{self, Graph, HopcroftStep, Stage, Subject, Table};

use super::subject::Times;
use crate::session::{Failure, Outcome};

/// A longer cell does not widen its column.
const WIDEST_CELL: usize = 48;

pub fn summary(out: &mut impl Write, subject: &Subject, times: &Times) -> io::Result<()> {
    let rows = times.iter().map(|&(stage, time)| {
        let time = format!("{:.2} ms", time.as_secs_f64() * 1e3);
        vec![stage.into(), time, explain::stage_result(subject, stage)]
    });
    aligned(
        out,
        &Table::new(["stage", "time", "result"].map(String::from).into(), rows.collect()),
    )?;
    if let Some((back_end, bound)) = explain::back_end(subject).zip(explain::backing_up(subject)) {
        writeln!(out, "\nback end: {back_end}\nbacking up: {bound}")?;
    }
    explain::slow_rules(subject).iter().try_for_each(|line| writeln!(out, "slow: {line}"))
}

pub fn states(out: &mut impl Write, subject: &Subject, stage: Stage) -> io::Result<()> {
    let title = match stage {
        Stage::Nfa => "ε-NFA",
        Stage::Dfa => "Subset DFA, in order of discovery",
        Stage::Min => "Minimal DFA",
    };
    writeln!(out, "{title}: {} states (-> starts, * accepts)", subject.state_count(stage))?;
    aligned(out, &Table::of_states(subject, &Graph::new(subject, stage)))
}

pub fn steps(out: &mut impl Write, subject: &Subject, stage: Stage) -> Outcome {
    let indent = |is_inner| if is_inner { "  " } else { "" };
    match stage {
        Stage::Nfa => return Ok(()),
        Stage::Dfa => {
            writeln!(out, "The subset construction, step by step")?;
            for step in explain::subset_steps(subject) {
                writeln!(out, "{}{}", indent(step.is_move), step.text)?;
            }
        }
        Stage::Min => {
            let excess = "--steps can follow 256 classes of characters at most; add --bytes";
            let steps = explain::hopcroft_steps(subject).ok_or(Failure::Call(excess.into()))?;
            let title =
                "Hopcroft's algorithm, step by step (dead states form a block of their own)";
            writeln!(out, "{title}")?;
            for step in steps {
                writeln!(out, "{}{step}", indent(matches!(step, HopcroftStep::Split { .. })))?;
            }
        }
    }
    Ok(writeln!(out)?)
}

fn aligned(out: &mut impl Write, table: &Table) -> io::Result<()> {
    let lines = || std::iter::once(&table.header).chain(&table.rows);
    let width = |column: usize| {
        lines().map(|row| row[column].chars().count().min(WIDEST_CELL)).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..table.header.len()).map(width).collect();
    for row in lines() {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
