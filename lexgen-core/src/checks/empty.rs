//! Rules that match only the empty string, and could do so for ever.
//!
//! Such a rule does `pop` or `switch`. The stack runs out, and then the runtime refuses the `pop`,
//! so only a circle of `switch` or a callback can keep the lexer in one place.

use super::empty_circle::{Search, Switch, on_circles};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;
use crate::callback::may_change_mode;
use crate::diagnostic::Diagnostic;
use crate::grammar::{EmptyMatch, Grammar, ModeChange};
use crate::pattern::{Parsed, shape};

pub(super) fn endless_moves(
    grammar: &Grammar,
    patterns: &[Parsed],
    nfa: &Nfa,
    dfa: &Dfa,
) -> Vec<Diagnostic> {
    if grammar.options.empty_match == EmptyMatch::Kept {
        return Vec::new();
    }
    let mut errors = Vec::new();
    // Those of the rules seen so far, which make no circle.
    let mut switches: Vec<Switch> = Vec::new();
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
        let from =
            |&mode: &usize| Switch { rule: index, from: mode, to: target, start: dfa.starts[mode] };
        let known = switches.len();
        switches.extend(rule.modes.iter().map(from));
        let suspects = on_circles(switches.clone());
        let (conditions, is_text) = (&nfa.conditions[..], grammar.options.text);
        if let Some(last) = suspects.iter().find(|switch| switch.rule == index)
            && (Search { dfa, conditions, switches: &suspects, is_text }).finds_circle()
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
