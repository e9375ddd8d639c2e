//! Sizes and choices.

use crate::explain::subject::{LexerParts, Subject};

/// Which back end was chosen, and why. `None` for a `.nfa` file.
pub fn back_end(subject: &Subject) -> Option<String> {
    let plan = &subject.lexer.as_ref()?.plan;
    Some(format!("{}, because {}", plan.backend.name(), plan.reason))
}

/// Whether there is a bound on how far the lexer backs up. `None` for a `.nfa` file.
pub fn backing_up(subject: &Subject) -> Option<String> {
    Some(match subject.lexer.as_ref()?.plan.patience {
        Some(bytes) => {
            format!("without bound, so a guard keeps it linear after {bytes} bytes read in vain")
        }
        None => "bounded, so no guard is needed".into(),
    })
}

/// The size of what the pipeline's `stage` made.
pub fn stage_result(subject: &Subject, stage: &str) -> String {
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
