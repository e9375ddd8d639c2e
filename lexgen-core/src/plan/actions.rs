//! Numbers what a match can lead to. The signals have the values that the runtime's `v1` gives them.

use std::collections::HashMap;

use crate::grammar::{Field, Grammar, ModeChange};
use crate::pattern::{Parsed, shape};

/// What to do with a match.
pub type Action = u16;

/// Drop the text.
pub const SKIP: Action = 0xFFF0;
/// Look the text up among the keywords.
pub const WORD: Action = 0xFFF1;
/// A fast path leaves this token to the exact scanner.
pub const FALLBACK: Action = 0xFFF2;
/// The input is used up.
pub const END: Action = 0xFFF3;
/// This state does not accept.
pub const NO_MATCH: Action = 0xFFFF;
/// The label of a look-ahead that has matched. Any but `NO_MATCH` would do.
pub(super) const FOUND: Action = END;

/// A grammar's actions: first the plain ones, then one for each effect.
pub struct Actions {
    /// The variants without a field. Making one needs no code.
    pub plain: Vec<usize>,
    /// The actions that run code. Those that the scanner must see, the special ones, come last.
    pub effects: Vec<Effect>,
    /// The first special action.
    pub first_special: Action,
    /// The action of each rule.
    pub of_rule: Vec<Action>,
    /// For a rule that only makes a token of the text up to a plain closer, the ordinary action of
    /// all that text. The lanes give it where they have found the closer themselves.
    pub(super) of_closed: Vec<Option<Action>>,
    /// Whether some rule matches only the empty string.
    pub has_empty_rules: bool,
}

/// An action that does more than name a variant.
pub struct Effect {
    /// The first rule that has it.
    pub rule: usize,
    /// What it does to the mode.
    pub change: Option<ModeChange<u8>>,
}

impl Actions {
    pub(super) fn new(grammar: &Grammar, patterns: &[Parsed]) -> Self {
        let variants = &grammar.token.variants;
        let plain: Vec<usize> =
            (0..variants.len()).filter(|&v| matches!(variants[v].field, Field::None)).collect();
        let is_special = |&rule: &usize| {
            grammar.rules[rule].change.is_some()
                || patterns[rule].closer.is_some()
                || shape::has_named_group(&patterns[rule].hir)
        };
        let (special, ordinary): (Vec<usize>, Vec<usize>) =
            (0..grammar.rules.len()).partition(is_special);

        let mut actions = Self {
            plain,
            effects: Vec::new(),
            first_special: 0,
            of_rule: vec![SKIP; patterns.len()],
            of_closed: vec![None; patterns.len()],
            has_empty_rules: patterns.iter().any(|parsed| !shape::can_read(&parsed.hir)),
        };
        let mut of_variant: HashMap<usize, Action> =
            actions.plain.iter().copied().zip(0..).collect();
        let mut ordinary_action = |actions: &mut Self, rule: usize| match (
            grammar.rules[rule].variant,
            grammar.rules[rule].runs_code(),
        ) {
            (None, false) => SKIP,
            (Some(variant), false) => {
                *of_variant.entry(variant).or_insert_with(|| actions.add(grammar, rule))
            }
            (_, true) => actions.add(grammar, rule),
        };
        for rule in ordinary {
            actions.of_rule[rule] = ordinary_action(&mut actions, rule);
        }
        for &index in &special {
            let (rule, Parsed { hir, closer, .. }) = (&grammar.rules[index], &patterns[index]);
            let does_more =
                rule.runs_code() || rule.change.is_some() || shape::has_named_group(hir);
            if !does_more && closer.as_ref().is_some_and(|closer| closer.as_text(hir).is_some()) {
                actions.of_closed[index] = Some(ordinary_action(&mut actions, index));
            }
        }
        actions.first_special = actions.count();
        for rule in special {
            actions.of_rule[rule] = actions.add(grammar, rule);
        }
        actions
    }

    /// The effects from `first_special` on.
    pub fn special(&self) -> &[Effect] {
        &self.effects[usize::from(self.first_special) - self.plain.len()..]
    }

    /// The variant that one of the grammar's own actions makes, unless it is a skip rule's.
    pub fn variant(&self, grammar: &Grammar, action: Action) -> Option<usize> {
        match usize::from(action).checked_sub(self.plain.len()) {
            Some(effect) => grammar.rules[self.effects[effect].rule].variant,
            None => Some(self.plain[usize::from(action)]),
        }
    }

    /// How many actions the grammar has.
    pub fn count(&self) -> Action {
        (self.plain.len() + self.effects.len()) as Action
    }

    fn add(&mut self, grammar: &Grammar, rule: usize) -> Action {
        let change = grammar.rules[rule].change.as_ref();
        let change =
            change.map(|change| change.map(|name| grammar.mode(&name.text).unwrap_or(0) as u8));
        self.effects.push(Effect { rule, change });
        self.count() - 1
    }
}
