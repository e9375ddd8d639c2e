//! Inputs that make other generators quadratic, at two sizes.

use std::hint::black_box;
use std::time::Instant;

use lexgen::Lex;

use crate::contenders::c;
use crate::throughput::median;

#[derive(Lex)]
enum Rescan {
    #[token("a")]
    One,
    #[regex("a*b")]
    Many,
}

#[derive(Lex)]
enum LookAhead {
    #[regex("a(?=a*b)", priority = 1)]
    Before,
    #[regex("aa(?=a*c)")]
    Pair,
    #[token("a")]
    One,
}

#[derive(Lex)]
enum Tagged {
    #[regex("<(?<tag>[ab]+)>", until = r"\k<tag>")]
    Quoted,
}

#[derive(Lex)]
enum Nested {
    #[token("/*", until = "*/", nested)]
    Comment,
}

#[derive(Lex)]
enum InRepeat {
    #[regex("(a(?!a*b))+")]
    Run,
}

/// A quote only opens a string here, so that every one of them reads to the end.
#[derive(Lex)]
#[lexgen(recover = char)]
enum Recovering {
    #[regex("`[^']*'")]
    Quoted,
}

/// The rules, the input, how to make so many bytes of it, and how to count its tokens.
type Case = (&'static str, &'static str, fn(usize) -> String, fn(&str) -> usize);

const CASES: [Case; 7] = [
    ("`a` and `a*b`", "`a` repeated", |len| "a".repeat(len), |text| Rescan::lexer(text).count()),
    (
        "C",
        "`/* ` repeated",
        |len| "/* ".repeat(len / 3),
        |text| c::native::Token::lexer(text).count(),
    ),
    (
        "`a(?=a*b)`, `aa(?=a*c)` and `a`",
        "`a` repeated",
        |len| "a".repeat(len),
        |text| LookAhead::lexer(text).count(),
    ),
    (
        r"`<(?<tag>[ab]+)>` until `\k<tag>`",
        "a tag of a tenth of it, `aa...ab`, then `a` repeated",
        |len| format!("<{}b>{}", "a".repeat(len / 10), "a".repeat(len - len / 10)),
        |text| Tagged::lexer(text).count(),
    ),
    (
        "`/*` until `*/`, nested",
        "`/*` and a space, repeated",
        |len| "/* ".repeat(len / 3),
        |text| Nested::lexer(text).count(),
    ),
    ("`(a(?!a*b))+`", "`a` repeated", |len| "a".repeat(len), |text| InRepeat::lexer(text).count()),
    (
        "a string, with `recover char`",
        "its opening quote repeated",
        |len| "`".repeat(len),
        |text| Recovering::lexer(text).count(),
    ),
];

pub fn report(rounds: usize) {
    println!(
        "\n| hostile rules | input | 100 KB | 1 MB | growth |\n| --- | --- | ---: | ---: | ---: |"
    );
    for (rules, input, make, count) in CASES {
        let texts = [100_000, 1_000_000].map(make);
        let time = |text: &String| {
            let start = Instant::now();
            black_box(count(black_box(text)));
            start.elapsed().as_secs_f64() * 1e3
        };
        let times: Vec<[f64; 2]> = (0..rounds.min(9)).map(|_| texts.each_ref().map(time)).collect();
        let [small, large] = [0, 1].map(|size| median(times.iter().map(|pair| pair[size])));
        let growth = median(times.iter().map(|[small, large]| large / small));
        println!("| {rules} | {input} | {small:.1} ms | {large:.1} ms | {growth:.1} |");
    }
}
