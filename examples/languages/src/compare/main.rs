//! Compares each spec with an independent lexer for its language, on real files.
//!
//! `cargo run --release -p example-languages --features compare`

mod comparison;
mod corpus;
mod generated;
mod language;
mod reference;
mod tokens;

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use self::comparison::Comparison;
use self::language::{LANGUAGES, Language};
use self::tokens::Fallible;

/// Compares each spec with an independent lexer for its language, on real files.
#[derive(Parser)]
struct Arguments {
    /// The languages to compare [default: all]
    #[arg(value_parser = PossibleValuesParser::new(LANGUAGES.iter().map(|language| language.name)))]
    languages: Vec<String>,
    /// Search this folder, and not the packages that each language names
    #[arg(long = "folder", value_name = "PATH")]
    folders: Vec<PathBuf>,
    /// Take at most so many files of each language, evenly spread
    #[arg(long, value_name = "N")]
    files: Option<NonZero<usize>>,
    /// Leave out files of more than so many bytes
    #[arg(long, value_name = "BYTES", default_value_t = 1 << 20)]
    max_size: u64,
    /// How many series of random edits each file gets
    #[arg(long, value_name = "N", default_value_t = 2)]
    rounds: usize,
    /// Another number gives other edits
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut status = ExitCode::SUCCESS;
    for language in LANGUAGES {
        let is_wanted = arguments.languages.is_empty()
            || arguments.languages.iter().any(|name| name == language.name);
        if is_wanted && let Err(error) = compare(language, &arguments) {
            eprintln!("error: {}: {error}", language.name);
            status = ExitCode::FAILURE;
        }
    }
    status
}

fn compare(language: &Language, arguments: &Arguments) -> Fallible<()> {
    let mut comparison = Comparison::new(language, arguments.rounds, arguments.seed)?;
    let mut folders = arguments.folders.clone();
    if folders.is_empty() {
        for source in language.sources {
            folders.extend(source.folders()?);
        }
    }
    let mut files = corpus::files(folders, language.endings, arguments.max_size)?;
    if let Some(most) = arguments.files.map(NonZero::get).filter(|&most| most < files.len()) {
        files = (0..most).map(|index| files[index * files.len() / most].clone()).collect();
    }
    for path in &files {
        comparison.add(path).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    let counts = comparison.counts;
    println!("{}: {counts}", language.name);
    if counts.different > 0 {
        Err("the spec differs from its reference".into())
    } else if counts.files <= counts.refused {
        Err("too few files are valid; check the folders and the reference's version".into())
    } else {
        Ok(())
    }
}
