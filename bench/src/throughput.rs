//! Races the contenders on each input, in interleaved rounds.

use std::hint::black_box;
use std::time::Instant;

use crate::consumers::{Contender, ERROR, Record};
use crate::contenders;
use crate::inputs::{Fallible, Workload};

pub const PEERS: [&str; 6] =
    ["lexgen-logos", "re2c C", "re2c Rust", "flex -Cf", "rustc", "plain pass"];

/// One input's results. A ratio is the median, over the rounds, of logos' time over another's.
pub struct Row {
    pub grammar: &'static str,
    pub name: String,
    pub is_whole: bool,
    pub logos_speed: f64,
    pub lexgen_speed: f64,
    pub collect: f64,
    pub dispatch: f64,
    /// Collect ratios, for those of `PEERS` that ran.
    pub peers: Vec<(&'static str, f64)>,
}

type Runner<'a> = Box<dyn FnMut(&mut Vec<Record>) + 'a>;

pub fn measure(workload: &Workload, rounds: usize) -> Fallible<Row> {
    let Workload { field, text, .. } = workload;
    let (pieces, is_whole) = (&workload.pieces(), workload.separator.is_none());
    let each = |lex: fn(&str, &mut Vec<Record>)| -> Runner<'_> {
        Box::new(move |records| pieces.iter().for_each(|piece| lex(black_box(piece), records)))
    };
    let dispatch = |contender: Contender| -> Runner<'_> {
        Box::new(move |_| {
            pieces.iter().for_each(|piece| _ = black_box((contender.dispatch)(black_box(piece))))
        })
    };
    let mut runners = vec![
        ("logos", each(field.logos.collect)),
        ("lexgen", each(field.lexgen.collect)),
        ("lexgen-logos", each(field.swapped.collect)),
    ];
    runners.extend(
        field.peers.iter().filter(|_| is_whole).map(|&(name, fill)| (name, foreign(fill, text))),
    );
    let mut records = Vec::with_capacity(text.len() + 1);
    check_tokens(workload, &mut runners, &mut records)?;
    if workload.grammar == "Rust" {
        runners.push(("rustc", each(contenders::rustc)));
    }
    runners.push(("plain pass", each(|piece, _| contenders::plain_pass(piece))));
    runners.extend([
        ("logos dispatch", dispatch(field.logos)),
        ("lexgen dispatch", dispatch(field.lexgen)),
    ]);

    let mut times = vec![Vec::new(); runners.len()];
    for round in 0..rounds {
        // Each round starts with another contender, so that none always follows the same one.
        for index in
            (0..runners.len()).map(|index| (index + round) % times.len()).collect::<Vec<_>>()
        {
            records.clear();
            let start = Instant::now();
            runners[index].1(&mut records);
            times[index].push(start.elapsed().as_secs_f64());
            black_box(&records);
        }
    }
    let of =
        |name: &str| runners.iter().position(|runner| runner.0 == name).map(|index| &times[index]);
    let ratio = |base: &str, other: &str| {
        Some(median(of(base)?.iter().zip(of(other)?).map(|(a, b)| a / b)))
    };
    let speed = |index: usize| text.len() as f64 / 1e6 / median(times[index].iter().copied());
    Ok(Row {
        grammar: workload.grammar,
        name: workload.name.clone(),
        is_whole,
        logos_speed: speed(0),
        lexgen_speed: speed(1),
        collect: ratio("logos", "lexgen").unwrap_or_default(),
        dispatch: ratio("logos dispatch", "lexgen dispatch").unwrap_or_default(),
        peers: PEERS.into_iter().filter_map(|peer| Some((peer, ratio("logos", peer)?))).collect(),
    })
}

fn foreign(fill: contenders::Filler, text: &str) -> Runner<'static> {
    let (len, mut padded) = (text.len(), [text.as_bytes(), &[0, 0]].concat());
    Box::new(move |records| {
        records.clear();
        records.reserve(len + 1);
        // SAFETY: a `Filler` reads the padded input, and writes at most one record for each byte.
        // It returns how many it wrote.
        unsafe {
            let count = fill(padded.as_mut_ptr(), len, records.as_mut_ptr());
            records.set_len(count);
        }
    })
}

/// The first three runners must give the same tokens. The rest are left out unless they do until
/// the first error: re2c and flex resume one byte after an error's start.
fn check_tokens(
    workload: &Workload,
    runners: &mut Vec<(&str, Runner<'_>)>,
    records: &mut Vec<Record>,
) -> Fallible<()> {
    let mut expected = Vec::new();
    runners[0].1(&mut expected);
    let until_long_error = expected
        .iter()
        .take_while(|token| token.kind != ERROR || token.end - token.start == 1)
        .count();
    let mut differing = Vec::new();
    for (index, (name, run)) in runners.iter_mut().enumerate() {
        records.clear();
        run(records);
        let whole = index < 3 || until_long_error == expected.len();
        let compared = if whole { expected.len().max(records.len()) } else { until_long_error };
        if let Some(at) = (0..compared).find(|&at| expected.get(at) != records.get(at)) {
            let (logos, other) = (expected.get(at), records.get(at));
            let input = &workload.name;
            let message =
                format!("{input}, token {at}: logos gives {logos:?} but {name} gives {other:?}");
            if index < 3 {
                return Err(message.into());
            }
            eprintln!("{message}, and is left out");
            differing.push(*name);
        }
    }
    runners.retain(|(name, _)| !differing.contains(name));
    let sums = [workload.field.logos, workload.field.lexgen]
        .map(|contender| (contender.dispatch)(&workload.text));
    if sums[0] == sums[1] {
        Ok(())
    } else {
        Err(format!("{}: the dispatch consumers disagree", workload.name).into())
    }
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
