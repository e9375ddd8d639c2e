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
    folder.lexgen("explain a.lex --format dot").fails(2, "--rule Close");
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
