//! The part of the benchmark that runs as WebAssembly, for its option `--wasm`.
//!
//! The arguments are a grammar and a number of rounds, and the text is on the standard input.
//! It prints the MB/s of logos and of lexgen, and the ratios for collect and for dispatch.

#[path = "../../src/consumers.rs"]
mod consumers;

use std::hint::black_box;
use std::time::Instant;

use consumers::Contender;

macro_rules! contenders {
    ($name:ident) => {
        #[allow(clippy::duplicated_attributes, reason = "each skip has `allow_greedy`")]
        mod $name {
            use crate::consumers::{Contender, contender};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            pub const BOTH: [Contender; 2] = [
                contender!(|text| logos::Lexer::<real::Token>::new(text), |token| token as u32),
                contender!(|text| native::Token::lexer(text), |token| token as u32),
            ];
        }
    };
}

contenders!(c);
contenders!(json);
contenders!(rust);

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, grammar, rounds] = &arguments[..] else { panic!("expected a grammar and a number") };
    let both = match grammar.as_str() {
        "C" => c::BOTH,
        "Rust" => rust::BOTH,
        "JSON" => json::BOTH,
        _ => panic!("there is no grammar {grammar}"),
    };
    let text = std::io::read_to_string(std::io::stdin()).expect("the input is text");
    let [logos, lexgen] = both.map(|Contender { collect, dispatch }| {
        let mut records = Vec::new();
        collect(&text, &mut records);
        (records, dispatch(&text))
    });
    assert!(logos == lexgen, "lexgen and logos give different tokens");

    let rounds = race(both, &text, rounds.parse().expect("the rounds are a number"));
    let median = |figure: &dyn Fn(&[f64; 4]) -> f64| {
        let mut figures: Vec<f64> = rounds.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    let [logos, lexgen] = [0, 1].map(|side| text.len() as f64 / 1e6 / median(&|times| times[side]));
    let [collect, dispatch] = [0, 2].map(|first| median(&|times| times[first] / times[first + 1]));
    println!("{logos} {lexgen} {collect} {dispatch}");
}

/// For each round, the seconds that the two took to collect, and then to dispatch.
fn race(both: [Contender; 2], text: &str, rounds: usize) -> Vec<[f64; 4]> {
    let (mut all, mut records) = (vec![[0.0; 4]; rounds], Vec::with_capacity(text.len()));
    for (round, times) in all.iter_mut().enumerate() {
        // Each round starts with another runner.
        for runner in (round..round + 4).map(|runner| runner % 4) {
            let Contender { collect, dispatch } = both[runner % 2];
            records.clear();
            let start = Instant::now();
            if runner < 2 {
                collect(black_box(text), &mut records);
            } else {
                black_box(dispatch(black_box(text)));
            }
            times[runner] = start.elapsed().as_secs_f64();
            black_box(&records);
        }
    }
    all
}
