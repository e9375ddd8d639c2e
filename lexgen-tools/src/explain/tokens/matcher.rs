//! Lexes an input a match at a time.

use lexgen::Source;
use lexgen_core::grammar::{EmptyMatch, Grammar};
use lexgen_dynamic::matches::{ByRule, Joins};

use super::matches::Match;

/// A grammar's lexer, which also tells of skipped text and of each part of a join.
pub struct Matcher {
    grammar: Grammar,
    lexer: AnyLexer,
}

enum AnyLexer {
    Text(ByRule<str>),
    Bytes(ByRule<[u8]>),
}

impl Matcher {
    /// `None` if `grammar` makes no lexer.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let mut grammar = grammar.clone();
        // A lone regex may match the empty string.
        if grammar.options.empty_match == EmptyMatch::Kept {
            grammar.options.empty_match = EmptyMatch::Refused;
        }
        // Each match is explained by itself, so the joins are made afterwards.
        let lexer = match grammar.options.text {
            true => AnyLexer::Text(ByRule::new(&grammar, |_| true, Joins::Apart).ok()?),
            false => AnyLexer::Bytes(ByRule::new(&grammar, |_| true, Joins::Apart).ok()?),
        };
        Some(Self { grammar, lexer })
    }

    /// The matches of `input`, from the mode with the index `mode` on.
    pub fn matches<'a>(&'a self, input: &'a str, mode: usize) -> impl Iterator<Item = Match> {
        let apart: Box<dyn Iterator<Item = Match>> = match &self.lexer {
            AnyLexer::Text(lexer) => Box::new(lex(lexer, input, mode)),
            AnyLexer::Bytes(lexer) => Box::new(lex(lexer, input.as_bytes(), mode)),
        };
        let mut join_start = None;
        apart.map(move |mut found| {
            if found.joins(&self.grammar) {
                join_start.get_or_insert(found.span.start);
            } else if found.is_token(&self.grammar) {
                found.joined_from = join_start.take();
            }
            found
        })
    }
}

fn lex<'a, S: Source + ?Sized>(
    by_rule: &'a ByRule<S>,
    input: &'a S,
    mode: usize,
) -> impl Iterator<Item = Match> {
    let mode = by_rule.grammar.modes().nth(mode).unwrap_or_default();
    let mut lexer = by_rule.grammar.lexer(input).starting_at(0, mode);
    std::iter::from_fn(move || {
        let mode = lexer.mode().index();
        let rule = match lexer.next()? {
            Ok(kind) => Ok(by_rule.origin(kind).rule?),
            Err(error) => Err(error.kind),
        };
        let (span, location) = (lexer.span(), lexer.location());
        let (next_mode, next_depth) = (lexer.mode().index(), lexer.mode_depth());
        Some(Match { rule, span, location, mode, next_mode, next_depth, joined_from: None })
    })
}
