//! Makes each rule win what it wins in flex: by the lowest priority that does it, and where
//! trailing context needs more, by a negative look-ahead on the rival.

use std::collections::BTreeSet;

use super::context;
use super::flex_dfa::FlexDfa;
use crate::import::syntax::file::{FlexFile, Rule};
use crate::import::syntax::regex::Regex;

/// More negative look-aheads than this, on one rule or for one, would bury the grammar.
const MOST_LOOK_AHEADS: usize = 4;

pub struct Ranking {
    /// One for each rule.
    pub priorities: Vec<usize>,
    /// For each rule, those with trailing context that shut it out wherever they match.
    pub yields_to: Vec<Vec<usize>>,
    /// For each rule, why its trailing context may not have flex's meaning.
    pub differences: Vec<Option<Difference>>,
}

pub enum Difference {
    /// On this text flex picks the rule, and we may pick the rival.
    Rival { rule: usize, text: Vec<u8> },
    /// In this text it is open where the token ends and the context starts.
    Split { text: Vec<u8> },
    /// The rule's own text can be empty.
    Empty,
    /// The search for differences was given up.
    Unknown,
}

impl Ranking {
    pub fn new(file: &FlexFile, flex: &FlexDfa) -> Self {
        let rules = &file.rules;
        // For each rule, those that it must beat where their own texts are equally long.
        let mut beats = vec![BTreeSet::new(); rules.len()];
        for ends in flex.reached.iter().map(|&state| &flex.ends[state as usize]) {
            if let Some((&winner, losers)) = ends.whole.split_first()
                && rules[winner].pattern.trail.is_none()
            {
                let can_end_here = |&&loser: &&usize| {
                    let trail = rules[loser].pattern.trail.as_ref();
                    trail.is_none_or(|trail| trail.can_be_empty() && ends.head.contains(&loser))
                };
                beats[winner].extend(losers.iter().filter(can_end_here));
            }
        }
        let mut yields_to = vec![Vec::new(); rules.len()];
        let rank = |rule| rank_context(rule, rules, flex, &mut beats, &mut yields_to);
        let differences = (0..rules.len()).map(rank).collect();

        let is_regex = |(Rule { pattern, .. }, look_aheads): (&Rule, &Vec<usize>)| {
            !look_aheads.is_empty() || !pattern.without_empty().is_some_and(|own| own.is_literal())
        };
        // At equal priority a literal wins, and then the rule written first.
        let order: Vec<(bool, usize)> =
            rules.iter().zip(&yields_to).map(is_regex).zip(0..).collect();
        let (mut priorities, mut is_stable) = (vec![0; rules.len()], false);
        // `beats` has no cycle, so this ends.
        while !std::mem::replace(&mut is_stable, true) {
            for (winner, losers) in beats.iter().enumerate().rev() {
                let needed =
                    |&loser: &usize| priorities[loser] + usize::from(order[loser] < order[winner]);
                let priority = losers.iter().map(needed).max().unwrap_or(0);
                is_stable &= std::mem::replace(&mut priorities[winner], priority) == priority;
            }
        }
        Self { priorities, yields_to, differences }
    }
}

/// Makes `rule` beat the rivals that its context lets it beat in flex, where that can be done.
fn rank_context(
    rule: usize,
    rules: &[Rule],
    flex: &FlexDfa,
    beats: &mut [BTreeSet<usize>],
    yields_to: &mut [Vec<usize>],
) -> Option<Difference> {
    let Rule { pattern, conditions, shares_with_previous, .. } = &rules[rule];
    let trail = pattern.trail.as_ref()?;
    let Some(mut rivals) = context::rivals(flex, rule) else { return Some(Difference::Unknown) };
    // With one side of a fixed length, flex counts. Otherwise it takes the last place at which
    // the rule's own text could end, whether or not the context matches there.
    let varies =
        |side: &Regex| side.any(|part| matches!(part, Regex::Choice(_) | Regex::Repeat { .. }));
    let is_guessed = *shares_with_previous || (varies(&pattern.head) && varies(trail));
    let split = rivals.longer.remove(&rule).filter(|_| is_guessed);
    for (rival, text) in rivals.tied {
        if leads_to(beats, rival, rule) {
            rivals.longer.entry(rival).or_insert(text);
        } else {
            beats[rule].insert(rival);
        }
    }
    if (1..=MOST_LOOK_AHEADS).contains(&rivals.longer.len()) && !pattern.head.can_be_empty() {
        // A rival can be shut out wherever the rule matches, if flex never picks it there.
        let winners = flex.winners_once_matched(rule);
        rivals.longer.retain(|rival, _| {
            let can_yield = !winners.contains(rival)
                && rules[*rival].conditions.iter().all(|condition| conditions.contains(condition))
                && yields_to[*rival].len() < MOST_LOOK_AHEADS;
            yields_to[*rival].extend(can_yield.then_some(rule));
            !can_yield
        });
    }
    let rival = rivals.longer.into_iter().min_by_key(|(_, text)| text.len());
    (pattern.head.can_be_empty().then_some(Difference::Empty))
        .or(rival.map(|(rule, text)| Difference::Rival { rule, text }))
        .or(split.map(|text| Difference::Split { text }))
}

/// Whether `from` must beat `to`, directly or through other rules.
fn leads_to(beats: &[BTreeSet<usize>], from: usize, to: usize) -> bool {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![from]);
    while let Some(rule) = waiting.pop() {
        waiting.extend(beats[rule].iter().filter(|&&loser| seen.insert(loser)));
    }
    seen.contains(&to)
}
