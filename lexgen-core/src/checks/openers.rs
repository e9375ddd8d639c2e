//! Openers that another rule outruns: an opener competes on its own length, so `--[^\n]*` takes
//! `--[[` and the rest of its line.

use std::collections::{HashSet, VecDeque};

use super::examples::readable_bytes;
use super::scope::Scope;
use crate::automata::dfa::{DEAD, DfaId, Kind};
use crate::automata::nfa::{Nfa, RuleId};
use crate::automata::simulate::match_end;
use crate::automata::subset::Subsets;
use crate::diagnostic::{Diagnostic, Lint, Quoted};
use crate::grammar::{Body, Grammar, Pattern};
use crate::pattern::{Parsed, shape};

/// How many states one grammar's searches may visit. After that, nothing more is reported.
const MOST_VISITS: usize = 20_000;

pub(super) fn outrun(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let &Scope { grammar, patterns, nfa, subsets, ref examples, .. } = scope;
    if grammar.rules.iter().all(|rule| rule.closer.is_none()) {
        return Vec::new();
    }
    let mut search = Search { patterns, nfa, subsets, visits_left: MOST_VISITS };
    let rivals = search.rivals(&scope.starts);
    let (mut warnings, mut reported) = (Vec::new(), HashSet::new());
    for (example, (state, _)) in examples.ends().enumerate() {
        for opener in search.openers(state) {
            if reported.contains(&opener)
                || grammar.rules[opener].allowed.contains(&Lint::OutrunOpener)
            {
                continue;
            }
            let text = examples.text(example);
            if let Some((rival, text)) = search.longer_match(opener, state, text, &rivals) {
                reported.insert(opener);
                warnings.push(warning(grammar, patterns, opener, rival, &text));
            }
        }
    }
    warnings
}

struct Search<'a> {
    patterns: &'a [Parsed],
    nfa: &'a Nfa,
    subsets: &'a Subsets,
    visits_left: usize,
}

impl Search<'_> {
    /// The openers that match in `state`.
    fn openers(&self, state: DfaId) -> Vec<usize> {
        let rules = self.subsets.matches(self.nfa, state).certain.into_iter();
        rules.map(|rule| rule as usize).filter(|&r| self.patterns[r].closer.is_some()).collect()
    }

    /// The rules that may outrun an opener by mistake. One that always begins with an opener, as a
    /// doc comment does, or that only lists words, is meant to.
    fn rivals(&self, starts: &[DfaId]) -> HashSet<usize> {
        let dfa = &self.subsets.dfa;
        let mut waiting = starts.to_vec();
        let (mut seen, mut rivals) = (vec![false; dfa.states.len()], HashSet::new());
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut seen[state as usize], true) && self.openers(state).is_empty()
            {
                rivals.extend(dfa.label(state).map(|rule| rule as usize));
                dfa.each_run(state, |run| waiting.push(run.to));
            }
        }
        rivals.retain(|&rule| !shape::lists_words(&self.patterns[rule].hir));
        rivals
    }

    /// One of `rivals` and a text that it takes, which starts with the opener's `text`.
    fn longer_match(
        &mut self,
        opener: usize,
        state: DfaId,
        text: Vec<u8>,
        rivals: &HashSet<usize>,
    ) -> Option<(usize, Vec<u8>)> {
        // An opener that is a word is meant to lose to a longer word, as a keyword is.
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
        if text.iter().all(is_word) {
            return None;
        }
        let (dfa, opener_len) = (&self.subsets.dfa, text.len());
        let ends_in_word = text.last().is_some_and(is_word);
        let bytes = readable_bytes(dfa);
        let (mut waiting, mut seen) = (VecDeque::from([(state, text)]), HashSet::new());
        while let Some((state, text)) = waiting.pop_front() {
            let has_moved = text.len() > opener_len;
            if state == DEAD || !seen.insert((state, has_moved)) {
                continue;
            }
            self.visits_left = self.visits_left.checked_sub(1)?;
            // The DFA has paths that no text takes, since a look-ahead may contradict what follows.
            let end = |rule: usize| match_end(self.nfa, rule as RuleId, &text, 0);
            match dfa.states[state as usize] {
                Kind::Test { yes, no, .. } => waiting.extend([(yes, text.clone()), (no, text)]),
                Kind::Read(Some(rule))
                    if rivals.contains(&(rule as usize))
                        && end(opener).is_some_and(|opened| Some(opened) < end(rule as usize)) =>
                {
                    return Some((rule as usize, text));
                }
                Kind::Read(_) => waiting.extend(
                    (bytes.iter().filter(|byte| has_moved || !(ends_in_word && is_word(byte))))
                        .map(|&byte| (dfa.step(state, byte), byte))
                        .filter(|&(next, _)| next != DEAD)
                        .map(|(next, byte)| (next, [&text[..], &[byte]].concat())),
                ),
            }
        }
        None
    }
}

fn warning(
    grammar: &Grammar,
    patterns: &[Parsed],
    opener: usize,
    rival: usize,
    text: &[u8],
) -> Diagnostic {
    let [name, rival_name] = [opener, rival].map(|rule| grammar.rule_name(rule));
    let [own, other] = [opener, rival].map(|rule| &grammar.rules[rule].pattern);
    // A look-ahead cannot hold another.
    let regex = mended(own, other).filter(|_| !shape::has_context(&patterns[opener].hir));
    let help = match regex {
        Some(regex) => format!("keep `{rival_name}` away from the opener: write it as `{regex}`"),
        None => format!("start `{rival_name}` with a `(?!...)` that holds the opener"),
    };
    let message = format!("`{rival_name}` outruns the opener of `{name}`");
    Diagnostic::warning(Lint::OutrunOpener, message, own.site.clone())
        .label(other.site.clone(), format!("takes {}", Quoted(text)))
        .note("an opener competes on its own length, and its closer counts only once it has won")
        .help(help)
}

/// The regex of `rival` with a look-ahead that refuses `opener`, after the text that both begin with.
fn mended(opener: &Pattern, rival: &Pattern) -> Option<String> {
    let Body::Regex(regex) = &rival.body else { return None };
    let refused = match &opener.body {
        Body::Regex(regex) => without_names(regex),
        Body::Literal(bytes) => {
            let escape = |character: char| match character {
                // These are special only in a class, or under a flag that comes later.
                '-' | '#' | '&' | '~' => character.to_string(),
                _ => regex_syntax::escape(&character.to_string()),
            };
            let escaped: String = std::str::from_utf8(bytes).ok()?.chars().map(escape).collect();
            // In a spec, a slash would end the regex.
            let slash = if rival.written.starts_with('/') { r"\/" } else { "/" };
            escaped.replace('/', slash).replace('\n', r"\n")
        }
    };
    if opener.case != rival.case || regex.contains('\n') || refused.contains('\n') {
        return None;
    }
    if regex.contains('|') {
        return Some(format!("(?!{refused})(?:{regex})"));
    }
    let mut shared = 0;
    while let Some(len) = plain_character(&regex[shared..]).filter(|&len| {
        let is_same = refused[shared..].starts_with(&regex[shared..shared + len]);
        is_same && !refused.contains('|') && plain_character(&refused[shared..]).is_some()
    }) {
        shared += len;
    }
    shared = if shared == refused.len() { 0 } else { shared };
    Some(format!("{}(?!{}){}", &regex[..shared], &refused[shared..], &regex[shared..]))
}

/// The length of the one ASCII character that `regex` starts with, unless that is repeated.
fn plain_character(regex: &str) -> Option<usize> {
    let len = match regex.as_bytes() {
        [b'\\', escaped, ..] if escaped.is_ascii_punctuation() => 2,
        [byte, ..] if byte.is_ascii() && !br"\.+*?()|[]{}^$".contains(byte) => 1,
        _ => return None,
    };
    (!regex[len..].starts_with(['*', '+', '?', '{'])).then_some(len)
}

/// `regex` with its named groups made plain, as they must be in a look-ahead.
fn without_names(regex: &str) -> String {
    let regex = regex.replace("(?P<", "(?<");
    let mut parts = regex.split("(?<");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |plain, part| {
        plain + "(" + part.split_once('>').map_or(part, |(_, rest)| rest)
    })
}
