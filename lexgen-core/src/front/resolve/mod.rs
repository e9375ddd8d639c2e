//! Turns names into indexes, once a front end has read all that they may refer to.

mod indentation;
mod inheritance;
mod previous;

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, MOST_ERRORS, Site};
use crate::front::Allowance;
use crate::grammar::{Grammar, ModeChange, Name};

/// The names that a grammar uses, as they were written.
#[derive(Default)]
pub(super) struct Unresolved {
    /// Each `set`, and its members.
    pub sets: Vec<(Name, Vec<Name>)>,
    /// The index of each rule with `after` or `not_after`, and what that lists.
    pub previous: Vec<(usize, Vec<Name>)>,
    /// Each mode that `extends` another, and that other.
    pub parents: Vec<(Name, Name)>,
    /// Where `indentation` stands, and what it lists.
    pub indentation: Option<(Site, Vec<Name>)>,
    /// The rules of a derive that have the word `push_deferred` in the place of a callback.
    pub may_push_deferred: Vec<usize>,
}

/// The index of each variant.
type Variants = HashMap<String, usize>;

impl Unresolved {
    /// Completes `grammar`, and adds to `errors`.
    pub fn resolve(
        self,
        grammar: &mut Grammar,
        allowance: &mut Allowance,
        errors: &mut Vec<Diagnostic>,
    ) {
        if errors.len() >= MOST_ERRORS || allowance.is_exceeded() {
            // The front end stopped early, so any name may be declared in what it did not read.
            return;
        }
        // A rule that seems to be missing may be one that had an error.
        let has_all_rules = errors.is_empty();
        let variants: Variants =
            (0..grammar.token.variants.len()).map(|v| (grammar.variant_name(v), v)).collect();
        previous::resolve(&self.sets, &self.previous, &variants, grammar, errors);
        if let Some((site, names)) = self.indentation {
            match indentation::resolve(site, &names, &variants, grammar, has_all_rules) {
                Ok(indentation) => grammar.options.indentation = Some(indentation),
                Err(error) => errors.push(error),
            }
        }
        errors.extend(unpaired_deferral(grammar).filter(|_| has_all_rules));
        // This comes last, as it renumbers the rules.
        inheritance::resolve(&self.parents, grammar, allowance, errors);
    }
}

/// The error for a `defer` without any `push_deferred`, or the reverse.
fn unpaired_deferral(grammar: &Grammar) -> Option<Diagnostic> {
    let deferred = grammar.rules.iter().find_map(|rule| rule.defer.as_ref());
    let pusher = grammar.rules.iter().find(|r| matches!(r.change, Some(ModeChange::PushDeferred)));
    match (deferred, pusher) {
        (Some(mode), None) => {
            let message = format!("`{}` is deferred, but no rule has `push_deferred`", mode.text);
            Some(Diagnostic::error(message, mode.site.clone()).help(
                "add `push_deferred` to the rule after which the mode starts, such as a line break",
            ))
        }
        (None, Some(rule)) => {
            let message = "this rule has `push_deferred`, but no rule defers a mode";
            Some(Diagnostic::error(message, rule.pattern.site.clone()).help(
                "add `defer` and a mode to the rule that announces it, or enter it with `push`",
            ))
        }
        (Some(_), Some(_)) | (None, None) => None,
    }
}
