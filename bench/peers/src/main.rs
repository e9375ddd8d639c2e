//! Races the specs of `examples/languages` against hand-written lexers, on many real files.
//!
//! An argument keeps only the languages whose names contain it.

#[path = "../../../examples/languages/src/compare/corpus.rs"]
#[allow(dead_code, reason = "the comparison of tokens has more languages")]
mod corpus;
#[path = "../../src/fastest.rs"]
mod fastest;
mod languages;

use std::fs;
use std::time::Duration;

use fastest::{megabytes_per_second, race};
use languages::{LANGUAGES, Language};
use tokens::Fallible;

/// Where `corpus` looks for this type.
mod tokens {
    pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;
}

const ROUNDS: usize = 31;
/// Larger files are mostly generated.
const LARGEST_FILE: u64 = 100_000;
/// Of more text than this, files are taken at even steps.
const MOST_TEXT: usize = 4 << 20;

fn main() -> Fallible<()> {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    println!("| language | peer | files | median size | lexgen, MB/s | peer, MB/s | ratio |");
    println!("| --- | --- |{}", " ---: |".repeat(5));
    let mut notes = Vec::new();
    for language in LANGUAGES.iter().filter(|language| language.name.contains(&wanted)) {
        notes.push(measure(language)?);
    }
    println!("\n{}", notes.join("\n"));
    println!("Vectors: {}.", lexgen::__private::Level::current().name());
    Ok(())
}

/// Prints the language's row, and returns a note on it.
fn measure(language: &Language) -> Fallible<String> {
    let Language { name, peer_name, lexgen, peer, difference, .. } = *language;
    let originals = texts(language)?;
    let prepared: Vec<String> = originals.iter().map(|text| (language.prepare)(text)).collect();
    let agrees = |text: &&str| (language.agree)(text);
    let files: Vec<&str> = prepared.iter().map(String::as_str).filter(agrees).collect();
    // Packages hold a few files that are broken on purpose.
    let left_out = prepared.len() - files.len();
    if files.is_empty() || left_out > prepared.len() / 50 {
        return Err(format!("{name}: the tokens differ in {left_out} files").into());
    }
    let originals: Vec<&str> = originals.iter().map(String::as_str).collect();
    let mut times = [Duration::ZERO; 3];
    let contenders = [(lexgen, &files[..]), (peer, &files), (lexgen, &originals)];
    race(&contenders[..if originals == prepared { 2 } else { 3 }], ROUNDS, &mut times);

    let speed = |files: &[&str], time| megabytes_per_second(total_len(files), time);
    let [own, other] = [0, 1].map(|side| speed(&files, times[side]));
    let mut sizes: Vec<usize> = files.iter().map(|file| file.len()).collect();
    sizes.sort_unstable();
    let (count, median, ratio) = (sizes.len(), sizes[sizes.len() / 2] as f64 / 1e3, own / other);
    println!(
        "| {name} | {peer_name} | {count} | {median:.1} KB | {own:.0} | {other:.0} | {ratio:.2} |"
    );
    let mut note = format!("{name}: {difference} Files left out for other tokens: {left_out}.");
    if originals != prepared {
        note += &format!(
            " On the files as they are, lexgen has {:.0} MB/s.",
            speed(&originals, times[2])
        );
    }
    Ok(note)
}

fn texts(language: &Language) -> Fallible<Vec<String>> {
    let mut texts = Vec::new();
    for source in language.sources {
        let paths = corpus::files(source.folders()?, language.endings, LARGEST_FILE)?;
        texts.extend(paths.iter().filter_map(|path| fs::read_to_string(path).ok()));
    }
    let step = total_len(&texts).div_ceil(MOST_TEXT).max(1);
    Ok(texts.into_iter().step_by(step).collect())
}

fn total_len(files: &[impl AsRef<str>]) -> usize {
    files.iter().map(|file| file.as_ref().len()).sum()
}
