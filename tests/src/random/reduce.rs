//! Makes a failing case small enough to read.

use super::grammar::{Grammar, Rule};

const SIMPLER_GRAMMARS: [fn(&mut Grammar); 4] = [
    |grammar| grammar.newline = None,
    |grammar| grammar.parents = [None; 3],
    |grammar| grammar.recover = None,
    |grammar| grammar.max_depth = None,
];

const SIMPLER_RULES: [fn(&mut Rule); 8] = [
    |rule| rule.modes = 0,
    |rule| rule.modes = rule.modes.min(1),
    |rule| rule.after = None,
    |rule| rule.change = None,
    |rule| rule.closer = None,
    |rule| rule.ahead = None,
    |rule| rule.joins = false,
    |rule| rule.priority = 0,
];

/// The case with as much left out as leaves `fails` true. That is asked of invalid grammars too.
pub fn reduced(
    mut grammar: Grammar,
    mut input: Vec<u8>,
    fails: impl Fn(&Grammar, &[u8]) -> bool,
) -> (Grammar, Vec<u8>) {
    for _ in 0..2 {
        for size in
            (0..=input.len().max(1).ilog2()).rev().flat_map(|power| [1 << power, 3 << power >> 1])
        {
            let mut at = 0;
            while at + size <= input.len() {
                let shorter = [&input[..at], &input[at + size..]].concat();
                let is_valid = !grammar.text || str::from_utf8(&shorter).is_ok();
                if is_valid && fails(&grammar, &shorter) {
                    input = shorter;
                } else {
                    // A long input may need its length, and each try is slow.
                    at += size.max(input.len() / 64);
                }
            }
        }
        let rule_count = grammar.rules.len();
        let mut attempt = |change: &dyn Fn(&mut Grammar)| {
            let mut simpler = grammar.clone();
            change(&mut simpler);
            if simpler.spec() != grammar.spec() && fails(&simpler, &input) {
                grammar = simpler;
            }
        };
        SIMPLER_GRAMMARS.iter().for_each(|change| attempt(change));
        for change in SIMPLER_RULES {
            (0..rule_count).for_each(|index| attempt(&|grammar| change(&mut grammar.rules[index])));
        }
    }
    (grammar, input)
}
