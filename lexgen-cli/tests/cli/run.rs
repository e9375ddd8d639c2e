//! `lexgen run`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use crate::{Folder, LEXGEN, finish};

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
    ran.fails(1, "in:2:3: error: unexpected character `\"`");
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

const STRINGS: &str = r#"
skip " "
skip "/*" push Comment
Word = /\w+/
Quote = "\"" push Str
mode Str {
  Text = /[^"]+/
  Quote = "\"" pop
}
mode Comment {
  skip /./
  skip "*/" pop
}
"#;

#[test]
fn skipped_text_is_shown_when_asked_for() {
    let folder = Folder::with(&[("a.lex", SPEC), ("in", "a \n;")]);
    assert_eq!(
        folder.lexgen("run a.lex in --skipped").ok(),
        "1:1\tWord\t\"a\"\n1:2\t<skip>\t\" \\n\"\n2:1\tSemi\t\";\"\n"
    );
    let skipped = r#"{"kind":"<skip>","start":1,"end":3,"line":1,"column":2,"text":" \n"}"#;
    let printed = folder.lexgen("run a.lex in --skipped --format jsonl").ok();
    assert_eq!(printed.lines().nth(1), Some(skipped));
}

#[test]
fn each_input_starts_in_the_mode_given() {
    let folder = Folder::with(&[("a.lex", STRINGS), ("in", "a b")]);
    let ran = folder.lexgen("run a.lex in in --mode Str");
    assert_eq!((&*ran.out, &*ran.err), (&*"in:1:1\tText\t\"a b\"\n".repeat(2), ""));
    folder.lexgen("run a.lex in --mode Srt").fails(2, "did you mean `Str`?");
}

#[test]
fn a_mode_left_open_gets_a_warning_at_its_opener() {
    let warning = |spec: &str, input| {
        let ran = Folder::with(&[("a.lex", spec), ("in", input)]).lexgen("run a.lex in");
        assert_eq!(ran.status, 0);
        ran.err.lines().filter(|line| line.contains("warning")).collect::<String>()
    };
    assert_eq!(warning(STRINGS, "\"a\" /* b */"), "");
    assert_eq!(
        warning(STRINGS, "\"a\" \"b"),
        "in:1:5: warning: the input ends inside the mode `Str`, which `Quote` opens here"
    );
    assert!(warning(STRINGS, "a /* b").starts_with("in:1:3: warning: the input ends inside"));
    assert_eq!(
        warning("Open = \"{\" push Main\nClose = \"}\" pop", "{{}"),
        "in:1:1: warning: the input ends before the `pop` for this `Open`"
    );
    let left_by_callback = STRINGS.replace("\"\\\"\" pop", "\"\\\"\" => { lex.pop_mode() }");
    assert_eq!(warning(&left_by_callback, "\"a\""), "");
    assert_ne!(warning(&left_by_callback, "\"a"), "");
}

#[test]
fn only_a_callback_that_matched_and_may_move_gets_a_note() {
    let spec = r#"
extras usize
Count = "c" => { lex.extras += lex.slice().len() + lex.peek_nth(1).iter().len() }
Bump = "b" => { lex.bump(1) }
skip "j" => { lex.join_next() }
Unmet = "u" => { lex.bump(1) }
"#;
    let ran = Folder::with(&[("a.lex", spec), ("in", "cbbj")]).lexgen("run a.lex in");
    let notes = ran.err.lines().filter(|line| line.contains("may differ"));
    assert_eq!(
        notes.map(|line| line.split(" may ").next().unwrap()).collect::<Vec<_>>(),
        ["in:1:2: note: the callback of `Bump`", "in:1:4: note: the callback of `skip \"j\"`"]
    );
}

/// All that `run` shows on a terminal, or `None` without Python to make one.
#[cfg(unix)]
fn on_terminal(input: &str, no_color: &str) -> Option<String> {
    let folder = Folder::with(&[("a.lex", STRINGS), ("in", input)]);
    if folder.command("python3").arg("-V").output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "Python is missing");
        return None;
    }
    let mut python = folder.command("python3");
    python.env("TERM", "xterm").env("NO_COLOR", no_color);
    python.args(["-c", "import pty, sys; pty.spawn(sys.argv[1:])", LEXGEN, "run", "a.lex", "in"]);
    Some(finish(&mut python).ok().replace("\r\n", "\n"))
}

#[test]
#[cfg(unix)]
fn a_terminal_gets_columns_colours_and_each_error_once() {
    let Some(plain) = on_terminal("é \x1B \"b", "1") else { return };
    let expected = r#"    1:1     Word     "é"
error: unexpected character U+001B
  ┌─ in:1:3
  │
1 │ é ␛ "b
  │   ^

    1:5     Quote    "\""
    1:6     Text     "b"
warning: the input ends inside the mode `Str`, which `Quote` opens here
  ┌─ in:1:5
  │
1 │ é ␛ "b
  │     ^

"#;
    assert_eq!(plain, expected);
    assert!(on_terminal("a", "").unwrap().contains("\x1B[36mWord   \x1B[0m"));

    // The opener's line is shown, although it was read many chunks ago.
    let far = on_terminal(&format!("a /* b{}", " ".repeat(200_000)), "1").unwrap();
    assert!(far.contains("1 │ a /* b   ") && far.contains("  │   ^^\n"), "{far}");
}
