//! From a grammar to a plan, one stage after another.

use std::cmp::Reverse;

use crate::automata::nfa::{Matching, Nfa};
use crate::automata::subset::{self, Subsets};
use crate::automata::thompson::{self, RuleInput};
use crate::automata::{Limits, TooLarge};
use crate::checks;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Contexts, Grammar};
use crate::pattern::{self, Parsed, Part};
use crate::plan::{self, Plan};

/// What the stages made of a grammar.
pub struct Compiled {
    /// The ε-NFA. Its rules begin with the grammar's, and its entries with the contexts.
    pub nfa: Nfa,
    /// The DFA before minimising.
    pub subsets: Subsets,
    /// What to emit.
    pub plan: Plan,
    /// The warnings that the grammar does not allow.
    pub warnings: Vec<Diagnostic>,
}

/// Runs every stage. The `Err` holds at least one error.
pub fn compile(grammar: &Grammar) -> Result<Compiled, Vec<Diagnostic>> {
    compile_observed(grammar, &mut |_| {})
}

/// As [`compile`], calling `finished` with the name of each stage as it ends.
pub fn compile_observed(
    grammar: &Grammar,
    finished: &mut dyn FnMut(&'static str),
) -> Result<Compiled, Vec<Diagnostic>> {
    let patterns = parse(grammar)?;
    finished("parse");

    let limits = patterns.limits_left;
    let too_large = |cause| vec![checks::size::too_large(grammar, &patterns.rules, cause, limits)];
    let nfa = build_nfa(grammar, &patterns.rules, limits).map_err(too_large)?;
    finished("thompson");

    let subsets = subset::determinize(&nfa, limits).map_err(too_large)?;
    finished("subset");

    let warnings = checks::run(grammar, &patterns, &nfa, &subsets);
    if warnings.iter().any(Diagnostic::is_error) {
        return Err(warnings);
    }
    finished("checks");

    let automaton = plan::minimize(grammar, &patterns.rules, &nfa, &subsets);
    finished("hopcroft");

    let plan = plan::choose(grammar, &patterns.rules, &nfa, &subsets, automaton);
    finished("plan");
    Ok(Compiled { nfa, subsets, plan, warnings })
}

/// The errors that need no automaton. A front end that has failed adds them to its own.
pub fn early_errors(grammar: &Grammar) -> Vec<Diagnostic> {
    parse(grammar).err().unwrap_or_default()
}

fn parse(grammar: &Grammar) -> Result<pattern::Patterns, Vec<Diagnostic>> {
    if let Some(error) = checks::size::too_many(grammar) {
        return Err(vec![error]);
    }
    let errors = checks::modes::unknown_modes(grammar);
    match pattern::parse_all(grammar) {
        Ok(patterns) if errors.is_empty() => Ok(patterns),
        Ok(_) => Err(errors),
        Err(bad_patterns) => Err([bad_patterns, errors].concat()),
    }
}

fn build_nfa(grammar: &Grammar, patterns: &[Parsed], limits: Limits) -> Result<Nfa, TooLarge> {
    let mut by_rank: Vec<usize> = (0..patterns.len()).collect();
    by_rank.sort_by_key(|&index| Reverse(grammar.rules[index].standing()));
    let contexts = Contexts::of(grammar);
    let of_rules: Vec<_> = grammar.rules.iter().map(|rule| contexts.of_rule(rule)).collect();
    let mut inputs: Vec<RuleInput<'_>> = std::iter::zip(&of_rules, patterns)
        .map(|(entries, parsed)| RuleInput {
            hir: &parsed.hir,
            rank: 0,
            matching: matching(parsed.is_lazy),
            modes: entries,
        })
        .collect();
    for (rank, index) in by_rank.into_iter().enumerate() {
        inputs[index].rank = rank;
    }
    // Each part of a closer is compiled as the only rule of one more entry.
    let parts = pattern::parts(patterns);
    let entries: Vec<usize> = (contexts.count()..).take(parts.len()).collect();
    inputs.extend(parts.iter().zip(&entries).map(|(&Part { hir, .. }, entry)| RuleInput {
        hir,
        rank: 0,
        matching: matching(pattern::shape::is_lazy(hir)),
        modes: std::slice::from_ref(entry),
    }));
    let owner =
        |rule: usize| rule.checked_sub(patterns.len()).map_or(rule, |part| parts[part].rule);
    let mut nfa = thompson::build(&inputs, contexts.count() + parts.len(), limits)
        .map_err(|cause| TooLarge { rule: owner(cause.rule), ..cause })?;
    nfa.rules.iter_mut().for_each(|rule| rule.owner = owner(rule.owner));
    Ok(nfa)
}

fn matching(is_lazy: bool) -> Matching {
    if is_lazy { Matching::Preferred } else { Matching::Longest }
}
