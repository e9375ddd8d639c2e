//! Skip rules that swallow a line break which the grammar needs, as `\s+` does after a space.

use std::collections::BTreeSet;

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Rule;

pub(super) fn skipped_line_breaks(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let grammar = scope.grammar;
    let newline = grammar.options.indentation.as_ref().map(|indentation| indentation.newline);
    let is_layout =
        |rule: &Rule| rule.variant.is_some() && (rule.variant == newline || rule.after.is_some());
    if !grammar.rules.iter().any(is_layout) {
        return Vec::new();
    }
    let mut reported = BTreeSet::new();
    let warning = |(mode, previous)| {
        let token = scope.winner_of(mode, previous, b"\n")?;
        let skip = scope.winner_of(mode, previous, b" \n")?;
        let (own, name) = (&grammar.rules[skip], grammar.rule_name(token));
        let drops = own.variant.is_none() && !own.acts();
        let is_allowed = own.allowed.contains(&Lint::SkippedLineBreak);
        if !is_layout(&grammar.rules[token]) || !drops || is_allowed || !reported.insert(skip) {
            return None;
        }
        let message = format!("after a space, this skips the line break that should be `{name}`");
        Some(
            Diagnostic::warning(Lint::SkippedLineBreak, message, own.pattern.site.clone())
                .label(grammar.rules[token].pattern.site.clone(), "is shorter, so it loses")
                .help(r"skip each line break by itself, as in `[ \t]+|\r?\n`"),
        )
    };
    scope.possible.all().into_iter().filter_map(warning).collect()
}
