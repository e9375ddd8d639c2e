//! Lexes an input a match at a time.

use lexgen::{ErrorKind, Source};
use lexgen_core::grammar::{EmptyMatch, Grammar, PreviousToken};
use lexgen_dynamic::matches::{ByRule, Joins, Origin};

use super::matches::{Cause, Match};

/// A grammar's lexer, which also tells of skipped text and of each part of a join.
pub struct Matcher {
    /// Makes no joins, since each match is explained by itself.
    apart: AnyLexer,
    /// Makes joins, if the grammar has those and indentation. A line is measured at a whole token.
    joining: Option<AnyLexer>,
}

struct AnyLexer {
    grammar: Grammar,
    rules: Rules,
}

enum Rules {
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
        let mut joining = None;
        if grammar.options.indentation.is_some() && grammar.rules.iter().any(|it| it.join.is_some())
        {
            joining = Some(AnyLexer::new(&grammar, Joins::Made)?);
            grammar.options.indentation = None;
        }
        Some(Self { apart: AnyLexer::new(&grammar, Joins::Apart)?, joining })
    }

    /// The matches of `input`, from the mode with the index `mode` on.
    pub fn matches<'a>(&'a self, input: &'a str, mode: usize) -> impl Iterator<Item = Match> {
        let lex = move |lexer: &'a AnyLexer| lexer.lex(input, mode);
        let mut apart = lex(&self.apart).peekable();
        let mut tokens = self.joining.iter().flat_map(lex).peekable();
        let mut join_start = None;
        std::iter::from_fn(move || {
            let next = apart.peek().map_or(input.len(), |next| next.span.start);
            let comes_first = |token: &Match| token.is_indentation() && token.span.start <= next;
            if let Some(token) = tokens.next_if(comes_first) {
                return Some(token);
            }
            // A join that never ends is an error only for the lexer that joins.
            let Some(mut found) = apart.next() else { return tokens.find(Match::is_indentation) };
            if found.joins(&self.apart.grammar) {
                join_start.get_or_insert(found.span.start);
            } else if found.ends_join(&self.apart.grammar) {
                found.joined_from = join_start.take();
                tokens.next();
            }
            Some(found)
        })
    }
}

impl AnyLexer {
    fn new(grammar: &Grammar, joins: Joins) -> Option<Self> {
        let is_watched =
            |rule: usize| joins == Joins::Apart || grammar.rules[rule].variant.is_some();
        let rules = match grammar.options.text {
            true => Rules::Text(ByRule::new(grammar, is_watched, joins).ok()?),
            false => Rules::Bytes(ByRule::new(grammar, is_watched, joins).ok()?),
        };
        Some(Self { grammar: grammar.clone(), rules })
    }

    fn lex<'a>(&'a self, input: &'a str, mode: usize) -> Box<dyn Iterator<Item = Match> + 'a> {
        match &self.rules {
            Rules::Text(rules) => Box::new(lex(&self.grammar, rules, input, mode)),
            Rules::Bytes(rules) => Box::new(lex(&self.grammar, rules, input.as_bytes(), mode)),
        }
    }
}

fn lex<'a, S: Source + ?Sized>(
    grammar: &'a Grammar,
    by_rule: &'a ByRule<S>,
    input: &'a S,
    mode: usize,
) -> impl Iterator<Item = Match> {
    let mode = by_rule.grammar.modes().nth(mode).unwrap_or_default();
    let mut lexer = by_rule.grammar.lexer(input).starting_at(0, mode);
    let mut next_previous = PreviousToken::Start;
    std::iter::from_fn(move || {
        let (mode, previous, tag) =
            (lexer.mode().index(), next_previous, lexer.__context().1.to_vec());
        let found = lexer.next()?.map(|kind| by_rule.origin(kind)).map_err(|error| error.kind);
        let (span, location) = (lexer.span(), lexer.location());
        let may_be_indent = span.is_empty() && grammar.options.indentation.is_some();
        let cause = match found {
            Ok(Origin { rule: Some(rule), .. }) => Cause::Rule(rule),
            Ok(Origin { variant, .. }) => Cause::Indentation(Ok(variant?)),
            Err(kind @ (ErrorKind::BadIndent | ErrorKind::TooDeep)) if may_be_indent => {
                Cause::Indentation(Err(kind))
            }
            Err(kind) => Cause::Error(kind),
        };
        next_previous = match cause {
            Cause::Rule(rule) => grammar.token_left_by(&grammar.rules[rule]).unwrap_or(previous),
            Cause::Error(_) => PreviousToken::Error,
            Cause::Indentation(_) => previous,
        };
        let (next_mode, next_depth) = (lexer.mode().index(), lexer.mode_depth());
        let joined_from = None;
        Some(Match {
            span,
            joined_from,
            cause,
            location,
            mode,
            previous,
            tag,
            next_mode,
            next_depth,
        })
    })
}
