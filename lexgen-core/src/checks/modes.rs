//! Modes that do not exist, are never entered, or cannot be left.

use std::collections::BTreeSet;

use crate::callback::may_change_mode;
use crate::diagnostic::{Diagnostic, Lint, MOST_ERRORS};
use crate::grammar::{Grammar, ModeChange};

pub(crate) fn unknown_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    let targets = grammar.rules.iter().flat_map(|rule| {
        rule.change.as_ref().and_then(ModeChange::target).into_iter().chain(&rule.defer)
    });
    let unknown = targets.filter(|name| grammar.mode(&name.text).is_none());
    let known = || grammar.modes.iter().map(|mode| mode.text.as_str());
    unknown
        .take(MOST_ERRORS)
        .map(|name| {
            Diagnostic::unknown("mode", &name.text, name.site.clone(), known())
                .note("a mode exists once a rule belongs to it")
        })
        .collect()
}

/// Whether nothing suggests that a callback or the parser changes the mode.
pub(super) fn only_rules_change_modes(grammar: &Grammar) -> bool {
    let mut callbacks = grammar.rules.iter().filter_map(|rule| rule.callback.as_ref());
    !callbacks.any(may_change_mode) && dead_ends(grammar).is_empty()
}

pub(super) fn dead_ends(grammar: &Grammar) -> Vec<Diagnostic> {
    let count = grammar.modes.len();
    let Reach { entered, stacked, can_leave } = Reach::of(grammar);
    let finding = |mode: usize| {
        let (name, site) = (&grammar.modes[mode].text, grammar.modes[mode].site.clone());
        let (lint, problem, fix) = if !entered[mode] && grammar.parents.contains(&Some(mode)) {
            // It is there for its rules.
            return None;
        } else if !entered[mode] {
            (
                Lint::UnreachableMode,
                "is never entered",
                format!("add a rule that does `push` or `switch` to `{name}`"),
            )
        } else if can_leave[mode] {
            return None;
        } else if stacked[mode] {
            (
                Lint::InescapableMode,
                "cannot be left",
                "give it a rule that does `pop` or `switch`".into(),
            )
        } else {
            let fix = "give it a rule that does `switch`, or enter it by `push` so that `pop` can leave it";
            (Lint::InescapableMode, "cannot be left", fix.into())
        };
        let help = format!("{fix}; if the parser changes the mode, allow `{}`", lint.name());
        Some(Diagnostic::warning(lint, format!("the mode `{name}` {problem}"), site).help(help))
    };
    (1..count).filter_map(finding).collect()
}

/// What can be known of each mode without running the lexer.
struct Reach {
    entered: Vec<bool>,
    /// Whether the stack can hold anything while the lexer is in the mode.
    stacked: Vec<bool>,
    can_leave: Vec<bool>,
}

impl Reach {
    fn of(grammar: &Grammar) -> Self {
        let count = grammar.modes.len();
        let (mut changes, mut has_free_callback) = (vec![Vec::new(); count], vec![false; count]);
        let deferred: BTreeSet<usize> = grammar
            .rules
            .iter()
            .filter_map(|rule| grammar.mode(&rule.defer.as_ref()?.text))
            .collect();
        for rule in grammar.rules.iter().filter(|_| count > 1) {
            let change = rule.change.as_ref().map(|c| c.map(|name| grammar.mode(&name.text)));
            let is_free = rule.callback.as_ref().is_some_and(may_change_mode);
            for &mode in &rule.modes {
                changes[mode].extend(change);
                has_free_callback[mode] |= is_free;
            }
        }
        let [mut entered, mut stacked, mut can_leave] = [(); 3].map(|()| vec![false; count]);
        let mut waiting = vec![(0, false)];
        while let Some((mode, is_stacked)) = waiting.pop() {
            if entered[mode] && (stacked[mode] || !is_stacked) {
                continue;
            }
            (entered[mode], stacked[mode]) = (true, is_stacked);
            if has_free_callback[mode] {
                can_leave[mode] = true;
                waiting.extend((0..count).map(|any| (any, true)));
            }
            for &change in &changes[mode] {
                if let Some(&Some(target)) = change.target() {
                    can_leave[mode] |= target != mode;
                    waiting.push((target, is_stacked || matches!(change, ModeChange::Push(_))));
                }
                if change == ModeChange::PushDeferred {
                    waiting.extend(deferred.iter().map(|&target| (target, true)));
                }
                can_leave[mode] |= change == ModeChange::Pop && is_stacked;
            }
        }
        Self { entered, stacked, can_leave }
    }
}
