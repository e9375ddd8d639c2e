//! Grammars that are too large.

use crate::automata::nfa::Nfa;
use crate::automata::{Limit, Limits, TooLarge};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Contexts, Grammar};
use crate::pattern::{Parsed, shape};
use crate::plan::special::groups::Program;

/// Actions are numbered in 16 bits, and each variant and each rule may need one.
const MOST_RULES: usize = 30_000;
/// Classes of previous token are numbered in 8 bits.
const MOST_CLASSES: usize = 256;
/// Each context is a start of the automaton.
const MOST_CONTEXTS: usize = 4096;
/// As many as the most rules in the most modes.
const MOST_RULES_IN_CONTEXTS: usize = MOST_RULES * Grammar::MOST_MODES;
/// Finding a group takes up to 144 bytes of stack for each part of its rule.
const MOST_PARTS: usize = 1500;
/// So many, asked at one place, multiply the states by a thousand.
const MANY_LOOK_AHEADS: usize = 10;

pub(crate) fn too_many(grammar: &Grammar) -> Option<Diagnostic> {
    let (what, most) = if grammar.rules.len().max(grammar.token.variants.len()) > MOST_RULES {
        ("rules or variants", MOST_RULES)
    } else if grammar.modes.len() > Grammar::MOST_MODES {
        ("modes", Grammar::MOST_MODES)
    } else {
        return too_many_contexts(grammar);
    };
    let error = Diagnostic::error(
        format!("a lexer can have at most {most} {what}"),
        grammar.token.site.clone(),
    );
    Some(error.help("split it into several lexers"))
}

fn too_many_contexts(grammar: &Grammar) -> Option<Diagnostic> {
    let site = &grammar.rules.iter().rev().find_map(|rule| rule.after.as_ref())?.site;
    let in_modes: usize = grammar.rules.iter().map(|rule| rule.modes.len()).sum();
    let most = MOST_CLASSES
        .min(MOST_CONTEXTS / grammar.modes.len())
        .min(MOST_RULES_IN_CONTEXTS / in_modes.max(1));
    let classes = Contexts::of(grammar).classes();
    let message = format!(
        "`after` and `not_after` tell {classes} kinds of previous token apart, and with so many \
         modes and rules the limit is {most}"
    );
    let help = "let rules list the same tokens, or switch to a mode in place of some conditions";
    (classes > most).then(|| Diagnostic::error(message, site.clone()).help(help))
}

pub(crate) fn too_large(
    grammar: &Grammar,
    patterns: &[Parsed],
    cause: TooLarge,
    limits: Limits,
) -> Diagnostic {
    let name = grammar.rule_name(cause.rule);
    let message = match cause.limit {
        Limit::NfaStates => format!("`{name}` takes the NFA past {} states", limits.nfa_states),
        Limit::DfaStates => format!("`{name}` takes the DFA past {} states", limits.dfa_states),
        Limit::Work => format!("`{name}` makes the DFA's states too many or too large to build"),
        Limit::Memory => format!("`{name}` takes the automata past the limit on memory"),
    };
    let raise = grammar.options.how_to_raise(cause.limit);
    let opening = patterns.iter().filter(|parsed| shape::starts_with_look_ahead(&parsed.hir));
    if opening.count() >= MANY_LOOK_AHEADS
        && shape::starts_with_look_ahead(&patterns[cause.rule].hir)
    {
        return Diagnostic::error(message, grammar.rules[cause.rule].pattern.site.clone())
            .note("many rules start with a look-ahead, and each that is asked at the same place can double the states")
            .help(format!("move each look-ahead after the first characters of its rule, {raise}"));
    }
    let Some(repeat) = patterns[cause.rule].largest_repeat.clone() else {
        let error = Diagnostic::error(message, grammar.rules[cause.rule].pattern.site.clone());
        return error.help(format!("match less and check the rest in a callback, {raise}"));
    };
    let mut error = Diagnostic::error(message, repeat);
    error.labels[0].message = "this repeat is the likely cause".into();
    error
        .note("a counted repeat is one copy for each count, and after a loop that can match the same text, each copy doubles the states")
        .help(format!("repeat with `+` and check the length in a callback, {raise}"))
}

pub(super) fn oversized_groups(grammar: &Grammar, nfa: &Nfa) -> Vec<Diagnostic> {
    let is_too_wide = |&rule: &usize| Program::of(nfa, rule).is_some_and(|p| p.parts > MOST_PARTS);
    let error = |rule: usize| {
        let message = format!("`{}` is too large to have named groups", grammar.rule_name(rule));
        Diagnostic::error(message, grammar.rules[rule].pattern.site.clone())
            .note(format!(
                "such a rule may have about {MOST_PARTS} parts, counting each copy in a repeat"
            ))
            .help("write the groups as `(?:...)` and take the text apart in a callback")
    };
    (0..grammar.rules.len()).filter(is_too_wide).map(error).collect()
}
