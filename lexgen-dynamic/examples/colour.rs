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

    Ok(paint_tokens(&mut BufWriter::new(io::stdout().lock()), &grammar, &input)?)
}

fn paint_tokens(out: &mut impl Write, grammar: &Grammar, input: &str) -> io::Result<()> {
    let mut done = 0;
    for (kind, span) in grammar.lexer(input).spanned() {
        let colour = kind.map_or(ERROR, |kind| PALETTE[kind.index() % PALETTE.len()]);
        paint(out, SKIPPED, &input[done..span.start])?;
        done = span.end;
        paint(out, colour, &input[span])?;
    }
    paint(out, SKIPPED, &input[done..])?;
    out.flush()
}

fn paint(out: &mut impl Write, colour: &str, text: &str) -> io::Result<()> {
    // A control character in the file must not command the terminal.
    let text = text.replace(|c: char| c.is_control() && !"\t\n\r".contains(c), "\u{FFFD}");
    match text.trim().is_empty() {
        true => write!(out, "{text}"),
        false => write!(out, "\x1B[{colour}m{text}\x1B[0m"),
    }
}

#[test]
fn tokens_errors_and_skipped_text_have_their_colours() {
    let grammar = Grammar::from_spec("skip /#.*|\\s/\nA = /a+/\nB = /b+/").unwrap();
    let mut out = Vec::new();
    paint_tokens(&mut out, &grammar, "aa b\x1B#c").unwrap();
    let expected = "<36maa<0m <32mb<0m<4;31m\u{FFFD}<0m<2m#c<0m".replace('<', "\x1B[");
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
