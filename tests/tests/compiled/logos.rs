//! lexgen-logos against the real logos, on random grammars.

#![allow(clippy::duplicated_attributes, reason = "several skips may have the same option")]

use lexgen_tests::{FromBytes, Token, random};

/// The tokens, and the span after the last. The flag asks for a partial lexer.
type Compiled = fn(&[u8], bool) -> (Vec<Token>, std::ops::Range<usize>);

macro_rules! lexer {
    ($logos:ident, $module:ident) => {
        |input, partial| {
            let source = FromBytes::view(input);
            let mut lexer = match partial {
                true => $logos::Lexer::<$module::Token>::new_partial(source).spanned(),
                false => $logos::Lexer::<$module::Token>::new(source).spanned(),
            };
            let tokens = lexer.by_ref().map(|(token, span)| {
                (token.ok().map(|token| token as usize), span.start, span.end)
            });
            (tokens.collect(), lexer.span())
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/logos.rs"));

#[test]
fn tokens_spans_and_errors_are_the_same() {
    assert!(LEXERS.len() >= 30, "only {} grammars have no tie", LEXERS.len());
    let grammars = random::logos_grammars();
    for &(index, theirs, ours) in LEXERS {
        let grammar = &grammars[index];
        let mut inputs = random::samples(random::input(grammar.text, 12, false), 60);
        inputs.extend(random::samples(random::input(grammar.text, 4000, false), 1));
        inputs.push("\u{FEFF}ab".into());
        for (input, partial) in inputs.iter().flat_map(|input| [(input, false), (input, true)]) {
            assert_eq!(
                ours(input, partial),
                theirs(input, partial),
                "{grammar:?} {} partial: {partial}",
                input.escape_ascii()
            );
        }
    }
}

#[test]
fn the_same_grammars_have_a_tie() {
    for grammar in random::samples(random::grammar(random::Features::Plain), 200) {
        let source = grammar.logos_enum("logos");
        let expansions = [lexgen_core::expand::logos, logos_codegen::generate]
            .map(|derive| derive(source.parse().unwrap()));
        let [ours, theirs] = expansions.map(|tokens| tokens.to_string().contains("compile_error"));
        assert_eq!(ours, theirs, "{source}");
    }
}
