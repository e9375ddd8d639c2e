//! Any bytes as a `.nfa` file give a report, or automata that accept the same words.

#![no_main]

use lexgen_core::automata::{Limits, hopcroft, simulate, subset};
use lexgen_core::files::SourceFile;
use lexgen_core::front::nfa_file::{self, NamedNfa};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = SourceFile::decode("fuzz.nfa".into(), bytes);
    let NamedNfa { nfa, symbols, .. } = match nfa_file::read(&file.text) {
        Ok(named) => named,
        Err(errors) => return assert!(!file.render(&errors, false).is_empty()),
    };
    let Ok(subsets) = subset::determinize(&nfa, Limits::new(2000)) else { return };
    let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule).dfa;
    assert_eq!(hopcroft::minimize(&minimal, |rule| rule).dfa.live_states(), minimal.live_states());

    let close = |states: &[u32]| {
        let mut closure: Vec<u32> =
            states.iter().flat_map(|&state| nfa.closure_of(state)).collect();
        closure.sort_unstable();
        closure.dedup();
        closure
    };
    for seed in bytes.chunks(5).take(20) {
        let word: Vec<u8> =
            seed.iter().map(|&byte| (usize::from(byte) % symbols.len().max(1)) as u8).collect();
        let reached = word
            .iter()
            .fold(close(&nfa.entries[0]), |states, &byte| close(&nfa.moved(&states, byte)));
        let last = simulate::walk(&nfa, &minimal, 0, &word, 0).pop();
        let accepts =
            last.is_some_and(|last| last.at == word.len() && minimal.label(last.state).is_some());
        assert_eq!(accepts, reached.iter().any(|&state| nfa.states[state as usize].accepts));
    }
});
