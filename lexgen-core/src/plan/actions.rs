//! Numbers what a match can lead to.

use std::collections::{HashMap, HashSet};

use super::special::unscanned::outranking;
use crate::grammar::{Field, Grammar, ModeChange, Rule};
use crate::pattern::{Form, Parsed, shape};

pub use lexgen_tables::action::{Action, END, FALLBACK, NO_MATCH, SKIP, WORD};

/// The label of a look-ahead that has matched. Any but `NO_MATCH` would do.
pub(super) const FOUND: Action = END;

/// A grammar's actions: first the plain ones, then those that belong to a rule.
pub struct Actions {
    /// The variants without a field. Making one needs no code.
    pub plain: Vec<usize>,
    /// The first rule of each other action. Those that the driver must see, the special ones, come last.
    pub rules: Vec<usize>,
    /// The first special action.
    pub first_special: Action,
    /// The special actions below this only switch the mode or end the line.
    pub first_checked: Action,
    /// The special actions below this are simple: they only move, end the line or have groups.
    pub(super) end_simple: Action,
    /// The action of each rule.
    pub of_rule: Vec<Action>,
    /// For a rule that only makes a token of the text up to a plain closer, the ordinary action of
    /// all that text. The lanes give it where they have found the closer themselves.
    pub(super) of_closed: Vec<Option<Action>>,
    /// Whether some rule matches only the empty string.
    pub has_empty_rules: bool,
}

/// What the driver does for a special action.
#[derive(PartialEq)]
enum Work {
    Switch,
    Simple,
    Other,
}

impl Work {
    fn of(rule: &Rule, Parsed { hir, form, closer, .. }: &Parsed) -> Self {
        let is_plain_match =
            matches!(form, Form::Scanned) && closer.is_none() && shape::can_read(hir);
        if !is_plain_match || rule.defer.is_some() || rule.join.is_some() || rule.invalid.is_some()
        {
            return Self::Other;
        }
        match (&rule.change, shape::has_named_group(hir)) {
            (None | Some(ModeChange::Switch(_)), false) => Self::Switch,
            (Some(ModeChange::Push(_) | ModeChange::Pop), false) | (None, true) => Self::Simple,
            // A group may become the tag.
            _ => Self::Other,
        }
    }
}

impl Actions {
    pub(super) fn new(grammar: &Grammar, patterns: &[Parsed]) -> Self {
        let variants = &grammar.token.variants;
        let plain: Vec<usize> =
            (0..variants.len()).filter(|&v| matches!(variants[v].field, Field::None)).collect();
        let newline = grammar.options.indentation.as_ref().map(|it| it.newline);
        // Whether the driver has work to do, besides finding a closer.
        let needs_driver = |index: usize| {
            let (rule, Parsed { hir, form, .. }) = (&grammar.rules[index], &patterns[index]);
            rule.change.is_some()
                || rule.defer.is_some()
                || rule.join.is_some()
                || rule.invalid.is_some()
                || (newline.is_some() && rule.variant == newline)
                || !matches!(form, Form::Scanned)
                || shape::has_named_group(hir)
        };
        let is_special = |&rule: &usize| needs_driver(rule) || patterns[rule].closer.is_some();
        // A tie with a rule that repeats the tag is settled by the action.
        let tagged = (0..patterns.len()).filter(|&r| matches!(patterns[r].form, Form::Tagged(_)));
        let wins_ties: HashSet<usize> =
            tagged.flat_map(|rule| outranking(grammar, patterns, rule)).collect();
        let (special, ordinary): (Vec<usize>, Vec<usize>) =
            (0..grammar.rules.len()).partition(is_special);

        let mut actions = Self {
            plain,
            rules: Vec::new(),
            first_special: 0,
            first_checked: 0,
            end_simple: 0,
            of_rule: vec![SKIP; patterns.len()],
            of_closed: vec![None; patterns.len()],
            has_empty_rules: patterns.iter().any(|parsed| !shape::can_read(&parsed.hir)),
        };
        let mut of_variant: HashMap<usize, Action> =
            actions.plain.iter().copied().zip(0..).collect();
        let mut ordinary_action = |actions: &mut Self, rule: usize| match (
            grammar.rules[rule].variant,
            grammar.rules[rule].runs_code() || wins_ties.contains(&rule),
        ) {
            (None, false) => SKIP,
            (Some(variant), false) => {
                *of_variant.entry(variant).or_insert_with(|| actions.add(rule))
            }
            (_, true) => actions.add(rule),
        };
        for rule in ordinary {
            actions.of_rule[rule] = ordinary_action(&mut actions, rule);
        }
        for &index in &special {
            let does_more = grammar.rules[index].runs_code() || needs_driver(index);
            if !does_more && patterns[index].closer.iter().any(|it| it.as_text().is_some()) {
                actions.of_closed[index] = Some(ordinary_action(&mut actions, index));
            }
        }
        actions.first_special = actions.count();
        let mut add_all = |wanted: Work| {
            for &rule in
                special.iter().filter(|&&r| Work::of(&grammar.rules[r], &patterns[r]) == wanted)
            {
                actions.of_rule[rule] = actions.add(rule);
            }
            actions.count()
        };
        let [first_checked, end_simple, _] =
            [Work::Switch, Work::Simple, Work::Other].map(&mut add_all);
        Self { first_checked, end_simple, ..actions }
    }

    /// The rule of each special action.
    pub fn special(&self) -> &[usize] {
        &self.rules[usize::from(self.first_special) - self.plain.len()..]
    }

    /// The variant that one of the grammar's own actions makes, unless it is a skip rule's.
    pub fn variant(&self, grammar: &Grammar, action: Action) -> Option<usize> {
        match usize::from(action).checked_sub(self.plain.len()) {
            Some(effect) => grammar.rules[self.rules[effect]].variant,
            None => Some(self.plain[usize::from(action)]),
        }
    }

    /// How many actions the grammar has.
    pub fn count(&self) -> Action {
        (self.plain.len() + self.rules.len()) as Action
    }

    /// The first rule that has one of the grammar's own actions, unless that is plain.
    pub fn rule(&self, action: Action) -> Option<usize> {
        Some(self.rules[usize::from(action).checked_sub(self.plain.len())?])
    }

    fn add(&mut self, rule: usize) -> Action {
        self.rules.push(rule);
        self.count() - 1
    }
}
