//! Lexes an input a match at a time.

use lexgen::Source;
use lexgen_core::grammar::{EmptyMatch, Grammar};
use lexgen_dynamic::matches::{ByRule, Joins};
use lexgen_tools::explain::Match;

/// The matches of `input` from `mode` on, or `None` if `grammar` makes no lexer.
pub fn matches(grammar: &Grammar, input: &str, mode: usize) -> Option<Vec<Match>> {
    let mut grammar = grammar.clone();
    // A lone regex may match the empty string.
    if grammar.options.empty_match == EmptyMatch::Kept {
        grammar.options.empty_match = EmptyMatch::Refused;
    }
    let mut matches = match grammar.options.text {
        true => lex(&grammar, input, mode),
        false => lex(&grammar, input.as_bytes(), mode),
    }?;
    let mut pending = None;
    for found in &mut matches {
        match found.rule {
            Ok(rule) if grammar.rules[rule].join.is_some() => {
                _ = pending.get_or_insert(found.span.start)
            }
            Ok(rule) if grammar.rules[rule].variant.is_none() => {}
            _ => found.joined_from = pending.take(),
        }
    }
    Some(matches)
}

fn lex<S: Source + ?Sized>(grammar: &Grammar, input: &S, mode: usize) -> Option<Vec<Match>> {
    // Each match is explained by itself, so the joins are made afterwards.
    let by_rule = ByRule::new(grammar, |_| true, Joins::Apart).ok()?;
    let mut lexer = by_rule.grammar.lexer(input).starting_at(0, by_rule.grammar.modes().nth(mode)?);
    let mut matches = Vec::new();
    loop {
        let mode = lexer.mode().index();
        let rule = match lexer.next().map(|token| token.map(|kind| by_rule.origin(kind).rule)) {
            None => return Some(matches),
            // Indentation made it, and no rule.
            Some(Ok(None)) => continue,
            Some(Ok(Some(rule))) => Ok(rule),
            Some(Err(error)) => Err(error.kind),
        };
        let (span, location) = (lexer.span(), lexer.location());
        let (next_mode, next_depth) = (lexer.mode().index(), lexer.mode_depth());
        matches.push(Match {
            rule,
            span,
            location,
            mode,
            next_mode,
            next_depth,
            joined_from: None,
        });
    }
}
