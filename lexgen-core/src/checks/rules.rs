//! Rules that clash: one that can never win, and two that only their order tells apart.

use std::collections::BTreeMap;

use super::look_ahead::{Loss, Search};
use super::previous;
use super::scope::Scope;
use crate::automata::dfa::DfaId;
use crate::diagnostic::{Diagnostic, Lint, Quoted, list};
use crate::grammar::{Grammar, Rule};
use crate::pattern::{Form, shape};

/// Each pair of rules can tie. Past so many, no more are reported.
const MOST_TIES: usize = 1000;

/// What the DFA shows of one rule.
#[derive(Clone, Default)]
struct Record {
    /// The states in which it wins.
    wins: Vec<DfaId>,
    /// The states in which it matches, and another rule wins.
    losses: Vec<DfaId>,
    /// The rules that beat it, each with the first example where it does.
    defeats: BTreeMap<usize, usize>,
}

pub(super) fn clashes(scope: &Scope<'_>) -> Vec<Diagnostic> {
    let rules = &scope.grammar.rules;
    let mut search = Search::new(&scope.subsets.dfa, &scope.nfa.conditions, &scope.starts);
    let records = scope.records();
    let (mut findings, mut ties_left) = (Vec::new(), MOST_TIES);
    let indexes: Vec<usize> = (0..rules.len()).collect();
    for copies in indexes.chunk_by(|&rule, &next| rules[next].is_copy_of(&rules[rule])) {
        let dead =
            copies.iter().map(|&rule| scope.dead_rule(rule, &records[rule], search.as_mut()));
        // A rule that was written once is of use if it wins in any of its modes.
        let dead =
            dead.collect::<Option<Vec<_>>>().and_then(|warnings| warnings.into_iter().next());
        if dead.is_none() || scope.grammar.options.refuse_ties {
            let mut ties: Vec<Diagnostic> = Vec::new();
            for &loser in copies {
                let defeats = records[loser].first_defeats().into_iter();
                let mut own: Vec<_> = defeats
                    .filter_map(|(winner, example)| scope.tie(winner, loser, example))
                    .take(ties_left)
                    .collect();
                own.retain(|tie| !ties.iter().any(|known| known.repeats(tie)));
                ties_left -= own.len();
                ties.append(&mut own);
            }
            findings.append(&mut ties);
        }
        findings.extend(dead.filter(|_| !rules[copies[0]].allowed.contains(&Lint::ShadowedRule)));
    }
    findings
}

impl Record {
    /// The rules that beat it and their examples, the shortest first.
    fn first_defeats(&self) -> Vec<(usize, usize)> {
        let mut defeats: Vec<_> = self.defeats.clone().into_iter().collect();
        defeats.sort_by_key(|&(_, example)| example);
        defeats
    }
}

impl Scope<'_> {
    fn records(&self) -> Vec<Record> {
        let nfa = self.nfa;
        let mut records = vec![Record::default(); self.grammar.rules.len()];
        for (example, (state, sides)) in self.examples.ends().enumerate() {
            let matches = self.subsets.matches(nfa, state);
            let Some((&winner, losers)) = matches.certain.split_first() else { continue };
            records[winner as usize].wins.push(state);
            let possible =
                matches.unasked.iter().filter(|&&assertion| nfa.can_accept(assertion, sides));
            let possible = possible.map(|&assertion| nfa.states[assertion as usize].rule);
            for loser in losers.iter().copied().chain(possible) {
                let record = &mut records[loser as usize];
                record.losses.push(state);
                record.defeats.entry(winner as usize).or_insert(example);
            }
        }
        records
    }

    /// The warning for `rule`, if it can never win.
    fn dead_rule(
        &self,
        rule: usize,
        record: &Record,
        mut search: Option<&mut Search<'_>>,
    ) -> Option<Diagnostic> {
        let own = &self.grammar.rules[rule];
        if matches!(self.patterns[rule].form, Form::End) {
            // These follow one another, and have a check of their own.
            return None;
        }
        if own.after.is_some() && self.possible.contexts_of(own).next().is_none() {
            return Some(previous::never_holds(self.grammar, self.patterns, rule));
        }
        if own.is_otherwise {
            return self.second_otherwise(rule).or_else(|| self.idle_otherwise(rule));
        }
        if !self.is_scanned(rule) {
            return None;
        }
        if !record.wins.is_empty()
            && let Loss::Outrun { text, winner } = search.as_mut()?.loss(rule, &record.wins)?
        {
            return Some(self.outrun(rule, winner, &text));
        }
        let has_context = shape::has_context(&self.patterns[rule].hir);
        let can_match = !record.losses.is_empty()
            && search.filter(|_| has_context).is_none_or(|search| search.can_reach(&record.losses));
        if can_match {
            return Some(self.shadowed(rule, &record.first_defeats()));
        }
        let message = format!("`{}` can never match", self.grammar.rule_name(rule));
        let help = match record.wins.is_empty() && record.losses.is_empty() {
            true => "look for an empty class, or an anchor that cannot hold where it stands",
            false => "a look-ahead reads the same text as what follows it, so make the two agree",
        };
        Some(Diagnostic::warning(Lint::ShadowedRule, message, own.pattern.site.clone()).help(help))
    }

    /// The warning for the `otherwise` rule `index`, if another comes first wherever it applies.
    fn second_otherwise(&self, index: usize) -> Option<Diagnostic> {
        let rules = &self.grammar.rules;
        let rank = |rule: usize| self.nfa.rules[rule].rank;
        let rivals: Vec<usize> =
            (0..rules.len()).filter(|&r| rules[r].is_otherwise && rank(r) < rank(index)).collect();
        let mut first = None;
        for (mode, previous) in self.possible.contexts_of(&rules[index]) {
            let applies =
                |&&r: &&usize| rules[r].modes.contains(&mode) && rules[r].allows(previous);
            first = Some(&rules[*rivals.iter().find(applies)?]);
        }
        let name = self.grammar.rule_name(index);
        let message = format!("`{name}` can never win: its mode has another `otherwise`");
        let warning =
            Diagnostic::warning(Lint::ShadowedRule, message, rules[index].pattern.site.clone());
        Some(warning.label(first?.pattern.site.clone(), "takes the text").help("remove one"))
    }

    /// The warning for the `otherwise` rule `index`, if an empty rule matches wherever it applies.
    fn idle_otherwise(&self, index: usize) -> Option<Diagnostic> {
        let (rules, mut empty) = (&self.grammar.rules, None);
        for (mode, previous) in self.possible.contexts_of(&rules[index]) {
            empty = Some(self.subsets.dfa.label(self.start(mode, previous))? as usize);
        }
        let name = self.grammar.rule_name(index);
        let message = format!("`{name}` can never match: its mode has a rule for the empty string");
        let warning =
            Diagnostic::warning(Lint::ShadowedRule, message, rules[index].pattern.site.clone());
        Some(warning.label(rules[empty?].pattern.site.clone(), "always matches").help("remove one"))
    }

    fn shadowed(&self, loser: usize, defeats: &[(usize, usize)]) -> Diagnostic {
        let Grammar { rules, .. } = self.grammar;
        let (name, site) = (self.grammar.rule_name(loser), rules[loser].pattern.site.clone());
        let (first, example) = defeats[0];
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
        let opener = |rule: usize| rules[rule].closer.as_ref().map(|_| &self.patterns[rule].hir);
        let help = if opener(loser).is_some() && opener(loser) == opener(first) {
            "only openers compete, so write one rule whose closer matches either text: /a|b/".into()
        } else {
            let priority = highest.unwrap_or(0).saturating_add(1);
            format!("give `{name}` priority {priority}, or remove it")
        };
        warning
            .note(format!("for example, {example} is `{}`{context}", self.grammar.rule_name(first)))
            .help(help)
    }

    fn outrun(&self, loser: usize, longer: usize, text: &[u8]) -> Diagnostic {
        let [name, winner] = [loser, longer].map(|rule| self.grammar.rule_name(rule));
        let site = |rule: usize| self.grammar.rules[rule].pattern.site.clone();
        let message =
            format!("`{name}` can never win: where its look-ahead holds, `{winner}` matches more");
        Diagnostic::warning(Lint::ShadowedRule, message, site(loser))
            .label(site(longer), format!("takes {}", Quoted(text)))
            .note("the text of a look-ahead does not count toward length, and a priority only settles ties")
            .help(format!(
                "keep `{winner}` from matching there with a `(?!...)` at its end, or let `{name}` match the text after it too and give that back with `truncate`"
            ))
    }

    fn tie(&self, winner: usize, loser: usize, example: usize) -> Option<Diagnostic> {
        let (first, second) = (&self.grammar.rules[winner], &self.grammar.rules[loser]);
        let priority = first.priority.unwrap_or(0);
        let refused = self.grammar.options.refuse_ties;
        let standing = |rule: &Rule| (rule.priority.unwrap_or(0), rule.depth, rule.after.is_some());
        if standing(first) != standing(second) || (!refused && self.is_ordinary(winner, loser)) {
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
        let does_nothing_else = pair.iter().all(|rule| {
            !rule.runs_code()
                && rule.change.is_none()
                && rule.defer.is_none()
                && rule.closer.is_none()
        });
        (first.variant == second.variant && first.invalid == second.invalid && does_nothing_else)
            || pair
                .iter()
                .any(|rule| rule.priority.is_some() || rule.allowed.contains(&Lint::OrderTie))
            || (second.invalid.is_some() && first.invalid.is_none())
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
