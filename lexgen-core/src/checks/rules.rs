//! Rules that clash: one that can never win, and two that only their order tells apart.

use std::collections::BTreeMap;

use super::examples::Examples;
use super::outrun::{self, Outrun};
use crate::automata::nfa::Nfa;
use crate::automata::subset::Subsets;
use crate::diagnostic::{Diagnostic, Lint, Quoted, list};
use crate::grammar::Grammar;
use crate::pattern::{Parsed, shape};

pub(super) fn clashes(
    grammar: &Grammar,
    patterns: &[Parsed],
    nfa: &Nfa,
    subsets: &Subsets,
) -> Vec<Diagnostic> {
    let examples = Examples::new(&subsets.dfa, &nfa.conditions, grammar.modes.len());
    let mut wins = vec![false; grammar.rules.len()];
    // For each rule, the rules that beat it, each with the first example where it does.
    let mut defeats = vec![BTreeMap::new(); grammar.rules.len()];
    for (example, (state, sides)) in examples.ends().enumerate() {
        let matches = subsets.matches(nfa, state);
        let Some((&winner, losers)) = matches.certain.split_first() else { continue };
        wins[winner as usize] = true;
        let possible = matches.unasked.iter().filter(|&&guard| nfa.can_accept(guard, sides));
        for loser in
            losers.iter().copied().chain(possible.map(|&guard| nfa.states[guard as usize].rule))
        {
            defeats[loser as usize].entry(winner as usize).or_insert(example);
        }
    }

    let report = Report { grammar, patterns, examples: &examples };
    let outrun = outrun::find(&subsets.dfa, &nfa.conditions, grammar.modes.len());
    let mut findings = Vec::new();
    for (loser, defeats) in defeats.into_iter().enumerate() {
        let mut defeats: Vec<_> = defeats.into_iter().collect();
        defeats.sort_by_key(|&(_, example)| example);
        let is_allowed = grammar.rules[loser].allowed.contains(&Lint::ShadowedRule);
        if let Some(outrun) = outrun.get(&loser).filter(|_| wins[loser] && !is_allowed) {
            findings.push(report.outrun(loser, outrun));
        }
        if wins[loser] || grammar.options.refuse_ties {
            findings.extend(
                defeats.iter().filter_map(|&(winner, example)| report.tie(winner, loser, example)),
            );
        } else if !is_allowed {
            findings.push(report.shadowed(loser, &defeats));
        }
    }
    findings
}

struct Report<'a> {
    grammar: &'a Grammar,
    patterns: &'a [Parsed],
    examples: &'a Examples,
}

impl Report<'_> {
    fn shadowed(&self, loser: usize, defeats: &[(usize, usize)]) -> Diagnostic {
        let Grammar { rules, .. } = self.grammar;
        let (name, site) = (self.grammar.rule_name(loser), rules[loser].pattern.site.clone());
        let Some(&(first, example)) = defeats.first() else {
            return Diagnostic::warning(
                Lint::ShadowedRule,
                format!("`{name}` can never match"),
                site,
            )
            .help("look for an empty class, or an anchor that cannot hold where it stands");
        };
        let mut winners: Vec<_> =
            defeats.iter().map(|&(rule, _)| self.grammar.rule_name(rule)).collect();
        winners.dedup();
        let verb = if winners.len() == 1 { "takes" } else { "take" };
        let more = if winners.len() > 5 { ", among others," } else { "" };
        winners.truncate(5);
        let message = format!(
            "`{name}` can never win: {}{more} {verb} all that it matches",
            list(&winners, "and")
        );
        let mut warning = Diagnostic::warning(Lint::ShadowedRule, message, site);
        for &(winner, example) in defeats.iter().take(5) {
            let label = format!("takes {}", self.examples.quoted(example));
            warning = warning.label(rules[winner].pattern.site.clone(), label);
        }
        let highest = defeats.iter().map(|&(rule, _)| rules[rule].priority.unwrap_or(0)).max();
        let (example, context) = (self.examples.quoted(example), self.context(first, loser));
        warning
            .note(format!("for example, {example} is `{}`{context}", self.grammar.rule_name(first)))
            .help(format!(
                "give `{name}` priority {}, or remove it",
                highest.unwrap_or(0).saturating_add(1)
            ))
    }

    fn outrun(&self, loser: usize, outrun: &Outrun) -> Diagnostic {
        let [name, winner] = [loser, outrun.winner].map(|rule| self.grammar.rule_name(rule));
        let site = |rule: usize| self.grammar.rules[rule].pattern.site.clone();
        let example = self.examples.ends().position(|(state, _)| state == outrun.state);
        let label = example.map_or_else(String::new, |example| {
            format!(
                "takes {}",
                Quoted(&[self.examples.text(example), outrun.more.clone()].concat())
            )
        });
        let message =
            format!("`{name}` can never win: where its look-ahead holds, `{winner}` matches more");
        Diagnostic::warning(Lint::ShadowedRule, message, site(loser))
            .label(site(outrun.winner), label)
            .note("the text of a look-ahead does not count toward length, and a priority only settles ties")
            .help(format!(
                "keep `{winner}` from matching there with a `(?!...)` at its end, or let `{name}` match the text after it too and give that back with `truncate`"
            ))
    }

    fn tie(&self, winner: usize, loser: usize, example: usize) -> Option<Diagnostic> {
        let (first, second) = (&self.grammar.rules[winner], &self.grammar.rules[loser]);
        let priority = first.priority.unwrap_or(0);
        let refused = self.grammar.options.refuse_ties;
        if priority != second.priority.unwrap_or(0) || (!refused && self.is_ordinary(winner, loser))
        {
            return None;
        }
        let (winner_name, loser_name) =
            (self.grammar.rule_name(winner), self.grammar.rule_name(loser));
        let (example, context) = (self.examples.quoted(example), self.context(winner, loser));
        let both = format!("`{winner_name}` and `{loser_name}` both match {example}{context}");
        let site = second.pattern.site.clone();
        let finding = if refused {
            Diagnostic::error(format!("{both}, and both have priority {priority}"), site)
                .label(first.pattern.site.clone(), "the other rule")
        } else {
            Diagnostic::warning(Lint::OrderTie, both, site)
                .label(first.pattern.site.clone(), "wins only because it is written first")
        };
        Some(
            finding.help(format!(
                "give the one that should win priority {}",
                priority.saturating_add(1)
            )),
        )
    }

    /// Whether the author surely meant the tie, or it makes no difference.
    fn is_ordinary(&self, winner: usize, loser: usize) -> bool {
        let (first, second) = (&self.grammar.rules[winner], &self.grammar.rules[loser]);
        let pair = [first, second];
        let does_nothing_else = pair
            .iter()
            .all(|rule| !rule.runs_code() && rule.change.is_none() && rule.closer.is_none());
        (first.variant == second.variant && does_nothing_else)
            || pair
                .iter()
                .any(|rule| rule.priority.is_some() || rule.allowed.contains(&Lint::OrderTie))
            || shape::lists_words(&self.patterns[winner].hir)
            || shape::is_one_character(&self.patterns[loser].hir)
            || !self.context(winner, loser).is_empty()
    }

    fn context(&self, winner: usize, loser: usize) -> &'static str {
        let has_context =
            [winner, loser].iter().any(|&rule| shape::has_context(&self.patterns[rule].hir));
        if has_context { " where the context allows" } else { "" }
    }
}
