//! `lexgen generate`.

use std::fs;
use std::process::Command;

use crate::{Folder, LEXGEN, finish, project};

const SPEC: &str = r#"
/// Tokens with `"quotes"` and */ in their docs.
lexer Item
use core::num::ParseIntError;
derive Copy
extras u32
skip /\s+/ => { lex.extras += 1 }
/// A name.
Name(&str) = /(?<first>\p{XID_Start})\w*\b/
Hex(u32) = /0x[0-9a-f]+/ => {
    // A brace in a comment } or in "a string }" or '}' ends nothing.
    let _ = ("}", '}', '\'');
    let parsed: Result<u32, ParseIntError> = u32::from_str_radix(&lex.slice()[2..], 16);
    parsed
}
Int(i64) = /[0-9]+(?! *%)/
A = "if"
B = "in"
C = "is"
D = "it"
Open = "\"" push Str
mode Str {
  Text = /[^"]+/
  Close = "\"" pop
}
"#;

#[test]
fn output_is_reproducible_and_replaced_only_when_it_changes() {
    let folder = Folder::with(&[("a.lex", SPEC), ("bad.lex", "A = /(/")]);
    folder.lexgen("generate a.lex -o a.rs --check").fails(1, "a.rs is stale or missing");
    folder.lexgen("generate a.lex -o a.rs").ok();
    let first = folder.read("a.rs");
    assert_eq!(folder.lexgen("generate a.lex").ok(), first);

    let long_ago = std::time::UNIX_EPOCH;
    fs::File::options()
        .write(true)
        .open(folder.path("a.rs"))
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    folder.lexgen("generate a.lex -o a.rs").ok();
    folder.lexgen("generate a.lex -o a.rs --check").ok();
    folder.lexgen("generate a.lex -o a.rs --check --backend table").fails(1, "stale");
    folder.lexgen("generate bad.lex -o a.rs").fails(1, "unclosed group");
    assert_eq!(
        (folder.read("a.rs"), fs::metadata(folder.path("a.rs")).unwrap().modified().unwrap()),
        (first, long_ago)
    );

    folder.lexgen("generate a.lex -o a.lex").fails(2, "the grammar itself");
    folder.lexgen("generate a.lex -o missing/a.rs").fails(2, "cannot write missing/a.rs");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn standalone_code_is_clean_in_both_editions_at_any_path_and_without_std() {
    let root = "//! A crate.\n#![no_std]\n#![deny(missing_docs)]\n/// A module.\npub mod deep {\n/// Another.\n#[path = \"../a.rs\"]\npub mod lexer;\n}\n";
    let folder = Folder::with(&[("a.lex", SPEC), ("lib.rs", root)]);
    fs::create_dir(folder.path("deep")).unwrap();
    for (edition, flags) in [
        ("2021", "--backend direct"),
        ("2024", "--backend table"),
        ("2021", "--std"),
        ("2024", "--std"),
    ] {
        folder.lexgen(&format!("generate a.lex --standalone {flags} -o a.rs")).ok();
        let arguments =
            ["--edition", edition, "--crate-type=lib", "--emit=metadata", "-Dwarnings", "lib.rs"];
        finish(folder.command("clippy-driver").args(arguments)).ok();
        finish(folder.command("rustfmt").args(["--check", "--edition", edition, "a.rs"])).ok();
    }
}

#[test]
fn a_derive_generates_with_what_it_needs_and_streams() {
    let source = r#"
use lexgen::{Lex, Lexer};
use std::str::FromStr;
#[derive(Default)]
struct Count(u8);
fn number(lex: &mut Lexer<Token>) -> Option<u8> { lex.extras.0 += 1; u8::from_str(lex.slice()).ok() }
#[derive(Lex, Debug)]
#[lexgen(extras = Count, skip " ")]
enum Token { #[regex("[0-9]+", number)] Number(u8) }
#[derive(Lex)]
enum Other { #[token("a")] A }
fn main() { missing_crate::call(); }
"#;
    let main = r#"pub mod a;
fn main() { a::lexgen::Reader::<a::Token, _>::new(&b"1 22"[..]).for_each(|item| print!("{:?}", item.unwrap())); }"#;
    let folder = Folder::with(&[("source.rs", source), ("main.rs", main)]);
    folder.lexgen("generate source.rs --lexer Tokn").fails(1, "did you mean `Token`?");
    folder.lexgen("generate source.rs --lexer Token --standalone --std -o a.rs").ok();
    finish(folder.command("rustc").args(["--edition=2024", "-Dwarnings", "main.rs"])).ok();
    assert_eq!(
        finish(&mut folder.command(folder.path("main"))).ok(),
        "(Ok(Number(1)), 0..1)(Ok(Number(22)), 2..4)"
    );
}

/// Twelve dialects that share their keywords in part, as the grammars of old languages do.
fn dialects(backend: &str) -> String {
    let mut spec = format!("backend {backend}\nallow unreachable_mode, inescapable_mode\n");
    let modes: Vec<String> =
        (1..12).map(|mode| format!("M{mode}")).chain(["Main".into()]).collect();
    for first in 0..modes.len() {
        spec.push_str(&format!("mode {} {{\n", modes[first..].join(", ")));
        for number in 0..4 {
            let seed = (4 * first + number + 1) as u64 * 0x9E37_79B9_7F4A;
            let word: String =
                (0..7).map(|i| char::from(b'a' + (seed >> (5 * i)) as u8 % 26)).collect();
            spec.push_str(&format!("K{word} = \"{word}\"\n"));
        }
        if first == 0 {
            spec.push_str("Name = /[a-z_][a-z0-9_]*/\nskip \" \"\n");
        }
        spec.push_str("}\n");
    }
    spec
}

#[test]
fn large_tables_and_direct_code_are_written_densely_and_lex_the_same() {
    let folder = Folder::with(&[("table.lex", &dialects("table"))]);
    folder.write("direct.lex", dialects("direct") + "crate crate::table::lexgen");
    folder.lexgen("generate table.lex --standalone --whole-runtime -o table.rs").ok();
    folder.lexgen("generate direct.lex -o direct.rs").ok();
    assert!(folder.read("table.rs").contains("__lexgen::expand_rows("));
    assert!(folder.read("direct.rs").len() < 400_000, "{}", folder.read("direct.rs").len());

    let spec = dialects("table");
    let words = spec.lines().filter(|line| line.starts_with('K')).map(|line| &line[1..8]);
    let input: String = words.map(|word| format!("{word} {word}x {} ", &word[..6])).collect();
    let print = |module| {
        format!(
            "for token in {module}::Token::lexer({input:?}) {{ print!(\"{{:?}} \", token.unwrap()) }}"
        )
    };
    let main =
        format!("mod direct; mod table; fn main() {{ {} {} }}", print("table"), print("direct"));
    folder.write("main.rs", main);
    finish(folder.command("rustc").args(["--edition=2024", "-Dwarnings", "main.rs"])).ok();
    let expected: String =
        input.split_whitespace().step_by(3).map(|word| format!("K{word} Name Name ")).collect();
    assert_eq!(finish(&mut folder.command(folder.path("main"))).ok(), expected.repeat(2));
}

#[test]
fn a_lexer_does_not_build_on_a_shared_runtime_that_lacks_its_scanners() {
    let folder = Folder::with(&[
        ("first.lex", "A = \"a\""),
        ("second.lex", "B = \"<\" until \">\"\ncrate crate::first::lexgen"),
        ("lib.rs", "pub mod first; pub mod second;"),
    ]);
    folder.lexgen("generate second.lex -o second.rs").ok();
    let build = |flags: &str| {
        folder.lexgen(&format!("generate first.lex {flags} -o first.rs")).ok();
        finish(folder.command("rustc").args(["--edition=2021", "--crate-type=lib", "lib.rs"]))
    };
    build("--standalone").fails(1, "--whole-runtime");
    build("--standalone --whole-runtime").ok();
}

#[test]
fn no_example_draws_a_warning() {
    let lexgen = |arguments: &str| {
        finish(Command::new(LEXGEN).current_dir(project("../examples")).args(arguments.split(' ')))
            .ok()
    };
    for grammar in [
        "standalone/ini.lex",
        "lalrpop/src/token.lex",
        "interpreter/src/token.rs",
        "winnow/src/main.rs",
        "no-std/src/lib.rs",
        "rowan/src/main.rs",
    ] {
        lexgen(&format!("check --deny-warnings {grammar}"));
    }
    for spec in std::fs::read_dir(project("../examples/languages/specs")).unwrap() {
        let name = spec.unwrap().file_name().into_string().unwrap();
        lexgen(&format!("check --deny-warnings languages/specs/{name}"));
    }
}
