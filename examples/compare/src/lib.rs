//! Compares a spec with another lexer for its language, over real files: through generated code,
//! through a stream, and through `lexgen run`. The Rust and Lua examples use it.

mod files;
mod results;
mod run;

use std::fmt::Debug;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::Parser;
use lexgen::{Lex, Lexer, Span, Stream, Streamable};

pub use self::results::{Fallible, Tokens};

/// So many files are given to one `lexgen run`.
const BATCH: usize = 500;
/// The sizes of a stream's chunks, in turns.
const CHUNKS: [usize; 6] = [1, 7, 2, 300, 61, 5000];

/// Compares a spec with another lexer for its language.
#[derive(Parser)]
struct Arguments {
    /// The folders to search [default: the packages that this workspace depends on]
    folders: Vec<PathBuf>,
    /// Take only every Nth file, for a quick look
    #[arg(long, value_name = "N", default_value = "1")]
    every: NonZero<usize>,
    /// The command to test [default: this workspace's, through `cargo run`]
    #[arg(long, value_name = "PATH")]
    lexgen: Option<PathBuf>,
}

/// Prints each file on which the lexer `T`, made from `spec`, differs from `reference`, and then a
/// summary. The files are those that the command line selects and that have one of `extensions`.
/// One that `reference` refuses is left out.
pub fn compare<T>(
    spec: &Path,
    extensions: &[&str],
    reference: fn(&str) -> Result<Tokens<T>, String>,
) -> Fallible<()>
where
    T: Streamable<Source = str, Extras = ()> + Debug + PartialEq,
    for<'s> T::Token<'s>: Lex<'s, Source = str, Extras = ()> + Into<T>,
{
    let Arguments { folders, every, lexgen } = Arguments::parse();
    let folders = if folders.is_empty() { files::dependency_folders()? } else { folders };
    let files = Vec::from_iter(files::under(folders, extensions)?.into_iter().step_by(every.get()));
    let (mut compared, mut tokens, mut different) = (0, 0, 0);
    for batch in files.chunks(BATCH) {
        let (mut paths, mut texts) = (Vec::new(), Vec::new());
        for path in batch {
            let source = std::fs::read_to_string(path).map_err(|error| error.to_string());
            match source.and_then(|source| Ok((reference(&source)?, source))) {
                Ok(both) => {
                    paths.push(&**path);
                    texts.push(both);
                }
                Err(reason) => println!("skip {}: {reason}", path.display()),
            }
        }
        let printed = run::tokens(lexgen.as_deref(), spec, &paths)?;
        for ((path, (expected, source)), printed) in paths.iter().zip(texts).zip(printed) {
            let name = |(token, span): &(Option<T>, Span)| {
                (token.as_ref().map(|token| format!("{token:?}")), span.clone())
            };
            let whole = Lexer::<T::Token<'_>>::new(&source).spanned();
            let whole = whole.map(|(token, span)| (token.ok().map(Into::into), span));
            let difference = first_difference("generated code", &expected, &Vec::from_iter(whole))
                .or(first_difference("a stream", &expected, &streamed(&source)?))
                .or(first_difference(
                    "lexgen run",
                    &Vec::from_iter(expected.iter().map(name)),
                    &printed,
                ));
            if let Some(difference) = difference {
                println!("differs {}: {difference}", path.display());
                different += 1;
            }
            (compared, tokens) = (compared + 1, tokens + expected.len());
        }
    }
    println!(
        "compared {compared} files and {tokens} tokens in three ways; {different} files differ"
    );
    if different == 0 && compared > 0 { Ok(()) } else { Err("the comparison failed".into()) }
}

fn streamed<T>(source: &str) -> Fallible<Tokens<T>>
where
    T: Streamable<Source = str, Extras = ()>,
    for<'s> T::Token<'s>: Lex<'s, Source = str, Extras = ()> + Into<T>,
{
    let (mut stream, mut tokens, mut rest) = (Stream::<T>::new(), Vec::new(), source.as_bytes());
    for size in CHUNKS.into_iter().cycle() {
        let chunk;
        (chunk, rest) = rest.split_at(size.min(rest.len()));
        stream.push(chunk);
        if rest.is_empty() {
            stream.finish();
        }
        for item in stream.tokens() {
            let (token, span) = item?;
            tokens.push((token.ok().map(Into::into), span));
        }
        if rest.is_empty() {
            break;
        }
    }
    Ok(tokens)
}

fn first_difference<T: Debug + PartialEq>(
    way: &str,
    expected: &[T],
    found: &[T],
) -> Option<String> {
    let at = (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))?;
    Some(format!("expected {:?}, but {way} gives {:?}", expected.get(at), found.get(at)))
}
