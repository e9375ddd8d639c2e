//! Modes that do not exist, are never entered, or cannot be left.

use crate::callback::may_change_mode;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Grammar, ModeChange};

pub(crate) fn unknown_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    let targets = grammar.rules.iter().filter_map(|rule| rule.change.as_ref()?.target());
    let unknown = targets.filter(|name| grammar.mode(&name.text).is_none());
    let known = || grammar.modes.iter().map(|mode| mode.text.as_str());
    unknown
        .map(|name| {
            Diagnostic::unknown("mode", &name.text, name.site.clone(), known())
                .note("a mode exists once a rule belongs to it")
        })
        .collect()
}

pub(super) fn dead_ends(grammar: &Grammar) -> Vec<Diagnostic> {
    let count = grammar.modes.len();
    let (mut entered, mut can_leave) = (vec![false; count], vec![false; count]);
    // Whether the stack can hold anything while the lexer is in the mode.
    let mut stacked = vec![false; count];
    entered[0] = true;
    let mut changed = count > 1;
    while changed {
        let before = (entered.clone(), stacked.clone());
        for (rule, &mode) in grammar.rules.iter().flat_map(|r| r.modes.iter().map(move |m| (r, m)))
        {
            if !entered[mode] {
                continue;
            }
            if rule.callback.as_ref().is_some_and(may_change_mode) {
                can_leave[mode] = true;
                entered.fill(true);
                stacked.fill(true);
            }
            match rule.change.as_ref().map(|change| change.map(|name| grammar.mode(&name.text))) {
                Some(ModeChange::Pop) => can_leave[mode] |= stacked[mode],
                Some(
                    change @ (ModeChange::Push(Some(target)) | ModeChange::Switch(Some(target))),
                ) => {
                    can_leave[mode] |= target != mode;
                    entered[target] = true;
                    stacked[target] |= stacked[mode] || matches!(change, ModeChange::Push(_));
                }
                _ => {}
            }
        }
        changed = before != (entered.clone(), stacked.clone());
    }

    let finding = |mode: usize| {
        let (name, site) = (&grammar.modes[mode].text, grammar.modes[mode].site.clone());
        let (lint, problem, fix) = if !entered[mode] {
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
