//! Races each way of using a lexer, in the profile that the benchmark was built in.

use std::hint::black_box;
use std::time::Instant;

use crate::consumers::{Contender, Record};
use crate::contenders::{c, rust};
use crate::inputs::{Fallible, Workload};
use crate::report::geometric_mean;
use crate::throughput::median;
use crate::uses::{NAMES, Ways, ways};

/// Under logos, lexgen and lexgen-logos.
const C: [Ways; 3] = [
    ways!(logos, c::real::Token),
    ways!(lexgen, c::native::Token),
    ways!(lexgen_logos, c::swapped::Token),
];
const RUST: [Ways; 3] = [
    ways!(logos, rust::real::Token),
    ways!(lexgen, rust::native::Token),
    ways!(lexgen_logos, rust::swapped::Token),
];

/// The speeds of lexgen and of lexgen-logos on one input with logos as 1, and lexgen's in MB/s.
type Speeds = [f64; 3];

/// `with_errors` is text that neither grammar suits.
pub fn report(workloads: &[Workload], with_errors: &str, rounds: usize) -> Fallible<()> {
    let texts = |grammar: &'static str| {
        let whole = workloads.iter().filter(move |w| w.grammar == grammar && w.separator.is_none());
        whole.map(|workload| &workload.text[..]).collect::<Vec<_>>()
    };
    let profile = if cfg!(debug_assertions) { "debug" } else { "release" };
    println!(
        "\n| way of use, in a {profile} build | lexgen, MB/s | lexgen | lexgen-logos | lowest file |"
    );
    println!("| --- | ---: | ---: | ---: | ---: |");
    let row = |name: &str, way: usize, texts: [Vec<&str>; 2]| -> Fallible<()> {
        let mut groups = Vec::new();
        for (ways, texts) in [C, RUST].into_iter().zip(texts) {
            let race =
                |text: &str| race(name, text, rounds, |side| ways[side][way](black_box(text)));
            groups.push(texts.into_iter().map(race).collect::<Fallible<_>>()?);
        }
        print_row(name, &groups);
        Ok(())
    };
    for (way, name) in NAMES.into_iter().enumerate() {
        row(name, way, [texts("C"), texts("Rust")])?;
    }
    row("a loop over input full of errors", 0, [vec![with_errors], vec![with_errors]])?;

    let (name, field) = ("modes and callbacks, against `morph`", &crate::script::FIELD);
    let (sides, mut records) = ([field.logos, field.lexgen, field.swapped], Vec::new());
    let with_modes = texts("modes").into_iter().map(|text| {
        race(name, text, rounds, |side| collect(sides[side], black_box(text), &mut records))
    });
    print_row(name, &[with_modes.collect::<Fallible<_>>()?]);
    Ok(())
}

/// The tokens themselves are compared by the run without `--uses`.
fn collect(contender: Contender, text: &str, records: &mut Vec<Record>) -> u64 {
    records.clear();
    (contender.collect)(text, records);
    records.len() as u64
}

/// Runs the three sides in turns. They must give the same checksum.
fn race(
    name: &str,
    text: &str,
    rounds: usize,
    mut run: impl FnMut(usize) -> u64,
) -> Fallible<Speeds> {
    let (expected, mut times) = (run(0), vec![[0.0; 3]; rounds]);
    for (round, times) in times.iter_mut().enumerate() {
        for side in (0..3).map(|side| (side + round) % 3) {
            let start = Instant::now();
            if run(side) != expected {
                return Err(format!("{name}: the results differ from logos' own").into());
            }
            times[side] = start.elapsed().as_secs_f64();
        }
    }
    let [native, swapped] =
        [1, 2].map(|side| median(times.iter().map(|times| times[0] / times[side])));
    Ok([native, swapped, text.len() as f64 / 1e6 / median(times.iter().map(|times| times[1]))])
}

/// Each group of inputs weighs the same.
fn print_row(name: &str, groups: &[Vec<Speeds>]) {
    let mean = |side: usize| {
        let of_group = |group: &Vec<Speeds>| geometric_mean(group.iter().map(|file| file[side]));
        geometric_mean(groups.iter().filter_map(of_group))
    };
    if let [Some(native), Some(swapped), Some(speed)] = [0, 1, 2].map(mean) {
        let lowest = groups.iter().flatten().map(|file| file[0]).fold(f64::MAX, f64::min);
        println!("| {name} | {speed:.0} | {native:.2} | {swapped:.2} | {lowest:.2} |");
    }
}
