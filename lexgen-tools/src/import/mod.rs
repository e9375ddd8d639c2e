//! Turns a flex file into a spec.
//!
//! `syntax` takes the file apart, `actions` works out what its C code does, `matching` builds the
//! DFA that flex would and asks it for priorities, and `spec` writes the result.

mod actions;
mod matching;
mod source;
mod spec;
mod syntax;

use lexgen_core::diagnostic::{Diagnostic, Lint};
use lexgen_core::files::SourceFile;
use lexgen_core::pipeline;

use self::actions::Actions;
use self::matching::flex_dfa::FlexDfa;
use self::source::Source;
use self::spec::translation::{Settings, Translator};
use self::syntax::reader;

/// A spec that was made from a flex file.
pub struct Imported {
    /// The spec's text, which compiles.
    pub spec: String,
    /// What is left for a person to do, in the order of the flex file.
    pub notes: Vec<Note>,
}

/// Something that the spec does not do as flex did. The spec has it too, after `TODO`.
pub struct Note {
    /// The line of the flex file, from 1.
    pub line: usize,
    /// What to do, in one line.
    pub text: String,
}

/// Why there is no spec. `file.render(&errors, colour)` gives the report.
pub struct Refusal {
    /// The text that the errors point into: the flex file, or a spec that is past a limit.
    pub file: SourceFile,
    /// At least one.
    pub errors: Vec<Diagnostic>,
}

/// Imports the flex file whose content is `bytes`, and which messages call `name`.
///
/// # Errors
///
/// If it is not a whole flex file, or its spec would be past one of lexgen's limits.
pub fn from_flex(name: &str, bytes: &[u8]) -> Result<Imported, Box<Refusal>> {
    let source = Source::decode(name, bytes)?;
    let refuse = |error| Box::new(Refusal { file: source.file.clone(), errors: vec![error] });
    let file = reader::read(&source).map_err(refuse)?;
    let flex = FlexDfa::new(&source, &file).map_err(refuse)?;
    let actions = Actions::read(&source, &file);
    let translator = Translator::new(&source, &file, &flex, &actions);

    // Only building the spec tells which settings it needs.
    let mut settings = Settings { raises_limit: flex.is_large, allows_ties: false };
    let warnings = loop {
        let spec = translator.translate(settings).spec;
        let file = SourceFile::decode("<the imported spec>".into(), spec.as_bytes());
        match warnings(&file) {
            Ok(warnings) => break warnings,
            Err(errors) if settings.raises_limit => return Err(Box::new(Refusal { file, errors })),
            Err(_) => settings.raises_limit = true,
        }
    };
    settings.allows_ties = warnings.iter().any(|warning| warning.lint == Some(Lint::OrderTie));
    Ok(translator.translate(settings))
}

fn warnings(spec: &SourceFile) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    let reading = spec.load(None).map_err(|error| vec![error])?.reading;
    reading.checked()?;
    Ok(pipeline::compile(&reading.grammar)?.warnings)
}
