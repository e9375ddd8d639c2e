//! Sizes, times and choices.

use std::io::{self, Write};

use super::subject::{LexerParts, Subject};
use super::tables::write_aligned;

pub fn write(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    let mut rows = vec![["stage", "time", "result"].map(String::from).to_vec()];
    for &(stage, time) in &subject.times {
        rows.push(vec![
            stage.into(),
            format!("{:.2} ms", time.as_secs_f64() * 1e3),
            result(subject, stage),
        ]);
    }
    write_aligned(out, &rows)?;
    let Some(LexerParts { plan, .. }) = &subject.lexer else { return Ok(()) };
    writeln!(out, "\nback end: {}, because {}", plan.backend.name(), plan.reason)?;
    match plan.patience {
        Some(bytes) => writeln!(
            out,
            "backing up: without bound, so a guard keeps it linear after {bytes} bytes read in vain"
        ),
        None => writeln!(out, "backing up: bounded, so no guard is needed"),
    }
}

fn result(subject: &Subject, stage: &str) -> String {
    let (nfa, dfa) = (&subject.nfa, &subject.subsets.dfa);
    match (stage, &subject.lexer) {
        ("parse", Some(LexerParts { grammar, .. })) => {
            format!("rules: {}, modes: {}", grammar.rules.len(), grammar.modes.len())
        }
        ("parse", None) => format!("NFA states: {}", nfa.states.len()),
        ("thompson", _) => format!("NFA states: {}", nfa.reachable(&nfa.entries.concat()).len()),
        ("subset", Some(_)) => {
            format!("DFA states: {}, byte classes: {}", dfa.live_states(), dfa.classes.count())
        }
        ("subset", None) => format!(
            "DFA states: {}, symbols: {}",
            dfa.live_states(),
            subject.alphabet.symbols.len()
        ),
        ("hopcroft", _) => format!("minimal states: {}", subject.minimal.dfa.live_states()),
        ("plan", Some(LexerParts { plan, .. })) => format!(
            "states: {}, columns: {}, keywords in a hash table: {}",
            plan.tables.actions.len() + plan.tables.tests.len() - 1,
            plan.tables.stride,
            plan.keywords.as_ref().map_or(0, |keywords| keywords.rules.len() - 1),
        ),
        _ => String::new(),
    }
}
