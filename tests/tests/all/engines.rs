//! Every engine that runs from tables against the oracle, whole and in chunks.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::__private::Level;
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Form, Grammar, LONG, Rule};
use lexgen_tests::{
    FromBytes, Interpreter, Token, compile, compile_file, failing_levels, interpreter, level_for,
    splits, streamed, whole,
};
use proptest::prelude::*;
use proptest::test_runner::TestError;

pub fn interpreted(interpreter: Interpreter, text: bool, input: &[u8]) -> Vec<Token> {
    match text {
        true => whole::<Kind<str>>(interpreter.grammar(), input, Kind::index),
        false => whole::<Kind<[u8]>>(interpreter.grammar(), input, Kind::index),
    }
}

pub fn interpreted_in_chunks(interpreter: Interpreter, text: bool, chunks: &[&[u8]]) -> Vec<Token> {
    match text {
        true => streamed!(Kind<str>, interpreter.grammar(), chunks, Kind::index),
        false => streamed!(Kind<[u8]>, interpreter.grammar(), chunks, Kind::index),
    }
}

const OF_ONE_TOKEN: [Features; 3] = [Features::Plain, Features::All, Features::Languages];
pub const OF_CONTEXTS: [Features; 2] = [Features::Contexts, Features::Everything];

pub type Outcome = Result<(), TestCaseError>;

/// Runs `test` on `cases` grammars with each of `features`, and shows a failure in its least form.
pub fn check(
    features: &[Features],
    cases: u32,
    pieces: usize,
    test: impl Fn(&Grammar, &[u8]) -> Outcome,
) {
    for &features in features {
        let both =
            random::grammar(features).prop_flat_map(|g| (g.input(pieces, pieces == LONG), Just(g)));
        let result =
            random::runner(cases).run(&both.no_shrink(), |(input, grammar)| test(&grammar, &input));
        let Err(failure) = result else { continue };
        let TestError::Fail(reason, (input, grammar)) = failure else { panic!("{failure}") };
        let fails = |grammar: &Grammar, input: &[u8]| {
            compile(&grammar.spec(), Backend::Table).is_ok()
                && !catch_unwind(AssertUnwindSafe(|| test(grammar, input)))
                    .is_ok_and(|outcome| outcome.is_ok())
        };
        assert!(fails(&grammar, &input), "{reason}{grammar:?}");
        let (grammar, input) = random::reduced(grammar, input, fails);
        println!("{grammar:?}input: \"{}\"", input.escape_ascii());
        panic!("{}", test(&grammar, &input).unwrap_err());
    }
}

fn agrees_at_every_split(grammar: &Grammar, input: &[u8]) -> Outcome {
    let (expected, table) =
        (Oracle::new(grammar).tokens(input), interpreter(&grammar.spec(), Backend::Table));
    prop_assert_eq!(&interpreted(table, grammar.text, input), &expected);
    // On input this short, the lanes leave every token to the stand-in for direct code.
    let (direct, bytes) = (interpreter(&grammar.spec(), Backend::Lanes), input.chunks(1));
    prop_assert_eq!(&interpreted(direct, grammar.text, input), &expected);
    prop_assert_eq!(
        &interpreted_in_chunks(direct, grammar.text, &Vec::from_iter(bytes)),
        &expected
    );
    for chunks in splits(input) {
        prop_assert_eq!(
            &interpreted_in_chunks(table, grammar.text, &chunks),
            &expected,
            "{:?}",
            chunks
        );
    }
    Ok(())
}

fn agrees_under_the_guard(random: &Grammar, input: &[u8]) -> Outcome {
    let (grammar, mut compiled) = compile(&random.spec(), Backend::Table).unwrap();
    // With no patience, every detour turns it on.
    compiled.plan.patience = Some(0);
    let (guarded, expected) =
        (Interpreter::new(&grammar, &compiled.plan), Oracle::new(random).tokens(input));
    prop_assert_eq!(&interpreted(guarded, random.text, input), &expected);
    let bytes: Vec<_> = input.chunks(1).collect();
    prop_assert_eq!(&interpreted_in_chunks(guarded, random.text, &bytes), &expected);
    Ok(())
}

fn lanes_agree(grammar: &Grammar, input: &[u8]) -> Outcome {
    let [table, lanes] =
        [Backend::Table, Backend::Lanes].map(|backend| interpreter(&grammar.spec(), backend));
    let expected = interpreted(table, grammar.text, input);
    let is_right = |found: Vec<Token>, how: &str| {
        let at =
            found.iter().zip(&expected).take_while(|(found, expected)| found == expected).count();
        prop_assert_eq!(found.get(at), expected.get(at), "token {}, {}", at, how);
        Ok(())
    };
    for level in Level::available() {
        is_right(level.with(|| interpreted(lanes, grammar.text, input)), &format!("{level:?}"))?;
    }
    let chunks: Vec<&[u8]> = input.chunks(4999).collect();
    is_right(
        level_for(input.len()).with(|| interpreted_in_chunks(lanes, grammar.text, &chunks)),
        "in chunks",
    )
}

#[test]
fn the_table_scanner_agrees_with_the_oracle_at_every_split() {
    check(&OF_ONE_TOKEN, 220, 24, agrees_at_every_split);
}

#[test]
fn in_contexts_the_table_scanner_agrees_with_the_oracle_at_every_split() {
    check(&OF_CONTEXTS, 200, 24, agrees_at_every_split);
}

#[test]
fn a_grammar_written_for_the_derive_agrees_with_the_oracle() {
    check(&OF_CONTEXTS, 60, 40, |random, input| {
        let (random, source) = (random.for_derive(), random.for_derive().derived_enum());
        let (grammar, compiled) =
            compile_file("test.rs", &source, Backend::Table).map_err(TestCaseError::fail)?;
        let found = interpreted(Interpreter::new(&grammar, &compiled.plan), random.text, input);
        prop_assert_eq!(found, Oracle::new(&random).tokens(input), "{}", source);
        Ok(())
    });
}

#[test]
fn after_a_byte_order_mark_the_table_scanner_agrees_with_the_oracle() {
    check(&[Features::All, Features::Languages, Features::Everything], 80, 6, |grammar, input| {
        agrees_at_every_split(grammar, &["\u{FEFF}".as_bytes(), input].concat())
    });
}

#[test]
fn anchors_match_after_a_byte_order_mark_that_a_rule_takes() {
    macro_rules! check {
        ($($backend:ident),*) => {$({
            #[derive(lexgen::Lex)]
            #[lexgen(backend = $backend, skip "\n")]
            enum Marked {
                #[token("\u{FEFF}")]
                Mark,
                #[regex(r"\A#![a-z]+")]
                Shebang,
                #[regex("(?m)^#[a-z]+")]
                Directive,
                #[regex("[#!]|[a-z]+")]
                Other,
            }
            // Long enough for the lanes. A later mark is text like any other.
            let rest = "\n\u{FEFF}#if\n#if".repeat(500);
            for (start, first) in [("#!sh", Marked::Shebang as usize), ("#if", Marked::Directive as usize)] {
                let input = format!("\u{FEFF}{start}{rest}").into_bytes();
                let tokens = whole::<Marked>((), &input, |token| token as usize);
                let expected = [0, first].into_iter().chain([0, 3, 3, 2].repeat(500));
                assert!(tokens.iter().map(|token| token.0).eq(expected.map(Some)), "{start}");
                for size in [1, 2, 5000] {
                    let chunks = Vec::from_iter(input.chunks(size));
                    assert!(streamed!(Marked, (), chunks, |token| token as usize) == tokens);
                }
            }
        })*};
    }
    check!(direct, lanes, table);
}

#[test]
fn the_guard_changes_no_token() {
    check(&OF_ONE_TOKEN, 270, 30, agrees_under_the_guard);
}

/// With more than 4,096 states, one bit of a set's summary stands for several of its words.
#[test]
fn the_guard_changes_no_token_of_a_large_automaton() {
    let spec = "One = /[ab]/\nFar = /([ab]{4})*a[ab]{43}!/";
    let (grammar, mut compiled) = compile(spec, Backend::Table).unwrap();
    compiled.plan.patience = Some(0);
    let input = "a".repeat(103) + "!";
    let tokens = interpreted(Interpreter::new(&grammar, &compiled.plan), true, input.as_bytes());
    assert_eq!(tokens, [(Some(0), 0, 1), (Some(0), 1, 2), (Some(0), 2, 3), (Some(1), 3, 104)]);
}

#[test]
fn in_contexts_the_guard_changes_no_token() {
    check(&OF_CONTEXTS, 100, 80, agrees_under_the_guard);
}

#[test]
fn the_lanes_agree_with_the_table_scanner_on_long_input() {
    check(&OF_ONE_TOKEN, 45, LONG, lanes_agree);
}

#[test]
fn the_lanes_agree_with_the_table_scanner_in_contexts() {
    check(&[Features::Contexts], 80, LONG, lanes_agree);
    check(&[Features::Everything], 25, LONG, lanes_agree);
}

/// A feature that the random inputs never reach would pass every test above.
#[test]
fn the_random_grammars_make_tokens_with_each_feature() {
    let mut counts = BTreeMap::<_, usize>::new();
    let case =
        random::grammar(Features::Everything).prop_flat_map(|g| (g.input(24, false), Just(g)));
    for (input, grammar) in random::samples(case, 200) {
        let (tokens, mut used) = (Oracle::new(&grammar).tokens(&input), BTreeSet::new());
        for (variant, start, end) in tokens {
            let rule = variant.and_then(|variant| grammar.rules.get(variant));
            let has = |test: fn(&Rule) -> bool| rule.is_some_and(test);
            let features = [
                ("a block", variant.is_some() && rule.is_none()),
                ("a bad indent", variant.is_none() && start == end && end < input.len()),
                ("a condition", has(|rule| rule.after.is_some())),
                ("trivia", has(|rule| rule.is_trivia)),
                ("the end", has(|rule| matches!(rule.form, Form::End))),
                ("otherwise", has(|rule| matches!(rule.form, Form::Otherwise))),
                ("a tag", has(|rule| matches!(rule.form, Form::Tagged(_)))),
                ("defer", has(|rule| rule.defers.is_some())),
            ];
            used.extend(features.into_iter().filter_map(|(name, is_used)| is_used.then_some(name)));
        }
        used.into_iter().for_each(|name| *counts.entry(name).or_default() += 1);
    }
    println!("{counts:?}");
    assert!(counts.len() == 8 && counts.values().all(|&count| count >= 5));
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
            let (start, rule) = (lexer.span().start, token.ok().map(Kind::index));
            let opener = rule.and_then(|rule| Some(start..oracle.match_end(rule, input, start)?));
            let expected = rule.zip(opener).and_then(|(rule, at)| oracle.group(rule, input, at));
            prop_assert_eq!(lexer.group_span("g"), expected, "in {:?}", lexer.span());
        }
        Ok(())
    }
    check(&OF_ONE_TOKEN, 170, 24, |grammar, input| {
        let grammar = &mut grammar.clone();
        grammar.rules.iter_mut().for_each(|rule| rule.joins = false);
        if grammar.text { groups::<str>(grammar, input) } else { groups::<[u8]>(grammar, input) }
    });
}

#[test]
fn the_lanes_leave_the_rare_planes_of_a_large_table_to_the_table_scanner() {
    let spec = include_str!("../../../bench/grammars/sql.lex");
    let input = "SELECT größe, 𝐀b, a𝐀, '𝄞 x' FROM 表→ſelect 𝄞 -- 𝄞 'x\n".repeat(200);
    let [table, lanes] = [Backend::Table, Backend::Auto].map(|backend| interpreter(spec, backend));
    let expected = interpreted(table, true, input.as_bytes());
    assert_eq!(failing_levels(|| interpreted(lanes, true, input.as_bytes()) == expected), []);
    assert!(compile(spec, Backend::Auto).unwrap().1.plan.lanes.unwrap().cells.len() < 32_000);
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
    assert!(matches!(machine.get().next, lexgen::__private::v2::Cells::Folded { .. }));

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

#[test]
fn half_a_character_at_the_end_of_bytes_is_no_word() {
    let table = interpreter("lexer Token bytes\nWord = /a\\b/", Backend::Table);
    assert_eq!(interpreted(table, false, b"a\xC3"), [(Some(0), 0, 1), (None, 1, 2)]);
}
