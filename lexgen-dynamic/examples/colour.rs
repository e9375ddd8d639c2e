//! Colours a file on the terminal, by the tokens of a spec.
//!
//! ```sh
//! cargo run -p lexgen-dynamic --example colour -- SPEC FILE
//! ```

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen_dynamic::Grammar;

/// ANSI colours, which the kinds take in turn. Red is kept for errors.
const PALETTE: [&str; 10] = ["36", "32", "33", "35", "34", "96", "92", "93", "95", "94"];
const ERROR: &str = "4;31";
const SKIPPED: &str = "2";

fn main() -> ExitCode {
    let Err(error) = colour() else { return ExitCode::SUCCESS };
    if error
        .downcast_ref()
        .is_some_and(|cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("{error}");
    ExitCode::FAILURE
}

fn colour() -> Result<(), Box<dyn Error>> {
    let [_, spec, path] = &env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: colour SPEC FILE".into());
    };
    let grammar = Grammar::from_file(spec)?;
    for warning in grammar.warnings() {
        eprintln!("{warning}\n");
    }
    let input = fs::read_to_string(path)
        .map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;

    let (mut out, mut done) = (BufWriter::new(io::stdout().lock()), 0);
    for (kind, span) in grammar.lexer(&input).spanned() {
        let colour = kind.map_or(ERROR, |kind| PALETTE[kind.index() % PALETTE.len()]);
        paint(&mut out, SKIPPED, &input[done..span.start])?;
        done = span.end;
        paint(&mut out, colour, &input[span])?;
    }
    paint(&mut out, SKIPPED, &input[done..])?;
    Ok(out.flush()?)
}

fn paint(out: &mut impl Write, colour: &str, text: &str) -> io::Result<()> {
    // An escape in the file must not reach the terminal.
    let text = text.replace('\x1B', "␛");
    match text.trim().is_empty() {
        true => write!(out, "{text}"),
        false => write!(out, "\x1B[{colour}m{text}\x1B[0m"),
    }
}
