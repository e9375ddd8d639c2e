//! The engines against each other. The data is a spec, a line `%%`, and an input.
//!
//! The spec runs from tables: as the table scanner, under the guard, in lanes, in chunks, and as
//! its ε-NFA. Direct code must be compiled, so it gets the input with a fixed grammar.

#![no_main]

use lexgen::{Lex, Span};
use lexgen_core::automata::simulate;
use lexgen_core::front::spec;
use lexgen_core::grammar::Backend;
use lexgen_core::pipeline;
use lexgen_dynamic::{Grammar, Kind};

type Tokens = Vec<(Option<usize>, Span)>;

macro_rules! fixed {
    ($backend:ident, $input:expr) => {{
        #[derive(Lex)]
        #[lexgen(backend = $backend, skip r"[ \n]+", skip r"/\*(?s:.)*?\*/", allow(order_tie))]
        enum Fixed {
            #[token("a", ignore(case))]
            #[token("as", ignore(case))]
            #[token("ask", ignore(case))]
            #[token("k0", ignore(case))]
            Keyword,
            #[regex(r"[a-zA-Zſ\u{212A}é][a-zA-Z0-9ſ\u{212A}é]*")]
            Name,
            #[regex(r"[0-9]+(\.[0-9]*(?![.a-z]))?(?-u:\b)?")]
            Number,
            #[regex(r#""([^"\\]|\\.)*""#)]
            Text,
            #[regex(r"[-*/.;]|\.\.\.|(?m:^)#|'.'")]
            Mark,
            #[token("(", mode = [Main, Inner], push = Inner)]
            #[token(")", mode = Inner, pop)]
            #[regex("[^()]+", mode = Inner)]
            Nested,
        }
        Fixed::lexer($input)
            .spanned()
            .map(|(token, span)| (token.ok().map(|token| token as usize), span))
            .collect::<Tokens>()
    }};
}

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (spec, short) = data.split_once("\n%%\n").unwrap_or(("", data));
    let long = short.repeat(5500 / short.len().max(1) + 1);
    for input in [short, &long] {
        let expected = fixed!(table, input);
        assert!(fixed!(direct, input) == expected && fixed!(lanes, input) == expected);
    }

    let Ok(mut grammar) = spec::read(spec).0.checked().cloned() else { return };
    (grammar.options.max_states, grammar.options.backend, grammar.options.text) =
        (400, Backend::Lanes, true);
    let Ok(mut compiled) = pipeline::compile(&grammar) else { return };
    let lanes = Grammar::from_plan(&grammar, &compiled.plan);
    compiled.plan.lanes = None;
    let exact = Grammar::from_plan(&grammar, &compiled.plan);
    compiled.plan.patience = Some(0);
    let guarded = Grammar::from_plan(&grammar, &compiled.plan);

    let expected = whole(&exact, &long);
    for level in lexgen::__private::Level::available() {
        assert!(level.with(|| whole(&lanes, &long)) == expected, "{level:?}");
    }
    assert!(in_chunks(&lanes, &long, 4500) == expected);
    let expected = whole(&exact, short);
    assert!(whole(&guarded, short) == expected && in_chunks(&guarded, short, 1) == expected);
    if !grammar.has_modes() && !short.starts_with('\u{FEFF}') {
        for (variant, span) in expected {
            let ends = (0..grammar.rules.len() as u32)
                .map(|rule| simulate::match_end(&compiled.nfa, rule, short.as_bytes(), span.start));
            assert_eq!(ends.max().flatten(), variant.map(|_| span.end));
        }
    }
});

fn whole(grammar: &Grammar, input: &str) -> Tokens {
    grammar
        .lexer(input)
        .spanned()
        .map(|(token, span)| (token.ok().map(Kind::index), span))
        .collect()
}

fn in_chunks(grammar: &Grammar, input: &str, size: usize) -> Tokens {
    let (mut stream, mut tokens) = (grammar.stream(), Tokens::new());
    for chunk in input.as_bytes().chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        tokens.extend(
            stream
                .tokens()
                .map(Result::unwrap)
                .map(|(token, span)| (token.ok().map(Kind::index), span)),
        );
    }
    tokens
}
