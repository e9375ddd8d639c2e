//! From a spec to a grammar that runs.

use std::path::Path;

use lexgen::Source;
use lexgen_core::diagnostic::{Diagnostic, Lint, Site};
use lexgen_core::files::{SourceFile, on_large_stack};
use lexgen_core::front::{Allowance, Reading};
use lexgen_core::grammar::{Backend, Field, Grammar as Definition, Join};
use lexgen_core::pipeline;

use crate::error::{Error, Finding};
use crate::grammar::{GrammarOf, Parts, reads_text};
use crate::limits::Limits;

/// The work and the memory that reading a spec can take, for each of its bytes.
const READING: (usize, usize) = (4, 256);

impl<S: Source + ?Sized> GrammarOf<S> {
    /// Builds the grammar in the text of a spec. It reads no file, so `include` is an error.
    ///
    /// ```
    /// let grammar = lexgen_dynamic::Grammar::from_spec("skip / +/\nNumber = /[0-9]+/")?;
    /// assert_eq!(grammar.lexer("1 23").count(), 2);
    /// # Ok::<(), lexgen_dynamic::Error>(())
    /// ```
    pub fn from_spec(spec: &str) -> Result<Self, Error> {
        Self::from_spec_within(spec, Limits::new())
    }

    /// As [`from_spec`](Self::from_spec), with other limits.
    pub fn from_spec_within(spec: &str, limits: Limits) -> Result<Self, Error> {
        isolated(|| {
            Self::from_source(&SourceFile::decode("<spec>".into(), spec.as_bytes()), limits)
        })
    }

    /// Builds the grammar in the spec at `path`, and reads the files that it includes.
    ///
    /// A spec can include any file that the program may read, and errors quote its lines. So give
    /// a stranger's spec to [`from_spec`](Self::from_spec).
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_file_within(path, Limits::new())
    }

    /// As [`from_file`](Self::from_file), with other limits.
    pub fn from_file_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        let path = path.as_ref();
        isolated(|| {
            let file = SourceFile::read(path).map_err(|cause| Error::unreadable(path, cause))?;
            Self::from_source(&file, limits)
        })
    }

    fn from_source(file: &SourceFile, limits: Limits) -> Result<Self, Error> {
        Self::from_reading(file, limits, |allowance| Ok(file.load_within(None, allowance)?.reading))
    }

    /// Builds the grammar that `read` finds in `file`.
    pub(crate) fn from_reading(
        file: &SourceFile,
        limits: Limits,
        read: impl FnOnce(Allowance) -> Result<Reading, Diagnostic>,
    ) -> Result<Self, Error> {
        let fail = |errors: Vec<Diagnostic>| Error::new(file, &errors);
        let (Limits(mut limits), len) = (limits, file.text.len());
        let (work, memory) = (len.saturating_mul(READING.0), len.saturating_mul(READING.1));
        limits.spend(work, memory).map_err(|_| fail(vec![too_long()]))?;
        let allowance = Allowance::at_most(limits.memory);
        let mut reading = read(allowance).map_err(|error| fail(vec![error]))?;
        limits.memory = limits.memory.saturating_sub(reading.allowance.used());
        let options = &mut reading.grammar.options;
        options.imposed_limits = Some(limits);
        options.text &= reads_text::<S>();
        if options.text != reads_text::<S>() {
            reading.errors.push(reads_bytes(&reading.grammar));
        }
        reading.checked().map_err(fail)?;

        let mut definition = reading.grammar;
        let not_run = rust_warning(&definition);
        remove_rust(&mut definition);
        let mut compiled = pipeline::compile(&definition).map_err(fail)?;
        compiled.warnings.extend(not_run);
        let mut parts = Parts::new(&definition, &compiled.plan, true);
        parts.warnings = Finding::all(file, &compiled.warnings);
        Ok(Self::new(parts))
    }
}

/// Runs `build` on a thread of its own. That has the stack which syn needs for a spec's Rust code.
/// It also ends with a table in which proc-macro2 keeps all text that a thread has ever parsed.
pub(crate) fn isolated<T: Send>(build: impl Fn() -> T + Sync) -> T {
    on_large_stack(build)
}

/// Leaves what runs from tables alone.
pub(crate) fn remove_rust(definition: &mut Definition) {
    let options = &mut definition.options;
    (options.at_end, options.error_callback, options.is_interpreted) = (None, None, true);
    if options.backend != Backend::Table {
        options.backend = Backend::Lanes;
    }
    for variant in &mut definition.token.variants {
        variant.field = Field::None;
    }
    for rule in &mut definition.rules {
        rule.callback = None;
        // No function of the user's is run, so in a derive too `join` is the option.
        rule.join = rule.join.map(|_| Join::Always);
    }
}

fn rust_warning(definition: &Definition) -> Option<Diagnostic> {
    let rule = definition.rules.iter().find(|rule| definition.rule_runs_rust(rule));
    let site = rule.map_or(&definition.token.site, |rule| &rule.pattern.site);
    let message = "Rust actions are not run in a grammar that is built at run time";
    let help = "callbacks and the parsing of fields have no effect; do their work after lexing";
    let warning = Diagnostic::error(message, site.clone()).help(help);
    definition.runs_rust().then_some(Diagnostic { lint: Some(Lint::RustAction), ..warning })
}

fn reads_bytes(definition: &Definition) -> Diagnostic {
    Diagnostic::error(
        "this lexer reads bytes, and the program lexes text",
        definition.token.site.clone(),
    )
    .help("remove `bytes`, or build it as a `ByteGrammar`")
}

fn too_long() -> Diagnostic {
    Diagnostic::error("this spec is too long for the limits on work and memory", Site::Text(0..0))
        .help("shorten it, or have the program raise its limits")
}
