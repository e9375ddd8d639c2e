//! Runs the automata on an input, slowly and plainly, for traces and for tests.

use super::condition::{Condition, ConditionId, Side, Sides};
use super::dfa::{DEAD, Dfa, DfaId, Kind};
use super::nfa::{Matching, Nfa, NfaId, RuleId};

/// One state that a DFA passed through.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    /// The offset in the input.
    pub at: usize,
    /// The state.
    pub state: DfaId,
}

/// The live states that `dfa`, built from `nfa`, visits from `entry` at the offset `start`.
pub fn walk(nfa: &Nfa, dfa: &Dfa, entry: usize, input: &[u8], start: usize) -> Vec<Visit> {
    let mut visits = Vec::new();
    let mut visit = Visit { at: start, state: dfa.starts[entry] };
    while visit.state != DEAD {
        visits.push(visit);
        visit = match (dfa.states[visit.state as usize], input.get(visit.at)) {
            (Kind::Test { condition, yes, no }, _) => {
                let state = if holds(nfa, condition, input, visit.at) { yes } else { no };
                Visit { state, ..visit }
            }
            (Kind::Read(_), Some(&byte)) => {
                Visit { at: visit.at + 1, state: dfa.step(visit.state, byte) }
            }
            (Kind::Read(_), None) => break,
        };
    }
    visits
}

/// Where the match of `rule` from the offset `start` ends, by simulating the ε-NFA.
pub fn match_end(nfa: &Nfa, rule: RuleId, input: &[u8], start: usize) -> Option<usize> {
    let rule = &nfa.rules[rule as usize];
    let (mut end, mut kernel) = (None, vec![rule.start]);
    for at in start..=input.len() {
        let mut seen = std::collections::HashSet::new();
        let mut waiting: Vec<NfaId> = kernel.drain(..).rev().collect();
        while let Some(id) = waiting.pop() {
            let state = &nfa.states[id as usize];
            let blocked =
                || state.assertion.is_some_and(|g| holds(nfa, g.condition, input, at) != g.expect);
            if !seen.insert(id) || blocked() {
                continue;
            }
            if state.accepts {
                end = Some(at);
                match rule.matching {
                    Matching::Longest => {}
                    Matching::Preferred => break,
                    Matching::Shortest => return end,
                }
            }
            let reads = |low, high| input.get(at).is_some_and(|byte| (low..=high).contains(byte));
            kernel.extend(state.moves.iter().filter(|m| reads(m.low, m.high)).map(|m| m.to));
            waiting.extend(state.epsilons.iter().rev());
        }
        if kernel.is_empty() {
            break;
        }
    }
    end
}

fn holds(nfa: &Nfa, condition: ConditionId, input: &[u8], at: usize) -> bool {
    match nfa.conditions[condition as usize] {
        Condition::Ahead(entry) => {
            match_end(nfa, nfa.states[nfa.entries[entry][0] as usize].rule, input, at).is_some()
        }
        Condition::Look(look) => {
            let before = side((1..=at.min(4)).map(|len| &input[at - len..at]));
            let after = side((1..=(input.len() - at).min(4)).map(|len| &input[at..at + len]));
            Sides::matching(|b, a| (b, a) == (before, after)).decide(Sides::of(look)) == Some(true)
        }
    }
}

/// Classifies the first of `candidates`, which grow by a byte each, that is a character.
fn side<'a>(candidates: impl Iterator<Item = &'a [u8]>) -> Side {
    let mut side = Side::Edge;
    for bytes in candidates {
        match std::str::from_utf8(bytes).ok().and_then(|text| text.parse::<char>().ok()) {
            Some(c) if c.is_ascii() => return Side::of_byte(c as u8)[0],
            Some(c) if regex_syntax::is_word_character(c) => return Side::UnicodeWord,
            Some(_) => return Side::Other,
            None => side = Side::Invalid,
        }
    }
    side
}
