//! Makes one change at a time to the C grammar, and generates a lexer for each result.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";
/// A token that needs to know the one before. It cannot use the slash of C files.
const REGEX: &str = r"Regex = /`[^`\n]*`/";
/// The tokens after which a slash would divide.
const VALUES: [&str; 7] = ["Ident", "Integer", "Real", "String", "Character", "RParen", "RBracket"];

/// What each change is called, and the spec that it gives.
fn changes(c: &str) -> Vec<(&'static str, String)> {
    let with = |rules: &str| format!("{c}{rules}\n");
    let braces = replaced(c, r#"LBrace = "{""#, r#"LBrace = "{" push Body"#);
    let braces = replaced(&braces, r#"RBrace = "}""#, r#"RBrace = "}" pop"#);
    let grouped = replaced(
        c,
        "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*/",
        r#"(?<digits>0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*/ => {
            lex.extras += lex.group("digits").map_or(0, str::len)
        }"#,
    );
    let backing_up = r#"
        ElseIf = /else\s+if\b/
        Include = /#\s*include\b/
        Scoped = /[a-zA-Z_][a-zA-Z0-9_]*::[a-zA-Z_][a-zA-Z0-9_]*/
        Header = /<[a-z_\/]+\.h>/"#;
    vec![
        ("none", c.into()),
        ("a look-ahead over spaces", with(&format!(r"Call = /{NAME}(?=[ \t]*\()/ priority 1"))),
        ("a look-ahead of one character", with(&format!(r"Call = /{NAME}(?=\()/ priority 1"))),
        ("look-aheads on common signs", with("Prefix = /[-*&](?![ =])/ priority 1")),
        ("`switch` on every token", switching(c)),
        ("most text in a second mode", format!("mode Main, Body {{\n{braces}}}\nAt = \"@\"\n")),
        ("rules that often back up", with(backing_up)),
        ("`group` on each number", format!("extras usize\n{grouped}")),
        ("`after`", with(&format!("{REGEX} not_after {}", VALUES.join(", ")))),
        ("`indentation`", indenting(c)),
        ("Unicode names", replaced(c, NAME, r"[\p{XID_Start}_]\p{XID_Continue}*")),
    ]
}

/// Two modes, which tell whether the last token was a value.
fn switching(c: &str) -> String {
    let with_switch = |line: &str| match line.split_once(" = ") {
        Some((name, _)) if VALUES.contains(&name) => format!("{line} switch AfterValue\n"),
        Some(_) => format!("{line} switch Main\n"),
        None => format!("{line}\n"),
    };
    let rules: String = c.lines().map(with_switch).collect();
    format!("mode Main, AfterValue {{\n{rules}}}\n{REGEX} switch AfterValue\n")
}

/// A token for the end of each line that has one, and for each change of its margin.
fn indenting(c: &str) -> String {
    let spaces = replaced(c, r"/[ \t\r\n\x0c]+/", r"/[ \t\r\x0c]+|\n/");
    format!(
        "indentation Newline, Indent, Dedent\n{spaces}\
         Newline = \"\\n\" not_after Newline, start\ntoken Indent\ntoken Dedent\n"
    )
}

fn replaced(spec: &str, old: &str, new: &str) -> String {
    assert!(spec.contains(old), "the C grammar no longer has `{old}`");
    spec.replace(old, new)
}

fn main() {
    println!("cargo::rerun-if-changed=../grammars/c.lex");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let c = fs::read_to_string("../grammars/c.lex").expect("the grammar is readable");
    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, (change, spec)) in changes(&c).into_iter().enumerate() {
        for backend in ["auto", "table"] {
            let module = format!("{backend}{index}");
            let path = out.join(format!("{module}.lex"));
            let spec = format!("backend {backend}\n{spec}");
            // Cargo watches this file, so it is written only when it changes.
            if fs::read_to_string(&path).ok().as_ref() != Some(&spec) {
                fs::write(&path, spec).expect("OUT_DIR is writable");
            }
            lexgen_core::build(path);
            _ = writeln!(modules, "mod {module} {{ include!(\"{module}.rs\"); }}");
        }
        _ = writeln!(rows, "lexers!({change:?}, auto{index}, table{index}),");
    }
    let code = format!("{modules}const CHANGES: &[Lexers] = &[\n{rows}];\n");
    fs::write(out.join("changes.rs"), code).expect("OUT_DIR is writable");
}
