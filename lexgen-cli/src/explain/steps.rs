//! Narrates the two work lists.

use std::io::{self, Write};

use lexgen_core::automata::classes::ByteClasses;
use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use lexgen_core::automata::hopcroft::{self, Event};

use super::alphabet::Unit;
use super::subject::{Subject, braces};
use super::tables;
use crate::args::Stage;
use crate::session::{Failure, Outcome};

pub fn write(out: &mut impl Write, subject: &Subject, stage: Stage) -> Outcome {
    match stage {
        Stage::Nfa => return Ok(()),
        Stage::Dfa => subset_construction(out, subject)?,
        Stage::Min => out.write_all(hopcroft(subject)?.as_bytes())?,
    }
    Ok(writeln!(out)?)
}

/// States are numbered as they are found and taken in that order, so the table tells the story.
fn subset_construction(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    let (dfa, columns) = (&subject.subsets.dfa, tables::columns(subject, Stage::Dfa));
    let shown = |state| subject.subset_numbers.get(state).unwrap_or_default();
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
    for &state in &subject.subset_numbers.order {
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
        for column in columns.iter().filter(|column| column.symbol.step(dfa, state) != DEAD) {
            let moved =
                subject.nfa_set(&column.symbol.moved(&subject.nfa, subject.subsets.set(state)));
            let target = arrival(column.symbol.step(dfa, state));
            writeln!(out, "  on {} it moves to {moved}, whose ε-closure is {target}", column.name)?;
        }
    }
    writeln!(out, "the work list is empty")
}

fn hopcroft(subject: &Subject) -> Outcome<String> {
    let dfa = &as_shown(subject)?;
    let block = |states: &[DfaId]| {
        let mut states = states.to_vec();
        states.sort_unstable();
        braces(&states.into_iter().map(|state| (state - 1).to_string()).collect::<Vec<_>>())
    };
    let symbol_name = |symbol: usize| match symbol.checked_sub(dfa.classes.count()) {
        Some(answer) => ["yes", "no"][answer].into(),
        None => {
            let numbered = (0..=255).zip(&subject.alphabet.symbols);
            let members = numbered.filter(|&(number, _)| dfa.classes.class(number) == symbol);
            subject.alphabet.names(members.map(|(_, member)| member)).join(" ")
        }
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
    Ok(text + "the work list is empty\n")
}

/// The subset DFA with the states that are shown, and reading each symbol as its number.
fn as_shown(subject: &Subject) -> Outcome<Dfa> {
    let ((dfa, numbers), symbols) = (subject.dfa(Stage::Dfa), &subject.alphabet.symbols);
    let Unit::Character(_) = subject.alphabet.unit else { return Ok(dfa.clone()) };
    let last = u8::try_from(symbols.len().saturating_sub(1)).map_err(|_| {
        Failure::Call("--steps can follow 256 classes of characters at most; add --bytes".into())
    })?;
    let renumbered = |state| numbers.get(state).map_or(DEAD, |number| number as DfaId + 1);
    let states = || std::iter::once(DEAD).chain(numbers.order.iter().copied());
    let kind = |state: DfaId| match dfa.states[state as usize] {
        Kind::Test { condition, yes, no } => {
            Kind::Test { condition, yes: renumbered(yes), no: renumbered(no) }
        }
        read => read,
    };
    let row = |state| symbols.iter().map(move |symbol| renumbered(symbol.step(dfa, state)));
    Ok(Dfa {
        classes: ByteClasses::by_key(|number| number.min(last)),
        states: states().map(kind).collect(),
        next: states().flat_map(row).collect(),
        starts: dfa.starts.iter().map(|&state| renumbered(state)).collect(),
    })
}
