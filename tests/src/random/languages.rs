//! Adds to a random grammar what takes a language beyond regexes: closers, look-ahead anywhere,
//! joins, rules for the empty string, and recovery.

use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use super::grammar::{Case, Closer, Grammar, Rule};
use super::regex::{Regex, regex, with_group, with_part};

/// A look-ahead, the path to the part that it joins, and whether it comes before that part.
type Placed = (Regex, usize, bool);

/// `grammar` with some of each.
pub(super) fn extended(grammar: Grammar) -> impl Strategy<Value = Grammar> {
    let text = grammar.text;
    let closer = weighted(0.3, (closer(text), any::<usize>()));
    let additions = (weighted(0.3, look_ahead(text)), closer, prop::bool::weighted(0.15));
    let additions = prop::collection::vec(additions, grammar.rules.len().min(4));
    let empty = weighted(0.4, (weighted(0.3, look_ahead(text)), any::<[bool; 3]>()));
    (additions, empty, weighted(0.5, select(&["line", "char"][..]))).prop_map(
        move |(additions, empty, recover)| {
            let mut grammar = Grammar { recover, ..grammar.clone() };
            for (rule, (ahead, closer, joins)) in grammar.rules.iter_mut().zip(additions) {
                if let Some(placed) = ahead {
                    (rule.head, rule.is_literal) = (with_look_ahead(&rule.head, placed), false);
                }
                if let Some((closer, path)) = closer {
                    close(rule, closer, path, text);
                }
                rule.joins = joins;
            }
            if let Some((ahead, choices)) = empty {
                grammar.rules.push(empty_rule(&grammar, ahead, choices));
            }
            grammar
        },
    )
}

fn look_ahead(text: bool) -> impl Strategy<Value = Placed> {
    let ahead = (regex(true, text), any::<bool>());
    let ahead = ahead.prop_map(|(body, must)| Regex::Ahead(Box::new(body), must));
    (ahead, any::<usize>(), any::<bool>())
}

fn with_look_ahead(regex: &Regex, (ahead, path, is_first): Placed) -> Regex {
    with_part(regex.clone(), path, &|part| match is_first {
        true => Regex::Concat(vec![ahead.clone(), part]),
        false => Regex::Concat(vec![part, ahead.clone()]),
    })
}

pub(super) fn closer(text: bool) -> impl Strategy<Value = Closer> {
    use Regex::{Class, Concat, Literal, Look};
    let run = |least, most| Regex::Repeat(Box::new(Class("[a ]")), least, most, false);
    let fixed = vec![Concat(Vec::new()), Literal("b"), Literal("é"), Look("(?m:^)"), Class("[^a]")];
    let runs = vec![run(0, None), run(1, None), run(1, Some(3))];
    let ends = select(fixed.clone());
    let before = (ends.clone(), weighted(0.5, select(runs)), weighted(0.2, ends));
    let short = select(vec![Concat(Vec::new()), Look("(?m:$)"), Literal("a"), run(0, Some(2))]);
    let rest = (regex(true, text), weighted(0.2, look_ahead(text)), weighted(0.6, short));
    (weighted(0.5, before), rest, prop::bool::weighted(0.3)).prop_map(
        |(before, (any, ahead, short), is_nested)| {
            let any = ahead.map_or(any.clone(), |placed| with_look_ahead(&any, placed));
            // What would take more than linear time after a tag is refused.
            let must_be_short =
                before.as_ref().is_some_and(|(_, run, _)| is_nested || run.is_some());
            let mut rest = match short {
                Some(short) if before.is_some() => short,
                None if must_be_short => Literal("b"),
                _ => any,
            };
            if is_nested {
                rest = Concat(vec![rest, Class("[ab]")]);
            }
            let before_tag = before.map(|(first, run, last)| {
                Concat([Some(first), run, last].into_iter().flatten().collect())
            });
            Closer { before_tag, rest, is_nested, inner: None, may_be_end: false }
        },
    )
}

/// Gives `rule` the closer, and at `path` the group that it repeats.
fn close(rule: &mut Rule, closer: Closer, path: usize, text: bool) {
    if closer.before_tag.is_some() && !rule.head.source().contains("(?<g>") {
        (rule.head, rule.is_literal) = (with_group(rule.head.clone(), path), false);
    }
    // The oracle folds a tag as text.
    if text || rule.case != Case::Unicode {
        rule.closer = Some(closer);
    }
}

/// A rule that leaves the last mode. Where it switches, that is to `Main`, so it cannot loop.
fn empty_rule(grammar: &Grammar, ahead: Option<Placed>, [skip, pops, joins]: [bool; 3]) -> Rule {
    let last = grammar.rules.iter().fold(1, |modes, rule| modes | rule.modes).ilog2();
    let change = if pops || last == 0 { "pop" } else { "switch" };
    let head = ahead.map_or(Regex::Literal(""), |(ahead, ..)| ahead);
    let rule = Rule::plain(head, Case::Exact);
    Rule { skip, joins: joins && pops, modes: 1 << last, change: Some((change, 0)), ..rule }
}
