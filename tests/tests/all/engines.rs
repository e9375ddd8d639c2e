//! Every engine that runs from tables against the oracle, whole and in chunks.

use lexgen_cli::interpreter::{self, Interpreter};
use lexgen_core::grammar::Backend;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Grammar, LONG};
use lexgen_tests::{
    FromBytes, Token, failing_levels, interpreter, level_for, splits, streamed, whole,
};
use proptest::prelude::*;

pub fn interpreted(interpreter: Interpreter, text: bool, input: &[u8]) -> Vec<Token> {
    match text {
        true => whole::<interpreter::Token<str>>(interpreter, input, |token| token.variant),
        false => whole::<interpreter::Token<[u8]>>(interpreter, input, |token| token.variant),
    }
}

pub fn interpreted_in_chunks(interpreter: Interpreter, text: bool, chunks: &[&[u8]]) -> Vec<Token> {
    match text {
        true => streamed!(interpreter::Token<str>, interpreter, chunks, |token| token.variant),
        false => streamed!(interpreter::Token<[u8]>, interpreter, chunks, |token| token.variant),
    }
}

fn check(
    cases: u32,
    pieces: usize,
    long_runs: bool,
    test: impl Fn(&Grammar, &[u8]) -> Result<(), TestCaseError>,
) {
    for features in [Features::Plain, Features::All, Features::Languages] {
        let both = random::grammar(features)
            .prop_flat_map(|g| (random::input(g.text, pieces, long_runs), Just(g)));
        let result = random::runner(cases).run(&both, |(input, grammar)| test(&grammar, &input));
        result.unwrap_or_else(|failure| panic!("{failure}"));
    }
}

#[test]
fn the_exact_scanner_agrees_with_the_oracle_at_every_split() {
    check(220, 24, false, |grammar, input| {
        let (expected, interpreter) =
            (Oracle::new(grammar).tokens(input), interpreter(&grammar.spec(), Backend::Table));
        prop_assert_eq!(&interpreted(interpreter, grammar.text, input), &expected);
        for chunks in splits(input) {
            prop_assert_eq!(
                &interpreted_in_chunks(interpreter, grammar.text, &chunks),
                &expected,
                "{:?}",
                chunks
            );
        }
        Ok(())
    });
}

#[test]
fn the_guard_changes_no_token() {
    check(270, 30, false, |random, input| {
        let (grammar, mut compiled) =
            lexgen_tests::compile(&random.spec(), Backend::Table).unwrap();
        // With no patience, every detour turns it on.
        compiled.plan.patience = Some(0);
        let (interpreter, expected) =
            (Interpreter::new(&grammar, &compiled.plan), Oracle::new(random).tokens(input));
        prop_assert_eq!(&interpreted(interpreter, random.text, input), &expected);
        prop_assert_eq!(
            &interpreted_in_chunks(interpreter, random.text, &input.chunks(1).collect::<Vec<_>>()),
            &expected
        );
        Ok(())
    });
}

#[test]
fn the_lanes_agree_with_the_exact_scanner_on_long_input() {
    check(45, LONG, true, |grammar, input| {
        let [table, lanes] =
            [Backend::Table, Backend::Lanes].map(|backend| interpreter(&grammar.spec(), backend));
        let expected = interpreted(table, grammar.text, input);
        prop_assert_eq!(failing_levels(|| interpreted(lanes, grammar.text, input) == expected), []);
        let chunks: Vec<&[u8]> = input.chunks(4999).collect();
        let in_chunks = || interpreted_in_chunks(lanes, grammar.text, &chunks);
        prop_assert!(level_for(input.len()).with(in_chunks) == expected);
        Ok(())
    });
}

#[test]
fn named_groups_agree_with_the_oracle() {
    fn groups<S: FromBytes + ?Sized>(grammar: &Grammar, input: &[u8]) -> Result<(), TestCaseError> {
        let (oracle, mut lexer) = (
            Oracle::new(grammar),
            interpreter(&grammar.spec(), Backend::Table).lexer(S::view(input)),
        );
        while let Some(token) = lexer.next() {
            // The groups are those of the opener.
            let (start, rule) = (lexer.span().start, token.ok().map(|token| token.variant));
            let opener = rule.and_then(|rule| Some(start..oracle.match_end(rule, input, start)?));
            let expected = rule.zip(opener).and_then(|(rule, at)| oracle.group(rule, input, at));
            prop_assert_eq!(lexer.group_span("g"), expected, "in {:?}", lexer.span());
        }
        Ok(())
    }
    check(170, 24, false, |grammar, input| {
        let grammar = &mut grammar.clone();
        grammar.rules.iter_mut().for_each(|rule| rule.joins = false);
        if grammar.text { groups::<str>(grammar, input) } else { groups::<[u8]>(grammar, input) }
    });
}

#[test]
fn the_lanes_leave_the_rare_planes_of_a_large_table_to_the_exact_scanner() {
    let spec = include_str!("../../../bench/grammars/sql.lex");
    let input = "SELECT größe, 𝐀b, a𝐀, '𝄞 x' FROM 表→ſelect 𝄞 -- 𝄞 'x\n".repeat(200);
    let [table, lanes] = [Backend::Table, Backend::Auto].map(|backend| interpreter(spec, backend));
    let expected = interpreted(table, true, input.as_bytes());
    assert_eq!(failing_levels(|| interpreted(lanes, true, input.as_bytes()) == expected), []);
    assert!(
        lexgen_tests::compile(spec, Backend::Auto).unwrap().1.plan.lanes.unwrap().cells.len()
            < 32_000
    );
}

#[test]
fn a_folded_table_gives_every_character_the_token_that_a_flat_one_does() {
    #[derive(lexgen::Lex)]
    enum Folded {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name,
        #[regex(r"\d+")]
        Number,
    }
    let spec = r"Name = /\p{XID_Start}\p{XID_Continue}*/".to_owned() + "\nNumber = /\\d+/";
    let machine =
        lexgen::__private::v2::Tables::static_machine(&<Folded as lexgen::Lex>::__grammar(&()))
            .unwrap();
    assert!(matches!(machine.next, lexgen::__private::v2::Cells::Folded { .. }));

    let characters = ('\0'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(37));
    let input: String = characters.flat_map(|character| [' ', character, 'a', character]).collect();
    let expected = interpreted(interpreter(&spec, Backend::Table), true, input.as_bytes());
    assert!(whole::<Folded>((), input.as_bytes(), |token| token as usize) == expected);
}

#[test]
fn direct_code_goes_on_after_spaces_however_they_are_skipped() {
    macro_rules! check {
        ($($spaces:literal),*) => {$({
            #[derive(lexgen::Lex)]
            #[lexgen(backend = direct, skip $spaces, skip "#[a-z]*")]
            enum Spaced {
                #[regex("[a-z]+")]
                Name,
                #[regex(r"-?[0-9]+(\.[0-9]+)?")]
                Number,
            }
            let spec = format!(
                "skip /{}/\nskip /#[a-z]*/\nName = /[a-z]+/\nNumber = /-?[0-9]+(\\.[0-9]+)?/",
                $spaces
            );
            let input = " a  -1.5\n\n b\u{A0} 2.5#c #  \u{A0}\u{A0}\t©   3. \n".repeat(2);
            let table = interpreter(&spec, Backend::Table);
            for (end, _) in input.char_indices() {
                let input = &input.as_bytes()[..end];
                let expected = interpreted(table, true, input);
                assert_eq!(whole::<Spaced>((), input, |token| token as usize), expected, $spaces);
            }
        })*};
    }
    check!(" ", r"[ \n]", r"\s", r"\s+", r"[ \n] *", " ( )?");
}
