//! Each stage against the oracle, and Hopcroft's algorithm against Moore's.

use std::collections::HashMap;

use lexgen_core::automata::dfa::{Dfa, DfaId, Kind};
use lexgen_core::automata::{hopcroft, simulate};
use lexgen_core::grammar::Backend;
use lexgen_tests::compile;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features};
use proptest::prelude::*;

#[test]
fn the_nfa_the_dfa_and_the_minimal_dfa_agree_with_the_oracle() {
    for features in [Features::Plain, Features::All] {
        let cases = random::grammar(features)
            .prop_flat_map(|g| (random::input(g.text, 24, false), Just(g)));
        let result = random::runner(150).run(&cases, |(input, random)| {
            let (oracle, (_, compiled)) =
                (Oracle::new(&random), compile(&random.spec(), Backend::Table).unwrap());
            let (nfa, dfa) = (&compiled.nfa, &compiled.subsets.dfa);
            let minimal = hopcroft::minimize(dfa, |rule| rule).dfa;
            for at in (0..input.len()).filter(|&at| !random.text || input[at] & 0xC0 != 0x80) {
                for rule in 0..random.rules.len() {
                    prop_assert_eq!(
                        simulate::match_end(nfa, rule as u32, &input, at),
                        oracle.match_end(rule, &input, at)
                    );
                }
                for dfa in [dfa, &minimal] {
                    let visits = simulate::walk(nfa, dfa, 0, &input, at);
                    let last = visits
                        .iter()
                        .rev()
                        .find_map(|visit| Some((dfa.label(visit.state)? as usize, visit.at)));
                    prop_assert_eq!(last, oracle.winner(&input, at, 0));
                }
            }
            Ok(())
        });
        result.unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
fn hopcroft_finds_as_many_states_as_moore() {
    let result = random::runner(300).run(&random::grammar(Features::Plain), |random| {
        let dfa = compile(&random.spec(), Backend::Table).unwrap().1.subsets.dfa;
        prop_assert_eq!(hopcroft::minimize(&dfa, |rule| rule).dfa.states.len(), moore(&dfa));
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Refines by each state's block and its targets' blocks until nothing changes.
fn moore(dfa: &Dfa) -> usize {
    let label =
        |kind: &Kind| if let Kind::Read(Some(rule)) = kind { *rule as usize + 1 } else { 0 };
    let (mut blocks, mut count): (Vec<usize>, _) = (dfa.states.iter().map(label).collect(), 0);
    loop {
        let mut numbers = HashMap::new();
        let refine = |state: DfaId| {
            let signature: Vec<usize> =
                dfa.row(state).iter().chain([&state]).map(|&s| blocks[s as usize]).collect();
            let next = numbers.len();
            *numbers.entry(signature).or_insert(next)
        };
        blocks = (0..dfa.states.len() as DfaId).map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == count {
            return count;
        }
    }
}

#[test]
fn the_nth_symbol_from_the_right_needs_two_to_the_n_states() {
    for n in 1..=14 {
        let (_, compiled) =
            compile(&format!("Tail = /[01]*1[01]{{{}}}/", n - 1), Backend::Table).unwrap();
        assert_eq!(
            hopcroft::minimize(&compiled.subsets.dfa, |rule| rule).dfa.live_states(),
            1 << n
        );
    }
}

#[test]
fn a_unicode_class_shares_its_states() {
    let (_, compiled) = compile(r"Word = /\p{XID_Continue}/", Backend::Table).unwrap();
    let minimal = hopcroft::minimize(&compiled.subsets.dfa, |rule| rule).dfa;
    assert_eq!(compiled.nfa.states.len(), minimal.live_states());
}

#[test]
fn look_aheads_on_one_token_make_a_chain_of_tests() {
    let spec: String =
        ('a'..='z').map(|letter| format!("T{letter} = /[0-9]+(?= *{letter})/\n")).collect();
    assert!(compile(&spec, Backend::Table).unwrap().1.subsets.dfa.live_states() < 200);
}
