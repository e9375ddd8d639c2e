//! Reads a `.nfa` file: an automaton written out by hand.

use std::collections::{BTreeSet, HashMap};

use crate::automata::nfa::{Matching, Move, Nfa, NfaId, NfaRule, State};
use crate::diagnostic::{Diagnostic, Site};

const MOST_ERRORS: usize = 50;

/// An ε-NFA with the names that its author gave.
pub struct NamedNfa {
    /// The automaton, with one rule and one entry.
    pub nfa: Nfa,
    /// The name of each state.
    pub states: Vec<String>,
    /// The alphabet, sorted. Symbol `n` is the byte `n`.
    pub symbols: Vec<String>,
}

/// A word, and its offset.
type Word<'a> = (&'a str, usize);

/// Reads lines of `start STATE...`, `accept STATE...` and `FROM SYMBOL TARGET...`.
pub fn read(source: &str) -> Result<NamedNfa, Vec<Diagnostic>> {
    let (mut starts, mut accepts, mut moves, mut errors) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for line in source.lines() {
        let words = line.split('#').next().unwrap_or_default().split_whitespace();
        let words: Vec<Word<'_>> =
            words.map(|word| (word, word.as_ptr().addr() - source.as_ptr().addr())).collect();
        match words[..] {
            [] => {}
            [("start", _), _, ..] => starts.extend(words[1..].iter().map(|word| word.0)),
            [("accept", _), ..] => accepts.extend(words[1..].iter().map(|word| word.0)),
            [from, symbol, _, ..] => {
                moves.extend(words[2..].iter().map(|to| (from.0, symbol, to.0)))
            }
            [(_, start), ..] if errors.len() < MOST_ERRORS => {
                let end = words.last().map_or(start, |(word, at)| at + word.len());
                let error = Diagnostic::error("this line is too short", Site::Text(start..end));
                errors.push(
                    error.help(
                        "write `start STATE...`, `accept STATE...` or `FROM SYMBOL TARGET...`",
                    ),
                );
            }
            _ => {}
        }
    }
    let is_epsilon = |symbol: &str| matches!(symbol, "eps" | "ε");
    let symbols: BTreeSet<&str> =
        moves.iter().map(|m| m.1.0).filter(|symbol| !is_epsilon(symbol)).collect();
    let symbols: Vec<&str> = symbols.into_iter().collect();
    if let Some(&(_, (symbol, at), _)) =
        symbols.get(256).and_then(|extra| moves.iter().find(|m| m.1.0 == *extra))
    {
        errors.push(Diagnostic::error(
            "an automaton can have at most 256 symbols",
            Site::Text(at..at + symbol.len()),
        ));
    }
    if starts.is_empty() && errors.is_empty() {
        let error = Diagnostic::error("this automaton has no start state", Site::Text(0..0));
        errors.push(error.help("add a line such as `start q0`"));
    }
    if !errors.is_empty() {
        return Err(errors);
    }

    let names = starts.iter().chain(&accepts).copied().chain(moves.iter().flat_map(|m| [m.0, m.2]));
    let mut names: Vec<&str> = names.collect();
    // Shorter first, so that q2 comes before q10.
    names.sort_unstable_by_key(|name| (name.len(), *name));
    names.dedup();
    let id: HashMap<&str, NfaId> = names.iter().copied().zip(0..).collect();
    let mut states = vec![State::default(); names.len()];
    for name in accepts {
        states[id[name] as usize].accepts = true;
    }
    for (from, (symbol, _), to) in moves {
        let (from, to) = (&mut states[id[from] as usize], id[to]);
        match symbols.binary_search(&symbol) {
            Ok(byte) => from.moves.push(Move { low: byte as u8, high: byte as u8, to }),
            Err(_) => from.epsilons.push(to),
        }
    }
    let entry: Vec<NfaId> = starts.iter().map(|name| id[name]).collect();
    let rule = NfaRule {
        start: entry[0],
        rank: 0,
        matching: Matching::Longest,
        owner: 0,
        groups: Vec::new(),
    };
    let owned = |words: Vec<&str>| words.into_iter().map(String::from).collect();
    let nfa = Nfa { states, rules: vec![rule], entries: vec![entry], ..Nfa::default() };
    Ok(NamedNfa { nfa, states: owned(names), symbols: owned(symbols) })
}
