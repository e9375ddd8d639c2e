//! The runtime with neither `std` nor `alloc`. Cargo would unify its features with those of these
//! tests, so they call the compiler themselves.

use std::fs;
use std::path::Path;
use std::process::Command;

use lexgen_core::files::{self, SourceFile};
use lexgen_core::pipeline;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Form, Grammar, Rule};

const FOLDER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/no_heap");

#[test]
fn without_a_heap_a_grammar_gives_the_right_tokens_or_says_that_it_needs_one() {
    fs::create_dir_all(FOLDER).unwrap();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let library = |name: &str, folder: &str| {
        let flags = ["--crate-type=rlib", "--crate-name", name, "--cfg=lexgen_unoptimized"];
        rustc(&root.join(folder).join("src/lib.rs"), &flags).unwrap();
    };
    library("lexgen_tables", "lexgen-tables");
    library("lexgen", "lexgen-runtime");

    let program = Path::new(FOLDER).join("main.rs");
    fs::write(&program, program_that_checks(&grammars())).unwrap();
    rustc(&program, &[]).unwrap_or_else(|errors| panic!("{errors}"));
    let ran = Command::new(program.with_extension("")).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));

    for spec in [
        "indentation Line, In, Out\ntoken In\ntoken Out\nLine = \"\\n\"",
        "Open = /<(?<tag>a*)/ push In\nmode In { End = /\\k<tag>>/ pop }",
        "Open = \"<\" defer In\nLine = \"\\n\" push_deferred\nmode In { End = \">\" pop }",
    ] {
        fs::write(&program, generated(spec)).unwrap();
        let errors = rustc(&program, &["--crate-type=rlib", "--emit=metadata"]).unwrap_err();
        assert!(errors.contains("turn on the feature `alloc`"), "{errors}");
    }
}

/// Two grammars with each feature that needs no heap.
fn grammars() -> Vec<Grammar> {
    let mut all = random::samples(random::grammar(Features::Everything), 120);
    all.retain(|it| it.newline.is_none() && it.rules.iter().all(|rule| !rule.has_tag));
    let features: [fn(&Rule) -> bool; 4] = [
        |rule| rule.after.is_some(),
        |rule| rule.is_invalid,
        |rule| matches!(rule.form, Form::End),
        |rule| matches!(rule.form, Form::Otherwise),
    ];
    let take = |has: &fn(&Rule) -> bool| {
        all.remove(all.iter().position(|grammar| grammar.rules.iter().any(has)).unwrap())
    };
    features.iter().chain(&features).map(take).collect()
}

fn program_that_checks(grammars: &[Grammar]) -> String {
    let (mut modules, mut checks) = (String::new(), String::new());
    for (index, grammar) in grammars.iter().enumerate() {
        modules += &format!("mod lexer{index} {{ {} }}\n", generated(&grammar.spec()));
        let oracle = Oracle::new(grammar);
        let cases = random::samples(grammar.input(24, false), 10).into_iter().map(|input| {
            let literal = match grammar.text {
                true => format!("{:?}", str::from_utf8(&input).unwrap()),
                false => format!("&b\"{}\"[..]", input.escape_ascii()),
            };
            format!("({literal}, &{:?}[..]),", oracle.tokens(&input))
        });
        checks += &format!(
            "for (input, expected) in [{}] {{
                let tokens = lexer{index}::Token::lexer(input).spanned();
                let tokens = tokens.map(|(it, at)| (it.ok().map(|it| it as usize), at.start, at.end));
                assert_eq!(tokens.collect::<Vec<_>>(), expected, \"lexer {index}, {{input:?}}\");
            }}\n",
            String::from_iter(cases)
        );
    }
    format!("{modules}fn main() {{\n{checks}}}\n")
}

fn generated(spec: &str) -> String {
    let file = SourceFile::decode("test.lex".into(), spec.as_bytes());
    let loaded = file.load(None).unwrap();
    let grammar = loaded.reading.checked().unwrap();
    files::generate(
        grammar,
        &pipeline::compile(grammar).unwrap().plan,
        loaded.items().unwrap(),
        None,
    )
}

/// The `Err` is what the compiler says.
fn rustc(source: &Path, flags: &[&str]) -> Result<(), String> {
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2021", "-Awarnings", "--out-dir", FOLDER, "-L", FOLDER]);
    rustc.args(["--extern=lexgen", "--extern=lexgen_tables"]).args(flags).arg(source);
    let ran = rustc.output().unwrap();
    ran.status.success().then_some(()).ok_or_else(|| String::from_utf8_lossy(&ran.stderr).into())
}
