//! Lexes an input, and works out for each token which rules competed for it. The real lexer
//! finds the tokens; the automata are asked why.

use std::cmp::Reverse;

use lexgen::{ErrorKind, Location, Source, Span};
use lexgen_cli::interpreter::Interpreter;
use lexgen_core::automata::nfa::{Nfa, RuleId};
use lexgen_core::automata::simulate;
use lexgen_core::grammar::{EmptyMatch, Grammar, ModeChange, Rule};

use crate::by_rule;

/// A token, skipped text or an error.
pub struct Token {
    /// The mode in which it was found.
    pub mode: usize,
    pub rule: Result<usize, ErrorKind>,
    pub span: Span,
    pub location: Location,
    /// Where the token starts, if this match ends a join.
    pub joined_from: Option<usize>,
}

/// A rule that matches where a token starts.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub rule: usize,
    /// Where the match that it competes with ends.
    pub end: usize,
}

/// The rule of matching by which one candidate beats another.
#[derive(Clone, Copy)]
pub enum Reason {
    Longer,
    Priority,
    Literal,
    Order,
}

/// The tokens of `input` from `mode` on, or `None` if `grammar` makes no lexer.
pub fn tokens(grammar: &Grammar, input: &str, mode: usize) -> Option<Vec<Token>> {
    let mut grammar = grammar.clone();
    // A lone regex may match the empty string.
    if grammar.options.empty_match == EmptyMatch::Kept {
        grammar.options.empty_match = EmptyMatch::Refused;
    }
    // Each match is explained by itself, so the joins are made afterwards.
    let joins: Vec<bool> = grammar.rules.iter_mut().map(|r| r.join.take().is_some()).collect();
    let interpreter = by_rule::interpreter(&grammar, |_| true).ok()?;
    let mut tokens = match grammar.options.text {
        true => lex(interpreter, input, mode),
        false => lex(interpreter, input.as_bytes(), mode),
    };
    let mut pending = None;
    for token in &mut tokens {
        match token.rule {
            Ok(rule) if joins[rule] => _ = pending.get_or_insert(token.span.start),
            Ok(rule) if grammar.rules[rule].variant.is_none() => {}
            _ => token.joined_from = pending.take(),
        }
    }
    Some(tokens)
}

fn lex<S: Source + ?Sized>(interpreter: Interpreter, input: &S, mode: usize) -> Vec<Token> {
    let mut lexer = interpreter.lexer(input).starting_at(0, mode as u8);
    let next = || {
        let mode = usize::from(lexer.mode());
        let rule = lexer.next()?.map(|token| token.variant).map_err(|error| error.kind);
        let (span, location) = (lexer.span(), lexer.location());
        Some(Token { mode, rule, span, location, joined_from: None })
    };
    std::iter::from_fn(next).collect()
}

/// The rules, of any mode, that match at the offset `start`, in the order written.
pub fn candidates(grammar: &Grammar, nfa: &Nfa, input: &[u8], start: usize) -> Vec<Candidate> {
    let candidate = |rule: usize| {
        Some(Candidate { rule, end: simulate::match_end(nfa, rule as RuleId, input, start)? })
    };
    (0..grammar.rules.len()).filter_map(candidate).collect()
}

impl Candidate {
    /// Sorts the winner first.
    pub fn rank(self, nfa: &Nfa) -> impl Ord + use<> {
        (Reverse(self.end), nfa.rules[self.rule].rank)
    }

    /// Why this one, the winner, beats `loser`.
    pub fn reason(self, loser: Self, grammar: &Grammar) -> Reason {
        let (first, second) = (&grammar.rules[self.rule], &grammar.rules[loser.rule]);
        if loser.end < self.end {
            Reason::Longer
        } else if first.priority.unwrap_or(0) > second.priority.unwrap_or(0) {
            Reason::Priority
        } else if first.is_literal() && !second.is_literal() {
            Reason::Literal
        } else {
            Reason::Order
        }
    }
}

/// What `rule` does to the mode, as a spec writes it.
pub fn mode_change(rule: &Rule) -> Option<String> {
    Some(match rule.change.as_ref()? {
        ModeChange::Push(mode) => format!("push {}", mode.text),
        ModeChange::Switch(mode) => format!("switch {}", mode.text),
        ModeChange::Pop => "pop".into(),
    })
}
