//! The cases in `data`: each a spec, with inputs and their tokens or with words of its refusal.
//! They go through `run`, and through standalone code that rustc builds.

use serde_json::{Value, json};

use crate::{Folder, files_in, finish, project};

const MAIN: &str = r#"
macro_rules! show {
    ($case:ident, $input:expr) => {{
        let show = |(token, span): (Result<$case::Token, _>, std::ops::Range<usize>)| {
            let kind = token.map_or("null".into(), |token| format!("\"{token:?}\""));
            format!("[{kind},{},{}]", span.start, span.end)
        };
        println!("[{}]", $case::Token::lexer($input).spanned().map(show).collect::<Vec<_>>().join(","));
    }};
}
"#;

#[test]
fn every_case_holds() {
    let folder = Folder::with(&[]);
    let text: String = files_in(&project("tests/data"), &["jsonl"])
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    let mut runtime_owner = None;
    for (index, line) in text.lines().enumerate() {
        let case: Value = serde_json::from_str(line).unwrap();
        folder.write("case.lex", case["spec"].as_str().unwrap());
        let flags = "--standalone --whole-runtime --std";
        let generated = folder.lexgen(&format!("generate case.lex {flags} -o case{index}.rs"));
        if let Some(words) = case["refused"].as_array() {
            words.iter().for_each(|word| generated.fails(1, word.as_str().unwrap()));
            continue;
        }
        generated.ok();
        // rustc takes a second over each copy of the runtime, so later cases use the first one's.
        let owner = *runtime_owner.get_or_insert(index);
        if owner != index {
            let spec = case["spec"].as_str().unwrap();
            folder.write("shared.lex", format!("{spec}\ncrate crate::case{owner}::lexgen\n"));
            folder.lexgen(&format!("generate shared.lex -o case{index}.rs")).ok();
        }
        modules += &format!("pub mod case{index};\n");
        for run in case["runs"].as_array().unwrap() {
            let input = run["input"].as_str().unwrap();
            folder.write("input", input);
            let ran = folder.lexgen("run case.lex input --format jsonl");
            let tokens = ran.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
            let tokens: Vec<Value> =
                tokens.map(|token| json!([token["kind"], token["start"], token["end"]])).collect();
            let status = i32::from(tokens.iter().any(|token| token[0].is_null()));
            assert_eq!((&json!(tokens), ran.status), (&run["tokens"], status), "{}", case["name"]);
            calls += &format!("show!(case{index}, {input:?});\n");
            expected.push((case["name"].clone(), run["tokens"].clone()));
        }
    }
    folder.write("main.rs", format!("{modules}{MAIN}fn main() {{ {calls} }}"));
    finish(folder.command("rustc").args(["--edition=2021", "-Dwarnings", "main.rs"])).ok();
    let printed = finish(&mut folder.command(folder.path("main"))).ok();
    assert_eq!(printed.lines().count(), expected.len());
    for (line, (name, tokens)) in printed.lines().zip(expected) {
        assert_eq!(serde_json::from_str::<Value>(line).unwrap(), tokens, "{name}");
    }
}

#[test]
fn every_case_holds_when_built_at_run_time() {
    for path in files_in(&project("tests/data"), &["jsonl"]) {
        for line in std::fs::read_to_string(path).unwrap().lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            let built = lexgen_dynamic::Grammar::from_spec(case["spec"].as_str().unwrap());
            if let Some(words) = case["refused"].as_array() {
                let report = built.unwrap_err().to_string();
                assert!(words.iter().all(|it| report.contains(it.as_str().unwrap())), "{report}");
                continue;
            }
            let grammar = built.unwrap();
            for run in case["runs"].as_array().unwrap() {
                let tokens = grammar.lexer(run["input"].as_str().unwrap()).spanned();
                let tokens = tokens.map(|(kind, span)| {
                    json!([kind.ok().map(|kind| grammar.name(kind)), span.start, span.end])
                });
                assert_eq!(tokens.collect::<Value>(), run["tokens"], "{}", case["name"]);
            }
        }
    }
}
