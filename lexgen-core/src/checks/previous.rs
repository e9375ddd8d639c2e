//! Which token can come before a match in each mode, and the rules that wait for one that cannot.

use std::collections::BTreeSet;

use super::modes::only_rules_change_modes;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Grammar, ModeChange, PreviousToken, Rule};
use crate::pattern::{Form, Parsed};

/// How many times rules may be tried on a previous token. After that, every mode may have any.
pub(super) const MOST_STEPS: usize = 1_000_000;

/// For each mode, the previous tokens that the lexer can have there before the input ends. `Error`
/// also stands for each token that no condition names, since no rule tells those apart.
pub(super) struct Possible {
    by_mode: Vec<BTreeSet<PreviousToken>>,
    /// Whether nothing suggests that a callback or the parser changes the mode.
    pub is_by_rules_alone: bool,
}

/// Where the rules of a grammar can take the lexer.
pub(super) struct Moves<'a> {
    grammar: &'a Grammar,
    named: BTreeSet<PreviousToken>,
    deferred: BTreeSet<usize>,
    /// The modes that a `pop` can return to.
    on_stack: BTreeSet<usize>,
}

impl Possible {
    pub fn of(grammar: &Grammar, patterns: &[Parsed]) -> Self {
        let moves = Moves::of(grammar);
        let rules = grammar.rules.iter().zip(patterns);
        let rules = rules.filter(|(_, parsed)| !matches!(parsed.form, Form::End));
        let rules: Vec<&Rule> = rules.map(|(rule, _)| rule).collect();
        let made = rules.iter().filter_map(|rule| grammar.token_left_by(rule));
        let anywhere = made.chain([PreviousToken::Start, PreviousToken::Error]);
        let anywhere: BTreeSet<_> = anywhere.map(|token| moves.class(token)).collect();
        let is_by_rules_alone = only_rules_change_modes(grammar);
        let followed =
            (moves.named.len() > 1 && is_by_rules_alone).then(|| moves.follow(&rules)).flatten();
        let mut by_mode = followed.unwrap_or_else(|| vec![BTreeSet::new(); grammar.modes.len()]);
        by_mode.iter_mut().filter(|tokens| tokens.is_empty()).for_each(|t| t.clone_from(&anywhere));
        Self { by_mode, is_by_rules_alone }
    }

    /// Each mode, with each previous token that it can have.
    pub fn all(&self) -> BTreeSet<(usize, PreviousToken)> {
        (0..self.by_mode.len()).flat_map(|mode| self.in_mode(mode)).collect()
    }

    /// Each mode of `rule`, with each previous token that lets it match there.
    pub fn contexts_of(&self, rule: &Rule) -> impl Iterator<Item = (usize, PreviousToken)> {
        let all = rule.modes.iter().flat_map(|&mode| self.in_mode(mode));
        all.filter(|&(_, token)| rule.allows(token))
    }

    fn in_mode(&self, mode: usize) -> impl Iterator<Item = (usize, PreviousToken)> {
        self.by_mode[mode].iter().map(move |&token| (mode, token))
    }
}

impl<'a> Moves<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let rules = grammar.rules.iter();
        let deferred: BTreeSet<usize> =
            rules.clone().filter_map(|rule| grammar.mode(&rule.defer.as_ref()?.text)).collect();
        let pushers = rules.filter(|rule| Self::pushes(rule)).flat_map(|rule| &rule.modes);
        let on_stack = pushers.chain(&deferred).copied().collect();
        Self { grammar, named: named_tokens(grammar), deferred, on_stack }
    }

    pub fn pushes(rule: &Rule) -> bool {
        matches!(rule.change, Some(ModeChange::Push(_) | ModeChange::PushDeferred))
    }

    /// The modes in which a match of `rule` in `mode` can leave the lexer.
    pub fn modes_after(&self, rule: &Rule, mode: usize) -> Vec<usize> {
        match &rule.change {
            None => vec![mode],
            Some(ModeChange::Push(to) | ModeChange::Switch(to)) => {
                Vec::from_iter(self.grammar.mode(&to.text))
            }
            Some(ModeChange::Pop) => self.on_stack.iter().copied().chain([mode]).collect(),
            Some(ModeChange::PushDeferred) => self.deferred.iter().copied().chain([mode]).collect(),
        }
    }

    /// The previous token once `rule` has matched after `token`.
    pub fn token_after(&self, rule: &Rule, token: PreviousToken) -> PreviousToken {
        self.grammar.token_left_by(rule).map_or(token, |left| self.class(left))
    }

    fn class(&self, token: PreviousToken) -> PreviousToken {
        if self.named.contains(&token) { token } else { PreviousToken::Error }
    }

    /// Follows `rules` from the start. A mode that they never enter is left empty.
    fn follow(&self, rules: &[&Rule]) -> Option<Vec<BTreeSet<PreviousToken>>> {
        let mut possible = vec![BTreeSet::new(); self.grammar.modes.len()];
        let (mut waiting, mut steps) = (vec![(0, self.class(PreviousToken::Start))], 0);
        while let Some((mode, token)) = waiting.pop() {
            if !possible[mode].insert(token) {
                continue;
            }
            let queued = waiting.len();
            waiting.push((mode, PreviousToken::Error));
            for rule in rules {
                if rule.modes.binary_search(&mode).is_ok() && rule.allows(token) {
                    let left = self.token_after(rule, token);
                    waiting.extend(self.modes_after(rule, mode).iter().map(|&to| (to, left)));
                }
            }
            steps += rules.len() + waiting.len() - queued;
            if steps > MOST_STEPS {
                return None;
            }
        }
        Some(possible)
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

/// The warning for the rule `index`, whose `after` never holds.
pub(super) fn never_holds(grammar: &Grammar, patterns: &[Parsed], index: usize) -> Diagnostic {
    let rule = &grammar.rules[index];
    let site = rule.after.as_ref().map_or(&rule.pattern.site, |after| &after.site).clone();
    let message =
        format!("`{}` can never match: its `after` never holds", grammar.rule_name(index));
    let mut warning = Diagnostic::warning(Lint::ShadowedRule, message, site);
    let mode = rule.modes.first().map_or("", |&mode| &grammar.modes[mode].text);
    for &variant in rule.after.iter().flat_map(|after| &after.variants).take(5) {
        let mut own = (0..patterns.len()).filter(|&r| grammar.rules[r].variant == Some(variant));
        let reason = if grammar.token.variants[variant].is_trivia {
            "is trivia, which is never the previous token".into()
        } else if own.clone().next().is_none() {
            "has no rule, and only a rule's match is a previous token".into()
        } else if own.clone().all(|r| grammar.rules[r].join.is_some()) {
            "always joins, so it is never the previous token".into()
        } else if own.all(|r| matches!(patterns[r].form, Form::End)) {
            r"ends the input, so only a rule for `\z` that is written later can follow it".into()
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
