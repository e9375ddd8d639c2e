//! A small language from source to result.
//!
//! `cargo run -p example-interpreter examples/interpreter/hello.tiny`

mod eval;
mod parser;
mod problem;
mod token;

use std::process::ExitCode;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, Config};

use crate::problem::Problem;

fn main() -> ExitCode {
    let result = std::env::args().nth(1).ok_or("name a file to run\n".into()).and_then(|path| {
        let source = std::fs::read_to_string(&path)
            .map_err(|error| format!("cannot read {path}: {error}\n"))?;
        run(&path, &source)
    });
    match &result {
        Ok(value) => println!("{value}"),
        Err(report) => eprint!("{report}"),
    }
    ExitCode::from(u8::from(result.is_err()))
}

/// The program's value, or a report of all its problems.
fn run(name: &str, source: &str) -> Result<String, String> {
    // The lexer would skip a byte-order mark, but the report would give it a column.
    let source = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let file = SimpleFile::new(name, source);
    let show = |Problem { message, span }| {
        let diagnostic =
            Diagnostic::error().with_message(message).with_label(Label::primary((), span));
        term::emit_into_string(&Config::default(), &file, &diagnostic)
            .expect("the span is in the file")
    };
    let statements =
        parser::parse(source).map_err(|all| all.into_iter().map(show).collect::<String>())?;
    eval::program(&statements).map_err(show)
}

#[test]
fn runs_a_program() {
    let expected = "Hello, world! The answer is 42, or nearly 43.";
    assert_eq!(run("hello", include_str!("../hello.tiny")), Ok(expected.into()));
    assert_eq!(run("", r#""$1 \${x}\n\\n${10 - 4 - 3}""#), Ok("$1 ${x}\n\\n3".into()));
}

#[test]
fn reports_several_errors_in_one_run() {
    let report =
        run("bad", "let a = 1 ? + 2;\nlet = 3;\n99999999999999999999;\n\"open").unwrap_err();
    let heads: Vec<&str> = report
        .lines()
        .filter_map(|line| line.strip_prefix("error: ").or(line.split("┌─ ").nth(1)))
        .collect();
    let expected = [
        ["unexpected character `?`", "bad:1:11"],
        ["expected a name, found `=`", "bad:2:5"],
        ["this number is too large", "bad:3:1"],
        ["unterminated string: expected `\"` before the end of the input", "bad:4:1"],
    ];
    assert_eq!(heads, expected.concat());
    assert!(report.contains("4 │ \"open\n  │ ^^^^^\n"), "{report}");
}

#[test]
fn a_wrong_escape_is_one_error() {
    let report = run("bad", r#"let a = "b\qc"; "ok""#).unwrap_err();
    assert!(report.starts_with("error: unknown escape\n  ┌─ bad:1:11\n"), "{report}");
    assert_eq!(report.matches("error").count(), 1, "{report}");
}

#[test]
fn a_file_from_windows_gives_the_same_result() {
    for source in ["// two lines\n\"a\nb\"\n", "1 ? 2;\nlet = 3;\n"] {
        let windows = format!("\u{FEFF}{}", source.trim_end().replace('\n', "\r\n"));
        assert_eq!(run("", &windows), run("", source));
    }
}
