//! What `lexgen explain` says of tokens that depend on earlier ones.

use crate::{Folder, LEXGEN, finish};

const LAYOUT: &str = r#"
indentation Newline, Indent, Dedent
token Indent
token Dedent
skip /[ \t]+|\n/
Newline = "\n" | /\z/ not_after Newline, start
Name = /[a-z]+/
Comment = /#[a-z]*/ trivia
skip "@" join
Open = "(" push Brackets
mode Brackets extends Main {
  skip /\n/
  Close = ")" pop
}
"#;

const HEREDOCS: &str = r#"
Heredoc = /<<(?<tag>\w+) ?/ defer Body
Newline = "\n" push_deferred
mode Body {
  End = /(?m)^\k<tag>$\n?/ pop
  Word = /\$\w+/
  Stop = /STOP\w*\n/
  Text = otherwise
}
"#;

/// What is said, with single spaces between words and `|` between lines.
fn explain(files: &[(&str, &str)], arguments: &[&str]) -> String {
    let folder = Folder::with(files);
    let said = finish(folder.command(LEXGEN).args(["explain", files[0].0]).args(arguments)).ok();
    let lines = said.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.collect::<Vec<_>>().join("|")
}

#[track_caller]
fn check(spec: &str, input: &str, expected: &[&str]) {
    let said = explain(&[("a.lex", spec)], &["--input", input]);
    for expected in expected {
        assert!(said.contains(expected), "no `{expected}` in\n{}", said.replace('|', "\n"));
    }
}

#[test]
fn the_previous_token_is_named_where_it_counts() {
    let spec = "If = \"if\"\nDot = \".\"\nMember = /[a-z]+/ after Dot\nGap = \" \" trivia\n";
    check(
        spec,
        "if. if?a",
        &[
            r#"would match "if", but not at the start"#,
            "Gap is `trivia`",
            r#"wins the tie by its `after`|If = "if" (line 1) matches "if", but has no `after`"#,
            "|The previous token is Dot.",
            r#"would match "a", but not after an error"#,
        ],
    );
}

#[test]
fn a_mode_beats_what_it_inherits() {
    let tie = r#"over an inherited rule|Newline = "\n" (line 6) matches "\n", but is inherited"#;
    check(LAYOUT, "(\n)", &[tie]);
}

#[test]
fn indentation_compares_the_line_with_a_block() {
    check(
        LAYOUT,
        "a\n b\n    c\n  d\n\te\n f\ng\n h",
        &[
            "2:2 \"\" is Indent, in the mode Main|The line is indented by 1 space, so it opens",
            "by 4 spaces, and the block of line 2 by 1 space. So it opens a new block.",
            "by 2 spaces, and the block of line 3 by 4 spaces. That block takes the new width.",
            "by 1 tab, and the block of line 4 by 2 spaces. So it opens a new block.|A tab goes",
            "by 1 space, and the block of line 4 by 2 spaces. So it closes that block.",
            "The line is not indented, so it closes the block of line 2.",
            r"Newline = /\z/ (line 6) matches the end of the input|The previous token is Name.",
            "The input ends, which closes the block of line 8.",
        ],
    );
}

#[test]
fn a_line_is_measured_at_the_start_of_a_join() {
    let blocks = |input| {
        let said = explain(&[("a.lex", LAYOUT)], &["--input", input]);
        let headings = said.split('|').filter(|line| line.contains("dent, in the mode"));
        headings.map(|line| line.split(',').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(blocks("a\n@@b\n @c"), [r#"3:2 "" is Indent"#, r#"3:4 "" is Dedent"#]);
    assert_eq!(blocks("a\n @"), [r#"2:2 "" is Indent"#, r#"2:3 "" is Dedent"#]);
    // This join ends in trivia, which starts no line.
    assert_eq!(blocks("a\n @#b\nc"), [""; 0]);
}

#[test]
fn a_rule_that_repeats_the_tag_competes_with_that_tag() {
    check(
        HEREDOCS,
        "<<É <<STOP\nSTOP\nx\nÉ\n$a STOPS\nSTOP\n",
        &[
            "The rule then does `defer Body`.",
            r#"Stop = /STOP\w*\n/ (line 7) matches "STOP\n", and no other rule matches"#,
            r#"takes "x\n", since no other rule matches here"#,
            r#"does not match with the tag "É"|It ends where `End` matches."#,
            r#"matches "STOP\n" with the tag "STOP", and wins the tie by being written first"#,
        ],
    );
}

#[test]
fn deferred_modes_are_named_at_the_end() {
    check(
        HEREDOCS,
        "<<A",
        &["The input ends before the mode Body, which `Heredoc` defers at 1:1."],
    );
    check(
        HEREDOCS,
        "<<A <<B\nx",
        &["It goes on to the end of the input.||\
           The input ends inside the mode Body, which `Heredoc` opens at 1:1.|\
           The input ends inside the mode Body, which `Heredoc` opens at 1:5."],
    );
}

#[test]
fn an_invalid_rule_gives_its_message() {
    let spec = r#"
Int = /[0-9]+/
invalid /[0-9]+[a-z]/ "no suffix"
invalid /\z/ "no end" after Int
Doc = "(**" until "*)" nested "(*"
"#;
    check(
        spec,
        "1a(** (* *) *)2",
        &[
            r#"invalid /[0-9]+[a-z]/ (line 3) matches "1a", and wins as the longest match"#,
            r#"its message is "no suffix""#,
            r#"a closer "*)", and one more for each "(*""#,
            r#"its message is "no end""#,
        ],
    );
}

#[test]
fn a_rule_from_another_file_names_that_file() {
    let files = [("a.lex", "A = \"a\"\ninclude \"b.lex\"\n"), ("b.lex", "\nB = /[ab]/\n")];
    let said = explain(&files, &["--input", "a"]);
    assert!(said.contains(r#"A = "a" (line 1)"#) && said.contains("/[ab]/ (b.lex:2)"), "{said}");
}

#[test]
fn a_trace_starts_in_the_state_for_the_previous_token() {
    let table = explain(&[("a.lex", LAYOUT)], &["--stage", "min"]);
    let starts = |name| table.split('|').find(|row| row.ends_with(name)).expect(name);
    assert!(starts("Main after start, Newline").starts_with("-> 0 "));
    assert!(starts("Main after anything else").starts_with("-> 1 "));
    let trace = explain(&[("a.lex", LAYOUT)], &["--trace", "\na\n b"]);
    for expected in [
        r#"is skip /[ \t]+|\n/|states: 0 -\n->"#,
        r"is Newline|states: 1 -\n->",
        "is Indent|states: none",
    ] {
        assert!(trace.contains(expected), "no `{expected}` in {trace}");
    }
}

#[test]
fn any_rule_or_mode_can_be_shown_alone() {
    for (spec, name, states) in [
        (LAYOUT, "Close", 2),
        (LAYOUT, "Newline", 2),
        (HEREDOCS, "Heredoc", 5),
        (HEREDOCS, "End", 4),
        (HEREDOCS, "Text", 0),
    ] {
        let table = explain(&[("a.lex", spec)], &["--stage", "min", "--rule", name]);
        assert!(table.starts_with(&format!("Minimal DFA: {states} states")), "{name}: {table}");
    }
    assert!(
        explain(&[("a.lex", HEREDOCS)], &["--stage", "min", "--mode", "Body"]).contains("Stop")
    );
}
