//! What each feature costs: the C grammar with one change, as a share of its speed without it.
//!
//! An argument keeps only the rows that contain it.

#[path = "../../src/fastest.rs"]
mod fastest;
#[path = "../../src/registry.rs"]
mod registry;

use std::hint::black_box;
use std::time::Duration;

use fastest::{Collect, megabytes_per_second, race, tokens};
use registry::{Fallible, sources};

const ROUNDS: usize = 101;
/// Input is timed in parts of about this size, so that some round of each runs undisturbed.
const PART: usize = 256 * 1024;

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
    let changed = CHANGES.iter().map(|lexers| Row {
        name: lexers.change.into(),
        lexers,
        file_len: usize::MAX,
    });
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
        let contenders: Vec<(Collect, &[&str])> =
            rows.iter().zip(&files).map(|(row, files)| (row.lexers.timed, &files[..])).collect();
        race(&contenders, ROUNDS, &mut best);
    }
    println!("| change | MB/s | share |\n| --- | ---: | ---: |");
    for (row, time) in rows.iter().zip(&best) {
        let speed = megabytes_per_second(text.len(), *time);
        println!("| {} | {speed:.0} | {:.2} |", row.name, best[0].div_duration_f64(*time));
    }
    println!("\nThe tokens equal the table scanner's. Vectors: {}.", level());
    Ok(())
}

fn level() -> &'static str {
    lexgen::__private::Level::current().name()
}

fn check(row: &Row, files: &[&str]) -> Fallible<()> {
    let Lexers { timed, reference, .. } = *row.lexers;
    let is_same = files.iter().all(|file| tokens(timed, file) == tokens(reference, file));
    if is_same { Ok(()) } else { Err(format!("{}: the tokens differ", row.name).into()) }
}

/// Pieces of about `len` bytes. Each ends with the line of a token that ends a statement or a block.
fn cut(text: &str, len: usize) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for [_, from, to] in tokens(CHANGES[0].timed, text) {
        let end = to as usize + 1;
        if end - start >= len && matches!(text.get(from as usize..end), Some(";\n" | "}\n")) {
            pieces.push(&text[start..end]);
            start = end;
        }
    }
    pieces.extend((start < text.len()).then(|| &text[start..]));
    pieces
}
