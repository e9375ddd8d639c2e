//! Lexes an input a match at a time.

use lexgen::Source;
use lexgen_cli::interpreter::Interpreter;
use lexgen_core::grammar::{EmptyMatch, Grammar};
use lexgen_tools::explain::Match;

use crate::by_rule;

/// The matches of `input` from `mode` on, or `None` if `grammar` makes no lexer.
pub fn matches(grammar: &Grammar, input: &str, mode: usize) -> Option<Vec<Match>> {
    let mut grammar = grammar.clone();
    // A lone regex may match the empty string.
    if grammar.options.empty_match == EmptyMatch::Kept {
        grammar.options.empty_match = EmptyMatch::Refused;
    }
    // Each match is explained by itself, so the joins are made afterwards.
    let joins: Vec<bool> = grammar.rules.iter_mut().map(|r| r.join.take().is_some()).collect();
    let interpreter = by_rule::interpreter(&grammar, |_| true).ok()?;
    let mut matches = match grammar.options.text {
        true => lex(interpreter, input, mode),
        false => lex(interpreter, input.as_bytes(), mode),
    };
    let mut pending = None;
    for found in &mut matches {
        match found.rule {
            Ok(rule) if joins[rule] => _ = pending.get_or_insert(found.span.start),
            Ok(rule) if grammar.rules[rule].variant.is_none() => {}
            _ => found.joined_from = pending.take(),
        }
    }
    Some(matches)
}

fn lex<S: Source + ?Sized>(interpreter: Interpreter, input: &S, mode: usize) -> Vec<Match> {
    let mut lexer = interpreter.lexer(input).starting_at(0, mode as u8);
    let next = || {
        let mode = usize::from(lexer.mode());
        let rule = lexer.next()?.map(|token| token.variant).map_err(|error| error.kind);
        let (span, location) = (lexer.span(), lexer.location());
        let (next_mode, next_depth) = (usize::from(lexer.mode()), lexer.mode_depth());
        Some(Match { rule, span, location, mode, next_mode, next_depth, joined_from: None })
    };
    std::iter::from_fn(next).collect()
}
