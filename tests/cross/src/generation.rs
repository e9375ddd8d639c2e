//! Generates a lexer. The host does so for every target, and a target may do it again to compare.

use lexgen::__private::SOURCES;
use lexgen_core::files::{self, SourceFile, Standalone};
use lexgen_core::pipeline;

/// Where a lexer has its runtime from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Runtime {
    Crate,
    Standalone,
    StandaloneNoStd,
}

/// The generated file for a valid spec.
pub fn code(spec: &str, runtime: Runtime) -> String {
    let file = SourceFile::decode("cross.lex".into(), spec.as_bytes());
    let loaded = file.load(None).expect("the spec is text");
    let grammar = loaded.reading.checked().expect("the spec is valid");
    let plan = pipeline::compile(grammar).expect("the grammar is valid").plan;
    let std = runtime == Runtime::Standalone;
    let standalone = Standalone { sources: SOURCES, std, forbid_unsafe: false, whole_runtime: std };
    let standalone = Some(&standalone).filter(|_| runtime != Runtime::Crate);
    files::generate(grammar, &plan, loaded.items().expect("it is a spec"), standalone)
}
