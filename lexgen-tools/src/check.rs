//! A grammar's errors and warnings.

use lexgen_core::diagnostic::{Diagnostic, Lint};
use lexgen_core::files::SourceFile;
use lexgen_core::pipeline;

/// What checking a grammar found.
pub struct Report {
    /// What was assumed in reading the grammar.
    pub notes: Vec<String>,
    /// The errors and the warnings. [`SourceFile::range`] places their labels.
    pub findings: Vec<Diagnostic>,
}

/// Checks the grammar in `file`, leaving out the warnings that are `allowed`. `lexer` picks one of
/// several enums by its name.
pub fn check(file: &SourceFile, lexer: Option<&str>, allowed: &[Lint]) -> Report {
    let loaded = match file.load(lexer) {
        Ok(loaded) => loaded,
        Err(error) => return Report { notes: Vec::new(), findings: vec![error] },
    };
    let compiled = loaded.reading.checked().and_then(pipeline::compile);
    let mut findings = compiled.map_or_else(|errors| errors, |compiled| compiled.warnings);
    findings.retain(|finding| finding.lint.is_none_or(|lint| !allowed.contains(&lint)));
    Report { notes: loaded.notes, findings }
}
