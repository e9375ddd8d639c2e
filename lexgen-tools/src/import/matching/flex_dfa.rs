//! The DFA that flex would build, in which a rule's trailing context is part of its match.

use std::collections::{BTreeSet, VecDeque};

use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId};
use lexgen_core::automata::nfa::Matching;
use lexgen_core::automata::subset;
use lexgen_core::automata::thompson::{self, RuleInput};
use lexgen_core::automata::{Limit, Limits, TooLarge};
use regex_syntax::hir::Hir;

use crate::import::source::{Parsed, Source};
use crate::import::syntax::file::FlexFile;

/// The limit on states for a grammar that is past the default one, as flex has none.
pub const RAISED_STATES: usize = 1_000_000;

pub struct FlexDfa {
    /// Whether it has more states than the default limit.
    pub is_large: bool,
    pub dfa: Dfa,
    /// What ends in each state.
    pub ends: Vec<Ends>,
    /// For each rule with trailing context, the state from which that alone is read.
    pub trail_starts: Vec<Option<DfaId>>,
    /// The states that the start conditions lead to, nearest first.
    pub reached: Vec<DfaId>,
    /// For each of those but the starts, the state before it and the byte between.
    arrivals: Vec<Option<(DfaId, u8)>>,
    /// A byte of each class, printable if there is one.
    pub bytes: Vec<u8>,
}

/// The rules that end in one state, in the order written.
#[derive(Default)]
pub struct Ends {
    /// Those that match with their context. flex takes the first.
    pub whole: Vec<usize>,
    /// Those whose own text ends here. A rule without context stands in both lists.
    pub head: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// A pattern without trailing context.
    Only,
    Whole,
    Head,
    Trail,
}

impl FlexDfa {
    pub fn new(source: &Source, file: &FlexFile) -> Parsed<Self> {
        // Each condition has an entry for the start of a line, and then one for elsewhere.
        let condition_entries = 2 * file.conditions.len();
        let mut parts: Vec<(usize, Part, Hir, Vec<usize>)> = Vec::new();
        let mut trail_entries = vec![None; file.rules.len()];
        let mut entry_count = condition_entries;
        for (index, rule) in file.rules.iter().enumerate() {
            let (head, places) =
                (rule.pattern.head.to_hir(), 2 - usize::from(rule.pattern.at_line_start));
            let entries: Vec<usize> =
                rule.conditions.iter().flat_map(|c| 2 * c..2 * c + places).collect();
            let nonempty =
                rule.pattern.head.without_empty().map_or(Hir::fail(), |head| head.to_hir());
            let Some(trail) = rule.pattern.trail.as_ref().map(|trail| trail.to_hir()) else {
                parts.push((index, Part::Only, nonempty, entries));
                continue;
            };
            parts.push((
                index,
                Part::Whole,
                Hir::concat(vec![head, trail.clone()]),
                entries.clone(),
            ));
            parts.push((index, Part::Head, nonempty, entries));
            parts.push((index, Part::Trail, trail, vec![entry_count]));
            trail_entries[index] = Some(entry_count);
            entry_count += 1;
        }

        let inputs: Vec<_> = (parts.iter().enumerate())
            .map(|(rank, (_, _, hir, modes))| RuleInput {
                hir,
                rank,
                matching: Matching::Longest,
                modes,
            })
            .collect();
        let too_large = |cause: TooLarge| {
            let help = match cause.limit {
                Limit::NfaStates => "look for a large count in a repeat, and lower it",
                _ => "look for a repeat that can also match the many characters that follow it",
            };
            let rule = &file.rules[parts[cause.rule].0];
            source
                .error("this rule makes the automaton too large to import", rule.written.clone())
                .help(help)
        };
        let [usual, raised] = [Limits::DEFAULT_STATES, RAISED_STATES].map(Limits::new);
        let nfa = thompson::build(&inputs, entry_count, usual).map_err(too_large)?;
        let subsets = subset::determinize(&nfa, raised).map_err(too_large)?;

        let ends_in = |state: DfaId| {
            let mut matches = subsets.matches(&nfa, state).certain;
            matches.sort_unstable();
            let of = |wanted: Part| {
                let parts = matches.iter().map(|&part| &parts[part as usize]);
                parts
                    .filter(|part| [Part::Only, wanted].contains(&part.1))
                    .map(|part| part.0)
                    .collect()
            };
            Ends { whole: of(Part::Whole), head: of(Part::Head) }
        };
        let ends = (0..subsets.dfa.states.len() as DfaId).map(ends_in).collect();
        let dfa = subsets.dfa;
        let example = |&lowest: &u8| {
            let is_alike = |byte: &u8| dfa.classes.class(*byte) == dfa.classes.class(lowest);
            (b' '..=b'~').find(is_alike).unwrap_or(lowest)
        };
        let mut bytes: Vec<u8> = dfa.classes.examples().iter().map(example).collect();
        bytes.sort_by_key(|byte| !byte.is_ascii_graphic());
        let trail_starts = trail_entries.iter().map(|entry| Some(dfa.starts[(*entry)?])).collect();
        let arrivals = vec![None; dfa.states.len()];
        let is_large = dfa.states.len() > Limits::DEFAULT_STATES;
        let mut flex =
            Self { is_large, dfa, ends, trail_starts, reached: Vec::new(), arrivals, bytes };
        flex.explore(condition_entries);
        Ok(flex)
    }

    fn explore(&mut self, entries: usize) {
        let mut is_seen = vec![false; self.dfa.states.len()];
        is_seen[DEAD as usize] = true;
        let mut is_new = |state: DfaId| !std::mem::replace(&mut is_seen[state as usize], true);
        let starts = self.dfa.starts[..entries].iter().copied();
        let mut waiting: VecDeque<DfaId> = starts.filter(|&state| is_new(state)).collect();
        while let Some(state) = waiting.pop_front() {
            self.reached.push(state);
            for &byte in &self.bytes {
                let next = self.dfa.step(state, byte);
                if is_new(next) {
                    self.arrivals[next as usize] = Some((state, byte));
                    waiting.push_back(next);
                }
            }
        }
    }

    /// A shortest text that leads to `state`.
    pub fn text_to(&self, state: DfaId) -> Vec<u8> {
        let arrival = |state: DfaId| self.arrivals[state as usize];
        let path = std::iter::successors(arrival(state), |&(before, _)| arrival(before));
        let mut text: Vec<u8> = path.map(|(_, byte)| byte).collect();
        text.reverse();
        text
    }

    /// The rules that flex picks for some text that starts with a match of `rule`.
    pub fn winners_once_matched(&self, rule: usize) -> BTreeSet<usize> {
        let whole = |state: DfaId| &self.ends[state as usize].whole;
        let matched: Vec<DfaId> =
            self.reached.iter().copied().filter(|&state| whole(state).contains(&rule)).collect();
        let later = self.dfa.reachable(&matched).into_iter();
        later.filter_map(|state| whole(state).first().copied()).collect()
    }

    /// A byte that no rule of `condition` matches alone, so that flex's default rule can take it.
    pub fn unmatched(&self, condition: usize) -> Option<u8> {
        let start = self.dfa.starts[2 * condition + 1];
        let is_unmatched =
            |&byte: &u8| self.ends[self.dfa.step(start, byte) as usize].whole.is_empty();
        self.bytes.iter().copied().find(is_unmatched)
    }
}
