//! What can be proved about a grammar.

mod examples;
pub(crate) mod modes;
mod rules;
pub(crate) mod size;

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
    let mut findings = rules::clashes(grammar, &patterns.rules, nfa, subsets);
    findings.extend(size::oversized_groups(grammar, nfa));
    findings.extend(modes::dead_ends(grammar));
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
    findings
}
