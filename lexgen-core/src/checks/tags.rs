//! Rules that repeat the tag: where nothing has set it, and where another rule takes their text.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Lint, MOST_ERRORS, Quoted};
use crate::grammar::{Grammar, ModeChange, Rule};
use crate::pattern::Form;
use crate::pattern::closer::{TAG_GROUP, groups};

/// The most bytes in the example of a tie.
const LONGEST_EXAMPLE: usize = 100;

pub(super) fn unset_tags(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let repeats_tag = |&rule: &usize| matches!(scope.patterns[rule].form, Form::Tagged(_));
    let rules = &scope.grammar.rules;
    let users: Vec<usize> = (0..rules.len()).filter(repeats_tag).collect();
    if users.is_empty() {
        return Vec::new();
    }
    let has_tag = modes_with_tag(scope);
    let is_served = |&rule: &usize| rules[rule].modes.iter().any(|&mode| has_tag[mode]);
    let written = users.chunk_by(|&rule, &next| rules[next].is_copy_of(&rules[rule]));
    let unserved = written.filter(|copies| !copies.iter().any(is_served));
    unserved.take(MOST_ERRORS).map(|copies| refusal(scope, copies[0])).collect()
}

/// Such a rule is not in the automaton, so one text that it matches stands for all.
pub(super) fn lost_ties(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let (grammar, rules) = (scope.grammar, &scope.grammar.rules);
    let warning = |index: usize| {
        let (rule, text) = (&rules[index], example_of_rule(scope, index)?);
        let mut winners = (scope.possible.contexts_of(rule))
            .filter_map(|(mode, previous)| scope.winner_of(mode, previous, &text));
        let winner = winners.find(|&other| {
            let is_meant =
                |it: &Rule| it.priority.is_some() || it.allowed.contains(&Lint::OrderTie);
            let is_tie = other < index && rules[other].standing() == rule.standing();
            is_tie && !is_meant(rule) && !is_meant(&rules[other])
        })?;
        let [first, name] = [winner, index].map(|rule| grammar.rule_name(rule));
        let message = format!("`{first}` and `{name}` both match {}", Quoted(&text));
        Some(
            Diagnostic::warning(Lint::OrderTie, message, rule.pattern.site.clone())
                .label(rules[winner].pattern.site.clone(), "wins only because it is written first")
                .help("give the one that should win priority 1"),
        )
    };
    let repeats_tag = |&rule: &usize| matches!(scope.patterns[rule].form, Form::Tagged(_));
    (0..rules.len()).filter(repeats_tag).take(MOST_ERRORS).filter_map(warning).collect()
}

/// A text that the rule `index` matches, with a tag that a rule sets on entering its mode.
fn example_of_rule(scope: &Scope<'_>, index: usize) -> Option<Vec<u8>> {
    let (grammar, rules) = (scope.grammar, &scope.grammar.rules);
    let Form::Tagged(pattern) = &scope.patterns[index].form else { return None };
    let setter = (0..rules.len()).find(|&rule| {
        has_tag_group(scope, rule)
            && entered_by(grammar, &rules[rule]).any(|mode| rules[index].modes.contains(&mode))
    })?;
    let (_, tag) = groups(&scope.patterns[setter].hir).into_iter().find(|it| it.0 == TAG_GROUP)?;
    let (parts, mut text) = (pattern.tag.as_ref()?, Vec::new());
    for (hir, least) in [(&parts.before, 0), (&parts.between, 0), (tag, 1), (&parts.after, 0)] {
        add_example(hir, least, &mut text)?;
    }
    (!text.is_empty()).then_some(text)
}

/// Adds a short match of `hir` to `text`, in which each repeat comes `least` times or more. `None`
/// if it has a look-ahead or a named group, or is long.
fn add_example(hir: &Hir, least: u32, text: &mut Vec<u8>) -> Option<()> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(class) => {
            let has = |byte: &u8| match class {
                Class::Bytes(it) => it.iter().any(|r| (r.start()..=r.end()).contains(byte)),
                Class::Unicode(it) => {
                    it.iter().any(|r| (r.start()..=r.end()).contains(&char::from(*byte)))
                }
            };
            text.push((b'A'..=b'z').chain(b' '..=b'~').chain(0..b' ').find(has)?);
        }
        HirKind::Repetition(repeat) => {
            let (start, count) = (text.len(), repeat.min.max(least) as usize);
            if count > 0 {
                add_example(&repeat.sub, least, text)?;
                let once = text.split_off(start);
                text.extend(once.repeat(count.min(LONGEST_EXAMPLE + 1)));
            }
        }
        HirKind::Capture(capture) if capture.name.is_some() => return None,
        HirKind::Alternation(branches) => add_example(branches.first()?, least, text)?,
        HirKind::Capture(_) | HirKind::Concat(_) => {
            hir.kind().subs().iter().try_for_each(|sub| add_example(sub, least, text))?;
        }
    }
    (text.len() <= LONGEST_EXAMPLE).then_some(())
}

/// For each mode, whether the tag can be set while the lexer is in it.
fn modes_with_tag(scope: &Scope<'_>) -> Vec<bool> {
    let grammar = scope.grammar;
    let setters = (0..grammar.rules.len()).filter(|&rule| has_tag_group(scope, rule));
    let mut waiting: Vec<usize> =
        setters.flat_map(|rule| entered_by(grammar, &grammar.rules[rule])).collect();
    let is_anywhere = !waiting.is_empty() && !scope.possible.is_by_rules_alone;
    let mut has_tag = vec![is_anywhere; grammar.modes.len()];
    // A move without the group takes the tag along.
    while let Some(mode) = waiting.pop() {
        if !std::mem::replace(&mut has_tag[mode], true) {
            let own = grammar.rules.iter().filter(|rule| rule.modes.binary_search(&mode).is_ok());
            waiting.extend(own.flat_map(|rule| entered_by(grammar, rule)));
        }
    }
    has_tag
}

fn refusal(scope: &Scope<'_>, index: usize) -> Diagnostic {
    let (grammar, user) = (scope.grammar, &scope.grammar.rules[index]);
    let (name, mode) = (grammar.rule_name(index), &grammar.modes[user.modes[0]].text);
    let message = format!("`{name}` repeats the tag, but nothing sets it for the mode `{mode}`");
    let error = Diagnostic::error(message, user.pattern.site.clone());
    let mut rules = grammar.rules.iter().enumerate();
    let stays = |&(other, rule): &(usize, &Rule)| {
        has_tag_group(scope, other)
            && rule.closer.is_none()
            && entered_by(grammar, rule).next().is_none()
    };
    if let Some((_, rule)) = rules.clone().find(stays) {
        return error
            .label(rule.pattern.site.clone(), "has the group, but enters no mode")
            .help(format!("let that rule enter `{mode}` with `push`, `switch` or `defer`"));
    }
    match rules.find(|(_, rule)| entered_by(grammar, rule).any(|to| user.modes.contains(&to))) {
        Some((opener, rule)) => {
            let help = match scope.nfa.rules[opener].groups.first() {
                Some(group) => format!("rename the group `{group}` to `tag`"),
                None => "put `(?<tag>...)` around the text that must come again".into(),
            };
            error.label(rule.pattern.site.clone(), "enters the mode").help(help)
        }
        None => error
            .help("put this rule in a mode, and enter that by a rule with the group `(?<tag>...)`"),
    }
}

fn has_tag_group(scope: &Scope<'_>, rule: usize) -> bool {
    scope.nfa.rules[rule].groups.iter().any(|group| group == TAG_GROUP)
}

/// The modes that `rule` pushes, switches to or defers.
fn entered_by<'a>(grammar: &'a Grammar, rule: &'a Rule) -> impl Iterator<Item = usize> + 'a {
    let target = rule.change.as_ref().and_then(ModeChange::target);
    target.into_iter().chain(&rule.defer).filter_map(|name| grammar.mode(&name.text))
}
