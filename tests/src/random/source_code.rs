//! Grammars like those of programming languages. Most of the random input is tokens to them, so
//! the fast scanners run for long stretches.

use proptest::prelude::*;

use super::dice::dice;
use super::grammar::{Case, Closer, Grammar, Rule};
use super::regex::Regex::{self, Class, Concat, Literal};
use super::{Features, rule};

pub(super) fn grammar() -> impl Strategy<Value = Grammar> {
    let others = prop::collection::vec(rule(Features::Plain, true), 0..3);
    (others, dice()).prop_map(|(others, mut dice)| {
        let mut rules = Vec::new();
        let (backing, looking) = (dice.pick(&[0, 50]), dice.pick(&[0, 40]));
        for (odds, choices) in [(75, words()), (backing, backing_up()), (looking, looking_ahead())]
        {
            rules.extend(choices.into_iter().filter(|_| dice.percent(odds)));
        }
        rules.extend(others.into_iter().filter(|_| dice.percent(40)));
        let spaces = dice.pick(&[Literal(" "), run(r"[ \t\r\x0C]", 1), run(r"[ \t\r\n€]", 1)]);
        rules.push(Rule { skip: true, ..plain(spaces) });
        let modes = &[0, 1, 2][..dice.pick(&[1, 1, 2, 3])];
        let moves = dice.pick(&[10, 30]);
        for rule in rules.iter_mut().filter(|_| modes.len() > 1) {
            rule.modes = dice.some_of(modes) | dice.some_of(modes);
        }
        let mut grammar = Grammar::new(dice.percent(80), rules);
        let modes = grammar.modes();
        for rule in grammar.rules.iter_mut().filter(|_| modes.len() > 1) {
            rule.change = dice.percent(moves).then(|| dice.change(&modes));
        }
        grammar.recover = dice.pick(&[None, None, None, None, Some("line"), Some("char")]);
        grammar
    })
}

fn words() -> Vec<Rule> {
    let closer = Closer {
        before_tag: None,
        rest: Literal("-"),
        is_nested: false,
        inner: None,
        may_be_end: false,
    };
    let texts = ["a", "ab", "ask", "bass", "-", "--", "É"].map(Literal);
    let classes = [run("[a-z]", 1), run("[a-zéſ0]", 1), run("[0-9]", 1), Class("[A-Z𝄞\u{212A}]")];
    let string = Concat(vec![Literal("A"), run(r"[^A\n]", 0), Literal("A")]);
    let comment = Concat(vec![Literal("K"), run(r"[^\n]", 0)]);
    let mut rules =
        Vec::from_iter(texts.into_iter().chain(classes).chain([string, comment]).map(plain));
    rules.push(Rule { closer: Some(closer), ..plain(Literal("B")) });
    rules
}

fn backing_up() -> Vec<Rule> {
    let between = |first, middle, last| plain(Concat(vec![first, middle, last]));
    vec![
        between(run("[0a]", 1), Literal("-"), run("[0b]", 1)),
        between(Literal("-"), run("[ab ]", 0), Literal("k")),
        between(Class("[a-s]"), Literal(" "), Class("[bé]")),
        plain(Literal("b\na")),
    ]
}

fn looking_ahead() -> Vec<Rule> {
    let before = |head, ahead, must| Rule {
        ahead: Some((ahead, must)),
        is_literal: false,
        priority: 1,
        ..plain(head)
    };
    vec![
        before(run("[a-z]", 1), Class(r"[-\n]"), true),
        before(run("[0-9]", 1), Class("[a-zé]"), false),
        before(Literal("-"), Concat(vec![run(" ", 0), Class("[ab]")]), true),
        before(Class("[ab]"), Concat(vec![Class("[ab ]"), Class("[aks]")]), false),
        plain(Concat(vec![Regex::Look("(?m:^)"), Class("[-a]")])),
    ]
}

pub(super) fn plain(head: Regex) -> Rule {
    Rule::plain(head, Case::Exact)
}

pub(super) fn run(class: &'static str, least: u32) -> Regex {
    Regex::Repeat(Box::new(Class(class)), least, None, false)
}
