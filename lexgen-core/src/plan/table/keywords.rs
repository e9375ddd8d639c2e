//! Finds the keywords that can leave the automaton, and builds their perfect hash table.
//!
//! A keyword can leave if, wherever it matches, it wins and one and the same rule comes second:
//! its host. Every token then has the same length without it, and a lookup gives back its name.

use std::collections::BTreeMap;

use lexgen_tables::keywords::{LONGEST, hash};

use crate::automata::dfa::DfaId;
use crate::automata::nfa::Nfa;
use crate::automata::subset::Subsets;
use crate::grammar::{Case, Contexts, Grammar};
use crate::pattern::{Parsed, shape};
use crate::plan::actions::{Action, Actions};

/// Fewer are found faster by the automaton.
const FEWEST: usize = 4;
/// A sparse table grows with the square of its keywords.
const MOST_IN_SPARSE_TABLE: usize = 48;
/// How many hash functions are tried for a sparse table of one size, and for a dense one.
const SPARSE_ATTEMPTS: usize = 8000;
const DENSE_ATTEMPTS: usize = 32;

/// A table in the layout of the runtime's `Keywords`.
pub struct Keywords {
    /// The host and its keywords.
    pub rules: Vec<usize>,
    /// How letters are compared.
    pub case: Case,
    /// The hash function.
    pub multipliers: [u64; 2],
    /// For each bucket, what moves its keywords to free slots.
    pub displacements: Vec<u16>,
    /// Text, length and action.
    pub slots: Vec<[u8; 20]>,
    /// The host's action.
    pub otherwise: Action,
}

struct Keyword {
    rule: usize,
    text: Vec<u8>,
}

impl Keywords {
    /// Takes the largest set of keywords that share a host and a way to compare letters.
    pub(in crate::plan) fn extract(
        grammar: &Grammar,
        patterns: &[Parsed],
        nfa: &Nfa,
        subsets: &Subsets,
        actions: &Actions,
    ) -> Option<Self> {
        let mut sets: BTreeMap<(usize, Case), Vec<Keyword>> = BTreeMap::new();
        for (rule, host) in hosts(grammar, nfa, subsets) {
            for case in [Case::Exact, Case::Ascii, Case::Unicode] {
                if let Some(text) =
                    shape::spelling(&patterns[rule].hir, case).filter(|t| t.len() <= LONGEST)
                {
                    sets.entry((host, case)).or_default().push(Keyword { rule, text });
                }
            }
        }
        // Of equal sets, the one with the simplest comparison.
        let ((host, case), keywords) =
            sets.into_iter().rev().max_by_key(|(_, keywords)| keywords.len())?;
        if keywords.len() < FEWEST {
            return None;
        }
        let mut table = Self {
            rules: keywords.iter().map(|keyword| keyword.rule).chain([host]).collect(),
            case,
            multipliers: [0x9E37_79B9_7F4A_7C15, 0xC2B2_AE3D_27D4_EB4F],
            displacements: Vec::new(),
            slots: Vec::new(),
            otherwise: actions.of_rule[host],
        };
        // If no attempt works, the keywords simply stay in the automaton.
        let is_placed =
            table.place_sparsely(&keywords, actions) || table.place_densely(&keywords, actions);
        is_placed.then_some(table)
    }

    /// A few keywords fit a table with one bucket, which saves a load.
    fn place_sparsely(&mut self, keywords: &[Keyword], actions: &Actions) -> bool {
        let count = keywords.len();
        if count > MOST_IN_SPARSE_TABLE {
            return false;
        }
        let words: Vec<[u64; 2]> = keywords.iter().map(|keyword| halves(&keyword.text)).collect();
        let least = (count * count / 16).next_power_of_two().max(16);
        [least, 2 * least].into_iter().any(|size| {
            // The latest attempt that put a word in each slot. Most end after a few words.
            let mut taken_in = vec![0; size];
            let is_found = (1..=SPARSE_ATTEMPTS).any(|attempt| {
                self.change_hash();
                words.iter().all(|&word| {
                    let slot = &mut taken_in[(self.hash(word) >> 32) as usize % size];
                    std::mem::replace(slot, attempt) != attempt
                })
            });
            is_found && self.try_placing(keywords, actions, size, 1)
        })
    }

    fn place_densely(&mut self, keywords: &[Keyword], actions: &Actions) -> bool {
        let size = (keywords.len() * 5 / 4).next_power_of_two().min(1 << 15);
        [[size; DENSE_ATTEMPTS], [2 * size; DENSE_ATTEMPTS]].as_flattened().iter().any(|&slots| {
            self.change_hash();
            self.try_placing(keywords, actions, slots, size / 2)
        })
    }

    fn change_hash(&mut self) {
        for multiplier in &mut self.multipliers {
            *multiplier = multiplier.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(2);
        }
    }

    fn try_placing(
        &mut self,
        keywords: &[Keyword],
        actions: &Actions,
        size: usize,
        buckets: usize,
    ) -> bool {
        self.slots = vec![[0; 20]; size];
        self.displacements = vec![0; buckets];

        let mut buckets = vec![Vec::new(); self.displacements.len()];
        for keyword in keywords {
            let mut slot = [0; 20];
            slot[..keyword.text.len()].copy_from_slice(&keyword.text);
            slot[16] = keyword.text.len() as u8;
            slot[18..].copy_from_slice(&actions.of_rule[keyword.rule].to_le_bytes());
            let hash = self.hash(halves(&keyword.text));
            buckets[(hash >> 48) as usize % self.displacements.len()]
                .push(((hash >> 32) as usize % size, slot));
        }
        let mut fullest_first: Vec<_> = buckets.into_iter().enumerate().collect();
        fullest_first.sort_by_key(|(_, bucket)| std::cmp::Reverse(bucket.len()));
        for (index, bucket) in fullest_first {
            let is_free = |slots: &[[u8; 20]], place: usize| slots[place][16] == 0;
            let fits =
                |shift: &usize| bucket.iter().all(|(home, _)| is_free(&self.slots, home ^ shift));
            let Some(shift) = (0..size).find(fits) else { return false };
            self.displacements[index] = shift as u16;
            for (home, slot) in bucket {
                if !is_free(&self.slots, home ^ shift) {
                    return false;
                }
                self.slots[home ^ shift] = slot;
            }
        }
        true
    }

    fn hash(&self, [low, high]: [u64; 2]) -> u64 {
        hash(&self.multipliers, low, high)
    }
}

/// A keyword padded with zeros, as two little-endian numbers.
fn halves(text: &[u8]) -> [u64; 2] {
    let word = text.iter().rev().fold(0, |word, &byte| (word << 8) | u128::from(byte));
    [word as u64, (word >> 64) as u64]
}

/// Each rule that has a host in the same contexts, with that host.
fn hosts(grammar: &Grammar, nfa: &Nfa, subsets: &Subsets) -> Vec<(usize, usize)> {
    let mut hosts: BTreeMap<usize, Option<usize>> = BTreeMap::new();
    for state in 0..subsets.dfa.states.len() as DfaId {
        let matches = subsets.matches(nfa, state);
        let Some((&winner, losers)) = matches.certain.split_first() else { continue };
        let second =
            losers.first().filter(|_| matches.unasked.is_empty()).map(|&rule| rule as usize);
        let host = hosts.entry(winner as usize).or_insert(second);
        if *host != second {
            *host = None;
        }
        for &loser in losers {
            hosts.insert(loser as usize, None);
        }
    }
    let contexts = Contexts::of(grammar);
    let is_everywhere = |&(rule, host): &(usize, usize)| {
        let [own, of_host] = [rule, host].map(|rule| contexts.of_rule(&grammar.rules[rule]));
        of_host.iter().all(|context| own.binary_search(context).is_ok())
    };
    hosts.into_iter().filter_map(|(rule, host)| Some((rule, host?))).filter(is_everywhere).collect()
}
