//! Rules that repeat a tag which nothing has set.

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, MOST_ERRORS};
use crate::grammar::{Grammar, ModeChange, Rule};
use crate::pattern::Form;
use crate::pattern::closer::TAG_GROUP;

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
