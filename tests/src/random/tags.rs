//! Adds to a random grammar what templates and heredocs need: tags, deferred modes, `otherwise`,
//! and closers with an inner opener or an end at the end of the input.

use proptest::prelude::*;

use super::dice::{Dice, dice};
use super::grammar::{Case, Closer, Form, Grammar, Rule};
use super::languages::closer;
use super::regex::Regex::{self, Class, Concat, Group, Literal};
use super::source_code::{plain, run};

/// `grammar` with some of these.
pub(super) fn extended(grammar: Grammar) -> impl Strategy<Value = Grammar> {
    (prop::collection::vec(closer(grammar.text), 1..4), dice()).prop_map(
        move |(shapes, mut dice)| {
            let (mut grammar, dice) = (grammar.clone(), &mut dice);
            for closer in grammar.rules.iter_mut().filter_map(|rule| rule.closer.as_mut()) {
                vary(closer, dice);
            }
            if dice.percent(60) {
                add_tags(&mut grammar, shapes, dice);
            }
            for _ in 0..dice.pick(&[0, 1, 1, 2]) {
                add_otherwise(&mut grammar, dice);
            }
            grammar
        },
    )
}

fn vary(closer: &mut Closer, dice: &mut Dice) {
    closer.may_be_end = dice.percent(40);
    closer.is_nested |=
        matches!(closer.rest, Literal("-")) && closer.before_tag.is_none() && dice.percent(50);
    let inner =
        dice.pick(&[Literal("a"), Literal("ab"), Literal("é"), run("[b ]", 1), Class("[0k]")]);
    closer.inner = (closer.is_nested && dice.percent(60)).then_some(inner);
}

/// A closer with a tag has the shape that a rule with one may have.
fn add_tags(grammar: &mut Grammar, shapes: Vec<Closer>, dice: &mut Dice) {
    // The mode that the tags lead to may be a new one, whose first rule comes below.
    let inside = dice.pick(&[0, 1, 1, 2]);
    for (index, Closer { before_tag, rest, .. }) in shapes.into_iter().enumerate() {
        let plain_tag =
            (Concat(Vec::new()), dice.pick(&[Concat(Vec::new()), Class("[ -]"), run("[ab]", 0)]));
        let (before, head) = before_tag.map_or(plain_tag, |before| (before, rest));
        let pops = dice.percent(if index == 0 { 90 } else { 30 });
        let cases: &[_] = if grammar.text { &[Case::Ascii, Case::Unicode] } else { &[Case::Ascii] };
        let case = if dice.percent(25) { dice.pick(cases) } else { Case::Exact };
        grammar.rules.push(Rule {
            form: Form::Tagged(before),
            is_literal: false,
            skip: dice.percent(15),
            priority: dice.pick(&[0, 0, 1]),
            modes: 1 << inside | u8::from(dice.percent(20)),
            change: pops.then_some(("pop", 0)),
            ..Rule::plain(head, case)
        });
    }
    for rule in &mut grammar.rules {
        let enters = matches!(rule.change, Some(("push" | "switch", _)));
        rule.has_tag = enters && rule.head.source().contains("(?<g>");
    }
    let (modes, defers) = (grammar.modes(), dice.percent(50));
    for index in 0..=dice.below(2) {
        let mut opener = Rule { has_tag: true, priority: 1, ..plain(opener(dice)) };
        opener.modes = dice.some_of(&modes) | 1;
        if defers && (index == 0 || dice.percent(50)) {
            opener.defers = Some(inside);
        } else {
            opener.change = Some((dice.pick(&["push", "push", "switch"]), inside));
        }
        grammar.rules.push(opener);
    }
    if defers {
        let (change, modes) = (Some(("push_deferred", 0)), dice.some_of(&modes) | 1);
        let head = Class(dice.pick(&[r"[\n ]", r"[\n\r0]"]));
        grammar.rules.push(Rule {
            change,
            modes,
            priority: 3,
            skip: dice.percent(30),
            ..plain(head)
        });
    }
}

/// The tags are short and of common letters, so that they come again.
fn opener(dice: &mut Dice) -> Regex {
    let tag =
        Group(Box::new(dice.pick(&[Class("[ab]"), run("a", 0), run("[ab]", 1), Class("[aké ]")])));
    let optional = Regex::Repeat(Box::new(tag.clone()), 0, Some(1), false);
    let mark = Class(dice.pick(&["[-0A-Z]", "[-ks]", "[^ab ]"]));
    match dice.below(4) {
        0 => Concat(vec![tag, mark]),
        1 => Concat(vec![mark, optional]),
        _ => Concat(vec![mark, tag]),
    }
}

fn add_otherwise(grammar: &mut Grammar, dice: &mut Dice) {
    let modes = grammar.modes();
    let is_otherwise = |rule: &&Rule| matches!(rule.form, Form::Otherwise);
    let taken = grammar.rules.iter().filter(is_otherwise).fold(0, |bits, rule| bits | rule.modes);
    let rule = Rule {
        form: Form::Otherwise,
        skip: dice.percent(25),
        joins: dice.percent(10),
        modes: dice.some_of(&modes) & !taken,
        change: dice.percent(15).then(|| dice.change(&modes)),
        ..plain(Class("."))
    };
    grammar.rules.extend((rule.modes != 0).then_some(rule));
}
