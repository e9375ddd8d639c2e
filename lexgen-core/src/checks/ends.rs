//! Rules for the end of the input that can never match. Each is tried once, in the order written.

use std::collections::BTreeSet;

use super::previous::{MOST_STEPS, Moves, never_holds};
use super::scope::Scope;
use crate::callback::may_change_mode;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{PreviousToken, Rule};
use crate::pattern::Form;

/// Modes in which the lexer can be, each with a previous token.
type States = BTreeSet<(usize, PreviousToken)>;

pub(super) fn dead_end_rules(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let rules = &scope.grammar.rules;
    let is_end = |&rule: &usize| matches!(scope.patterns[rule].form, Form::End);
    let ends: Vec<usize> = (0..rules.len()).filter(is_end).collect();
    if ends.is_empty() {
        return Vec::new();
    }
    let (moves, mut warnings, mut steps) = (Moves::of(scope.grammar), Vec::new(), 0);
    let mut states = scope.possible.all();
    // The rules so far that can match, each with the states that it takes the lexer out of.
    let mut earlier: Vec<(usize, States)> = Vec::new();
    for copies in ends.chunk_by(|&rule, &next| rules[next].is_copy_of(&rules[rule])) {
        let (index, rule) = (copies[0], &rules[copies[0]]);
        let fits = |&(mode, token): &(usize, PreviousToken)| {
            rule.allows(token) && copies.iter().any(|&copy| rules[copy].modes.contains(&mode))
        };
        let (matched, rest): (States, States) = states.iter().copied().partition(fits);
        if matched.is_empty() && !rule.allowed.contains(&Lint::ShadowedRule) {
            let taker = earlier.iter().rev().find(|(_, taken)| taken.iter().any(fits));
            warnings.push(match taker {
                Some(&(taker, _)) => preempted(scope, index, taker),
                None => never_holds(scope.grammar, scope.patterns, index),
            });
        }
        states = rest;
        for &state in &matched {
            let next = after(scope, &moves, rule, state);
            steps += next.len();
            states.extend(next);
        }
        steps += states.len() + earlier.len();
        if steps > MOST_STEPS {
            break;
        }
        earlier.push((index, matched));
    }
    warnings
}

/// The states that a match of `rule` can lead to.
fn after(
    scope: &Scope<'_>,
    moves: &Moves<'_>,
    rule: &Rule,
    (mode, token): (usize, PreviousToken),
) -> States {
    let left = moves.token_after(rule, token);
    let is_free = rule.callback.as_ref().is_some_and(may_change_mode);
    let modes = match is_free || !scope.possible.is_by_rules_alone {
        true => (0..scope.grammar.modes.len()).collect(),
        false => moves.modes_after(rule, mode),
    };
    let mut next: States = modes.into_iter().map(|mode| (mode, left)).collect();
    if rule.defer.is_some() || Moves::pushes(rule) {
        // The stack or the waiting list may be full.
        next.insert((mode, PreviousToken::Error));
    }
    next
}

fn preempted(scope: &Scope<'_>, index: usize, taker: usize) -> Diagnostic {
    let [name, first] = [index, taker].map(|rule| scope.grammar.rule_name(rule));
    let [site, first_site] =
        [index, taker].map(|rule| scope.grammar.rules[rule].pattern.site.clone());
    let message = format!("`{name}` can never match: `{first}` always comes before it");
    Diagnostic::warning(Lint::ShadowedRule, message, site)
        .label(first_site, "changes the mode or the previous token")
        .note("each rule for the end of the input is tried once, in the order written")
        .help(format!("write it before `{first}`, or remove it"))
}
