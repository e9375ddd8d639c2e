//! Writes what `tests/cross` runs on another target into the folder that is the first argument:
//! lexers, their inputs, and the tokens that they must give. With a second argument `n`, it takes
//! only every `n`th random grammar.

#[path = "../cross/src/generation.rs"]
mod generation;

use std::fs;
use std::path::PathBuf;

use lexgen::__private::SOURCES;
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, gaps};
use lexgen_tests::{Token, compile, interpreter, whole};

use self::generation::Runtime;

const C: &str = include_str!("../../bench/grammars/c.lex");
const EVERY_BACK_END: [Backend; 3] = [Backend::Direct, Backend::Lanes, Backend::Table];

/// An input and its tokens.
type Case = (Vec<u8>, Vec<Token>);

fn main() {
    let folder = std::env::args_os().nth(1).expect("the argument is the folder to write to");
    let stride = std::env::args().nth(2).map_or(1, |n| n.parse().expect("`n` is a number"));
    let mut suite = Suite { folder: folder.into(), modules: String::new(), lexers: String::new() };
    fs::create_dir_all(&suite.folder).expect("the folder can be made");

    for (index, grammar) in random::compiled_grammars().iter().enumerate().step_by(stride) {
        let (spec, oracle) = (grammar.spec(), Oracle::new(grammar));
        let short = random::samples(grammar.input(24, false), 12);
        let mut cases: Vec<Case> =
            short.into_iter().map(|input| (input.clone(), oracle.tokens(&input))).collect();
        // The oracle is too slow for these.
        let long = random::samples(grammar.input(4000, true), 2 + index % 5);
        cases.extend(exact_cases(&spec, &long[index % 5..]));
        suite.add(&format!("random{index}"), &spec, &EVERY_BACK_END, &cases);
    }
    for (index, (spec, input)) in random::samples(gaps::spec_and_input(), 16).iter().enumerate() {
        let shifted = [0, 21, 42].map(|shift| [&b"y".repeat(shift), &input[..]].concat());
        suite.add(&format!("gaps{index}"), spec, &[Backend::Lanes], &exact_cases(spec, &shifted));
    }

    let source: Vec<u8> = SOURCES.iter().take(12).flat_map(|(_, text)| text.bytes()).collect();
    let names = "SELECT größe, 𝐀b, '𝄞 x' From 表→ſelect -- 𝄞 'x\n".repeat(200);
    let settings = include_str!("../../samples/settings.json").repeat(100);
    let inputs = [source, names.into(), settings.into()];
    for (name, spec) in [
        ("c", C),
        ("rust", include_str!("../../bench/grammars/rust.lex")),
        ("json", include_str!("../../bench/grammars/json.lex")),
        ("sql", include_str!("../../bench/grammars/sql.lex")),
    ] {
        suite.add(name, spec, &[Backend::Auto], &exact_cases(spec, &inputs));
    }
    suite.add_module("standalone", C, Runtime::Standalone);
    suite.add_module("standalone_no_std", C, Runtime::StandaloneNoStd);
    suite.add_module("plain_bytes", "lexer Token bytes\nLine = /[^\\n]*\\n/", Runtime::Crate);
    let Suite { modules, lexers, .. } = &suite;
    suite.write("suite.rs", format!("{modules}const LEXERS: &[Lexer] = &[\n{lexers}];\n"));
}

/// Each input with the tokens that the table scanner gives on this machine.
fn exact_cases(spec: &str, inputs: &[Vec<u8>]) -> Vec<Case> {
    let is_text = compile(spec, Backend::Table).expect("the spec is valid").0.options.text;
    let table = interpreter(spec, Backend::Table);
    let tokens = |input| match is_text {
        true => whole::<Kind<str>>(table.grammar(), input, Kind::index),
        false => whole::<Kind<[u8]>>(table.grammar(), input, Kind::index),
    };
    inputs.iter().map(|input| (input.clone(), tokens(input))).collect()
}

struct Suite {
    folder: PathBuf,
    /// The Rust that declares a module for each lexer.
    modules: String,
    /// The elements of `LEXERS`.
    lexers: String,
}

impl Suite {
    /// Adds a lexer for each back end, and the cases that they share.
    fn add(&mut self, name: &str, spec: &str, backends: &[Backend], cases: &[Case]) {
        self.write(&format!("{name}.cases"), encode(cases));
        for backend in backends {
            let module = format!("{name}_{}", backend.name());
            let spec = format!("{spec}\nbackend {}\n", backend.name());
            self.add_module(&module, &spec, Runtime::Crate);
            self.lexers += &format!("lexer!({module}, include_bytes!(\"{name}.cases\")),\n");
        }
    }

    fn add_module(&mut self, name: &str, spec: &str, runtime: Runtime) {
        self.write(&format!("{name}.lex"), spec);
        self.write(&format!("{name}.rs"), generation::code(spec, runtime));
        self.modules += &format!(
            "pub mod {name} {{
                include!(\"{name}.rs\");
                #[cfg(feature = \"generator\")]
                #[test]
                fn is_generated_the_same_here() {{
                    use crate::generation::{{Runtime, code}};
                    let here = code(include_str!(\"{name}.lex\"), Runtime::{runtime:?});
                    assert!(here == include_str!(\"{name}.rs\"));
                }}
            }}\n"
        );
    }

    /// Leaves a file that is the same alone, or cargo would build it again.
    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(name);
        if fs::read(&path).ok().as_deref() != Some(contents.as_ref()) {
            fs::write(path, contents).expect("the folder is writable");
        }
    }
}

/// The format is described at `decode` in `tests/cross/src/cases.rs`.
fn encode(cases: &[Case]) -> Vec<u8> {
    let word = |number: usize| (number as u32).to_le_bytes();
    let mut bytes = Vec::new();
    for (input, tokens) in cases {
        bytes.extend([input.len(), tokens.len()].into_iter().flat_map(word));
        bytes.extend(input);
        for &(variant, start, end) in tokens {
            bytes.extend([variant.map_or(0, |v| v + 1), start, end].into_iter().flat_map(word));
        }
    }
    bytes
}
