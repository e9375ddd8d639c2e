//! Rules that match only the empty string, and could do so for ever.
//!
//! Such a rule does `pop` or `switch`. The stack runs out, and then the runtime refuses the `pop`,
//! so only a circle of `switch` or a callback can keep the lexer in one place.

use std::collections::BTreeSet;

use super::empty_circle::{Effort, Search, Switch, on_circles};
use super::previous::named_tokens;
use super::scope::Scope;
use crate::callback::may_change_mode;
use crate::diagnostic::Diagnostic;
use crate::grammar::{EmptyMatch, ModeChange, PreviousToken};
use crate::pattern::shape;

pub(super) fn endless_moves(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let &Scope { grammar, patterns, .. } = scope;
    if grammar.options.empty_match == EmptyMatch::Kept {
        return Vec::new();
    }
    let is_empty = |&rule: &usize| scope.is_scanned(rule) && !shape::can_read(&patterns[rule].hir);
    let rules: Vec<usize> = (0..grammar.rules.len()).filter(is_empty).collect();
    let tokens = Vec::from_iter(named_tokens(grammar));
    let effort = &Effort::default();
    if rules.iter().any(|&rule| grammar.token_left_by(&grammar.rules[rule]).is_some()) {
        return errors_after(&tokens, &rules, scope, effort);
    }
    // The previous token stays as it is, so a circle needs one that all its rules allow.
    let mut errors = tokens.iter().map(|&token| errors_after(&[token], &rules, scope, effort));
    errors.find(|errors| !errors.is_empty()).unwrap_or_default()
}

/// The errors for `rules`, if each may match after any of `previous`.
fn errors_after(
    previous: &[PreviousToken],
    rules: &[usize],
    scope: &Scope<'_>,
    effort: &Effort,
) -> Vec<Diagnostic> {
    let (grammar, nfa, dfa) = (scope.grammar, scope.nfa, &scope.subsets.dfa);
    let mut errors = Vec::new();
    // Those of the rules seen so far, which make no circle.
    let mut switches: Vec<Switch> = Vec::new();
    for &index in rules {
        let rule = &grammar.rules[index];
        let error = |problem: String| {
            let message = format!("`{}` takes no text, and {problem}", grammar.rule_name(index));
            Diagnostic::error(message, rule.pattern.site.clone())
                .note("the lexer could change modes for ever without moving")
        };
        if rule.callback.as_ref().is_some_and(may_change_mode) {
            errors.push(error("its callback may change the mode".into()).help(
                "write the callback as a closure that neither changes the mode nor passes the lexer on",
            ));
        }
        let Some(ModeChange::Switch(name)) = &rule.change else { continue };
        let Some(target) = grammar.mode(&name.text) else { continue };
        if effort.is_too_great() {
            let problem = "there are too many such rules to rule out a circle".into();
            errors.push(error(problem).help("let some of them read a character"));
            break;
        }
        effort.add(rule.modes.len() * previous.len());
        let known = switches.len();
        for &from in &rule.modes {
            let allowed = previous.iter().filter(|&&token| rule.allows(token));
            let starts: BTreeSet<_> = allowed.map(|&token| scope.start(from, token)).collect();
            switches.extend(starts.iter().map(|&start| Switch {
                rule: index,
                from,
                to: target,
                start,
            }));
        }
        let suspects = on_circles(switches.clone(), effort);
        let (conditions, is_text) = (&nfa.conditions[..], grammar.options.text);
        if let Some(last) = suspects.iter().find(|switch| switch.rule == index)
            && (Search { dfa, conditions, switches: &suspects, is_text, effort }).finds_circle()
        {
            switches.truncate(known);
            errors.push(
                error(format!("can lead back to the mode `{}`", grammar.modes[last.from].text))
                    .help("let one rule on the way read a character"),
            );
        }
    }
    errors
}
