//! Hostile inputs take a number of steps that is linear in their length.

use lexgen::{Lex, Stream};
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::random::{self, Features};
use lexgen_tests::{compile, interpreter};

const HOSTILE: [(&str, &str, &str); 9] = [
    ("A = \"a\"\nB = /a*b/", "a", ""),
    ("A = \"a\"\nB = /(aaa)*b/\nC = /(aaaaa)*c/", "a", ""),
    (include_str!("../../../bench/grammars/c.lex"), "/* ", ""),
    ("A = /a(?=a*b)/", "a", ""),
    ("A = /a(?=a*b)/", "a", "b"),
    ("A = /a+(?!a*b)/\nB = /a/", "a", "b"),
    ("A = /a/\nB = /aaa(?=a*b)/\nC = /a{40}(?=a*c)/", "a", ""),
    ("A = \"<\"\nB = /<.*?>/\nC = /é/", "<é", ""),
    ("A = \"a\" switch M\nB = /a*b/\nmode M {\nA = \"a\" switch Main\nC = /a*c/\n}", "a", ""),
];

fn assert_linear(what: &str, steps: impl Fn(usize) -> usize) {
    let (small, large) = (steps(1000), steps(10_000));
    assert!(large <= 11 * small, "{small} steps grew to {large} for {what}");
}

#[test]
fn hostile_input_is_linear_whole_and_in_chunks() {
    for (spec, unit, tail) in HOSTILE {
        for backend in [Backend::Table, Backend::Lanes] {
            let interpreter = interpreter(spec, backend);
            assert_linear(spec, |count| {
                let input = unit.repeat(count) + tail;
                let mut lexer = interpreter.lexer(&input[..]);
                assert!(lexer.by_ref().count() >= count / 2);
                lexer.__steps()
            });
            assert_linear(spec, |count| {
                steps_in_chunks(interpreter.grammar().stream(), &(unit.repeat(count) + tail))
            });
        }
    }
}

fn steps_in_chunks(mut stream: Stream<Kind<str>>, input: &str) -> usize {
    for chunk in input.as_bytes().chunks(7).map(Some).chain([None]) {
        lexgen_tests::feed(&mut stream, chunk);
        stream.tokens().for_each(|item| drop(item.unwrap()));
    }
    stream.tokens().__steps()
}

#[test]
fn random_grammars_are_linear_on_repeated_text() {
    let grammars =
        [Features::All, Features::Languages].map(|f| random::samples(random::grammar(f), 45));
    for grammar in grammars.iter().flatten().filter(|grammar| grammar.text) {
        let interpreter =
            interpreter(&format!("max_depth 65536\n{}", grammar.spec()), Backend::Table);
        for unit in ["a", "ab", "b ", "é\n"] {
            assert_linear(&grammar.spec(), |count| {
                let input = unit.repeat(count / 2);
                let mut lexer = interpreter.lexer(&input[..]);
                lexer.by_ref().for_each(drop);
                lexer.__steps()
            });
        }
    }
}

#[test]
fn compiled_code_stays_linear_through_bump_and_peek() {
    #[derive(Lex)]
    enum Bumping {
        #[token("a", |lex| lex.bump(lex.remainder().len().min(1)))]
        Two,
        #[regex("a*b")]
        Many,
    }
    assert_linear("bump and peek", |count| {
        let input = "a".repeat(count);
        let mut lexer = Bumping::lexer(&input);
        while lexer.peek().is_some() {
            assert!(matches!(lexer.next(), Some(Ok(Bumping::Two))));
        }
        lexer.__steps()
    });
}

#[test]
fn a_long_token_is_not_read_again_for_each_chunk() {
    let interpreter = interpreter("Text = /<[^>]*>(?= *;)/\nOther = /[ ;]/", Backend::Lanes);
    let input = format!("<{}>{};", "x".repeat(20_000), " ".repeat(20));
    assert!(steps_in_chunks(interpreter.grammar().stream(), &input) < 2 * input.len());
}

#[test]
fn only_grammars_that_can_back_up_without_bound_are_guarded() {
    let is_guarded = |spec| compile(spec, Backend::Auto).unwrap().1.plan.patience.is_some();
    assert!(HOSTILE.iter().all(|(spec, ..)| is_guarded(spec)));
    assert!(!is_guarded(include_str!("../../../bench/grammars/json.lex")));
    assert!(!is_guarded("A = \"a\"\nB = /a{1,90}b(?=cd)/"));
}
