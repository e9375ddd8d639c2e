//! Feeds each input to the lexer, and shows what that finds.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use lexgen::{Source, StreamErrorKind};
use lexgen_core::files::encoding::{self, Problem};
use lexgen_core::grammar::Grammar;
use lexgen_tools::run::{Event, Match, Runner, Stop};

use super::excerpt::{Excerpt, Recent};
use super::input::{Chunk, Input};
use super::messages::{Message, Severity};
use super::open_modes::OpenerLines;
use super::printer::{Printer, Row};
use crate::args::Run;
use crate::session::{Failure, Outcome, say};

/// Past this many, a file's error tokens stand only in the output.
const MOST_SHOWN: usize = 10;

pub struct Output<'a> {
    grammar: &'a Grammar,
    printer: Printer,
    names_files: bool,
    shows_excerpts: bool,
}

/// How far one input has come.
struct Progress<'a> {
    name: &'a str,
    errors: usize,
    /// Stays empty where no excerpts are shown.
    recent: Recent,
}

impl<'a> Output<'a> {
    pub fn new(arguments: &Run, grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            printer: Printer::new(arguments, grammar),
            names_files: arguments.files.len() > 1,
            shows_excerpts: io::stderr().is_terminal(),
        }
    }

    pub fn show_file<S>(&mut self, runner: &mut Runner<'_, S>, path: &Path) -> Outcome
    where
        S: Source + AsRef<[u8]> + ?Sized,
    {
        let (name, reader) = open(path)?;
        if self.names_files {
            self.printer.name_file(&name);
        }
        let mut input = Input::new(reader, self.grammar.options.text);
        let mut progress = Progress { name: &name, errors: 0, recent: Recent::default() };
        let (mut run, mut lines, mut received) = (runner.start(), OpenerLines::default(), 0);
        loop {
            let chunk =
                input.next().map_err(|error| Failure::io("read", Path::new(&name), error))?;
            if self.shows_excerpts {
                progress.recent.push(chunk.bytes);
            }
            let is_complete = chunk.is_last && chunk.problem.is_none();
            let stop = run.push(chunk.bytes, is_complete, |found, event| {
                self.show(found, event, &mut progress)
            })?;
            self.printer.flush()?;
            if let Some((offset, cause)) = failure(stop, &chunk, received) {
                say(format_args!(
                    "{name}:{}: error at byte {offset}: {cause}",
                    run.location_at(offset)
                ));
                return Err(Failure::Reported);
            }
            lines.update(run.open_modes.openers(), &progress.recent);
            received += chunk.bytes.len();
            if chunk.is_last {
                break;
            }
        }

        lines.warn(run.open_modes.openers(), &name, self.grammar);
        let errors = progress.errors;
        if errors > MOST_SHOWN {
            say(format_args!("{name}: {errors} errors in all"));
        }
        if errors > 0 && input.looks_like_utf16 {
            say(format_args!("{name}: note: {}", undecodable(Problem::UnmarkedUtf16)));
        }
        if errors > 0 { Err(Failure::Reported) } else { Ok(()) }
    }

    #[inline]
    fn show(
        &mut self,
        found: &Match<'_>,
        event: Event<'_>,
        progress: &mut Progress<'_>,
    ) -> io::Result<()> {
        match event {
            Event::Token(variant) => {
                self.printer.print(variant.map_or(Row::Skipped, Row::Token), found)
            }
            Event::Error(message) => self.show_error(found, message, progress),
            Event::Note(text) => {
                self.printer.flush()?;
                Message { severity: Severity::Note, text, location: found.location, excerpt: None }
                    .show(progress.name);
                Ok(())
            }
        }
    }

    fn show_error(
        &mut self,
        found: &Match<'_>,
        message: &mut dyn FnMut() -> String,
        progress: &mut Progress<'_>,
    ) -> io::Result<()> {
        progress.errors += 1;
        // On a terminal, the message stands among the tokens in place of the error's row.
        let replaces_row = self.shows_excerpts && self.printer.is_for_people();
        if replaces_row {
            self.printer.flush()?;
        } else {
            self.printer.print(Row::Error, found)?;
        }
        if replaces_row || progress.errors <= MOST_SHOWN {
            let excerpt = self.shows_excerpts.then(|| {
                progress.recent.excerpt(&found.span).unwrap_or_else(|| Excerpt::alone(found.text))
            });
            let (text, location) = (message(), found.location);
            Message { severity: Severity::Error, text, location, excerpt }.show(progress.name);
        }
        Ok(())
    }
}

/// What messages call the input at `path`, and its reader.
fn open(path: &Path) -> Outcome<(String, Box<dyn Read>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), Box::new(io::stdin().lock())));
    }
    let file = File::open(path).map_err(|error| Failure::io("read", path, error))?;
    Ok((path.display().to_string(), Box::new(file)))
}

/// Where and why the input ends early in `chunk`, before which `received` bytes came.
fn failure(stop: Option<Stop>, chunk: &Chunk<'_>, received: usize) -> Option<(usize, String)> {
    let Some(Stop { kind, offset }) = stop else {
        return Some((received + chunk.bytes.len(), undecodable(chunk.problem?)));
    };
    let cause = match kind {
        StreamErrorKind::TokenTooLong { limit } => {
            format!("a token is longer than {limit} bytes; raise --max-token")
        }
        _ => {
            // The byte at fault may have come in an earlier chunk.
            let byte = offset.checked_sub(received).and_then(|offset| chunk.bytes.get(offset));
            undecodable(Problem::NotUtf8(byte.copied()))
        }
    };
    Some((offset, cause))
}

fn undecodable(problem: Problem) -> String {
    format!("{problem}; {}", encoding::FIX)
}
