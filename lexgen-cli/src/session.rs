//! What every command does: read a grammar, report on it, and fail with the right status.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use lexgen_core::diagnostic::{Diagnostic, choices};
use lexgen_core::files::{Loaded, SourceFile};
use lexgen_core::grammar::Grammar;
use lexgen_core::pipeline::{self, Compiled};

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// The grammar or the input has errors, which have been shown.
    Reported,
    /// A wrong call or an I/O failure.
    Call(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

/// For errors from writing to standard output. Files say which file: see [`Failure::io`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Call(format!("cannot write the output: {error}")),
        }
    }
}

impl Failure {
    pub fn io(doing: &str, path: &Path, error: impl Display) -> Self {
        Self::Call(format!("cannot {doing} {}: {error}", path.display()))
    }

    /// For an argument that names no `what` among those `known`.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let help = choices(name, known).map(|help| format!("; {help}")).unwrap_or_default();
        Self::Call(format!("there is no {what} `{name}`{help}"))
    }
}

/// Prints a line to standard error, which may be closed.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn read(path: &Path) -> Outcome<SourceFile> {
    SourceFile::read(path).map_err(|error| Failure::io("read", path, error))
}

/// The file's grammar, if it has no errors that show without an automaton.
pub fn load(file: &SourceFile, lexer: Option<&str>) -> Outcome<Loaded> {
    let loaded = file.load(lexer).map_err(|error| fail(file, &[error]))?;
    note(&loaded.notes);
    loaded.reading.checked().map_err(|errors| fail(file, &errors))?;
    Ok(loaded)
}

/// Says what was assumed in reading the grammar.
pub fn note(notes: &[String]) {
    notes.iter().for_each(|note| say(format_args!("note: {note}")));
}

/// Runs the pipeline, and leaves the warnings to the caller.
pub fn compile(file: &SourceFile, grammar: &Grammar) -> Outcome<Compiled> {
    pipeline::compile(grammar).map_err(|errors| fail(file, &errors))
}

/// Fails if writing to `output` would destroy `grammar`.
pub fn refuse_to_overwrite(grammar: &Path, output: &Path) -> Outcome {
    if output.canonicalize().is_ok_and(|path| grammar.canonicalize().is_ok_and(|own| own == path)) {
        let path = output.display();
        return Err(Failure::Call(format!(
            "{path} is the grammar itself; name another output file"
        )));
    }
    Ok(())
}

/// The index of the mode that `--mode` names.
pub fn mode(grammar: &Grammar, name: &str) -> Outcome<usize> {
    let known = grammar.modes.iter().map(|mode| mode.text.as_str());
    grammar.mode(name).ok_or_else(|| Failure::unknown("mode", name, known))
}

pub fn fail(file: &SourceFile, errors: &[Diagnostic]) -> Failure {
    report(file, errors);
    Failure::Reported
}

pub fn report(file: &SourceFile, diagnostics: &[Diagnostic]) {
    let _ =
        io::stderr().write_all(file.render(diagnostics, wants_colour(&io::stderr())).as_bytes());
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    stream.is_terminal() && !is_refused && !is_dumb
}
