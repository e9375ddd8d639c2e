//! Each stage against the oracle, and against the slow methods of Moore and Brzozowski.

use std::collections::{BTreeSet, HashMap};

use lexgen_core::automata::dfa::{Dfa, DfaId, Kind};
use lexgen_core::automata::nfa::Nfa;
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
fn brzozowski_finds_what_the_subset_construction_and_hopcroft_do() {
    let result = random::runner(100).run(&random::grammar(Features::Plain), |random| {
        let compiled = compile(&random.spec(), Backend::Table).unwrap().1;
        let (nfa, subsets) = (&compiled.nfa, &compiled.subsets);
        let bytes = subsets.dfa.classes.examples();
        // Made from the NFA alone, this knows every rule that matches each text.
        let from_nfa = Automaton::of_nfa(nfa, bytes).minimal();
        let pairs = from_nfa.beside(&subsets.dfa, bytes);
        for &(theirs, ours) in &pairs {
            let mut rules = from_nfa.rules(theirs);
            rules.sort_by_key(|&rule| nfa.rules[rule as usize].rank);
            prop_assert_eq!(subsets.dfa.label(ours), rules.first().copied());
            prop_assert_eq!(subsets.matches(nfa, ours).certain, rules);
        }

        // The two minimal automata must pair off state by state.
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule).dfa;
        let from_dfa = Automaton::of_dfa(&subsets.dfa, bytes).minimal();
        let pairs = from_dfa.beside(&minimal, bytes);
        for &(theirs, ours) in &pairs {
            prop_assert_eq!(from_dfa.rules(theirs), Vec::from_iter(minimal.label(ours)));
        }
        let theirs: BTreeSet<_> = pairs.iter().map(|pair| pair.0).collect();
        prop_assert_eq!((pairs.len(), theirs.len()), (minimal.states.len(), minimal.states.len()));
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// What an [`Automaton`] reads. A text is followed by a rule that matches it, so that one kind
/// of accepting state will do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Symbol {
    Byte(u8),
    Rule(u32),
}

/// A textbook automaton with no ε-moves.
struct Automaton {
    moves: Vec<Vec<(Symbol, usize)>>,
    starts: Vec<usize>,
    accepting: Vec<usize>,
}

impl Automaton {
    fn of_nfa(nfa: &Nfa, bytes: &[u8]) -> Self {
        let end = nfa.states.len();
        let moves_of = |state: u32| {
            let closure = nfa.closure_of(state);
            let members = closure.iter().map(|&id| &nfa.states[id as usize]);
            let rules = members.filter(|s| s.accepts).map(|s| (Symbol::Rule(s.rule), end));
            let on = |&byte: &u8| {
                nfa.moved(&closure, byte)
                    .into_iter()
                    .map(move |to| (Symbol::Byte(byte), to as usize))
            };
            bytes.iter().flat_map(on).chain(rules).collect()
        };
        let moves = (0..end as u32).map(moves_of).chain([Vec::new()]).collect();
        let starts = nfa.entries[0].iter().map(|&start| start as usize).collect();
        Self { moves, starts, accepting: vec![end] }
    }

    fn of_dfa(dfa: &Dfa, bytes: &[u8]) -> Self {
        let end = dfa.states.len();
        let moves_of = |state: DfaId| {
            let reads =
                bytes.iter().map(|&byte| (Symbol::Byte(byte), dfa.step(state, byte) as usize));
            reads.chain(dfa.label(state).map(|rule| (Symbol::Rule(rule), end))).collect()
        };
        let moves = (0..end as DfaId).map(moves_of).chain([Vec::new()]).collect();
        Self { moves, starts: vec![dfa.starts[0] as usize], accepting: vec![end] }
    }

    /// Brzozowski's method. The result starts at state 0, and has no dead state.
    fn minimal(&self) -> Self {
        self.reversed().determinized().reversed().determinized()
    }

    fn reversed(&self) -> Self {
        let mut moves = vec![Vec::new(); self.moves.len()];
        for (from, own) in self.moves.iter().enumerate() {
            own.iter().for_each(|&(symbol, to)| moves[to].push((symbol, from)));
        }
        Self { moves, starts: self.accepting.clone(), accepting: self.starts.clone() }
    }

    fn determinized(&self) -> Self {
        let mut sets = vec![Vec::from_iter(BTreeSet::from_iter(self.starts.clone()))];
        let (mut numbers, mut moves) = (HashMap::from([(sets[0].clone(), 0)]), Vec::new());
        while let Some(set) = sets.get(moves.len()) {
            let mut all: Vec<_> = set.iter().flat_map(|&state| &self.moves[state]).collect();
            all.sort_unstable();
            all.dedup();
            let row = all.chunk_by(|a, b| a.0 == b.0).map(|same| {
                let targets: Vec<usize> = same.iter().map(|step| step.1).collect();
                let number = numbers.entry(targets).or_insert_with_key(|targets| {
                    sets.push(targets.clone());
                    sets.len() - 1
                });
                (same[0].0, *number)
            });
            moves.push(row.collect());
        }
        let accepts = |&set: &usize| sets[set].iter().any(|state| self.accepting.contains(state));
        Self { moves, starts: vec![0], accepting: (0..sets.len()).filter(accepts).collect() }
    }

    /// The rules that match in `state`, where `None` is the dead state.
    fn rules(&self, state: Option<usize>) -> Vec<u32> {
        let moves = state.iter().flat_map(|&state| &self.moves[state]);
        moves
            .filter_map(|step| if let Symbol::Rule(rule) = step.0 { Some(rule) } else { None })
            .collect()
    }

    /// The pairs of states that some text leads to in this automaton and in `dfa`.
    fn beside(&self, dfa: &Dfa, bytes: &[u8]) -> BTreeSet<(Option<usize>, DfaId)> {
        let (mut pairs, mut waiting) = (BTreeSet::new(), vec![(Some(0), dfa.starts[0])]);
        while let Some(pair @ (own, other)) = waiting.pop() {
            if pairs.insert(pair) {
                waiting.extend(bytes.iter().map(|&byte| {
                    let mut moves = own.iter().flat_map(|&state| &self.moves[state]);
                    let step = moves.find(|step| step.0 == Symbol::Byte(byte));
                    (step.map(|step| step.1), dfa.step(other, byte))
                }));
            }
        }
        pairs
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
