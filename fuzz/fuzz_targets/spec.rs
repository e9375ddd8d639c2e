//! Any bytes as a spec, as a `.rs` file or as a builder's arguments give a lexer or a report, and
//! never a panic.

#![no_main]

use lexgen::Source;
use lexgen_core::files::{self, SourceFile};
use lexgen_core::pipeline;
use lexgen_dynamic::{ByteGrammar, Error, Grammar, GrammarOf, Limits};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    let limits = Limits::new().states(400).work(1_000_000).memory(64 << 20);
    // Each way to build takes a share of the inputs, since all at once would be slow.
    match bytes.len() % 8 {
        _ if bytes.starts_with(b"#[") => generate(bytes),
        0 | 1 => generate(bytes),
        2 => build(text, limits),
        3 => lex(ByteGrammar::from_spec_within(text, limits), bytes),
        _ => lex(Grammar::from_spec_within(text, limits), text),
    }
});

/// A spec is a good input for its own lexer, since it holds the text of its literals.
fn lex<S: Source + ?Sized>(built: Result<GrammarOf<S>, Error>, input: &S) {
    match built {
        Err(error) => assert!(error.findings().iter().any(|finding| finding.is_error())),
        Ok(grammar) => {
            let (mut lexer, mut end) = (grammar.lexer(input), 0);
            while let Some(kind) = lexer.next() {
                match kind {
                    Ok(kind) => assert_eq!(grammar.kind(grammar.name(kind)), Some(kind)),
                    Err(_) => {
                        assert_ne!(lexer.diagnose().map(|it| it.to_string()), Some("".into()))
                    }
                }
                assert!(end <= lexer.span().start);
                end = lexer.span().end;
            }
        }
    }
}

fn build(text: &str, limits: Limits) {
    let (name, pattern) = text.split_once(" = ").unwrap_or(("A", text));
    let builder = Grammar::builder().limits(limits);
    if let Ok(grammar) = builder.clone().token(name, pattern).build() {
        assert_eq!(grammar.kinds().len(), 1);
        let mut lexer = grammar.lexer(pattern);
        assert_eq!((lexer.next(), lexer.slice()), (grammar.kind(name).map(Ok), pattern));
    }
    let built = builder.regex(name, pattern).build();
    assert!(built.iter().all(|grammar| grammar.kinds().len() == 1));
    lex(built, pattern);
}

fn generate(bytes: &[u8]) {
    let name = if bytes.starts_with(b"#[") { "fuzz.rs" } else { "fuzz.lex" };
    let file = SourceFile::decode(name.into(), bytes);
    let diagnostics = file.load(None).map_err(|error| vec![error]).and_then(|loaded| {
        let mut grammar = loaded.reading.checked()?.clone();
        grammar.options.max_states = 400;
        let compiled = pipeline::compile(&grammar)?;
        if let Ok(items) = loaded.items() {
            // Code that does not parse would come out unformatted.
            assert!(
                files::generate(&grammar, &compiled.plan, items, None).contains("rustfmt::skip")
            );
        }
        Ok(compiled.warnings)
    });
    let (Ok(diagnostics) | Err(diagnostics)) = diagnostics;
    assert_eq!(file.render(&diagnostics, false).is_empty(), diagnostics.is_empty());
}
