//! `lexgen run`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use crate::{Folder, LEXGEN};

const SPEC: &str = "skip /\\s+/\nWord = /\\w+/\nSemi = \";\"\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn piped(folder: &Folder) -> Child {
    let mut command = folder.command(LEXGEN);
    command
        .args(["run", "a.lex"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn jsonl_has_the_documented_shape() {
    let folder = Folder::with(&[("a.lex", SPEC), ("in", "é\r\n 𝐀\"b")]);
    let ran = folder.lexgen("run a.lex in --format jsonl");
    ran.fails(1, "in:2:3: error: no token matches \"\\\"\"");
    let expected = r#"{"kind":"Word","start":0,"end":2,"line":1,"column":1,"text":"é"}
{"kind":"Word","start":5,"end":9,"line":2,"column":2,"text":"𝐀"}
{"kind":null,"start":9,"end":10,"line":2,"column":3,"text":"\""}
{"kind":"Word","start":10,"end":11,"line":2,"column":4,"text":"b"}
"#;
    assert_eq!(ran.out, expected);
}

#[test]
fn files_as_people_save_them_give_the_same_tokens() {
    let input = "é 𝐀;\nb\n";
    let folder = Folder::with(&[("a.lex", SPEC), ("in", input)]);
    let expected = folder.lexgen("run a.lex in").ok();
    let variants: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace(' ', "\t").replace('\n', "  \n").into(),
        |text| text.trim_end().into(),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
    ];
    for variant in variants {
        folder.write("a.lex", variant(SPEC));
        folder.write("in", variant(input));
        assert_eq!(folder.lexgen("run a.lex in").ok(), expected);
    }
}

#[test]
fn undecodable_input_is_named_with_its_place() {
    let folder = Folder::with(&[("a.lex", SPEC)]);
    for (input, message) in [
        (
            b"one\ncaf\xE9 x".to_vec(),
            "in:2:4: error at byte 7: this is not valid UTF-8 (byte 0xE9), perhaps a legacy code page",
        ),
        (b"\xFF\xFEa\0\0\xD8b\0".to_vec(), "in:1:2: error at byte 1: the file starts as UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0".to_vec(), "the file is in UTF-32"),
        (utf16("ab", u16::to_le_bytes), "UTF-16 without a byte-order mark"),
    ] {
        folder.write("in", input);
        folder.lexgen("run a.lex in").fails(1, message);
    }
}

#[test]
fn several_files_are_named_and_a_missing_one_stops_nothing() {
    let folder = Folder::with(&[("a.lex", "N(u8) = /[0-9]+/"), ("x", "1"), ("y", "222")]);
    let ran = folder.lexgen("run a.lex x missing y");
    ran.fails(2, "cannot read missing");
    assert_eq!(
        (&*ran.out, ran.err.matches("actions are not run").count()),
        ("x:1:1\tN\t\"1\"\ny:1:1\tN\t\"222\"\n", 1)
    );
    folder.lexgen("run a.lex y --max-token 2").fails(1, "raise --max-token");
}

#[test]
fn byte_lexers_derives_and_logos_enums_run() {
    let derive = "#[derive(Lex)] enum T { #[regex(\"[a-z]+\")] Word, #[regex(\"a[a-z]\")] Pair }";
    let folder = Folder::with(&[
        ("a.lex", "lexer T bytes\nHigh = b\"\\xFF\\xFE\""),
        ("a.rs", derive),
        ("b.rs", &derive.replace("Lex", "Logos")),
        ("ab", "ab"),
    ]);
    folder.write("in", b"\xFF\xFE");
    assert_eq!(folder.lexgen("run a.lex in").ok(), "1:1\tHigh\tb\"\\xff\\xfe\"\n");
    assert_eq!(folder.lexgen("run a.rs ab").ok(), "1:1\tWord\t\"ab\"\n");
    assert_eq!(folder.lexgen("run b.rs ab").ok(), "1:1\tPair\t\"ab\"\n");
    assert!(folder.lexgen("explain b.rs --trace ab").ok().contains("Pair has the higher priority"));
    folder.lexgen("generate b.rs").fails(1, "lexgen-logos");
}

#[test]
fn tokens_come_before_the_input_ends_and_a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("a.lex", SPEC)]);
    let mut child = piped(&folder);
    let mut input = child.stdin.take().unwrap();
    input.write_all(b";").unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "1:1\tSemi\t\";\"");
    while input.write_all(&[b';'; 4096]).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
