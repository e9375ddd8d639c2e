//! Where closers, joins, empty rules and recovery meet other features. That their tokens are right
//! in general is shown in `engines` and `model`.

use lexgen::{Lex, Stream};
use lexgen_core::grammar::Backend;
use lexgen_tests::{Token, compile, failing_levels, interpreter, random, streamed, whole};

use crate::engines::{interpreted, interpreted_in_chunks};

#[test]
fn a_byte_order_mark_is_skipped_before_an_empty_rule_is_tried() {
    macro_rules! check {
        ($($backend:ident)*) => {$({
            #[derive(Lex)]
            #[lexgen(backend = $backend, skip("", switch = Line))]
            enum Lines {
                #[regex(r"\A#")]
                #[token("%")]
                Directive,
                #[regex("[a-z#%]+", mode = Line)]
                Text,
                #[token("\n", mode = Line, switch = Main)]
                End,
            }
            for input in ["\u{FEFF}#a", "\u{FEFF}%a"].map(str::as_bytes) {
                let (expected, bytes) =
                    ([(Some(0), 3, 4), (Some(1), 4, 5)], Vec::from_iter(input.chunks(1)));
                assert_eq!(whole::<Lines>((), input, |token| token as usize), expected);
                assert_eq!(streamed!(Lines, (), bytes, |token| token as usize), expected);
            }
            let mut after_mark = Lines::lexer("\u{FEFF}#").starting_at(3, LinesMode::Main);
            assert!(matches!(after_mark.next(), Some(Ok(Lines::Directive))));
            assert!(matches!(Lines::lexer("\u{FEFF}%").peek(), Some(Ok(Lines::Directive))));
        })*};
    }
    check!(direct lanes table);
    let popping = interpreter("A = \"a\"\nskip \"\" pop", Backend::Table);
    assert_eq!(interpreted(popping, true, "\u{FEFF}a".as_bytes()), [(Some(0), 3, 4)]);
}

/// Each input is long enough that quadratic time would pass for a hang.
#[test]
fn hostile_input_comes_to_an_end_whole_and_in_chunks() {
    const LEN: usize = 120_000;
    let run = "a".repeat(LEN);
    let cases: [(&str, String, usize, Option<usize>); 7] = [
        (r"A = /<(?<t>[ab]+)>/ until /\k<t>/", format!("<{}b>{run}", &run[..LEN / 3]), 1, None),
        (r#"A = "/*" until "*/" nested"#, "/* ".repeat(LEN / 3), 1, None),
        (r"A = /<(?<t>b)/ until /(?m) *\k<t>/", format!("<b{}", " ".repeat(LEN)), 1, None),
        (r#"A = "<" until /a*b/"#, format!("<{run}"), 1, None),
        ("recover char\nA = /a[^b]*b/", run.clone(), LEN, None),
        (r"A = /(?<t>a)(?!a*b)/ until /\k<t>/", run.clone(), LEN / 2, Some(0)),
        (r"A = /(?<g>(a(?!a*b))+)/", run.clone(), 1, Some(0)),
    ];
    for (spec, input, count, variant) in cases {
        let (interpreter, input) = (interpreter(spec, Backend::Table), input.as_bytes());
        // The last chunk decides the look-aheads, and the stream is not yet finished then.
        let (ended, chunks) = ([input, b"!"].concat(), input.chunks(50).chain([&b"!"[..]]));
        let tokens: Vec<Token> = interpreted(interpreter, true, &ended);
        assert!(tokens.len() >= count && tokens[..count].iter().all(|t| t.0 == variant), "{spec}");
        assert!(
            interpreted_in_chunks(interpreter, true, &Vec::from_iter(chunks)) == tokens,
            "{spec}"
        );
    }
}

#[test]
fn a_look_ahead_still_decides_between_two_places_for_a_group() {
    let spec = r"A = /<(?<t>[a-z]+)(?=[a-z]{2}>)[a-z]*>/ until /\k<t>/";
    let tokens = interpreted(interpreter(spec, Backend::Table), true, b"<abcd> a ab");
    assert_eq!(tokens, [(Some(0), 0, 11)]);
}

#[test]
fn a_grammar_with_closers_keeps_its_lanes_and_their_gaps() {
    for spec in [
        include_str!("../../../examples/languages/specs/lua.lex"),
        include_str!("../../../examples/languages/specs/rust.lex"),
    ] {
        let plan = compile(spec, Backend::Auto).unwrap().1.plan;
        assert!(plan.lanes.is_some() && plan.closers.iter().any(Option::is_some));
    }
    let plan =
        compile("skip / +/\nskip \"(*\" until \"*)\" nested", Backend::Lanes).unwrap().1.plan;
    assert_eq!(plan.lanes.unwrap().gaps.unwrap().clues.block, [*b"(*", *b"*)"]);
}

#[test]
fn each_set_of_line_ends_gives_its_locations_whole_and_in_chunks() {
    macro_rules! check {
        ($ends:ident, $expected:expr) => {{
            #[derive(Lex)]
            #[lexgen(line_ends = $ends, skip r"\s")]
            enum Letter {
                #[regex("[a-z]")]
                #[token("<", until = ">")]
                Any,
            }
            let input = "a\rb\r\nc\u{85}d<\u{2028}\r>e\n\rf".repeat(40);
            let (mut lexer, mut places) = (Letter::lexer(&input), Vec::new());
            while lexer.next().is_some() {
                places.push((lexer.location().line, lexer.location().column));
            }
            assert_eq!(places[..7], $expected);
            let (mut stream, mut streamed) = (Stream::<Letter>::new(), Vec::new());
            for chunk in input.as_bytes().chunks(1).map(Some).chain([None]) {
                lexgen_tests::feed(&mut stream, chunk);
                let mut tokens = stream.tokens();
                while tokens.next().is_some() {
                    streamed.push((tokens.location().line, tokens.location().column));
                }
            }
            assert_eq!(streamed, places);
        }};
    }
    check!(lf, [(1, 1), (1, 3), (2, 1), (2, 3), (2, 4), (2, 8), (3, 2)]);
    check!(any, [(1, 1), (2, 1), (3, 1), (3, 3), (3, 4), (4, 2), (6, 1)]);
    check!(unicode, [(1, 1), (2, 1), (3, 1), (4, 1), (4, 2), (6, 2), (8, 1)]);
}

#[test]
fn a_field_and_a_callback_see_the_whole_token_and_the_groups_of_the_opener() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Quoted<'s> {
        #[token("(*", nested, until = "*)")]
        Comment(&'s str),
        #[regex("<(?<tag>[a-z]+)>", |lex| lex.group("tag"), until = r"</\k<tag>>", ignore(case))]
        Element(&'s str),
        #[token("@", join)]
        #[token("!")]
        Marked(&'s str),
    }
    let tokens: Vec<_> = Quoted::lexer("(*(**)*) <b></a></B> @ !").flatten().collect();
    assert_eq!(tokens, [Quoted::Comment("(*(**)*)"), Quoted::Element("b"), Quoted::Marked("@ !")]);
}

#[test]
fn an_opener_that_was_meant_as_text_is_told_to_escape_its_star() {
    let source = r#"#[lexgen(skip("/*", until = r"\*/"))] enum T { #[token("a")] A }"#;
    let code = lexgen_core::expand::lex(source.parse().unwrap()).to_string();
    assert!(code.contains(r"to match the text itself, write `/\\*`"), "{code}");
}

#[test]
fn lanes_that_have_no_room_for_every_class_give_the_same_tokens() {
    let spec = include_str!("../../../examples/languages/specs/rust.lex");
    let [table, lanes] = [Backend::Table, Backend::Auto].map(|backend| interpreter(spec, backend));
    let line = "#!x 表größe 'é 1.5e3é \"→\n\"é r#\"é\"#é /* ' \" */ 𝐀 ¤ b'\\'' // —\n";
    for start in ["", "\u{FEFF}"] {
        let input = start.to_owned() + &line.repeat(300);
        let expected = interpreted(table, true, input.as_bytes());
        assert_eq!(expected.iter().filter(|token| token.0 == Some(0)).count(), 1, "one shebang");
        assert_eq!(failing_levels(|| interpreted(lanes, true, input.as_bytes()) == expected), []);
    }
}

#[test]
fn the_lanes_find_closers_of_plain_text_as_the_search_does() {
    let pieces =
        Vec::from_iter("/*|*/|*/|*|/|<-|-|-|-->|<->|<->|<->|>|<|x|word |   |\n|é|𝄞".split('|'));
    let rules = [
        r#"skip "/*" until "*/""#,
        r#"A = "/*" until "*/" nested"#,
        "A(&str) = \"/*\" until \"*/\"\nB = /\\/\\*\\*(?!\\/)/ until \"*/\"\nC = \"/*/-\"",
        r#"A = /<-+/ until "-->""#,
        r#"A = "<->" until "-" nested"#,
        r#"A = "<-" until "<->" nested"#,
        r#"A = "<" until "-" nested"#,
        r#"A = "-" until "-" nested"#,
        "lexer Token bytes\nA = \"/*\" until \"*/\" nested",
    ];
    let pieces = proptest::collection::vec(proptest::sample::select(pieces), 6000);
    for (rule, pieces) in rules.iter().zip(random::samples(pieces, rules.len())) {
        let spec = format!("{rule}\nskip /[ \\n]+/\nWord = /[a-z]+/\nSign = /[-*\\/<>]/");
        let (text, input) = (!rule.contains("bytes"), pieces.concat().into_bytes());
        let [table, lanes] = [Backend::Table, Backend::Lanes].map(|it| interpreter(&spec, it));
        let expected = interpreted(table, text, &input);
        assert!(expected.len() > 100, "{spec} leaves too little to compare");
        assert_eq!(failing_levels(|| interpreted(lanes, text, &input) == expected), [], "{spec}");
        let chunks = Vec::from_iter(input.chunks(4999));
        assert!(interpreted_in_chunks(lanes, text, &chunks) == expected, "{spec}");
    }
}
