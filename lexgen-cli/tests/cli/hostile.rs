//! Generated files in a crate that has no prelude, forbids lints and reuses every name.

use std::collections::BTreeSet;

use crate::{Folder, finish};

/// Uses all that the emitter writes code for: gaps, keywords, modes, groups, context and callbacks.
const SPEC: &str = r#"
use self::Token::*
extras ::core::primitive::u8
error ()
derive Eq
kind Kind
at_end => { lex.extras += 1; }
skip /\s+/
skip /\/\/[^\n]*/
skip /\/\*([^*]|\*+[^*\/])*\*+\//
skip "~" => {}
skip "(*" until "*)" nested
skip "$" join
Raw = /@(?<marks>=*)\[/ until /\]\k<marks>@/
If = "if"
In = "in"
Is = "is"
It = "it"
While = "while"
Semi = ";"
Name(&::core::primitive::str) = /[a-zA-Z_][a-zA-Z0-9_]*/
Int(::core::primitive::u32) = /[0-9]+/
Float = /[0-9]+\.[0-9]+(e[0-9]+)?|\.[0-9]+(e[0-9]+)?/
Tag(::core::primitive::usize) = /#(?<tag>[a-z]+)/ => { lex.slice().len() }
Minus = /-(?!>)/ => { Semi }
Quote = "\"" push Str
mode Str {
  Text = /[^"]+/
  Quote = "\"" pop
}
"#;
const INPUT: &str = r#"if x 12 /* c */ 1.5e3 #tag ~ - "text";"#;
const TOKENS: &str = "If Name(\"x\") Int(12) Float Tag(4) Semi Quote Text Quote Semi \n";

/// The least that a grammar can be leaves most of the emitter's parameters and arms unused.
const SMALL_SPECS: [&str; 2] = [
    "kind Self\nA = \"a\" label \"an\\r{a}\"",
    "lexer Byte bytes\nderive Eq\nAny(&[u8]) = /(?s-u:.)/",
];

/// Uses each kind of context.
const CONTEXT_SPEC: &str = r#"
derive Eq
indentation Newline, Indent, Dedent
token Indent
token Dedent
Newline = "\n" push_deferred
Newline = /\z/ not_after Newline, start
Name = /[a-z]+/
Member = /[a-z]+/ after Dot
Dot = "."
invalid /[0-9]+/ "no numbers"
Here = /<<(?<tag>[A-Z]+)/ defer Body
mode Body {
  End = /(?m)^\k<tag>$/ pop
  Text = otherwise
}
"#;

const FORBIDDEN: &str = "#![forbid(
    unsafe_code, deprecated, missing_docs, non_snake_case, non_upper_case_globals, unused_must_use,
    unused_variables, unused_mut, unused_labels, unused_parens, unused_braces, unreachable_code,
    unreachable_patterns, unused_lifetimes, trivial_casts, trivial_numeric_casts, rust_2018_idioms,
    unreachable_pub, clippy::all, clippy::unwrap_used, clippy::todo, clippy::dbg_macro
)]";
/// No lexer uses all of the runtime, so standalone code must allow these.
const FORBIDDEN_WITH_THE_CRATE: &str = "#[forbid(
    unused, unused_qualifications, missing_debug_implementations,
    clippy::expect_used, clippy::panic, clippy::unreachable,
    clippy::indexing_slicing, clippy::allow_attributes_without_reason
)]
#[deny(clippy::pedantic, clippy::nursery)]
#[allow(clippy::enum_glob_use, reason = \"the spec's own import\")]";

/// Names that no variant can have, and those of the functions that a variant would hide.
const UNUSABLE: [&str; 7] = ["_", "Self", "self", "super", "crate", "lexer", "lexer_with_extras"];

#[test]
fn every_back_end_builds_and_runs_in_a_hostile_crate() {
    let folder = Folder::with(&[("plain.lex", SPEC)]);
    let backends = ["direct", "lanes", "table"];
    let generate =
        |spec: &str, flags: &str| folder.lexgen(&format!("generate {spec} {flags}")).ok();

    // Every word of the generated code becomes a variant, so a new local is caught unasked.
    let code = backends.map(|backend| generate("plain.lex", &format!("--backend {backend}")));
    assert!(
        code[1].contains("__lexgen::Gaps") && code[0].contains("Keywords"),
        "the spec misses a part"
    );
    let variants: String = words(&code.concat()).map(|word| format!("token {word}\n")).collect();
    assert!(
        ["str", "Option", "source", "lex"].iter().all(|w| variants.contains(&format!(" {w}\n")))
    );
    folder.write("alone.lex", format!("{SPEC}{variants}"));
    generate("alone.lex", "--standalone --whole-runtime --std --forbid-unsafe -o alone.rs");

    let mut root = format!("//! A crate.\n#![no_implicit_prelude]\n{FORBIDDEN}\n");
    root.push_str("/// A lexer with its runtime.\npub mod alone;\n");
    let mut add = |name: &str, spec: &str, backend: &str| {
        folder.write("with_crate.lex", format!("crate crate::alone::lexgen\n{spec}"));
        generate("with_crate.lex", &format!("--backend {backend} -o {name}.rs"));
        root.push_str(&format!("/// A lexer.\n{FORBIDDEN_WITH_THE_CRATE}\npub mod {name};\n"));
    };
    for backend in backends {
        add(backend, &format!("{SPEC}{variants}"), backend);
        for (index, spec) in SMALL_SPECS.iter().chain([&CONTEXT_SPEC]).enumerate() {
            add(&format!("{backend}{index}"), spec, backend);
        }
    }
    root.push_str("fn main() {\nuse ::std::iter::Iterator;\n");
    for module in backends.iter().chain(&["alone"]) {
        root.push_str(&format!(
            "for found in {module}::Token::lexer({INPUT:?}).flatten() {{ ::std::print!(\"{{found:?}} \"); }}
            ::std::println!();\n"
        ));
    }
    folder.write("main.rs", root + "}\n");

    let arguments = ["--edition=2024", "-Dwarnings", "main.rs"];
    finish(folder.command("rustc").args(arguments)).ok();
    assert_eq!(finish(&mut folder.command(folder.path("main"))).ok(), TOKENS.repeat(4));
    finish(folder.command("clippy-driver").arg("--emit=metadata").args(arguments)).ok();
}

/// The words of `code`, outside its tables, that are free to be variants of `SPEC`.
fn words(code: &str) -> impl Iterator<Item = &str> {
    let split = |text| str::split(text, |c: char| !c.is_ascii_alphanumeric() && c != '_');
    let variants: Vec<&str> = SPEC.lines().filter_map(|line| split(line.trim()).next()).collect();
    let lines = code.lines().filter(|line| !line.contains("\\x") && !line.contains("\\0"));
    let words: BTreeSet<&str> = lines.flat_map(split).collect();
    words.into_iter().filter(move |word| {
        let is_variant = word.starts_with(char::is_uppercase) && variants.contains(word);
        let is_taken = is_variant || word.starts_with("__") || UNUSABLE.contains(word);
        word.starts_with(|c: char| !c.is_ascii_digit()) && !is_taken
    })
}
