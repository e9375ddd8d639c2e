//! Errors and warnings about a grammar, as data that holds none of the generator's types.

use std::path::Path;
use std::{fmt, io};

use lexgen_core::diagnostic::{Diagnostic, Label};
use lexgen_core::files::SourceFile;

/// A grammar of many rules can have a warning for each pair of them.
const MOST_FINDINGS: usize = 100;

/// Why a grammar could not be built. `Display` gives the report that the `lexgen` command prints.
///
/// ```
/// let error = lexgen_dynamic::Grammar::from_spec("Word = /[a-z/").unwrap_err();
/// assert!(error.to_string().starts_with("error: this regex is not closed"));
///
/// let place = &error.findings()[0].places[0];
/// assert_eq!((place.line, place.column), (1, 8));
/// ```
pub struct Error {
    findings: Vec<Finding>,
    unreadable: Option<io::Error>,
}

/// One error or warning. `Display` shows it with the lines that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The name of the warning, such as `shadowed_rule`, or `None` for an error.
    pub warning: Option<&'static str>,
    /// What is wrong, in one line.
    pub message: String,
    /// The place at fault, and then related places. Empty only if a file could not be read.
    pub places: Vec<Place>,
    /// Facts that explain it.
    pub notes: Vec<String>,
    /// How to mend it.
    pub help: Option<String>,
    report: String,
}

/// A stretch of a spec. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path of the file, or else `<spec>` or `<builder>`.
    pub file: String,
    /// The line on which it starts.
    pub line: usize,
    /// The column at which it starts.
    pub column: usize,
    /// The line on which it ends.
    pub end_line: usize,
    /// The column just after its end.
    pub end_column: usize,
    /// What the report says beside it, which may be nothing.
    pub label: String,
}

impl Error {
    /// The first hundred findings, in the order of their places. At least one is an error.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub(crate) fn new(file: &SourceFile, diagnostics: &[Diagnostic]) -> Self {
        Self { findings: Finding::all(file, diagnostics), unreadable: None }
    }

    pub(crate) fn unreadable(path: &Path, cause: io::Error) -> Self {
        let message = format!("cannot read {}: {cause}", path.display());
        let (report, (places, notes, help)) = (format!("error: {message}"), Default::default());
        let finding = Finding { warning: None, message, places, notes, help, report };
        Self { findings: vec![finding], unreadable: Some(cause) }
    }
}

impl Finding {
    /// Whether it keeps the grammar from being built.
    pub fn is_error(&self) -> bool {
        self.warning.is_none()
    }

    pub(crate) fn all(file: &SourceFile, diagnostics: &[Diagnostic]) -> Vec<Self> {
        let mut kept: Vec<&Diagnostic> = diagnostics.iter().collect();
        // No number of warnings may crowd out an error.
        kept.sort_by_key(|diagnostic| !diagnostic.is_error());
        kept.truncate(MOST_FINDINGS);
        kept.sort_by_key(|diagnostic| file.range(&diagnostic.labels[0].site).start);
        kept.into_iter().map(|diagnostic| Self::new(file, diagnostic)).collect()
    }

    fn new(file: &SourceFile, diagnostic: &Diagnostic) -> Self {
        Self {
            warning: diagnostic.lint.map(|lint| lint.name()),
            message: diagnostic.message.clone(),
            places: diagnostic.labels.iter().map(|label| Place::new(file, label)).collect(),
            notes: diagnostic.notes.clone(),
            help: diagnostic.help.clone(),
            report: file.render(std::slice::from_ref(diagnostic), false).trim_end().into(),
        }
    }
}

impl Place {
    fn new(file: &SourceFile, label: &Label) -> Self {
        let range = file.range(&label.site);
        let [(line, column), (end_line, end_column)] =
            [range.start, range.end].map(|offset| file.position(offset));
        let file = file.name_at(range.start).into();
        Self { file, line, column, end_line, end_column, label: label.message.clone() }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<&str> = self.findings.iter().map(|finding| &*finding.report).collect();
        f.write_str(&reports.join("\n\n"))
    }
}

/// The report too, since that is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.unreadable.as_ref().map(|cause| cause as _)
    }
}
