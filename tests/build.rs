//! Generates lexers for the random grammars, so that tests can run compiled code.

#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "src/random/mod.rs"]
mod random;

use std::path::Path;

use lexgen_core::files::{self, SourceFile};
use lexgen_core::grammar::Backend;
use lexgen_core::pipeline;

fn main() {
    println!("cargo::rerun-if-changed=src/random");
    let out = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    for (name, code) in [("compiled.rs", every_back_end()), ("logos.rs", both_logos())] {
        std::fs::write(Path::new(&out).join(name), code).expect("OUT_DIR is writable");
    }
}

fn every_back_end() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, random) in random::compiled_grammars().iter().enumerate() {
        let file = SourceFile::decode("random.lex".into(), random.spec().as_bytes());
        let loaded = file.load(None).expect("the spec is text");
        let mut grammar = loaded.reading.checked().expect("the spec is valid").clone();
        list += "[";
        for backend in [Backend::Direct, Backend::Lanes, Backend::Table] {
            grammar.options.backend = backend;
            let plan = pipeline::compile(&grammar).expect("the grammar is valid").plan;
            let code =
                files::generate(&grammar, &plan, loaded.items().expect("it is a spec"), None);
            modules += &format!("pub mod {}{index} {{ {code} }}\n", backend.name());
            list += &format!("lexer!({}{index}),", backend.name());
        }
        list += "],\n";
    }
    format!("{modules}const LEXERS: &[[Compiled; 3]] = &[{list}];")
}

/// Each grammar under the real logos and under lexgen-logos, except where ours finds a tie.
fn both_logos() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, grammar) in random::logos_grammars().iter().enumerate() {
        let file = SourceFile::decode("random.rs".into(), grammar.logos_enum("logos").as_bytes());
        let loaded = file.load(None).expect("the enum is Rust");
        if loaded.reading.checked().and_then(pipeline::compile).is_ok() {
            for name in ["logos", "lexgen_logos"] {
                modules += &format!("mod {name}{index} {{ {} }}\n", grammar.logos_enum(name));
            }
            list += &format!(
                "({index}, lexer!(logos, logos{index}), lexer!(lexgen_logos, lexgen_logos{index})),\n"
            );
        }
    }
    format!("{modules}const LEXERS: &[(usize, Compiled, Compiled)] = &[{list}];")
}
