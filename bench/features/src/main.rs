//! What each feature costs: the C grammar with one change, as a share of its speed without it.
//!
//! An argument keeps only the rows that contain it.

#[path = "../../src/registry.rs"]
mod registry;

use std::hint::black_box;
use std::time::{Duration, Instant};

use registry::{Fallible, sources};

const ROUNDS: usize = 101;
/// The input is timed in parts, so that some round of each is likely to run undisturbed.
const PART: usize = 256 * 1024;

/// A token's kind, start and end.
type Record = [u32; 3];
type Collect = fn(&str, &mut Vec<Record>);

/// One grammar's lexer, and a plain loop over its table to check the tokens with.
struct Lexers {
    change: &'static str,
    timed: Collect,
    reference: Collect,
}

macro_rules! lexers {
    ($change:literal, $timed:ident, $reference:ident) => {
        Lexers { change: $change, timed: lexers!($timed), reference: lexers!($reference) }
    };
    ($module:ident) => {
        |text, records| {
            let mut tokens = $module::Token::lexer(text).spanned();
            for (token, span) in tokens.by_ref() {
                let kind = token.map_or(u32::MAX, |token| token as u32);
                records.push([kind, span.start as u32, span.end as u32]);
            }
            black_box(tokens.extras);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/changes.rs"));

struct Row {
    name: String,
    lexers: &'static Lexers,
    /// About how many bytes each lexer gets.
    file_len: usize,
}

fn main() -> Fallible<()> {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    let text = sources("lua-src", "551.1.1", "lua-5.4.9", "c")?
        + &sources("libz-sys", "1.1.33", "src/zlib", "c")?;
    let parts = cut(&text, PART);
    let changed =
        CHANGES.iter().map(|lexers| Row { name: lexers.change.into(), lexers, file_len: PART });
    let small = [2, 6].map(|kilobytes| Row {
        name: format!("files of {kilobytes} KB"),
        lexers: &CHANGES[0],
        file_len: kilobytes * 1024,
    });
    let mut rows: Vec<Row> = changed.chain(small).collect();
    rows.retain(|row| row.name == "none" || row.name.contains(&wanted));

    let mut best = vec![Duration::ZERO; rows.len()];
    for part in parts {
        let files: Vec<Vec<&str>> = rows.iter().map(|row| cut(part, row.file_len)).collect();
        for (row, files) in rows.iter().zip(&files) {
            check(row, files)?;
        }
        let (mut least, mut records) = (vec![Duration::MAX; rows.len()], Vec::new());
        for _ in 0..ROUNDS {
            for ((row, files), least) in rows.iter().zip(&files).zip(&mut least) {
                let start = Instant::now();
                collect(row.lexers.timed, files, &mut records);
                *least = start.elapsed().min(*least);
            }
        }
        best.iter_mut().zip(least).for_each(|(total, least)| *total += least);
    }
    println!("| change | MB/s | share |\n| --- | ---: | ---: |");
    for (row, time) in rows.iter().zip(&best) {
        let speed = text.len() as f64 / time.as_secs_f64() / 1e6;
        println!("| {} | {speed:.0} | {:.2} |", row.name, best[0].div_duration_f64(*time));
    }
    println!("\nThe tokens equal the table scanner's. Vectors: {}.", level());
    Ok(())
}

fn level() -> &'static str {
    lexgen::__private::Level::current().name()
}

fn collect(lexer: Collect, files: &[&str], records: &mut Vec<Record>) {
    records.clear();
    files.iter().for_each(|file| lexer(black_box(file), records));
    black_box(records);
}

fn check(row: &Row, files: &[&str]) -> Fallible<()> {
    let (mut found, mut expected) = (Vec::new(), Vec::new());
    collect(row.lexers.timed, files, &mut found);
    collect(row.lexers.reference, files, &mut expected);
    if found == expected { Ok(()) } else { Err(format!("{}: the tokens differ", row.name).into()) }
}

/// Pieces of at most `len` bytes. Each ends with a line that ends a statement or a block, if it can.
fn cut(mut text: &str, len: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while text.len() > len {
        let most = &text[..text.floor_char_boundary(len)];
        let end = most.rfind(";\n").max(most.rfind("}\n")).map_or(most.len(), |at| at + 2);
        pieces.push(&text[..end]);
        text = &text[end..];
    }
    pieces.push(text);
    pieces
}
