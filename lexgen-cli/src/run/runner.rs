//! Streams each input through the lexer, and acts on each match.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use lexgen::{Diagnosis, ErrorKind, Location, Source, Span, Stream, StreamErrorKind};
use lexgen_cli::interpreter::{Interpreter, Token};
use lexgen_core::callback::{may_change_later_tokens, may_change_mode};
use lexgen_core::diagnostic::Quoted;
use lexgen_core::files::SourceFile;
use lexgen_core::files::encoding::{self, Problem};
use lexgen_core::grammar::{Grammar, Rule};

use super::excerpt::{Excerpt, Recent};
use super::input::Input;
use super::messages::{Message, Severity};
use super::open_modes::OpenModes;
use super::printer::Printer;
use crate::args::Run;
use crate::by_rule;
use crate::session::{self, Failure, Outcome, say};

/// Past this many, a file's error tokens stand only in the output.
const MOST_SHOWN: usize = 10;
/// Under `recover`, the diagnosis of each short error may read to the end of the input. Past so
/// many bytes of that, errors get a plain message, and time stays linear.
const MOST_READ_AGAIN: usize = 64 << 20;

pub struct Runner<'a> {
    arguments: &'a Run,
    grammar: &'a Grammar,
    interpreter: Interpreter,
    first_mode: u8,
    rules: Vec<Handling>,
    printer: Printer,
    shows_excerpts: bool,
}

/// What to do when a rule matches.
struct Handling {
    is_printed: bool,
    /// Its callback may change the tokens after it, and that has not been said yet.
    needs_note: bool,
    /// Its callback may change the mode.
    hides_modes: bool,
}

/// How far the run over one input has come.
struct Progress<'a> {
    name: &'a str,
    errors: usize,
    /// The bytes that diagnoses have read beyond their errors.
    read_past_errors: usize,
    open_modes: OpenModes,
    /// Stays empty where no excerpts are shown.
    recent: Recent,
}

/// Text that a rule or an error took.
struct Match<'a> {
    span: Span,
    location: Location,
    text: &'a [u8],
}

impl<'a> Runner<'a> {
    pub fn new(arguments: &'a Run, file: &SourceFile, grammar: &'a Grammar) -> Outcome<Self> {
        let first_mode =
            arguments.mode.as_ref().map_or(Ok(0), |name| session::mode(grammar, name))?;
        let needs_note = |rule: &Rule| rule.callback.as_ref().is_some_and(may_change_later_tokens);
        let is_watched =
            |rule: &Rule| arguments.skipped || rule.change.is_some() || needs_note(rule);
        let interpreter = by_rule::interpreter(grammar, is_watched)
            .map_err(|errors| session::fail(file, &errors))?;
        let handling = |rule: &Rule| Handling {
            is_printed: arguments.skipped || rule.variant.is_some(),
            needs_note: needs_note(rule),
            hides_modes: rule.callback.as_ref().is_some_and(may_change_mode),
        };
        Ok(Self {
            arguments,
            grammar,
            interpreter,
            first_mode: first_mode as u8,
            rules: grammar.rules.iter().map(handling).collect(),
            printer: Printer::new(arguments, grammar),
            shows_excerpts: io::stderr().is_terminal(),
        })
    }

    pub fn run(&mut self, path: &Path) -> Outcome {
        let (name, reader): (String, Box<dyn Read>) = if path == Path::new("-") {
            ("<stdin>".into(), Box::new(io::stdin().lock()))
        } else {
            (
                path.display().to_string(),
                Box::new(File::open(path).map_err(|error| Failure::io("read", path, error))?),
            )
        };
        if self.arguments.files.len() > 1 {
            self.printer.name_file(&name);
        }
        let mut input = Input::new(reader, self.grammar.options.text);
        let (open_modes, recent) = Default::default();
        let mut progress =
            Progress { name: &name, errors: 0, read_past_errors: 0, open_modes, recent };
        if self.grammar.options.text {
            self.tokenize::<str>(&mut input, &mut progress)?;
        } else {
            self.tokenize::<[u8]>(&mut input, &mut progress)?;
        }

        progress.open_modes.warn(&name, self.grammar);
        let errors = progress.errors;
        if errors > MOST_SHOWN {
            say(format_args!("{name}: {errors} errors in all"));
        }
        if errors > 0 && input.looks_like_utf16 {
            say(format_args!("{name}: note: {}", undecodable(Problem::UnmarkedUtf16)));
        }
        if errors > 0 { Err(Failure::Reported) } else { Ok(()) }
    }

    fn tokenize<S: Source + AsRef<[u8]> + ?Sized>(
        &mut self,
        input: &mut Input<impl Read>,
        progress: &mut Progress<'_>,
    ) -> Outcome {
        let mut stream = Stream::<Token<S>>::with_extras(self.interpreter);
        if let Some(limit) = self.arguments.max_token {
            stream = stream.with_limit(limit);
        }
        if self.first_mode != 0 {
            stream.tokens().switch_mode(self.first_mode);
        }
        let (name, mut received) = (progress.name, 0);
        loop {
            let chunk =
                input.next().map_err(|error| Failure::io("read", Path::new(name), error))?;
            stream.push(chunk.bytes);
            if chunk.is_last && chunk.problem.is_none() {
                stream.finish();
            }
            if self.shows_excerpts {
                progress.recent.push(chunk.bytes);
            }
            let mut tokens = stream.tokens();
            let mut stop =
                chunk.problem.map(|problem| (received + chunk.bytes.len(), undecodable(problem)));
            while let Some(item) = tokens.next() {
                match item {
                    Ok((token, span)) => {
                        let (location, text) = (tokens.location(), tokens.slice().as_ref());
                        let found = Match { span, location, text };
                        match token {
                            Ok(Token { variant: rule, .. }) => {
                                progress.open_modes.follow(
                                    tokens.mode_depth(),
                                    tokens.mode(),
                                    rule,
                                    &found.span,
                                    location,
                                );
                                self.matched(rule, &found, progress)?;
                            }
                            Err(error) => {
                                self.failed(error.kind, || tokens.diagnose(), &found, progress)?;
                            }
                        }
                    }
                    Err(error) => {
                        let byte = error
                            .offset
                            .checked_sub(received)
                            .and_then(|offset| chunk.bytes.get(offset));
                        stop = Some((error.offset, stream_failure(&error.kind, byte.copied())));
                    }
                }
            }
            self.printer.flush()?;
            if let Some((offset, cause)) = stop {
                say(format_args!(
                    "{name}:{}: error at byte {offset}: {cause}",
                    tokens.location_at(offset)
                ));
                return Err(Failure::Reported);
            }
            progress.open_modes.take_excerpts(&progress.recent);
            received += chunk.bytes.len();
            if chunk.is_last {
                return Ok(());
            }
        }
    }

    #[inline]
    fn matched(&mut self, rule: usize, found: &Match<'_>, progress: &mut Progress<'_>) -> Outcome {
        let handling = &mut self.rules[rule];
        if handling.is_printed {
            self.printer.print(Some(rule), &found.span, found.location, found.text)?;
        }
        if handling.hides_modes {
            progress.open_modes.doubt();
        }
        if handling.needs_note {
            // The note names the variant, so one serves for all its rules.
            let name = self.grammar.rule_name(rule);
            for (other, handling) in self.rules.iter_mut().enumerate() {
                handling.needs_note &= self.grammar.rule_name(other) != name;
            }
            self.printer.flush()?;
            let text = lexgen_tools::callbacks::note(self.grammar, rule);
            Message { severity: Severity::Note, text, location: found.location, excerpt: None }
                .show(progress.name);
        }
        Ok(())
    }

    fn failed(
        &mut self,
        kind: ErrorKind,
        diagnose: impl FnOnce() -> Option<Diagnosis>,
        found: &Match<'_>,
        progress: &mut Progress<'_>,
    ) -> Outcome {
        progress.errors += 1;
        // On a terminal, the message stands among the tokens in place of the error's row.
        let replaces_row = self.shows_excerpts && self.printer.is_for_people();
        if !replaces_row {
            self.printer.print(None, &found.span, found.location, found.text)?;
        }
        if replaces_row || progress.errors <= MOST_SHOWN {
            if replaces_row {
                self.printer.flush()?;
            }
            let excerpt = self.shows_excerpts.then(|| {
                progress.recent.excerpt(&found.span).unwrap_or_else(|| Excerpt::alone(found.text))
            });
            let diagnosis = (progress.read_past_errors < MOST_READ_AGAIN).then(diagnose).flatten();
            let stop = diagnosis.as_ref().map_or(0, Diagnosis::offset);
            progress.read_past_errors += stop.saturating_sub(found.span.end);
            let text = diagnosis.map_or_else(|| error_text(kind, found.text), |it| it.to_string());
            let location = found.location;
            Message { severity: Severity::Error, text, location, excerpt }.show(progress.name);
        }
        Ok(())
    }
}

fn error_text(kind: ErrorKind, text: &[u8]) -> String {
    match kind {
        ErrorKind::NoMatch => {
            let start: String = Quoted(text).to_string().chars().take(60).collect();
            format!("no token matches {start}")
        }
        other => other.to_string(),
    }
}

fn undecodable(problem: Problem) -> String {
    format!("{problem}; {}", encoding::FIX)
}

/// `byte` is the one at fault, unless it came in an earlier chunk.
fn stream_failure(kind: &StreamErrorKind, byte: Option<u8>) -> String {
    match kind {
        StreamErrorKind::TokenTooLong { limit } => {
            format!("a token is longer than {limit} bytes; raise --max-token")
        }
        _ => undecodable(Problem::NotUtf8(byte)),
    }
}
