//! `lexgen import`: turns a flex file into a spec.

use std::fs::File;
use std::io::{Read, Write};

use lexgen_core::files::output;
use lexgen_tools::import::{Note, from_flex};

use crate::args::Import;
use crate::session::{self, Failure, Outcome, say};

/// Anything past the limit for a grammar will do, which the importer then reports.
const MOST_READ: u64 = 8 << 20;

pub fn execute(arguments: &Import) -> Outcome {
    if let Some(path) = &arguments.output {
        session::refuse_to_overwrite(&arguments.path, path)?;
    }
    let (name, mut bytes) = (arguments.path.display().to_string(), Vec::new());
    File::open(&arguments.path)
        .and_then(|file| file.take(MOST_READ).read_to_end(&mut bytes))
        .map_err(|error| Failure::io("read", &arguments.path, error))?;
    let imported = from_flex(&name, &bytes)
        .map_err(|refusal| session::fail(&refusal.file, &refusal.errors))?;

    match &arguments.output {
        Some(path) => output::replace(path, &imported.spec)
            .map_err(|error| Failure::io("write", path, error))?,
        None => std::io::stdout().write_all(imported.spec.as_bytes())?,
    }
    for Note { line, text } in &imported.notes {
        say(format_args!("{name}:{line}: note: {text}"));
    }
    if !imported.notes.is_empty() {
        say(format_args!("{name}: the spec marks each of these places with TODO"));
    }
    Ok(())
}
