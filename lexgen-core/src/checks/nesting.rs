//! Tokens that end early because `nested` counts only their whole opener, as in `/** /* */ */`.

use std::collections::BTreeMap;

use regex_syntax::hir::Hir;

use super::scope::Scope;
use crate::automata::nfa::RuleId;
use crate::automata::simulate::match_end;
use crate::diagnostic::{Diagnostic, Lint, Quoted, Site};
use crate::grammar::{Body, Rule};

/// Each nesting rule is compared with each other, so only so many are.
const MOST_RULES: usize = 100;

pub(super) fn uncounted_openers(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let (grammar, openers) = (scope.grammar, shortest_openers(scope));
    let warning = |(&index, text): (&usize, &Vec<u8>)| {
        let rule = &grammar.rules[index];
        if rule.closer.as_ref()?.nested_opener.is_some()
            || rule.allowed.contains(&Lint::UncountedOpener)
        {
            return None;
        }
        let inner = (openers.iter())
            .find(|&(&other, inner)| is_inner_opener(scope, (index, text), (other, inner)))
            .map(|(_, inner)| &inner[..])
            .or_else(|| bracket_after_word(scope, index, text))?;
        let (name, quoted) = (grammar.rule_name(index), Quoted(inner));
        let message = format!("{quoted} does not nest inside `{name}`");
        Some(
            Diagnostic::warning(Lint::UncountedOpener, message, rule.pattern.site.clone())
                .note("`nested` counts only the rule's whole opener, so the token would end early")
                .help(format!("say what nests: `{}`", option_for(rule, inner))),
        )
    };
    openers.iter().filter_map(warning).collect()
}

/// For each rule that has `nested`, a shortest text that opens it.
fn shortest_openers(scope: &Scope<'_>) -> BTreeMap<usize, Vec<u8>> {
    let nests = |rule: &Rule| rule.closer.as_ref().is_some_and(|closer| closer.is_nested);
    let (rules, mut openers) = (&scope.grammar.rules, BTreeMap::new());
    let count = rules.iter().filter(|rule| nests(rule)).count().min(MOST_RULES);
    for (example, (state, _)) in scope.examples.ends().enumerate() {
        if openers.len() >= count {
            break;
        }
        let winner = scope.subsets.dfa.label(state).map(|rule| rule as usize);
        if let Some(rule) = winner.filter(|&rule| rules.get(rule).is_some_and(nests)) {
            openers.entry(rule).or_insert_with(|| scope.examples.text(example));
        }
    }
    openers
}

/// Whether `other` has the closer of `own`, and an opener that is a part of its opener.
fn is_inner_opener(
    scope: &Scope<'_>,
    (own, text): (usize, &[u8]),
    (other, inner): (usize, &[u8]),
) -> bool {
    let closer = |rule: usize| scope.patterns[rule].closer.as_ref().map(|closer| &closer.whole);
    (1..text.len()).contains(&inner.len())
        && (text.starts_with(inner) || text.ends_with(inner))
        && closer(own) == closer(other)
        && match_end(scope.nfa, own as RuleId, inner, 0).is_none()
}

/// The bracket of an opener such as `%q(`, if the closer is the bracket that answers it.
fn bracket_after_word<'t>(scope: &Scope<'_>, rule: usize, text: &'t [u8]) -> Option<&'t [u8]> {
    let (word, bracket) = text.split_at(text.len().checked_sub(1)?);
    let closing = match bracket {
        b"(" => b")",
        b"[" => b"]",
        b"{" => b"}",
        _ => return None,
    };
    let closer = &scope.patterns[rule].closer.as_ref()?.whole;
    let is_pair = *closer == Hir::literal(*closing);
    (is_pair && word.last()?.is_ascii_alphabetic()).then_some(bracket)
}

/// The option that makes `inner` nest, as it is written beside `rule`.
fn option_for(rule: &Rule, inner: &[u8]) -> String {
    match (&rule.pattern.site, &rule.pattern.body) {
        (Site::Text(_), _) => format!("nested {}", Quoted(inner)),
        (_, Body::Literal(_)) => format!("nested = {}", Quoted(inner)),
        (_, Body::Regex(_)) => {
            format!("nested = {:?}", regex_syntax::escape(&String::from_utf8_lossy(inner)))
        }
    }
}
