//! The `build.rs` helper.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{SourceFile, Standalone, generate, on_large_stack, output};
use crate::diagnostic::Diagnostic;
use crate::pipeline;

/// Why [`try_build`] failed. Both `Display` and `Debug` give the whole report.
///
/// ```no_run
/// // In build.rs, this prints the report and fails the build.
/// fn main() -> Result<(), lexgen_core::BuildError> {
///     lexgen_core::try_build("src/token.lex")?;
///     Ok(())
/// }
/// ```
pub struct BuildError(String);

/// Generates the lexer for the `.lex` file at `spec`, from a build script.
///
/// `token.lex` becomes `token.rs` in `OUT_DIR`. Cargo is told to rerun when the spec or a file
/// that it includes changes, and shows its warnings. On an error this prints the report and ends
/// the script.
///
/// ```no_run
/// // In the `main` of build.rs:
/// lexgen_core::build("src/token.lex");
/// ```
pub fn build(spec: impl AsRef<Path>) {
    if let Err(error) = try_build(spec) {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// As [`build`], but returns the path of the generated file, or the error.
///
/// ```no_run
/// let generated = lexgen_core::try_build("src/token.lex")?;
/// println!("cargo:rustc-env=TOKEN_RS={}", generated.display());
/// # Ok::<(), lexgen_core::BuildError>(())
/// ```
pub fn try_build(spec: impl AsRef<Path>) -> Result<PathBuf, BuildError> {
    let spec = spec.as_ref();
    let failure = |doing: &str, path: &Path, error| {
        BuildError(format!("error: cannot {doing} {}: {error}", path.display()))
    };
    let directory = std::env::var_os("OUT_DIR").ok_or_else(|| {
        BuildError("error: OUT_DIR is not set; call this from a build script".into())
    })?;
    let mut name = spec.file_stem().unwrap_or_default().to_owned();
    name.push(".rs");
    let target = Path::new(&directory).join(name);

    watch(spec);
    let code = on_large_stack(|| {
        let file = SourceFile::read(spec).map_err(|error| failure("read", spec, error))?;
        file.included_paths().for_each(watch);
        code_for(&file, None)
    })?;
    output::replace(&target, &code).map_err(|error| failure("write", &target, error))?;
    Ok(target)
}

/// Tells cargo to run the script again when the file at `path` changes.
fn watch(path: &Path) {
    // Cargo reads one instruction from each line. With none, it reruns on any change.
    // It refuses the newer `cargo::` from a crate that declares a `rust-version` before 1.77.
    if let Some(path) = path.to_str().filter(|path| !path.contains('\n')) {
        println!("cargo:rerun-if-changed={path}");
    }
}

/// The generated file for `file`. Its warnings go to cargo.
pub fn code_for(
    file: &SourceFile,
    standalone: Option<&Standalone<'_>>,
) -> Result<String, BuildError> {
    let report = |errors: Vec<Diagnostic>| BuildError(file.render(&errors, false));
    let loaded = file.load(None).map_err(|error| report(vec![error]))?;
    let grammar = loaded.reading.checked().map_err(report)?;
    let compiled = pipeline::compile(grammar).map_err(report)?;
    for line in file.render(&compiled.warnings, false).lines().filter(|line| !line.is_empty()) {
        println!("cargo:warning={line}");
    }
    Ok(generate(
        grammar,
        &compiled.plan,
        loaded.items().map_err(|error| report(vec![error]))?,
        standalone,
    ))
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.trim_end())
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
