//! Imports a flex file.

use lexgen_tools::import::{self, Note};
use serde::Serialize;

#[derive(Serialize)]
pub struct Imported {
    spec: String,
    /// What is left for a person to do.
    notes: Vec<String>,
}

/// The error is a report as the command prints it.
pub fn import(text: &str) -> Result<Imported, String> {
    let imported = import::from_flex("scanner.l", text.as_bytes())
        .map_err(|refusal| refusal.file.render(&refusal.errors, false))?;
    let note = |Note { line, text, .. }: &Note| format!("line {line}: {text}");
    Ok(Imported { notes: imported.notes.iter().map(note).collect(), spec: imported.spec })
}
