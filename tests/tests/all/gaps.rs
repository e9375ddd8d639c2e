//! The lanes cross indentation, comments and the ends of names in one step, and no guess about
//! those changes a token.

use lexgen_core::grammar::{Backend, Grammar};
use lexgen_core::plan::Plan;
use lexgen_core::plan::lanes::gaps::AsciiSet;
use lexgen_tests::random::gaps::{self, RULES};
use lexgen_tests::random::{self, Features};
use lexgen_tests::{Interpreter, compile, failing_levels, interpreter, level_for};
use proptest::prelude::*;
use proptest::sample::select;

use crate::engines::{interpreted, interpreted_in_chunks};

const NONE: [u8; 2] = [0xFF; 2];

/// The tokens with the lanes must be those without: whole at every level, and in chunks.
pub fn lanes_change_nothing(grammar: &Grammar, mut plan: Plan, input: &[u8]) -> bool {
    let lanes = Interpreter::new(grammar, &plan);
    plan.lanes = None;
    let exact = Interpreter::new(grammar, &plan);
    let chunks: Vec<&[u8]> = input.chunks(4999).collect();
    let text = grammar.options.text;
    let expected = interpreted(exact, text, input);
    failing_levels(|| interpreted(lanes, text, input) == expected).is_empty()
        && level_for(input.len()).with(|| interpreted_in_chunks(lanes, text, &chunks)) == expected
}

#[test]
fn comments_are_found_by_their_shape() {
    let delimiters = |spec: &str| {
        let found = compile(spec, Backend::Lanes).unwrap().1.plan.lanes.unwrap().gaps?.clues;
        let marks: Vec<u8> = found.marks.bytes().filter(|&mark| mark >= b' ').collect();
        Some((found.line, found.block, String::from_utf8(marks).unwrap()))
    };
    let with_spaces = |rules: &[usize]| {
        let rules: Vec<&str> = rules.iter().map(|&rule| RULES[rule]).collect();
        delimiters(&format!("skip /\\s+/\nName = /y/\n{}", rules.join("\n")))
    };
    let starred = [*b"/*", *b"*/"];
    assert_eq!(
        delimiters(include_str!("../../../bench/grammars/c.lex")),
        Some((*b"//", starred, r#""'*/\"#.into()))
    );
    assert_eq!(
        delimiters(include_str!("../../../bench/grammars/sql.lex")),
        Some((*b"--", starred, r#""'*/"#.into()))
    );
    assert_eq!(with_spaces(&[0, 1]), Some((*b"//", [NONE; 2], "!/".into())));
    assert_eq!(with_spaces(&[4, 5]), Some((*b"# ", [*b"(*", *b"*)"], ")*\\".into())));
    // A string is no comment: its opener cannot be told from its closer.
    assert_eq!(with_spaces(&[8]), Some((NONE, [NONE; 2], r#""\"#.into())));
    assert!(delimiters("skip \" \"\nName = /y/").is_some());
    assert_eq!(delimiters("Indent = \"    \"\nSpace = \" \""), None);
    assert_eq!(delimiters(&format!("lexer Token bytes\nskip / +/\n{}", RULES[21])), None);
}

#[test]
fn lanes_look_back_for_a_quote_only_if_a_line_end_would_not_put_them_right() {
    let quote = |spec| compile(spec, Backend::Lanes).unwrap().1.plan.lanes?.gaps?.clues.quote;
    assert_eq!(quote(include_str!("../../../bench/grammars/rust.lex")), Some(b'"'));
    assert_eq!(quote(include_str!("../../../bench/grammars/c.lex")), None);
    assert_eq!(quote("skip / +/\nText = /'([^']|'')*'/"), Some(b'\''));
}

#[test]
fn a_name_is_settled_by_a_letter_that_no_keyword_has() {
    let spec = "skip / +/\nKey = /ab|Cb/\nName = /[a-dx-zCD_][a-dx-zCD_01]*/\nHex = /[#0][CD01]+/";
    let clues = compile(spec, Backend::Lanes).unwrap().1.plan.lanes.unwrap().gaps.unwrap().clues;
    let [letters, non_keyword, non_name] = [clues.letters, clues.non_keyword, clues.non_name]
        .map(|set| String::from_utf8(set.bytes().collect()).unwrap());
    assert_eq!([letters, non_keyword, non_name], ["01CD_abcdxyz", "01D_bcdxyz", "#0123456789\\"]);
}

#[test]
fn a_token_can_begin_at_the_last_of_many_spaces() {
    let input = "      x".repeat(1000);
    for (rules, len) in [("Led = / x/\nskip / /", 2), ("Led = / (?=x)/\nskip /[ x]/", 1)] {
        let spans = (0..1000).map(|unit| (Some(0), 7 * unit + 5, 7 * unit + 5 + len));
        let lanes = interpreter(rules, Backend::Lanes);
        let is_right = || spans.clone().eq(interpreted(lanes, true, input.as_bytes()));
        assert_eq!(failing_levels(is_right), [], "{rules}");
    }
}

#[test]
fn real_and_false_gaps_give_the_table_scanner_s_tokens() {
    let result = random::runner(100).run(&gaps::spec_and_input(), |(spec, input)| {
        let (grammar, compiled) = compile(&spec, Backend::Lanes).unwrap();
        prop_assert!(lanes_change_nothing(&grammar, compiled.plan, &input), "{}", spec);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn any_clues_at_all_give_the_table_scanner_s_tokens() {
    let pair = || [select(&b"ab -"[..]), select(&b"ab -"[..])];
    let cases = random::grammar(Features::All).prop_flat_map(move |grammar| {
        (
            random::input(grammar.text, 4000, true),
            Just(grammar),
            select(&[" ", " +"][..]),
            pair(),
            [pair(), pair()],
        )
    });
    let with_gaps = std::cell::Cell::new(0);
    let result = random::runner(60).run(&cases, |(input, random, spaces, line, block)| {
        let spec = random.spec() + &format!("mode Main, Two, Three {{ skip /{spaces}/ }}\n");
        let (grammar, mut compiled) = compile(&spec, Backend::Lanes).unwrap();
        if let Some(gaps) = compiled.plan.lanes.as_mut().and_then(|lanes| lanes.gaps.as_mut()) {
            (gaps.clues.line, gaps.clues.block) = (line, block);
            (gaps.clues.non_keyword, gaps.clues.non_name) =
                (gaps.clues.letters, AsciiSet::default());
            with_gaps.set(with_gaps.get() + 1);
            prop_assert!(lanes_change_nothing(&grammar, compiled.plan, &input), "{}", spec);
        }
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(with_gaps.get() >= 15, "only {} grammars had gaps", with_gaps.get());
}
