//! What the driver does for each action.

use lexgen_tables::effect::{Effect, Line, Text};

use super::actions::{Action, Actions};
use crate::automata::nfa::Nfa;
use crate::grammar::{Contexts, Grammar, Join, ModeChange, PreviousToken, Rule};
use crate::pattern::closer::TAG_GROUP;
use crate::pattern::{Form, Parsed};

/// The effect of each action, or nothing if none has one.
pub(super) fn effects(
    grammar: &Grammar,
    patterns: &[Parsed],
    contexts: &Contexts,
    nfa: &Nfa,
    actions: &Actions,
) -> Vec<Effect> {
    // Where no rule repeats the tag, a group of that name is like any other.
    let has_tag = patterns.iter().any(|parsed| matches!(parsed.form, Form::Tagged(_)));
    let leaving = |token: Option<PreviousToken>| Effect {
        class: token.filter(|_| contexts.classes() > 1).map(|token| contexts.class(token) as u8),
        line: match (&grammar.options.indentation, token) {
            (Some(it), Some(token)) if token == PreviousToken::Variant(it.newline) => Line::Ended,
            (Some(_), Some(_)) => Line::Measured,
            _ => Line::Ignored,
        },
        ..Effect::NONE
    };
    let of_variant = |&variant: &usize| {
        let is_trivia = grammar.token.variants[variant].is_trivia;
        leaving((!is_trivia).then_some(PreviousToken::Variant(variant)))
    };
    let of_rule = |(action, &index): (Action, &usize)| {
        let rule = &grammar.rules[index];
        let tag_group = nfa.rules[index].groups.iter().position(|name| name == TAG_GROUP);
        let is_special = action >= actions.first_special;
        Effect {
            text: text(rule),
            closes_at_end: is_special
                && patterns[index].closer.as_ref().is_some_and(|closer| closer.closes_at_end),
            tag_group: tag_group.filter(|_| has_tag && enters_mode(rule)).map(|group| group as u32),
            defers: rule.defer.as_ref().and_then(|name| Some(grammar.mode(&name.text)? as u8)),
            ..leaving(grammar.token_left_by(rule))
        }
    };
    let of_rules = (actions.plain.len() as Action..).zip(&actions.rules).map(of_rule);
    let effects: Vec<Effect> = actions.plain.iter().map(of_variant).chain(of_rules).collect();
    if effects.iter().all(|effect| *effect == Effect::NONE) { Vec::new() } else { effects }
}

fn text(rule: &Rule) -> Text {
    match rule.variant {
        _ if rule.invalid.is_some() => Text::Invalid,
        _ if rule.join == Some(Join::Always) => Text::Joined,
        Some(_) => Text::Token,
        None => Text::Skipped,
    }
}

fn enters_mode(rule: &Rule) -> bool {
    rule.defer.is_some() || rule.change.as_ref().and_then(ModeChange::target).is_some()
}
