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

pub fn report(rounds: usize) {
    type Count = fn(&str) -> usize;
    let cases: [(&str, &str, Count); 3] = [
        ("`a` and `a*b`", "a", |text| Rescan::lexer(text).count()),
        ("C", "/* ", |text| c::native::Token::lexer(text).count()),
        ("`a(?=a*b)`, `aa(?=a*c)` and `a`", "a", |text| LookAhead::lexer(text).count()),
    ];
    println!(
        "\n| hostile rules | input | 100 KB | 1 MB | growth |\n| --- | --- | ---: | ---: | ---: |"
    );
    for (rules, unit, count) in cases {
        let texts = [100_000, 1_000_000].map(|len| unit.repeat(len / unit.len()));
        let time = |text: &String| {
            let start = Instant::now();
            black_box(count(black_box(text)));
            start.elapsed().as_secs_f64() * 1e3
        };
        let times: Vec<[f64; 2]> = (0..rounds.min(9)).map(|_| texts.each_ref().map(time)).collect();
        let [small, large] = [0, 1].map(|size| median(times.iter().map(|pair| pair[size])));
        let growth = median(times.iter().map(|[small, large]| large / small));
        println!("| {rules} | `{unit}` repeated | {small:.1} ms | {large:.1} ms | {growth:.1} |");
    }
}
