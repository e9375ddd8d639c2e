//! The same grammar for re2c and flex, where they are installed.
//!
//! They read bytes. A class that holds every character beyond ASCII is given to them as "any
//! byte from 0x80", which is how their users write it and is the quickest for them.

use std::fs;
use std::path::Path;
use std::process::Command;

use lexgen_core::grammar::{Body, Grammar, Rule};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The kind of an error token: see `consumers::ERROR`.
const ERROR: u32 = 0xFFFF;
const RECORD: &str = "#include <stddef.h>\ntypedef struct { unsigned kind, start, end; } Record;\n";

pub fn none() -> String {
    "pub const PEERS: &[(&str, crate::contenders::Filler)] = &[];\n".into()
}

/// Rust that defines `PEERS`, a list of functions that fill a buffer with tokens.
pub fn build(name: &str, grammar: &Grammar, out: &Path) -> String {
    let (mut code, mut peers) = (String::new(), String::new());
    let mut link = |label: &str, function: &str, source: &Path| {
        cc::Build::new().file(source).opt_level(2).warnings(false).compile(function);
        code += &format!(
            "unsafe extern \"C\" {{ fn {function}(input: *mut u8, len: usize, out: *mut crate::consumers::Record) -> usize; }}\n"
        );
        peers += &format!("({label:?}, {function}),");
    };
    let (re2c, flex, rust) =
        (format!("re2c_{name}"), format!("flex_{name}"), format!("re2rust_{name}"));
    if let Some(source) =
        run(&["re2c"], &re2c_for_c(&re2c, grammar), &out.join(format!("{re2c}.c")))
    {
        link("re2c C", &re2c, &source);
    }
    if let Some(source) = run(
        &["flex", "-Cf", "-8", "-P", &flex],
        &for_flex(&flex, grammar),
        &out.join(format!("{flex}.c")),
    ) {
        link("flex -Cf", &flex, &source);
    }
    if let Some(source) =
        run(&["re2c", "--lang", "rust"], &re2c_for_rust(grammar), &out.join(format!("{rust}.rs")))
    {
        code +=
            &format!("#[allow(warnings, clippy::all)] mod re2rust {{ include!({source:?}); }}\n");
        peers += "(\"re2c Rust\", re2rust::fill),";
    }
    code + &format!("pub const PEERS: &[(&str, crate::contenders::Filler)] = &[{peers}];\n")
}

/// `None` if the tool is not installed, or refuses the input, as re2c before 4.0 does for Rust.
fn run(command: &[&str], input: &str, output: &Path) -> Option<std::path::PathBuf> {
    let path = output.with_extension("in");
    fs::write(&path, input).expect("OUT_DIR is writable");
    let status = Command::new(command[0])
        .args(&command[1..])
        .arg("-o")
        .arg(output)
        .arg(&path)
        .status()
        .ok()?;
    if !status.success() {
        let (command, path) = (command.join(" "), path.display());
        println!("cargo::warning=`{command}` is left out: it refused {path}, and may be too old");
    }
    status.success().then(|| output.into())
}

fn re2c_for_c(function: &str, grammar: &Grammar) -> String {
    let emit =
        |kind| format!("{{ *o++ = (Record){{ {kind}, t - in, YYCURSOR - in }}; continue; }}");
    let (rules, error) = (rules(grammar, emit, "{ continue; }"), emit(ERROR));
    format!(
        "{RECORD}size_t {function}(unsigned char *in, size_t len, Record *out) {{
            const unsigned char *YYCURSOR = in, *YYLIMIT = in + len, *YYMARKER;
            Record *o = out;
            for (;;) {{
                const unsigned char *t = YYCURSOR;
                /*!re2c
                re2c:define:YYCTYPE = \"unsigned char\"; re2c:yyfill:enable = 0; re2c:eof = 0;
{rules}
                * {error}
                $ {{ return o - out; }}
                */
            }}
        }}"
    )
}

fn re2c_for_rust(grammar: &Grammar) -> String {
    let emit = |kind| {
        format!(
            "{{ *out.add(count) = Record {{ kind: {kind}, start: start as u32, end: yycursor as u32 }}; count += 1; continue 'token; }}"
        )
    };
    let (rules, error) = (rules(grammar, emit, "{ continue 'token; }"), emit(ERROR));
    format!(
        "use crate::consumers::Record;
        pub unsafe extern \"C\" fn fill(input: *mut u8, yylimit: usize, out: *mut Record) -> usize {{
            let yyinput = std::slice::from_raw_parts(input, yylimit + 1);
            let (mut yycursor, mut yymarker, mut count) = (0, 0, 0);
            'token: loop {{
                let start = yycursor;
                /*!re2c
                re2c:api = simple; re2c:define:YYCTYPE = u8; re2c:yyfill:enable = 0; re2c:eof = 0;
{rules}
                * {error}
                $ {{ return count; }}
                */
            }}
        }}"
    )
}

fn for_flex(function: &str, grammar: &Grammar) -> String {
    let emit =
        |kind| format!("{{ *o++ = (Record){{ {kind}, yytext - in, yytext - in + yyleng }}; }}");
    let (rules, error) = (rules(grammar, emit, "{ }"), emit(ERROR));
    format!(
        "%option noyywrap never-interactive\n%{{\n{RECORD}#define YY_DECL static Record *scan(char *in, Record *o)\n\
         #define yyterminate() return o\n%}}\n%%\n{rules}[\\x00-\\xff] {error}\n%%\n\
         size_t {function}(char *in, size_t len, Record *out) {{
            YY_BUFFER_STATE buffer = yy_scan_buffer(in, len + 2);
            size_t count = scan(in, out) - out;
            yy_delete_buffer(buffer);
            return count;
        }}\n"
    )
}

/// A line for each rule, literals first, in the notation that re2c and flex have in common.
fn rules(grammar: &Grammar, emit: impl Fn(u32) -> String, skip: &str) -> String {
    let mut rules: Vec<&Rule> = grammar.rules.iter().collect();
    rules.sort_by_key(|rule| !rule.is_literal());
    let line = |rule: &Rule| {
        let hir = match &rule.pattern.body {
            Body::Literal(bytes) => Hir::literal(bytes.clone()),
            Body::Regex(regex) => regex_syntax::parse(regex).expect("the regex is valid"),
        };
        format!(
            "{} {}\n",
            pattern(&hir),
            rule.variant.map_or(skip.into(), |variant| emit(variant as u32))
        )
    };
    rules.into_iter().map(line).collect()
}

fn pattern(hir: &Hir) -> String {
    let parts: Vec<String> = hir.kind().subs().iter().map(pattern).collect();
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let byte = |c: char| u32::from(c).min(0xFF);
            let ranges = class
                .iter()
                .map(|r| format!("\\x{:02x}-\\x{:02x}", byte(r.start()), byte(r.end())));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => format!(
            "({}){{{},{}}}",
            parts[0],
            repetition.min,
            repetition.max.map(|max| max.to_string()).unwrap_or_default()
        )
        .replace("{0,}", "*"),
        HirKind::Alternation(_) => format!("({})", parts.join("|")),
        HirKind::Concat(_) | HirKind::Capture(_) => parts.concat(),
        other => panic!("the benchmark's grammars have no {other:?}"),
    }
}
