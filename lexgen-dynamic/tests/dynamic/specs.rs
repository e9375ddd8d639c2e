//! Grammars from text and from files, and what is said about them.

use std::error::Error;
use std::fs;

use lexgen_dynamic::Grammar;

use crate::tokens;

#[test]
fn only_from_file_follows_an_include() {
    let folder = tempfile::tempdir().unwrap();
    let [main, common] = ["main.lex", "common.lex"].map(|name| folder.path().join(name));
    let spec = format!("include {common:?}\nPlus = \"+\"");
    fs::write(&main, &spec).unwrap();
    let without_file = Grammar::from_spec(&spec).unwrap_err();
    assert!(without_file.findings()[0].message.contains("include"), "{without_file}");

    fs::write(&common, "Number = /[0-9]+/").unwrap();
    assert_eq!(tokens(&Grammar::from_file(&main).unwrap(), "1+2"), "Number:1 Plus:+ Number:2");
    // Nor does the error tell whether the file is there.
    assert_eq!(Grammar::from_spec(&spec).unwrap_err().findings(), without_file.findings());

    fs::write(&common, "\nNumber = /[9-0]/").unwrap();
    let error = Grammar::from_file(&main).unwrap_err();
    let place = &error.findings()[0].places[0];
    assert_eq!((place.file.as_str(), place.line), (common.to_str().unwrap(), 2));
}

#[test]
fn a_missing_file_is_named_and_is_the_source() {
    let error = Grammar::from_file("no-such.lex").unwrap_err();
    assert!(error.to_string().starts_with("error: cannot read no-such.lex: "));
    let cause: &std::io::Error = error.source().unwrap().downcast_ref().unwrap();
    assert_eq!(cause.kind(), std::io::ErrorKind::NotFound);
}

#[test]
fn each_mistake_is_a_finding() {
    let error = Grammar::from_spec("É = /(/\nB = \"b\" push Nowhere").unwrap_err();
    let places = error.findings().iter().map(|finding| &finding.places[0]);
    let places: Vec<_> = places.map(|it| (it.line, it.column, it.end_column)).collect();
    assert_eq!(places, [(1, 6, 7), (2, 14, 21)], "{error}");
    assert!(error.to_string().contains("2 │ B = \"b\" push Nowhere"), "{error}");

    let error = Grammar::from_spec("lexer Token bytes\nA = \"a\"").unwrap_err();
    assert!(error.to_string().contains("ByteGrammar"), "{error}");
}

#[test]
fn rust_actions_are_one_warning_and_do_not_run() {
    let spec = "A(u8) = /[0-9]+/\nB = \"b\" => { panic!() }\nat_end => { panic!() }";
    let grammar = Grammar::from_spec(spec).unwrap();
    assert_eq!(tokens(&grammar, "999b"), "A:999 B:b");
    let warnings: Vec<_> = grammar.warnings().iter().map(|finding| finding.warning).collect();
    assert_eq!(warnings, [Some("rust_action")]);
}

#[test]
fn a_spec_from_windows_builds() {
    let grammar = Grammar::from_spec("\u{FEFF}A = \"a\"\r\nB = /b+/\r\n").unwrap();
    assert_eq!(tokens(&grammar, "abb"), "A:a B:bb");
}

#[test]
fn the_start_of_the_text_may_follow_a_byte_order_mark() {
    let grammar = Grammar::from_spec("First = /\\Aa/ priority 1\nLater = /a/").unwrap();
    assert_eq!(tokens(&grammar, "\u{FEFF}aa"), "First:a Later:a");
    assert_eq!(tokens(&grammar, "aaaaa"), "First:a Later:a Later:a Later:a Later:a");
}
