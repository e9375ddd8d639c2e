//! What can be proved about a grammar, and what is likely a slip.

mod empty;
mod empty_circle;
mod ends;
mod examples;
mod groups;
mod line_breaks;
mod literals;
mod look_ahead;
pub(crate) mod modes;
mod nesting;
mod openers;
mod previous;
mod rules;
mod scope;
pub(crate) mod size;
mod tags;

use std::collections::HashSet;

use self::scope::Scope;
use crate::automata::nfa::Nfa;
use crate::automata::subset::Subsets;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Grammar;
use crate::pattern::Patterns;

/// Every finding that the grammar does not allow.
pub(crate) fn run(
    grammar: &Grammar,
    patterns: &Patterns,
    nfa: &Nfa,
    subsets: &Subsets,
) -> Vec<Diagnostic> {
    let scope = Scope::new(grammar, &patterns.rules, nfa, subsets);
    let mut findings = rules::clashes(&scope);
    findings.extend(ends::dead_end_rules(&scope));
    findings.extend(tags::unset_tags(&scope));
    findings.extend(tags::lost_ties(&scope));
    findings.extend(line_breaks::skipped_line_breaks(&scope));
    findings.extend(openers::outrun(&scope));
    findings.extend(nesting::uncounted_openers(&scope));
    findings.extend(size::oversized_groups(grammar, nfa));
    findings.extend(empty::endless_moves(&scope));
    findings.extend(modes::dead_ends(grammar));
    findings.extend(literals::meant_as_regexes(grammar));
    findings.extend(groups::unknown_groups(grammar, nfa));
    findings.extend(grammar.warnings.iter().cloned());
    findings.extend(suspect_escapes(grammar, patterns));
    for ((name, _), _) in
        grammar.named_patterns.iter().zip(&patterns.is_used).filter(|(_, used)| !**used)
    {
        let message = format!("the named pattern `{}` is never used", name.text);
        let help = format!("use it as `(?&{})`, or remove it", name.text);
        findings
            .push(Diagnostic::warning(Lint::UnusedPattern, message, name.site.clone()).help(help));
    }
    findings
        .retain(|finding| finding.lint.is_none_or(|lint| !grammar.options.allowed.contains(&lint)));
    // The rules of one line can each draw the same finding.
    findings.dedup_by(|finding, before| finding.repeats(before));
    findings
}

/// The patterns' own warnings. One in a named pattern is given once, however many rules use it.
fn suspect_escapes(grammar: &Grammar, patterns: &Patterns) -> Vec<Diagnostic> {
    let mut places = HashSet::new();
    let of_rules = grammar.rules.iter().zip(&patterns.rules).flat_map(|(rule, parsed)| {
        parsed.warnings.iter().filter(|w| w.lint.is_none_or(|lint| !rule.allowed.contains(&lint)))
    });
    of_rules
        .filter(|warning| places.insert(format!("{:?}", warning.labels[0].site)))
        .cloned()
        .collect()
}
