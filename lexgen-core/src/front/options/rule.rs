//! The options of a rule.

use super::keyword::keywords;
use super::values::Values;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::Reading;
use crate::grammar::{Closer, Join, ModeChange, Name, Pattern, Previous, Rule};

keywords! {
    /// An option that follows a rule's pattern.
    pub(in crate::front) enum RuleOption {
        Priority = "priority",
        Push = "push",
        Pop = "pop",
        Switch = "switch",
        Allow = "allow",
        Until = "until",
        Nested = "nested",
        Join = "join",
        After = "after",
        NotAfter = "not_after",
        Defer = "defer",
        PushDeferred = "push_deferred",
    }
}

/// A rule whose options are still being read.
#[derive(Clone)]
pub(in crate::front) struct RuleDraft {
    pub rule: Rule,
    /// Where `nested` stands, and its pattern. `until` may come later.
    pub nested: Option<(Site, Option<Pattern>)>,
    /// What `after` or `not_after` lists. These may be declared later.
    pub previous: Vec<Name>,
}

impl RuleOption {
    /// Whether the derive lets a rule give it more than once.
    pub fn is_repeatable(self) -> bool {
        self == Self::Allow
    }

    /// Reads the value that follows `option`, the word for `self`.
    pub fn read(
        self,
        option: &Name,
        values: &mut impl Values,
        draft: &mut RuleDraft,
    ) -> Result<(), Diagnostic> {
        const MODE: &str = "a mode's name";
        let (rule, site) = (&mut draft.rule, option.site.clone());
        match self {
            Self::Priority if rule.priority.is_some() => return Err(given_twice(option)),
            Self::Priority => rule.priority = Some(values.number(option)?),
            Self::Push => rule.set_change(ModeChange::Push(values.name(option, MODE)?), site)?,
            Self::Pop => values.nothing(option).and(rule.set_change(ModeChange::Pop, site))?,
            Self::Switch => {
                rule.set_change(ModeChange::Switch(values.name(option, MODE)?), site)?;
            }
            Self::Allow => rule.allowed.extend(values.lints(option)?),
            Self::Until if rule.closer.is_some() => {
                return Err(given_twice(option).help("write one closer that matches either: /a|b/"));
            }
            Self::Until => {
                let pattern = values.pattern(option)?;
                rule.closer = Some(Closer { pattern, is_nested: false, nested_opener: None });
            }
            Self::Nested if matches!(draft.nested, Some((_, Some(_)))) => {
                return Err(given_twice(option).help("write one opener that matches either: /a|b/"));
            }
            Self::Nested => draft.nested = Some((site, values.optional_pattern(option)?)),
            Self::Join => rule.join = Some(Join::Always),
            Self::After | Self::NotAfter => draft.read_previous(self, option, values)?,
            Self::Defer if rule.defer.is_some() => return Err(given_twice(option)),
            Self::Defer => rule.defer = Some(values.name(option, MODE)?),
            Self::PushDeferred => {
                values.nothing(option).and(rule.set_change(ModeChange::PushDeferred, site))?;
            }
        }
        Ok(())
    }
}

impl RuleDraft {
    pub fn new(rule: Rule) -> Self {
        Self { rule, nested: None, previous: Vec::new() }
    }

    fn read_previous(
        &mut self,
        keyword: RuleOption,
        option: &Name,
        values: &mut impl Values,
    ) -> Result<(), Diagnostic> {
        if let Some(first) = &self.rule.after {
            let message = "a rule can only have one `after` or `not_after`";
            return Err(Diagnostic::error(message, option.site.clone())
                .label(first.site.clone(), "first given here")
                .help("name all the tokens in one list"));
        }
        self.previous = values.names(option, "a token, a set or `start`")?;
        let (is_negated, site) = (keyword == RuleOption::NotAfter, option.site.clone());
        self.rule.after = Some(Previous { is_negated, variants: Vec::new(), start: false, site });
        Ok(())
    }

    /// Refuses options that do not go together.
    pub fn check(&self) -> Result<(), Diagnostic> {
        let rule = &self.rule;
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::error(message, rule.pattern.site.clone()).help(help))
        };
        if rule.invalid.is_some() && rule.runs_code() {
            return refuse(
                "an `invalid` rule cannot have `join` or a callback",
                "remove it, or write an ordinary rule whose callback returns an error",
            );
        }
        if rule.join.is_some() && rule.callback.is_some() {
            return refuse(
                "a rule cannot have both `join` and a callback",
                "remove `join`, and let the callback return `lex.join_next()`",
            );
        }
        if rule.is_otherwise && rule.closer.is_some() {
            return refuse(
                "an `otherwise` rule cannot have a closer",
                "remove `until`: the text ends where another rule of the mode matches",
            );
        }
        match &self.nested {
            Some((site, _)) if rule.closer.is_none() => {
                Err(Diagnostic::error("`nested` needs a closer", site.clone())
                    .help("say with `until` what ends the token"))
            }
            _ => Ok(()),
        }
    }

    /// Adds the rule to the grammar.
    pub fn finish(self, reading: &mut Reading) {
        let Self { mut rule, nested, previous } = self;
        if let Some(closer) = &mut rule.closer {
            let case = rule.pattern.case;
            (closer.pattern.case, closer.is_nested) = (case, nested.is_some());
            let opener = nested.and_then(|(_, opener)| opener);
            closer.nested_opener = opener.map(|opener| Pattern { case, ..opener });
        }
        if rule.after.is_some() {
            reading.unresolved.previous.push((reading.grammar.rules.len(), previous));
        }
        reading.grammar.rules.push(rule);
    }
}

pub(in crate::front) fn given_twice(option: &Name) -> Diagnostic {
    Diagnostic::error(format!("`{}` is given twice", option.text), option.site.clone())
        .help("remove one")
}
