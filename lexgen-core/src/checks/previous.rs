//! Which token can come before a match in each mode, and the rules that wait for one that cannot.

use std::collections::BTreeSet;

use super::modes::only_rules_change_modes;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Grammar, ModeChange, PreviousToken, Rule};

/// How many times rules may be tried on a previous token. After that, every mode may have any.
const MOST_STEPS: usize = 1_000_000;

/// For each mode, the previous tokens that the lexer can have there. `Error` also stands for each
/// token that no condition names, since no rule tells those apart.
pub(super) struct Possible(pub Vec<BTreeSet<PreviousToken>>);

impl Possible {
    pub fn of(grammar: &Grammar) -> Self {
        let named = named_tokens(grammar);
        let made = grammar.rules.iter().filter_map(|rule| grammar.token_left_by(rule));
        let mut anywhere: BTreeSet<_> = made.chain([PreviousToken::Start]).collect();
        anywhere.retain(|token| named.contains(token));
        anywhere.insert(PreviousToken::Error);
        let followed = (named.len() > 1 && only_rules_change_modes(grammar))
            .then(|| follow_rules(grammar, &named))
            .flatten();
        let mut by_mode = followed.unwrap_or_else(|| vec![BTreeSet::new(); grammar.modes.len()]);
        by_mode.iter_mut().filter(|tokens| tokens.is_empty()).for_each(|t| t.clone_from(&anywhere));
        Self(by_mode)
    }

    /// Each mode of `rule`, with each previous token that lets it match there.
    pub fn contexts_of(&self, rule: &Rule) -> impl Iterator<Item = (usize, PreviousToken)> {
        let in_mode = |&mode: &usize| self.0[mode].iter().map(move |&token| (mode, token));
        rule.modes.iter().flat_map(in_mode).filter(|&(_, token)| rule.allows(token))
    }
}

/// The tokens that some condition names, and `Error` for the rest.
pub(super) fn named_tokens(grammar: &Grammar) -> BTreeSet<PreviousToken> {
    let mut named = BTreeSet::from([PreviousToken::Error]);
    for after in grammar.rules.iter().filter_map(|rule| rule.after.as_ref()) {
        named.extend(after.variants.iter().map(|&variant| PreviousToken::Variant(variant)));
        named.extend(after.start.then_some(PreviousToken::Start));
    }
    named
}

/// Follows every rule from the start. A mode that is never entered is left empty.
fn follow_rules(
    grammar: &Grammar,
    named: &BTreeSet<PreviousToken>,
) -> Option<Vec<BTreeSet<PreviousToken>>> {
    let rules = grammar.rules.iter();
    let deferred: BTreeSet<usize> =
        rules.clone().filter_map(|rule| grammar.mode(&rule.defer.as_ref()?.text)).collect();
    let pushes =
        |r: &&Rule| matches!(r.change, Some(ModeChange::Push(_) | ModeChange::PushDeferred));
    let pushers = rules.filter(pushes).flat_map(|rule| &rule.modes);
    let on_stack: BTreeSet<usize> = pushers.chain(&deferred).copied().collect();

    let class = |token| if named.contains(&token) { token } else { PreviousToken::Error };
    let mut possible = vec![BTreeSet::new(); grammar.modes.len()];
    let (mut waiting, mut steps) = (vec![(0, class(PreviousToken::Start))], 0);
    while let Some((mode, token)) = waiting.pop() {
        if !possible[mode].insert(token) {
            continue;
        }
        let queued = waiting.len();
        waiting.push((mode, PreviousToken::Error));
        let applies = |rule: &&Rule| rule.modes.binary_search(&mode).is_ok() && rule.allows(token);
        for rule in grammar.rules.iter().filter(applies) {
            let targets: Vec<usize> = match &rule.change {
                None => vec![mode],
                Some(ModeChange::Push(to) | ModeChange::Switch(to)) => {
                    vec![grammar.mode(&to.text)?]
                }
                Some(ModeChange::Pop) => on_stack.iter().copied().chain([mode]).collect(),
                Some(ModeChange::PushDeferred) => deferred.iter().copied().chain([mode]).collect(),
            };
            let left = grammar.token_left_by(rule).map_or(token, class);
            waiting.extend(targets.iter().map(|&target| (target, left)));
        }
        steps += grammar.rules.len() + waiting.len() - queued;
        if steps > MOST_STEPS {
            return None;
        }
    }
    Some(possible)
}

/// The warning for the rule `index`, whose `after` never holds.
pub(super) fn never_holds(grammar: &Grammar, index: usize) -> Diagnostic {
    let rule = &grammar.rules[index];
    let site = rule.after.as_ref().map_or(&rule.pattern.site, |after| &after.site).clone();
    let message =
        format!("`{}` can never match: its `after` never holds", grammar.rule_name(index));
    let mut warning = Diagnostic::warning(Lint::ShadowedRule, message, site);
    let mode = rule.modes.first().map_or("", |&mode| &grammar.modes[mode].text);
    for &variant in rule.after.iter().flat_map(|after| &after.variants).take(5) {
        let mut own = grammar.rules.iter().filter(|rule| rule.variant == Some(variant)).peekable();
        let reason = if grammar.token.variants[variant].is_trivia {
            "is trivia, which is never the previous token".into()
        } else if own.peek().is_none() {
            "has no rule, and only a rule's match is a previous token".into()
        } else if own.all(|rule| rule.join.is_some()) {
            "always joins, so it is never the previous token".into()
        } else {
            format!("is never the previous token in the mode `{mode}`")
        };
        warning = warning.note(format!("`{}` {reason}", grammar.variant_name(variant)));
    }
    if rule.after.as_ref().is_some_and(|after| after.start) {
        warning = warning.note(format!("a token always comes before the mode `{mode}`"));
    }
    warning.help("name a token that can come before it, or remove the rule")
}
