//! Generated code for every back end against the oracle, whole and in chunks.

use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, LONG};
use lexgen_tests::{Token, level_for, splits, streamed, whole};

struct Compiled {
    whole: fn(&[u8]) -> Vec<Token>,
    streamed: fn(&[&[u8]]) -> Vec<Token>,
}

macro_rules! lexer {
    ($module:ident) => {
        Compiled {
            whole: |input| whole::<$module::Token>((), input, |token| token as usize),
            streamed: |chunks| streamed!($module::Token, (), chunks, |token| token as usize),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/compiled.rs"));

#[test]
fn compiled_code_agrees_with_the_oracle_at_every_split() {
    for (grammar, lexers) in random::compiled_grammars().iter().zip(LEXERS) {
        let oracle = Oracle::new(grammar);
        for (round, input) in random::samples(grammar.input(24, false), 20).iter().enumerate() {
            let expected = oracle.tokens(input);
            for lexer in lexers {
                assert_eq!((lexer.whole)(input), expected, "{grammar:?} {}", input.escape_ascii());
                for chunks in splits(input).filter(|_| round < 4) {
                    assert_eq!((lexer.streamed)(&chunks), expected, "{grammar:?} {chunks:?}");
                }
            }
        }
    }
}

#[test]
fn compiled_code_agrees_across_blocks_lanes_and_vectors_at_every_alignment() {
    for (index, (grammar, [direct, lanes, table])) in
        random::compiled_grammars().iter().zip(LEXERS).enumerate()
    {
        let long = &random::samples(grammar.input(LONG, true), 1 + index % 3)[index % 3];
        // Over the grammars, the shifts cover a whole lane, and each covers a whole vector.
        for shift in 13 * index..13 * index + 16 {
            let input = [&b"ab -"[index % 4..][..1].repeat(shift), &long[..]].concat();
            let expected = (table.whole)(&input);
            assert!(
                (direct.whole)(&input) == expected,
                "direct code, shifted by {shift}: {grammar:?}"
            );
            let level = level_for(shift);
            let found = level.with(|| (lanes.whole)(&input));
            assert!(found == expected, "lanes at {level:?}, shifted by {shift}: {grammar:?}");
        }
        let expected = (table.whole)(long);
        for (lexer, size) in [(direct, 61), (lanes, 4500)] {
            let in_chunks = || (lexer.streamed)(&long.chunks(size).collect::<Vec<_>>());
            assert!(level_for(index).with(in_chunks) == expected, "in chunks: {grammar:?}");
        }
    }
}

#[test]
fn a_grammar_from_the_text_of_a_spec_agrees_with_compiled_code() {
    use lexgen_dynamic::{GrammarOf, Kind};

    fn tokens<S: lexgen_tests::FromBytes + ?Sized>(spec: &str, input: &[u8]) -> Vec<Token> {
        whole::<Kind<S>>(GrammarOf::from_spec(spec).unwrap(), input, Kind::index)
    }
    for (grammar, [direct, ..]) in random::compiled_grammars().iter().zip(LEXERS) {
        let input = &random::samples(random::input(grammar.text, LONG, true), 1)[0];
        let lex = if grammar.text { tokens::<str> } else { tokens::<[u8]> };
        assert!(lex(&grammar.spec(), input) == (direct.whole)(input), "{grammar:?}");
    }
}
