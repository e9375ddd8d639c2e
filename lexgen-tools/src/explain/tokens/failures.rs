//! The rules that came near to matching at a token's start, and what stopped each.

use std::collections::BTreeMap;

use lexgen_core::automata::dfa::Kind;
use lexgen_core::automata::nfa::NfaId;
use lexgen_core::automata::simulate::Visit;
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::PreviousToken;

use super::contest::{self, Candidate, Contest};
use super::explainer::{Explainer, shortened};
use super::matches::Match;
use crate::explain::subject::Subject;

/// A rule, and how it fared.
pub type Row = (usize, String);

impl Explainer<'_> {
    pub fn failures(
        &self,
        token: &Match,
        Contest { matches, barred, elsewhere }: &Contest,
        visits: &[Visit],
    ) -> BTreeMap<usize, String> {
        let start = token.span.start;
        // Any other match, however short, would have come before `otherwise`.
        let best = matches.first().filter(|best| !self.grammar.rules[best.rule].is_otherwise);
        let won = best.map_or(start, |best| best.end);
        if start == self.input.len() {
            return BTreeMap::new();
        }
        let mut failures = self.out_of_context(token, matches, won);
        for (rule, story) in self.unfinished(token, visits, won) {
            failures.entry(rule).or_insert(story);
        }
        let rivals = barred.iter().filter(|found| found.end >= won);
        failures.extend(rivals.map(|&found| self.barred(token, found)));
        for &rule in &self.tagged.rules {
            if token.tries(&self.grammar.rules[rule]) && matches.iter().all(|it| it.rule != rule) {
                let tag = shortened(Quoted(&token.tag).to_string());
                failures.insert(rule, format!("does not match with the tag {tag}"));
            }
        }
        if matches.is_empty() {
            let reading = elsewhere.iter().filter(|found| found.end > start);
            failures.extend(reading.map(|&found| self.in_other_mode(token, found)));
        }
        failures
    }

    /// The rules that would have competed, had their anchors and look-aheads held.
    fn out_of_context(
        &self,
        token: &Match,
        matches: &[Candidate],
        won: usize,
    ) -> BTreeMap<usize, String> {
        let start = token.span.start;
        let would_compete = |wished: &Candidate| {
            token.tries(&self.grammar.rules[wished.rule])
                && wished.end >= won
                // That the winner's own look-ahead ends it is no news.
                && matches.first().is_none_or(|winner| winner.rule != wished.rule)
                && !matches.iter().any(|real| (real.rule, real.end) == (wished.rule, wished.end))
        };
        let row = |wished: Candidate| {
            let text = self.text(start, wished.end);
            (wished.rule, format!("would match {text}, but an anchor or a look-ahead fails"))
        };
        let wishes = contest::candidates(self.grammar, &self.without_assertions, self.input, start);
        wishes.into_iter().filter(would_compete).map(row).collect()
    }

    /// The rules that read past the offset `won` and came to no match there.
    fn unfinished(&self, token: &Match, visits: &[Visit], won: usize) -> Vec<Row> {
        let Subject { nfa, subsets, alphabet, .. } = self.subject;
        // For each rule, the last offset at which it was under way, and its states there.
        let mut last: BTreeMap<usize, (usize, Vec<NfaId>)> = BTreeMap::new();
        let reads =
            |visit: &&Visit| matches!(subsets.dfa.states[visit.state as usize], Kind::Read(_));
        for visit in visits.iter().filter(reads).filter(|visit| visit.at > won).rev() {
            for &state in subsets.set(visit.state) {
                let (at, states) =
                    last.entry(nfa.rule_of(state).owner).or_insert((visit.at, Vec::new()));
                states.extend((*at == visit.at).then_some(state));
            }
        }
        let row = |(rule, (at, states)): (usize, (usize, Vec<NfaId>))| {
            let wanted = alphabet.symbols.iter().filter(|s| !s.moved(nfa, &states).is_empty());
            let wanted = alphabet.names(wanted);
            let needs = match &wanted[..] {
                [] => return None,
                [one] => format!("`{one}`"),
                several => format!("one of `{}`", several.join(" ")),
            };
            let obstacle = match self.unit_at(at) {
                [] => "the input ends".into(),
                next => format!("{} follows", Quoted(next)),
            };
            let read = self.text(token.span.start, at);
            Some((rule, format!("reads {read} and needs {needs}, but {obstacle}")))
        };
        last.into_iter().filter_map(row).collect()
    }

    fn barred(&self, token: &Match, found: Candidate) -> Row {
        let place = match token.previous {
            PreviousToken::Start => "at the start".into(),
            PreviousToken::Error => "after an error".into(),
            PreviousToken::Variant(own) => format!("after {}", self.grammar.variant_name(own)),
        };
        let text = self.text(token.span.start, found.end);
        (found.rule, format!("would match {text}, but not {place}"))
    }

    fn in_other_mode(&self, token: &Match, found: Candidate) -> Row {
        let modes = self.grammar.rules[found.rule].modes.iter();
        let modes: Vec<&str> = modes.map(|&mode| &*self.grammar.modes[mode].text).collect();
        let text = self.text(token.span.start, found.end);
        (found.rule, format!("would match {text}, but belongs to {}", modes.join(", ")))
    }
}
