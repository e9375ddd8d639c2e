//! Follows one input. The real lexer finds the tokens; the automata are asked why.

use std::io::Write;

use lexgen::{Source, Span};
use lexgen_cli::interpreter::Interpreter;
use lexgen_core::automata::nfa::RuleId;
use lexgen_core::automata::simulate::{self, Visit};
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::{EmptyMatch, Grammar, ModeChange, Variant};
use lexgen_core::pipeline;

use super::subject::{Subject, shown};
use crate::session::{Failure, Outcome};

pub fn write(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let Some(lexer) = &subject.lexer else { return word(out, subject, input) };
    // With a variant of its own for each rule, the lexer tells skipped text and rules apart.
    let mut grammar = lexer.grammar.clone();
    grammar.token.variants = vec![Variant::unit("Rule"); grammar.rules.len()];
    grammar.rules.iter_mut().enumerate().for_each(|(index, rule)| rule.variant = Some(index));
    // A lone regex may match the empty string, and then makes no lexer.
    if grammar.options.empty_match == EmptyMatch::Kept {
        grammar.options.empty_match = EmptyMatch::Refused;
    }
    let Ok(compiled) = pipeline::compile(&grammar) else { return word(out, subject, input) };
    let interpreter = Interpreter::new(&grammar, &compiled.plan);
    let input = input.trim_start_matches('\u{FEFF}');
    let tokens = if grammar.options.text {
        tokens(interpreter, input)
    } else {
        tokens(interpreter, input.as_bytes())
    };

    writeln!(out, "States are those of --stage min.")?;
    for token in tokens {
        explain(out, subject, &lexer.grammar, input.as_bytes(), token)?;
    }
    Ok(())
}

struct Token {
    mode: usize,
    rule: Result<usize, lexgen::ErrorKind>,
    span: Span,
}

fn tokens<S: Source + ?Sized>(interpreter: Interpreter, input: &S) -> Vec<Token> {
    let mut lexer = interpreter.lexer(input);
    let next = || {
        let mode = usize::from(lexer.mode());
        let rule = lexer.next()?.map(|token| token.variant).map_err(|error| error.kind);
        Some(Token { mode, rule, span: lexer.span() })
    };
    std::iter::from_fn(next).collect()
}

fn explain(
    out: &mut impl Write,
    subject: &Subject,
    grammar: &Grammar,
    input: &[u8],
    token: Token,
) -> Outcome {
    let Token { mode, rule, span } = token;
    let name = rule.map_or_else(|kind| format!("error: {kind}"), |rule| grammar.rule_name(rule));
    let in_mode = if grammar.has_modes() {
        format!(" in {}", grammar.modes[mode].text)
    } else {
        String::new()
    };
    writeln!(out, "\n{span:?} {}{in_mode} is {name}", Quoted(&input[span.clone()]))?;
    let visits = simulate::walk(&subject.nfa, &subject.minimal.dfa, mode, input, span.start);
    writeln!(out, "  states: {}", path(subject, &visits, input))?;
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
    let rivals = (0..grammar.rules.len())
        .filter(|&rule| rule != winner && grammar.rules[rule].modes.contains(&mode));
    let mut is_alone = true;
    for rival in rivals {
        let Some(end) = simulate::match_end(&subject.nfa, rival as RuleId, input, span.start)
        else {
            continue;
        };
        let (first, second) = (&grammar.rules[winner], &grammar.rules[rival]);
        let reason = if end < span.end {
            "is longer"
        } else if first.priority.unwrap_or(0) > second.priority.unwrap_or(0) {
            "has the higher priority"
        } else if first.is_literal() && !second.is_literal() {
            "is a literal"
        } else {
            "is written first"
        };
        let (rival, text) = (grammar.rule_name(rival), Quoted(&input[span.start..end]));
        writeln!(out, "  {rival} matches {text}, but {name} {reason}")?;
        is_alone = false;
    }
    if is_alone {
        writeln!(out, "  no other rule matches")?;
    }
    match &grammar.rules[winner].change {
        Some(ModeChange::Push(mode)) => writeln!(out, "  then push {}", mode.text)?,
        Some(ModeChange::Switch(mode)) => writeln!(out, "  then switch {}", mode.text)?,
        Some(ModeChange::Pop) => writeln!(out, "  then pop")?,
        None => {}
    }
    Ok(())
}

/// Runs the whole input through an automaton that is no lexer.
fn word(out: &mut impl Write, subject: &Subject, input: &str) -> Outcome {
    let bytes = match &subject.symbols {
        None => input.as_bytes().to_vec(),
        Some(symbols) => {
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
    let visits = simulate::walk(&subject.nfa, dfa, 0, &bytes, 0);
    let accepts =
        visits.last().is_some_and(|last| last.at == bytes.len() && dfa.label(last.state).is_some());
    writeln!(out, "states of --stage min: {}", path(subject, &visits, &bytes))?;
    Ok(writeln!(out, "the input is {}", if accepts { "accepted" } else { "rejected" })?)
}

fn path(subject: &Subject, visits: &[Visit], input: &[u8]) -> String {
    let symbol = |at: usize| subject.symbol_names([input[at]]).concat();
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
