//! Narrates the two work lists.

use std::io::{self, Write};

use lexgen_core::automata::dfa::{DEAD, DfaId, Kind};
use lexgen_core::automata::hopcroft::{self, Event};

use super::subject::{Subject, braces, shown};
use super::tables;
use crate::args::Stage;

pub fn write(out: &mut impl Write, subject: &Subject, stage: Stage) -> io::Result<()> {
    match stage {
        Stage::Nfa => return Ok(()),
        Stage::Dfa => subset_construction(out, subject)?,
        Stage::Min => out.write_all(hopcroft(subject).as_bytes())?,
    }
    writeln!(out)
}

/// States are numbered as they are found and taken in that order, so the table tells the story.
fn subset_construction(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    let (dfa, columns) = (&subject.subsets.dfa, tables::columns(subject, Stage::Dfa));
    let mut is_known = vec![false; dfa.states.len()];
    let mut arrival = |state: DfaId| {
        let news = if std::mem::replace(&mut is_known[state as usize], true) {
            ""
        } else {
            ", which is new"
        };
        match dfa.states[state as usize] {
            _ if state == DEAD => "empty".into(),
            Kind::Test { .. } => format!("decided by the test {}{news}", shown(state)),
            Kind::Read(_) => {
                format!("{} = {}{news}", subject.nfa_set(subject.subsets.set(state)), shown(state))
            }
        }
    };
    writeln!(out, "The subset construction, step by step")?;
    for (entry, &start) in subject.nfa.entries.iter().zip(&dfa.starts) {
        writeln!(out, "start: the ε-closure of {} is {}", subject.nfa_set(entry), arrival(start))?;
    }
    for state in 1..dfa.states.len() as DfaId {
        writeln!(out, "take {} off the work list", shown(state))?;
        if let Kind::Test { condition, yes, no } = dfa.states[state as usize] {
            for (answer, target) in [(true, yes), (false, no)] {
                writeln!(
                    out,
                    "  {}, the ε-closure is {}",
                    subject.condition_name(condition, answer),
                    arrival(target)
                )?;
            }
        }
        for column in columns.iter().filter(|column| dfa.step(state, column.byte) != DEAD) {
            let moved =
                subject.nfa_set(&subject.nfa.moved(subject.subsets.set(state), column.byte));
            let target = arrival(dfa.step(state, column.byte));
            writeln!(out, "  on {} it moves to {moved}, whose ε-closure is {target}", column.name)?;
        }
    }
    writeln!(out, "the work list is empty")
}

fn hopcroft(subject: &Subject) -> String {
    let dfa = &subject.subsets.dfa;
    let block = |states: &[DfaId]| {
        let mut states = states.to_vec();
        states.sort_unstable();
        braces(&states.into_iter().map(|state| shown(state).to_string()).collect::<Vec<_>>())
    };
    let symbol_name = |symbol: usize| match symbol.checked_sub(dfa.classes.count()) {
        Some(answer) => ["yes", "no"][answer].into(),
        None => subject
            .symbol_names((0..=255).filter(|&byte| dfa.classes.class(byte) == symbol))
            .join(" "),
    };
    let mut text = String::from(
        "Hopcroft's algorithm, step by step (dead states form a block of their own)\n",
    );
    hopcroft::minimize_observed(dfa, |rule| rule, &mut |event| {
        text += &match event {
            Event::Block(states) => {
                format!("start with the block {} on the work list\n", block(states))
            }
            Event::Splitter(states) => format!("take {} off the work list\n", block(states)),
            Event::Split { symbol, kept, queued } => format!(
                "  moving into it on {} tells {} from {}; the latter joins the work list\n",
                symbol_name(symbol),
                block(kept),
                block(queued),
            ),
        };
    });
    text + "the work list is empty\n"
}
