//! `lexgen import`: turns a flex file into a spec.
//!
//! `reader` takes the file apart, `scanner` builds the DFA that flex would, `ranking` asks that for
//! priorities, and `translation` writes the spec.

mod action;
mod c_code;
mod class;
mod context;
mod document;
mod fallback;
mod flex_file;
mod names;
mod pattern;
mod ranking;
mod reader;
mod regex;
mod scanner;
mod source;
mod spelling;
mod translation;

use std::io::Write;

use lexgen_core::diagnostic::Lint;
use lexgen_core::files::{SourceFile, output};

use self::scanner::Scanner;
use self::source::Source;
use self::translation::{Note, Translator};
use crate::args::Import;
use crate::session::{self, Failure, Outcome, say};

pub fn execute(arguments: &Import) -> Outcome {
    if let Some(path) = &arguments.output {
        session::refuse_to_overwrite(&arguments.path, path)?;
    }
    let source = Source::read(&arguments.path)?;
    let fail = |error| session::fail(&source.file, &[error]);
    let file = reader::read(&source).map_err(fail)?;
    let scanner = Scanner::new(&source, &file).map_err(fail)?;
    let translator = Translator::new(&source, &file, &scanner);
    let mut translation = translator.translate(false);

    // A spec that is past one of our limits is reported, and not written.
    let spec = SourceFile::decode("<the imported spec>".into(), translation.spec.as_bytes());
    let warnings = session::compile(&spec, &session::load(&spec, None)?.reading.grammar)?.warnings;
    if warnings.iter().any(|warning| warning.lint == Some(Lint::OrderTie)) {
        translation = translator.translate(true);
    }

    match &arguments.output {
        Some(path) => output::replace(path, &translation.spec)
            .map_err(|error| Failure::io("write", path, error))?,
        None => std::io::stdout().write_all(translation.spec.as_bytes())?,
    }
    let name = &source.file.name;
    for Note { line, text } in &translation.notes {
        say(format_args!("{name}:{line}: note: {text}"));
    }
    if !translation.notes.is_empty() {
        say(format_args!("{name}: the spec marks each of these places with TODO"));
    }
    Ok(())
}
