//! Follows an input through the states of the minimal DFA.

use lexgen::ErrorKind;
use lexgen_core::automata::simulate::{self, Visit};
use lexgen_core::diagnostic::Quoted;

use super::contest::{self, Reason};
use super::explainer::Explainer;
use super::matches::{Cause, Match};
use super::walk::symbol_at;
use crate::explain::alphabet::Letters;
use crate::explain::subject::Subject;

/// How the minimal DFA came to one match.
pub struct Trace {
    /// Where the match is, and what.
    pub heading: String,
    /// The states that the scan passed through, with what it read between them.
    pub path: String,
    /// What followed from that.
    pub remarks: Vec<String>,
}

/// How an automaton that is no lexer fared with a whole input.
pub struct Word {
    /// As in a [`Trace`].
    pub path: String,
    /// Whether it read all of the input, and ended in a state that accepts.
    pub is_accepted: bool,
}

/// A trace for each of the `matches` of `input`.
pub fn trace(subject: &Subject, input: &str, matches: &[Match]) -> Vec<Trace> {
    let Some(explainer) = Explainer::new(subject, input.as_bytes()) else { return Vec::new() };
    matches.iter().map(|found| trace_match(&explainer, found)).collect()
}

fn trace_match(explainer: &Explainer<'_>, found: &Match) -> Trace {
    let (&Explainer { subject, grammar, input, .. }, span) = (explainer, &found.span);
    let name = match found.cause {
        Cause::Rule(rule) => grammar.rule_name(rule),
        Cause::Indentation(Ok(variant)) => grammar.variant_name(variant),
        Cause::Error(kind) | Cause::Indentation(Err(kind)) => format!("error: {kind}"),
    };
    let in_mode = if grammar.has_modes() {
        format!(" in {}", grammar.modes[found.mode].text)
    } else {
        String::new()
    };
    let heading = format!("{span:?} {}{in_mode} is {name}", Quoted(&input[span.clone()]));
    if found.is_indentation() || span.start == input.len() {
        let maker = if found.is_indentation() { "indentation" } else { "the end of the input" };
        return Trace {
            heading,
            path: format!("none, since {maker} makes it"),
            remarks: Vec::new(),
        };
    }
    let visits = walk(subject, subject.entry(found.mode, found.previous), input, span.start);
    let (path, mut remarks) = (path(subject, &visits, input), Vec::new());
    let matches = explainer.contest(found).matches;
    let Some((&best, rivals)) = matches.split_first() else {
        return Trace { heading, path, remarks };
    };
    let winner = &grammar.rules[best.rule];
    if winner.closer.is_some() {
        let text = Quoted(&input[span.start..best.end]);
        let outcome = match found.cause {
            Cause::Error(ErrorKind::NoMatch) => "but the input ends without its closer",
            _ => "and the token goes on to its closer",
        };
        remarks.push(format!("{text} is an opener, {outcome}"));
    }
    if found.rule().is_none() {
        return Trace { heading, path, remarks };
    }
    if winner.is_otherwise || explainer.tagged.rules.contains(&best.rule) {
        remarks.push(format!("{name} is matched beside the automaton"));
    }
    if let Some(last) = visits.last().filter(|last| last.at > span.end) {
        remarks.push(format!(
            "backed up from {} to {}, giving back {}",
            last.at,
            span.end,
            Quoted(&input[span.end..last.at])
        ));
    }
    let mut rivals = rivals.to_vec();
    rivals.sort_by_key(|rival| rival.rule);
    for &rival in &rivals {
        let reason = match best.reason(rival, grammar) {
            Reason::Longer => "is longer",
            Reason::Priority => "has the higher priority",
            Reason::Inheritance => "wins over an inherited rule",
            Reason::Condition => "has a condition on the previous token",
            Reason::Literal => "is a literal",
            Reason::Order => "is written first",
        };
        let (rival, text) = (grammar.rule_name(rival.rule), Quoted(&input[span.start..rival.end]));
        remarks.push(format!("{rival} matches {text}, but {name} {reason}"));
    }
    if rivals.is_empty() {
        remarks.push("no other rule matches".into());
    }
    remarks.extend(contest::moves(winner).map(|it| format!("then {it}")));
    if winner.join.is_some() {
        remarks.push("then join the text to the next token".into());
    }
    Trace { heading, path, remarks }
}

/// Runs the whole of `input` through an automaton that is no lexer. The error names a symbol that
/// a `.nfa` file does not have.
pub fn trace_word(subject: &Subject, input: &str) -> Result<Word, String> {
    let bytes = match &subject.alphabet.letters {
        Letters::Byte | Letters::Character(_) => input.as_bytes().to_vec(),
        Letters::Named(symbols) => {
            let words: Vec<String> = match symbols.iter().all(|symbol| symbol.chars().count() == 1)
            {
                true => input.chars().filter(|c| !c.is_whitespace()).map(String::from).collect(),
                false => input.split_whitespace().map(String::from).collect(),
            };
            let unknown =
                |word| format!("`{word}` is not among the symbols: {}", symbols.join(" "));
            let byte = |word| {
                symbols.binary_search(word).map(|index| index as u8).map_err(|_| unknown(word))
            };
            words.iter().map(byte).collect::<Result<_, _>>()?
        }
    };
    let dfa = &subject.minimal.dfa;
    let visits = walk(subject, 0, &bytes, 0);
    let is_accepted =
        visits.last().is_some_and(|last| last.at == bytes.len() && dfa.label(last.state).is_some());
    Ok(Word { path: path(subject, &visits, &bytes), is_accepted })
}

/// The visits of the minimal DFA to states that are shown.
fn walk(subject: &Subject, entry: usize, input: &[u8], start: usize) -> Vec<Visit> {
    let mut visits = simulate::walk(&subject.nfa, &subject.minimal.dfa, entry, input, start);
    visits.retain(|visit| subject.minimal_numbers.get(visit.state).is_some());
    visits
}

fn path(subject: &Subject, visits: &[Visit], input: &[u8]) -> String {
    let shown = |state| subject.minimal_numbers.get(state).unwrap_or_default();
    let symbol = |at| symbol_at(subject, input, at);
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
