//! Any bytes as a spec or as a `.rs` file give a lexer or a report, and never a panic.

#![no_main]

use lexgen_core::files::{self, SourceFile};
use lexgen_core::pipeline;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let name = if bytes.starts_with(b"#[") { "fuzz.rs" } else { "fuzz.lex" };
    let file = SourceFile::decode(name.into(), bytes);
    let diagnostics = file.load(None).map_err(|error| vec![error]).and_then(|loaded| {
        let mut grammar = loaded.reading.checked()?.clone();
        grammar.options.max_states = 400;
        let compiled = pipeline::compile(&grammar)?;
        if let Ok(items) = loaded.items() {
            // Code that does not parse would come out unformatted.
            assert!(
                files::generate(&grammar, &compiled.plan, items, None).contains("#[rustfmt::skip]")
            );
        }
        Ok(compiled.warnings)
    });
    let (Ok(diagnostics) | Err(diagnostics)) = diagnostics;
    assert_eq!(file.render(&diagnostics, false).is_empty(), diagnostics.is_empty());
});
