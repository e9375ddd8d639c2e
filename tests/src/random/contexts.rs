//! Adds to a random grammar what makes a token depend on those before it: modes that extend
//! others, the previous token, indentation, and rules for the end of the input.

use super::dice::Dice;
use super::grammar::{After, Form, Grammar, Rule};
use super::regex::Regex;
use super::source_code::plain;

/// `grammar` with some of these. Each is often missing, as it would take the lexer off a fast path.
pub(super) fn extended(mut grammar: Grammar, dice: &mut Dice) -> Grammar {
    if dice.percent(50) {
        extend_modes(&mut grammar, dice);
    }
    if dice.percent(45) {
        add_end_rules(&mut grammar, dice);
    }
    let newline = dice.percent(40).then(|| add_newline(&mut grammar, dice));
    grammar.newline = newline;
    if dice.percent(70) {
        vary_variants(&mut grammar, dice);
    }
    if dice.percent(60) {
        add_conditions(&mut grammar, dice);
    }
    grammar.max_depth = dice.percent(15).then(|| 1 + dice.below(3));
    grammar
}

fn extend_modes(grammar: &mut Grammar, dice: &mut Dice) {
    let mut modes = grammar.modes();
    // An empty rule switches to `Main`, and would loop if that inherited it.
    if !grammar.rules.iter().any(Rule::is_empty) {
        let first = dice.below(modes.len());
        modes.rotate_left(first);
    }
    for index in 1..modes.len() {
        grammar.parents[modes[index]] = dice.percent(80).then(|| dice.pick(&modes[..index]));
    }
}

fn add_end_rules(grammar: &mut Grammar, dice: &mut Dice) {
    let modes = grammar.modes();
    for _ in 0..=dice.below(3) {
        let change = dice.percent(40).then(|| dice.change(&modes));
        let skip = change.is_some() && dice.percent(30);
        grammar.rules.push(Rule { skip, change, modes: dice.some_of(&modes), ..end_rule() });
    }
}

fn end_rule() -> Rule {
    Rule { form: Form::End, ..plain(Regex::Class(r"\z")) }
}

/// Returns the variant that ends a line.
fn add_newline(grammar: &mut Grammar, dice: &mut Dice) -> usize {
    let (newline, modes) = (grammar.rules.len(), dice.some_of(&grammar.modes()) | 1);
    let not_twice = After { is_negated: true, variants: vec![newline], start: true, is_set: false };
    let after = dice.percent(50).then_some(not_twice);
    let head = dice.pick(&[Regex::Literal("\n"), Regex::Class(r"\r?\n"), Regex::Class(r"[\n0]")]);
    grammar.rules.push(Rule { priority: 2, modes, after: after.clone(), ..plain(head) });
    if dice.percent(50) {
        grammar.rules.push(Rule { shares: Some(newline), modes, after, ..end_rule() });
    }
    if dice.percent(80) {
        grammar.rules.push(Rule {
            skip: true,
            priority: 1,
            modes,
            ..plain(Regex::Class(r"[ \t\n\x0C]"))
        });
    }
    if dice.percent(30) {
        grammar.rules.push(Rule { modes, ..end_rule() });
    }
    newline
}

/// Makes some rules `invalid`, some trivia, and some a second rule of an earlier variant.
fn vary_variants(grammar: &mut Grammar, dice: &mut Dice) {
    for index in 0..grammar.rules.len() {
        if grammar.variant(index).is_none() || grammar.variant(index) == grammar.newline {
            continue;
        }
        let earlier = grammar.variant(dice.below(index + 1)).filter(|&variant| variant != index);
        let rule = &mut grammar.rules[index];
        match dice.below(10) {
            0 if !rule.joins && !rule.is_empty() => rule.is_invalid = true,
            1 | 2 => rule.is_trivia = true,
            3 => rule.shares = earlier,
            _ => {}
        }
    }
}

fn add_conditions(grammar: &mut Grammar, dice: &mut Dice) {
    let rules = &grammar.rules;
    let makers = (0..rules.len()).filter(|&index| !rules[index].joins);
    let mut variants = Vec::from_iter(makers.filter_map(|index| grammar.variant(index)));
    variants.retain(|&variant| !rules[variant].is_trivia);
    variants.sort_unstable();
    variants.dedup();
    let odds = dice.pick(&[15, 40]);
    for rule in &mut grammar.rules {
        if dice.percent(odds) {
            let variants = Vec::from_iter(variants.iter().copied().filter(|_| dice.percent(40)));
            let (start, is_set) =
                (variants.is_empty() || dice.percent(40), !variants.is_empty() && dice.percent(30));
            rule.after = Some(After { is_negated: dice.percent(50), variants, start, is_set });
        }
    }
}
