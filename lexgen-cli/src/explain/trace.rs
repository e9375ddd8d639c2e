//! `--trace`: follows one input through the states of the minimal DFA.

use std::io::Write;

use lexgen::ErrorKind;
use lexgen_core::automata::simulate::{self, Visit};
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::Grammar;

use super::alphabet::Unit;
use super::contest::{self, Candidate, Reason, Token};
use super::subject::Subject;
use crate::session::{Failure, Outcome};

pub fn write(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let Some(lexer) = &subject.lexer else { return word(out, subject, input) };
    let Some(tokens) = contest::tokens(&lexer.grammar, input, 0) else {
        return word(out, subject, input);
    };
    writeln!(out, "States are those of --stage min.")?;
    for token in tokens {
        explain(out, subject, &lexer.grammar, input.as_bytes(), token)?;
    }
    Ok(())
}

fn explain(
    out: &mut impl Write,
    subject: &Subject,
    grammar: &Grammar,
    input: &[u8],
    token: Token,
) -> Outcome {
    let Token { mode, rule, span, .. } = token;
    let name = rule.map_or_else(|kind| format!("error: {kind}"), |rule| grammar.rule_name(rule));
    let in_mode = if grammar.has_modes() {
        format!(" in {}", grammar.modes[mode].text)
    } else {
        String::new()
    };
    writeln!(out, "\n{span:?} {}{in_mode} is {name}", Quoted(&input[span.clone()]))?;
    let visits = walk(subject, mode, input, span.start);
    writeln!(out, "  states: {}", path(subject, &visits, input))?;
    let mut rivals = contest::candidates(grammar, &subject.nfa, input, span.start);
    rivals.retain(|found| grammar.rules[found.rule].modes.contains(&mode));
    let best = rivals.iter().copied().min_by_key(|found| found.rank(&subject.nfa));
    if let Some(opener) = best.filter(|best| grammar.rules[best.rule].closer.is_some()) {
        let text = Quoted(&input[span.start..opener.end]);
        let outcome = match rule {
            Err(ErrorKind::NoMatch) => "but the input ends without its closer",
            _ => "and the token goes on to its closer",
        };
        writeln!(out, "  {text} is an opener, {outcome}")?;
    }
    let Ok(winner) = rule else { return Ok(()) };
    if let Some(last) = visits.last().filter(|last| last.at > span.end) {
        writeln!(
            out,
            "  backed up from {} to {}, giving back {}",
            last.at,
            span.end,
            Quoted(&input[span.end..last.at])
        )?;
    }
    let end = rivals.iter().find(|found| found.rule == winner).map_or(span.end, |own| own.end);
    rivals.retain(|found| found.rule != winner);
    for &rival in &rivals {
        let reason = match (Candidate { rule: winner, end }).reason(rival, grammar) {
            Reason::Longer => "is longer",
            Reason::Priority => "has the higher priority",
            Reason::Literal => "is a literal",
            Reason::Order => "is written first",
        };
        let (rival, text) = (grammar.rule_name(rival.rule), Quoted(&input[span.start..rival.end]));
        writeln!(out, "  {rival} matches {text}, but {name} {reason}")?;
    }
    if rivals.is_empty() {
        writeln!(out, "  no other rule matches")?;
    }
    if let Some(change) = contest::mode_change(&grammar.rules[winner]) {
        writeln!(out, "  then {change}")?;
    }
    if grammar.rules[winner].join.is_some() {
        writeln!(out, "  then join the text to the next token")?;
    }
    Ok(())
}

/// Runs the whole input through an automaton that is no lexer.
pub fn word(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let bytes = match &subject.alphabet.unit {
        Unit::Byte | Unit::Character(_) => input.as_bytes().to_vec(),
        Unit::Named(symbols) => {
            let words: Vec<String> = match symbols.iter().all(|symbol| symbol.chars().count() == 1)
            {
                true => input.chars().filter(|c| !c.is_whitespace()).map(String::from).collect(),
                false => input.split_whitespace().map(String::from).collect(),
            };
            let unknown = |word| {
                Failure::Call(format!("`{word}` is not among the symbols: {}", symbols.join(" ")))
            };
            let byte = |word| {
                symbols.binary_search(word).map(|index| index as u8).map_err(|_| unknown(word))
            };
            words.iter().map(byte).collect::<Outcome<_>>()?
        }
    };
    let dfa = &subject.minimal.dfa;
    let visits = walk(subject, 0, &bytes, 0);
    let accepts =
        visits.last().is_some_and(|last| last.at == bytes.len() && dfa.label(last.state).is_some());
    writeln!(out, "states of --stage min: {}", path(subject, &visits, &bytes))?;
    Ok(writeln!(out, "the input is {}", if accepts { "accepted" } else { "rejected" })?)
}

/// The visits of the minimal DFA to states that are shown.
fn walk(subject: &Subject, mode: usize, input: &[u8], start: usize) -> Vec<Visit> {
    let mut visits = simulate::walk(&subject.nfa, &subject.minimal.dfa, mode, input, start);
    visits.retain(|visit| subject.minimal_numbers.get(visit.state).is_some());
    visits
}

fn path(subject: &Subject, visits: &[Visit], input: &[u8]) -> String {
    let shown = |state| subject.minimal_numbers.get(state).unwrap_or_default();
    let symbol = |at: usize| {
        let start = input[at..input.len().min(at + 4)].utf8_chunks().next();
        match (&subject.alphabet.unit, start.and_then(|chunk| chunk.valid().chars().next())) {
            (Unit::Character(_), Some(character)) => subject.alphabet.name(character.into()),
            _ => subject.alphabet.name(input[at].into()),
        }
    };
    let mut text = String::new();
    for (index, visit) in visits.iter().enumerate() {
        let mark = if subject.minimal.dfa.label(visit.state).is_some() { "*" } else { "" };
        text += &format!("{}{mark}", shown(visit.state));
        text += &match visits.get(index + 1) {
            Some(next) if next.at == visit.at => " -test-> ".into(),
            Some(_) => format!(" -{}-> ", symbol(visit.at)),
            None if visit.at < input.len() => format!(", then no move on {}", symbol(visit.at)),
            None => ", then the input ends".into(),
        };
    }
    text
}
