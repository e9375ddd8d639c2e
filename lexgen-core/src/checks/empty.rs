//! Rules that match only the empty string, and could do so for ever.
//!
//! Such a rule does `pop` or `switch`. The stack runs out, and then the runtime refuses the `pop`,
//! so only a circle of `switch` or a callback can keep the lexer in one place.

use crate::callback::may_change_mode;
use crate::diagnostic::Diagnostic;
use crate::grammar::{EmptyMatch, Grammar, ModeChange};
use crate::pattern::{Parsed, shape};

pub(super) fn endless_moves(grammar: &Grammar, patterns: &[Parsed]) -> Vec<Diagnostic> {
    if grammar.options.empty_match == EmptyMatch::Kept {
        return Vec::new();
    }
    let mut errors = Vec::new();
    // The modes that each mode can switch to without reading, by the rules seen so far.
    let mut switches = vec![Vec::new(); grammar.modes.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        if shape::can_read(&patterns[index].hir) {
            continue;
        }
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
        let reached = reachable(&switches, target);
        match rule.modes.iter().find(|&&mode| reached[mode]) {
            Some(&mode) => errors.push(
                error(format!("can lead back to the mode `{}`", grammar.modes[mode].text))
                    .help("let one rule on the way read a character"),
            ),
            None => rule.modes.iter().for_each(|&mode| switches[mode].push(target)),
        }
    }
    errors
}

fn reachable(switches: &[Vec<usize>], start: usize) -> Vec<bool> {
    let (mut reached, mut waiting) = (vec![false; switches.len()], vec![start]);
    while let Some(mode) = waiting.pop() {
        if !std::mem::replace(&mut reached[mode], true) {
            waiting.extend(&switches[mode]);
        }
    }
    reached
}
