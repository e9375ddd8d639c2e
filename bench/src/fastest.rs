//! Times contenders by their quickest rounds. The benchmarks of features and of peers share this.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A token's kind, start and end.
pub type Record = [u32; 3];
/// Appends the tokens of one file.
pub type Collect = fn(&str, &mut Vec<Record>);

/// Runs each contender on its files in turn, and adds its quickest round to its total.
pub fn race(contenders: &[(Collect, &[&str])], rounds: usize, totals: &mut [Duration]) {
    let (mut least, mut records) = (vec![Duration::MAX; contenders.len()], Vec::new());
    for _ in 0..rounds {
        for (&(collect, files), least) in contenders.iter().zip(&mut least) {
            records.clear();
            let start = Instant::now();
            files.iter().for_each(|file| collect(black_box(file), &mut records));
            *least = start.elapsed().min(*least);
            black_box(&records);
        }
    }
    totals.iter_mut().zip(least).for_each(|(total, least)| *total += least);
}

pub fn tokens(collect: Collect, file: &str) -> Vec<Record> {
    let mut records = Vec::new();
    collect(file, &mut records);
    records
}

pub fn megabytes_per_second(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / time.as_secs_f64() / 1e6
}
