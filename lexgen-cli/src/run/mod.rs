//! `lexgen run`.

mod input;

use std::fs::File;
use std::io::{self, BufWriter, Read, StdoutLock, Write};
use std::path::{Path, PathBuf};

use lexgen::{ErrorKind, Location, Source, Span, Stream, StreamErrorKind};
use lexgen_cli::interpreter::{Interpreter, Token};
use lexgen_core::diagnostic::Quoted;
use lexgen_core::files::encoding::{self, Problem};
use lexgen_core::grammar::Grammar;

use self::input::Input;
use crate::args::{Run, TokenFormat};
use crate::session::{self, Failure, Outcome, say};

/// Past this many, a file's error tokens stand only in the output.
const MOST_SHOWN: usize = 10;

pub fn execute(arguments: &Run) -> Outcome {
    let file = session::read(&arguments.grammar.path)?;
    let grammar = session::load(&file, arguments.grammar.lexer.as_deref())?.reading.grammar;
    let compiled = session::compile(&file, &grammar)?;
    if grammar.runs_rust() {
        say(
            "note: Rust actions are not run here, so callbacks and the parsing of fields have no effect",
        );
    }
    let mut runner = Runner {
        arguments,
        interpreter: Interpreter::new(&grammar, &compiled.plan),
        grammar: &grammar,
        kinds: (0..grammar.token.variants.len())
            .map(|variant| grammar.variant_name(variant))
            .collect(),
        out: BufWriter::with_capacity(64 << 10, io::stdout().lock()),
    };
    let standard_input = [PathBuf::from("-")];
    let paths = if arguments.files.is_empty() { &standard_input[..] } else { &arguments.files };
    // One bad file does not stop the others. The worst failure is the command's.
    let mut worst = Ok(());
    for path in paths {
        worst = match (runner.path(path), worst) {
            (Err(Failure::ClosedPipe), _) => return Err(Failure::ClosedPipe),
            (Err(Failure::Call(message)), Err(Failure::Call(earlier))) => {
                Err(Failure::Call(format!("{earlier}\nerror: {message}")))
            }
            (Ok(()), worst) | (_, worst @ Err(Failure::Call(_))) => worst,
            (failure, _) => failure,
        };
    }
    worst
}

struct Runner<'a> {
    arguments: &'a Run,
    grammar: &'a Grammar,
    interpreter: Interpreter,
    kinds: Vec<String>,
    out: BufWriter<StdoutLock<'static>>,
}

impl Runner<'_> {
    fn path(&mut self, path: &Path) -> Outcome {
        let (name, reader): (String, Box<dyn Read>) = if path == Path::new("-") {
            ("<stdin>".into(), Box::new(io::stdin().lock()))
        } else {
            (
                path.display().to_string(),
                Box::new(File::open(path).map_err(|error| Failure::io("read", path, error))?),
            )
        };
        let input = Input::new(reader, self.grammar.options.text);
        if self.grammar.options.text {
            self.tokenize::<str>(&name, input)
        } else {
            self.tokenize::<[u8]>(&name, input)
        }
    }

    fn tokenize<S: Source + AsRef<[u8]> + ?Sized>(
        &mut self,
        name: &str,
        mut input: Input<impl Read>,
    ) -> Outcome {
        let mut stream = Stream::<Token<S>>::with_extras(self.interpreter);
        if let Some(limit) = self.arguments.max_token {
            stream = stream.with_limit(limit);
        }
        let (mut errors, mut received) = (0, 0);
        loop {
            let chunk =
                input.next().map_err(|error| Failure::io("read", Path::new(name), error))?;
            stream.push(chunk.bytes);
            if chunk.is_last && chunk.problem.is_none() {
                stream.finish();
            }
            let mut tokens = stream.tokens();
            let mut stop =
                chunk.problem.map(|problem| (received + chunk.bytes.len(), undecodable(problem)));
            while let Some(item) = tokens.next() {
                match item {
                    Ok((token, span)) => {
                        let (location, text) = (tokens.location(), tokens.slice().as_ref());
                        self.print(
                            name,
                            token.as_ref().ok().map(|token| token.variant),
                            &span,
                            location,
                            text,
                        )?;
                        if let Err(error) = token {
                            errors += 1;
                            show_error(errors, format_args!("{name}:{location}"), error.kind, text);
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
            self.out.flush()?;
            if let Some((offset, cause)) = stop {
                say(format_args!(
                    "{name}:{}: error at byte {offset}: {cause}",
                    tokens.location_at(offset)
                ));
                return Err(Failure::Reported);
            }
            received += chunk.bytes.len();
            if chunk.is_last {
                break;
            }
        }
        if errors > MOST_SHOWN {
            say(format_args!("{name}: {errors} errors in all"));
        }
        if errors > 0 && input.looks_like_utf16 {
            say(format_args!("{name}: note: {}", undecodable(Problem::UnmarkedUtf16)));
        }
        if errors > 0 { Err(Failure::Reported) } else { Ok(()) }
    }

    fn print(
        &mut self,
        file: &str,
        variant: Option<usize>,
        span: &Span,
        location: Location,
        text: &[u8],
    ) -> io::Result<()> {
        let (out, kind) = (&mut self.out, variant.map(|variant| self.kinds[variant].as_str()));
        let names_file = self.arguments.files.len() > 1;
        if self.arguments.format == TokenFormat::Text {
            if names_file {
                write!(out, "{file}:")?;
            }
            return writeln!(out, "{location}\t{}\t{}", kind.unwrap_or("<error>"), Quoted(text));
        }
        out.write_all(b"{\"kind\":")?;
        serde_json::to_writer(&mut *out, &kind)?;
        let fields = [
            ("start", span.start),
            ("end", span.end),
            ("line", location.line),
            ("column", location.column),
        ];
        for (key, value) in fields {
            write!(out, ",\"{key}\":{value}")?;
        }
        out.write_all(b",\"text\":")?;
        serde_json::to_writer(&mut *out, &String::from_utf8_lossy(text))?;
        if names_file {
            out.write_all(b",\"file\":")?;
            serde_json::to_writer(&mut *out, file)?;
        }
        out.write_all(b"}\n")
    }
}

fn show_error(count: usize, place: std::fmt::Arguments<'_>, kind: ErrorKind, text: &[u8]) {
    if count > MOST_SHOWN {
        return;
    }
    let start: String = Quoted(text).to_string().chars().take(60).collect();
    match kind {
        ErrorKind::NoMatch => say(format_args!("{place}: error: no token matches {start}")),
        other => say(format_args!("{place}: error: {other}")),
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
