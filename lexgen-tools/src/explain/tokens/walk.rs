//! The states that the three automata pass through on an input.

use lexgen_core::automata::simulate;

use super::matches::Match;
use crate::explain::alphabet::Letters;
use crate::explain::subject::Subject;

/// Where the automata are, at one offset of an input. A test gives an offset several.
pub struct Position {
    /// The offset.
    pub at: usize,
    /// The states of the ε-NFA.
    pub nfa: Vec<usize>,
    /// The state of the subset DFA.
    pub dfa: usize,
    /// The state of the minimal DFA, unless no match can follow.
    pub min: Option<usize>,
    /// What happened on the way here, and what is accepted, in words.
    pub text: String,
}

/// Scans `input` as the lexer did for `found`, until no state has a move. Indentation and the end
/// of the input are not scanned.
pub fn walk<'a>(
    subject: &'a Subject,
    input: &'a [u8],
    found: &Match,
) -> impl Iterator<Item = Position> + use<'a> {
    let Subject { nfa, subsets, minimal, .. } = subject;
    let (entry, start) = (subject.entry(found.mode, found.previous), found.span.start);
    let visits = match found.is_indentation() || start == input.len() {
        true => Vec::new(),
        false => simulate::walk(nfa, &subsets.dfa, entry, input, start),
    };
    let mut previous = None;
    visits.into_iter().filter_map(move |visit| {
        let dfa = subject.subset_numbers.get(visit.state)?;
        let mut text = match previous.replace(visit.at) {
            None => "start".into(),
            Some(at) if at == visit.at => "take the test".into(),
            Some(at) => format!("read {}", symbol_at(subject, input, at)),
        };
        if let Some(rule) = subsets.dfa.label(visit.state) {
            text += format!(", and accept {}", subject.rule_name(rule)).trim_end();
        }
        let min = subject.minimal_numbers.get(minimal.merged_into[visit.state as usize]);
        let nfa = subject.nfa_numbers(subsets.set(visit.state));
        Some(Position { at: visit.at, nfa, dfa, min, text })
    })
}

/// The name of what the automata are shown to read at the offset `at`.
pub(super) fn symbol_at(subject: &Subject, input: &[u8], at: usize) -> String {
    let start = input[at..input.len().min(at + 4)].utf8_chunks().next();
    match (&subject.alphabet.letters, start.and_then(|chunk| chunk.valid().chars().next())) {
        (Letters::Character(_), Some(character)) => subject.alphabet.name(character.into()),
        _ => subject.alphabet.name(input[at].into()),
    }
}
