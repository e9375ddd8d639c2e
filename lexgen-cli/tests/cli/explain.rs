//! `lexgen explain`. The manual's examples cover its tables and traces further.

use serde_json::{Value, json};

use crate::{Folder, LEXGEN, files_in, finish, project};

fn stage(folder: &Folder, stage: &str) -> Value {
    serde_json::from_str(
        &folder.lexgen(&format!("explain a.nfa --stage {stage} --format json")).ok(),
    )
    .unwrap()
}

fn with_automaton(name: &str) -> Folder {
    Folder::with(&[(
        "a.nfa",
        &std::fs::read_to_string(project("tests/data/automata").join(name)).unwrap(),
    )])
}

#[test]
fn each_automaton_has_the_counts_in_its_header() {
    for path in files_in(&project("tests/data/automata"), &["nfa"]) {
        let folder = with_automaton(path.to_str().unwrap());
        let [subsets, minimal] =
            ["dfa", "min"].map(|name| stage(&folder, name)["states"].as_array().unwrap().len());
        let header = format!("# expect: {subsets} subsets, {minimal} minimal states");
        assert!(folder.read("a.nfa").contains(&header), "{} gives {header}", path.display());
    }
}

#[test]
fn two_tables_has_the_textbook_closures_and_subsets() {
    let folder = with_automaton("two-tables.nfa");
    let nfa = stage(&folder, "nfa");
    assert_eq!(
        [&nfa["states"][2]["closure"], &nfa["states"][3]["closure"]],
        [&json!(["1", "2", "3"]), &json!(["1", "3"])]
    );
    let expected = json!([
        { "accepting": false, "subset": ["0"], "next": { "a": 1 } },
        { "accepting": true, "subset": ["1", "2", "3"], "next": { "a": 0, "b": 2 } },
        { "accepting": false, "subset": ["0", "4"], "next": { "a": 1 } },
    ]);
    assert_eq!(stage(&folder, "dfa")["states"], expected);
    let tables = folder.lexgen("explain a.nfa").ok();
    for row in ["2 {1,2,3} {0} - {3}", "3 {1,3} - {4} {1}", "* 1 {1,2,3} 0 2", "-> 0 {0,2} 1 -"] {
        assert!(
            tables.lines().any(|line| line.split_whitespace().eq(row.split(' '))),
            "no `{row}` in\n{tables}"
        );
    }
    assert!(folder.lexgen("explain a.nfa --trace aba").ok().ends_with("accepted\n"));
    folder.lexgen("explain a.nfa --trace c").fails(2, "not among the symbols");
}

#[test]
fn an_automaton_that_accepts_nothing_has_no_minimal_state() {
    let folder = Folder::with(&[("a.nfa", "start p\np go q\n")]);
    assert_eq!(
        (&stage(&folder, "min")["states"], &stage(&folder, "min")["start"]),
        (&json!([]), &Value::Null)
    );
    folder.write("B.NFA", folder.read("a.nfa"));
    assert!(folder.lexgen("explain B.NFA --steps").ok().contains("Minimal DFA: 0 states"));
}

const AWKWARD: &str = "skip /\"\\\\<b>\\n&amp;\\]\\|/\nA = \"\\\"<\\\\>\\n\"\n";

#[test]
fn users_text_stays_text_in_pictures() {
    let folder = Folder::with(&[("a.lex", AWKWARD)]);
    let mermaid = folder.lexgen("explain a.lex --format mermaid").ok();
    assert!(mermaid.contains("#34;#92;#92;#60;b#62;") && !mermaid.contains("<b>"), "{mermaid}");
    // CI installs Graphviz. Elsewhere it may be missing, which the next test is about.
    if folder.command("dot").arg("-V").output().is_err() {
        assert!(std::env::var_os("CI").is_none(), "Graphviz is missing");
        return;
    }
    for stage in ["nfa", "dfa", "min"] {
        let drawn = folder.lexgen(&format!("explain a.lex --stage {stage} --format svg"));
        assert_eq!(drawn.err, "");
        assert!(drawn.ok().contains(r"skip /&quot;\\&lt;b&gt;\n&amp;amp;\]\|/"));
    }
}

#[test]
fn svg_without_graphviz_says_what_is_missing() {
    let folder = Folder::with(&[]);
    finish(
        folder.command(LEXGEN).env("PATH", "").args(["explain", "--regex", "a", "--format", "svg"]),
    )
    .fails(2, "SVG needs Graphviz");
}

#[test]
fn a_large_automaton_offers_one_rule() {
    let folder = Folder::with(&[(
        "a.lex",
        "Name = /\\w+/\nOpen = \"<\" push Tag\nmode Tag { Close = \">\" pop }",
    )]);
    folder.lexgen("explain a.lex --format dot --bytes").fails(2, "--rule Close");
    assert!(
        folder
            .lexgen("explain a.lex --format dot --rule Open")
            .ok()
            .contains("s0 -> s1 [label=\"<\"]")
    );
    assert!(
        folder
            .lexgen("explain a.lex --format dot --mode Tag")
            .ok()
            .contains("s0 -> s1 [label=\">\"]")
    );
    folder.lexgen("explain a.lex --rule Opn").fails(2, "did you mean `Open`?");
}

#[test]
fn the_summary_names_the_back_end_and_backing_up() {
    let summary = |grammar| {
        finish(
            std::process::Command::new(LEXGEN)
                .arg("explain")
                .arg(project("../bench/grammars").join(grammar)),
        )
        .ok()
    };
    let (c, json) = (summary("c.lex"), summary("json.lex"));
    assert!(
        c.contains("back end: lanes")
            && c.contains("without bound")
            && c.contains("hash table: 34"),
        "{c}"
    );
    assert!(
        json.contains("back end: direct")
            && json.contains("bounded")
            && json.contains("byte classes"),
        "{json}"
    );
}

#[test]
fn the_summary_names_the_rules_that_cost_speed() {
    let c = std::fs::read_to_string(project("../bench/grammars/c.lex")).unwrap();
    let slow = |spec: &str| {
        let summary = Folder::with(&[("a.lex", spec)]).lexgen("explain a.lex").ok();
        summary.lines().filter_map(|line| line.strip_prefix("slow: ")).collect::<String>()
    };
    for (pattern, expected) in [
        (r"[a-z]+(?=[ \t]*\()", ""),
        (r"@(?!=)[a-z]", ""),
        (r"(?m:^)[ \t]+", ""),
        (r"\A#!(?![a-z]b)[a-z]*", ""),
        (r"(?m:^)#[a-z]+", "starts with `(?m:^)`"),
        (r"@(?!ab)[a-z]+", ""),
        (r"@(?![a-z]b)[a-z]+", "looks more than a character ahead before its end"),
        (r"[a-z]+(?=[^;]*=)", "looks ahead over any text"),
        (r"@(?<name>[a-z]+)", "has named groups"),
    ] {
        let lines = slow(&format!("{c}New = /{pattern}/ priority 1"));
        let is_right = lines.starts_with(&format!("`New` {expected}"));
        assert!(
            if expected.is_empty() { lines.is_empty() } else { is_right },
            "{pattern}: {lines}"
        );
    }
    assert!(slow("Key = /[0-9]+(?= *:)/\nOther = /[ :]/").contains("try `backend lanes`"));
}

#[test]
fn a_graph_that_mermaid_would_refuse_is_not_written() {
    let folder = Folder::with(&[]);
    let chain = |edges: usize| {
        let regex = format!("a{{{}}}", edges - 1);
        folder.lexgen(&format!("explain --regex {regex} --format mermaid --max-drawn 999"))
    };
    assert_eq!(chain(499).ok().matches("-->").count(), 499);
    chain(500).fails(2, "this graph has 500 edges, and Mermaid stops at 500; use --format svg");
}

#[test]
fn edges_are_characters_and_classes() {
    let folder = Folder::with(&[]);
    for (regex, label) in [
        (".", r"[^\n]"),
        ("(?s:.)", "any"),
        (r"\w", r"\w"),
        (r"\W", r"[^\w]"),
        (r"[\p{Greek}$]", r"[\p{Greek}$]"),
        (r"[\w--[a-c]]", r"[\w--[a-c]]"),
        (r"[\w&&\D]", r"[\w--\d]"),
        (r"[\w--\pL--\d]", r"[[\w--\pL]--\d]"),
        ("[é😀-😎]", "é 😀-😎"),
        (r"[\u{A0}\u{301}]", r"\u{A0} \u{301}"),
        (r"[^\]^\u{E000}]", r"[^\]\^\u{E000}]"),
    ] {
        let dot = folder.lexgen(&format!("explain --regex {regex} --format dot")).ok();
        let edge = format!("s0 -> s1 [label=\"{}\"]", label.replace('\\', r"\\"));
        assert!(dot.contains(&edge) && !dot.contains("s2"), "{regex} gives {dot}");
    }
}

#[test]
fn every_view_hides_the_states_inside_characters_unless_asked() {
    let folder = Folder::with(&[]);
    let steps = folder.lexgen("explain --regex .é+ --steps").ok();
    assert!(steps.contains("Minimal DFA: 3 states") && !steps.contains(r"\x"), "{steps}");
    assert!(steps.contains("moving into it on é tells {0} from {1}"), "{steps}");
    assert!(folder.lexgen("explain --regex .é+ --trace €é").ok().contains("0 -€-> 1 -é-> 2*"));

    let bytes = folder.lexgen("explain --regex é --stage min --bytes").ok();
    assert!(bytes.contains("3 states") && bytes.contains(r"\xC3"), "{bytes}");
    assert!(folder.lexgen("explain --regex é --format json").ok().contains(r#"{"\\xC3":1}"#));
}

#[test]
fn an_input_is_explained_by_the_rules_of_matching() {
    let spec = r#"
Name = /[a-zé]+/
If = "if"
Hex = /[a-f]+h/ priority 2
Pair = /x[a-z]/
Unit = /[0-9]+m(?=;)/
Int = /[0-9]+/
Raw = "<" push Tag => { lex.bump(1) }
mode Tag { Close = ">" pop }
"#;
    let folder = Folder::with(&[("a.lex", spec)]);
    for (arguments, expected) in [
        ("iffé", r#"(line 2) matches "iffé", and wins as the longest match"#),
        ("iffé", r#"If = "if" (line 3) matches "if", which is shorter"#),
        ("if", r#"matches "if", and wins the tie as a literal"#),
        ("ah", "and wins the tie by priority 2"),
        ("ah", "but has the lower priority 0"),
        ("xy", r#"(line 5) matches "xy", but is written later"#),
        ("1m", r#"would match "1m", but an anchor or a look-ahead fails"#),
        ("1m", r#"The scan read "1m" and then backed up, giving back "m"."#),
        ("è", r#"1:1 "è" is an error, in the mode Main No rule can start with "è"."#),
        (">", r#"would match ">", but belongs to Tag"#),
        ("> --mode Tag", r#"1:1 ">" is Close, in the mode Tag"#),
        ("<", "The rule then does `push Tag`. Note: the callback of `Raw` may move"),
    ] {
        let said = folder.lexgen(&format!("explain a.lex --input {arguments}")).ok();
        let words = said.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(words.contains(expected), "no `{expected}` in\n{said}");
    }
}

#[test]
fn closers_and_joins_are_explained() {
    let spec = "Comment = \"(*\" until \"*)\"\nInt = \"-\" join\nInt = /[0-9]+/\n";
    let folder = Folder::with(&[("a.lex", spec)]);
    for (arguments, expected) in [
        ("--input (*a*)", r#"so the token goes on to a closer "*)": "a*)"."#),
        ("--input (*a", r#"but the input ends without a closer "*)"."#),
        ("--input=-1", r#"With the text that was joined to it, it covers "-1"."#),
        ("--trace (*a*)", r#""(*" is an opener, and the token goes on to its closer"#),
        ("--trace (*a", r#""(*" is an opener, but the input ends without its closer"#),
        ("--trace=-1", "then join the text to the next token"),
    ] {
        let said = folder.lexgen(&format!("explain a.lex {arguments}")).ok();
        assert!(said.contains(expected), "no `{expected}` in\n{said}");
    }
}

#[test]
fn empty_rules_and_a_byte_order_mark_do_not_confuse_an_explanation() {
    let spec = r#"
Note = /\A#/ until ";"
Name = /[a-z]+/
skip "@" join
Dot = "." push Field
mode Field { skip "" pop }
"#;
    let folder = Folder::with(&[("a.lex", spec)]);
    for (input, expected) in [
        ("\u{FEFF}#a;", r#"so the token goes on to a closer ";": "a;"."#),
        ("\u{FEFF}@a", r#"With the text that was joined to it, it covers "@a"."#),
        (".a", r#"1:2 "" is skipped, in the mode Field"#),
        ("!", r#"No rule can start with "!"."#),
    ] {
        let said = folder.lexgen(&format!("explain a.lex --input {input}")).ok();
        assert!(said.contains(expected), "no `{expected}` in\n{said}");
    }
}

#[test]
fn modes_that_the_input_leaves_open_are_named() {
    let spec = r#"
Open = "(" push Main
Close = ")" pop
Quote = "'" push Str
Leave = "!" => { lex.pop_mode() }
mode Str {
  Quote = "'" pop
  Hole = "{" push Main
  Raw = "r" switch Raw
}
mode Raw { Cooked = "c" switch Str }
"#;
    let folder = Folder::with(&[("a.lex", spec)]);
    let ending = |input: &str| {
        let said = folder.lexgen(&format!("explain a.lex --input {input}")).ok();
        said.lines().skip_while(|line| !line.starts_with("The input")).collect::<Vec<_>>().join("|")
    };
    assert_eq!(ending("()'"), "The input ends inside the mode Str, which `Quote` opens at 1:3.");
    assert_eq!(
        ending("'{"),
        "The input ends before the `pop` for the `Hole` at 1:2.|\
         The input ends inside the mode Str, which `Quote` opens at 1:1."
    );
    assert!(ending("(((((((").ends_with("at 1:3.|7 modes are open in all."));
    assert_eq!([ending("('')"), ending("(!"), ending("'rc'")], ["", "", ""]);
    assert!(
        ending("'r")
            .starts_with("The input ends in the mode Raw, to which `Raw` switches at 1:2.|")
    );
    assert_eq!(ending("'rc"), ending("'"));
}

#[test]
fn a_mode_that_a_switch_leaves_open_is_named() {
    let spec = "Name = /[a-z]+/ switch End\nmode End { Stop = \";\" switch Main }\n";
    let folder = Folder::with(&[("a.lex", spec)]);
    let said = |input: &str| folder.lexgen(&format!("explain a.lex --input {input}")).ok();
    assert!(said("a;b").ends_with("ends in the mode End, to which `Name` switches at 1:3.\n"));
    assert!(!said("a;").contains("The input ends"));
}
