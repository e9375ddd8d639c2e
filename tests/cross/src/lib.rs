//! The engines' property tests, for another target. `.ci/cross` runs them.
//!
//! The host picks the random grammars and inputs, generates the lexers and finds the right tokens,
//! all in `tests/examples/cross_cases.rs`. So the target builds only the runtime and the lexers.
#![cfg(test)]
#![allow(dead_code, reason = "a random grammar need not use all of its tokens")]

mod cases;
#[cfg(feature = "generator")]
mod generation;

use lexgen::__private::Level;
use lexgen::Stream;

use self::cases::{Token, decode};

/// Shorter inputs never reach the lanes, and are cut at every point.
const LONG: usize = 1000;

struct Lexer {
    name: &'static str,
    cases: &'static [u8],
    whole: fn(&[u8]) -> Vec<Token>,
    streamed: fn(&[&[u8]]) -> Vec<Token>,
}

trait FromBytes {
    fn view(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn view(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("a text lexer's input is UTF-8")
    }
}

impl FromBytes for [u8] {
    fn view(bytes: &[u8]) -> &Self {
        bytes
    }
}

macro_rules! whole {
    ($module:ident, $input:expr) => {{
        let mut tokens: Vec<Token> = Vec::new();
        for (token, span) in $module::Token::lexer(FromBytes::view($input)).spanned() {
            tokens.push((if let Ok(token) = token { token as usize + 1 } else { 0 }, span));
        }
        tokens
    }};
}

macro_rules! lexer {
    ($module:ident, $cases:expr) => {
        Lexer {
            name: stringify!($module),
            cases: $cases,
            whole: |input| whole!($module, input),
            streamed: |chunks| {
                let (mut stream, mut tokens) = (Stream::<$module::Token>::new(), Vec::new());
                for index in 0..=chunks.len() {
                    match chunks.get(index) {
                        Some(&chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    for item in stream.tokens() {
                        let Ok((token, span)) = item else { panic!("the stream has failed") };
                        let variant = if let Ok(token) = token { token as usize + 1 } else { 0 };
                        tokens.push((variant, span));
                    }
                }
                tokens
            },
        }
    };
}

include!(concat!(env!("LEXGEN_CASES"), "/suite.rs"));

/// Without `std` no level can be chosen, and the best one runs.
fn at_every_level(check: impl Fn(Level)) {
    #[cfg(feature = "std")]
    Level::available().for_each(|level| level.with(|| check(level)));
    #[cfg(not(feature = "std"))]
    check(Level::current());
}

/// Otherwise the other tests could pass without running the vector code that they are there for.
#[test]
fn the_level_is_the_one_that_the_script_expects() {
    let expected = std::env::var("LEXGEN_LEVEL").expect("`.ci/cross` sets LEXGEN_LEVEL");
    assert_eq!(Level::current().name(), expected);
    assert_eq!(standalone::lexgen::__private::Level::current().name(), expected);
}

#[test]
fn short_input_gives_the_oracle_s_tokens_at_every_split() {
    for lexer in LEXERS {
        let cases = decode(lexer.cases);
        for (round, case) in cases.iter().filter(|case| case.input.len() < LONG).enumerate() {
            let (name, input) = (lexer.name, case.input);
            assert_eq!((lexer.whole)(input), case.tokens, "{name} on {}", input.escape_ascii());
            for at in (0..=input.len()).filter(|_| round < 2) {
                let chunks = [&input[..at], &input[at..]];
                assert_eq!((lexer.streamed)(&chunks), case.tokens, "{name} on {chunks:?}");
            }
        }
    }
}

#[test]
fn long_input_gives_the_host_s_tokens_at_every_level_and_in_chunks() {
    for lexer in LEXERS {
        let cases = decode(lexer.cases);
        for (round, case) in cases.iter().filter(|case| case.input.len() >= LONG).enumerate() {
            let name = lexer.name;
            let check = |level| {
                assert!((lexer.whole)(case.input) == case.tokens, "{name}, {round}, {level:?}");
            };
            if name.ends_with("_direct") || name.ends_with("_table") {
                check(Level::current());
            } else {
                at_every_level(check);
            }
            let chunks: Vec<&[u8]> = case.input.chunks([4999, 61][round % 2]).collect();
            assert!((lexer.streamed)(&chunks) == case.tokens, "{name}, {round}, in chunks");
        }
    }
}

#[test]
fn standalone_code_gives_the_host_s_tokens() {
    let c = LEXERS.iter().find(|lexer| lexer.name == "c_auto").expect("the suite has C");
    for case in decode(c.cases) {
        assert!(whole!(standalone, case.input) == case.tokens);
        assert!(whole!(standalone_no_std, case.input) == case.tokens);
    }
}

#[cfg(target_pointer_width = "32")]
#[test]
fn a_stream_past_4_gib_ends_with_an_error_after_right_offsets() {
    const LINE: usize = 1 << 16;
    let line = [&[b'a'; LINE - 1][..], b"\n"].concat();
    let (mut stream, mut items) = (Stream::<plain_bytes::Token>::new(), Vec::new());
    for _ in 0..LINE + 2 {
        stream.push(&line);
        items.extend(stream.tokens());
    }
    let failure = items.pop().unwrap().unwrap_err();
    assert!(matches!(failure.kind, lexgen::StreamErrorKind::InputTooLong), "{failure}");
    let lines = (0..LINE - 1).map(|n| (Ok(plain_bytes::Token::Line), n * LINE..(n + 1) * LINE));
    assert!(items.into_iter().map(Result::unwrap).eq(lines));
}
