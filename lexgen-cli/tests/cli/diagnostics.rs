//! `lexgen check`. `INSTA_UPDATE=always` renews the snapshots.

use std::process::Command;

use crate::{Folder, LEXGEN, files_in, finish, project};

#[test]
fn each_report_matches_its_snapshot() {
    let folder = project("tests/data/diagnostics");
    for path in files_in(&folder, &["lex", "rs", "nfa"]) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let verb = if name.ends_with(".nfa") { "explain" } else { "check" };
        let ran = finish(Command::new(LEXGEN).current_dir(&folder).args([verb, name]));
        assert_eq!((ran.status, &*ran.out), (i32::from(name != "warnings.lex"), ""), "{name}");
        insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, ran.err);
        });
    }
}

const SHADOWED: &str = "Word = /[a-z]+/\r\nÉ = /[a-f]+/\r\n";

#[test]
fn warnings_can_be_denied_or_allowed_and_reach_generate() {
    let folder = Folder::with(&[("a.lex", SHADOWED)]);
    folder.lexgen("check a.lex --deny-warnings").fails(1, "shadowed_rule");
    folder.lexgen("generate a.lex").fails(0, "shadowed_rule");
    assert_eq!(folder.lexgen("check a.lex --deny-warnings --allow shadowed_rule").ok(), "");
    folder.lexgen("check a.lex --allow shadowed_rul").fails(2, "did you mean `shadowed_rule`?");
}

#[test]
fn json_gives_lines_and_columns() {
    let printed = Folder::with(&[("a.lex", SHADOWED)]).lexgen("check a.lex --format json").ok();
    let finding: serde_json::Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(
        [&finding["severity"], &finding["code"], &finding["file"]],
        ["warning", "shadowed_rule", "a.lex"]
    );
    assert_eq!(finding["labels"][0]["start"], serde_json::json!({ "line": 2, "column": 5 }));
}

#[test]
fn files_past_a_limit_are_refused() {
    let modes: String = (0..256).map(|mode| format!("mode M{mode} {{ A = \"a\" }}\n")).collect();
    let rules = "A = \"a\"\n".repeat(30_001);
    let nested = format!("const A: u8 = {}1{};", "(".repeat(100_000), ")".repeat(100_000));
    let folder = Folder::with(&[
        ("big.lex", &"#".repeat(5 << 20)),
        ("modes.lex", &modes),
        ("rules.lex", &rules),
        ("deep.rs", &nested),
    ]);
    folder.lexgen("check big.lex").fails(1, "larger than 4 MiB");
    folder.lexgen("check modes.lex").fails(1, "at most 256 modes");
    folder.lexgen("check rules.lex").fails(1, "at most 30000 rules");
    folder.lexgen("check deep.rs").fails(1, "nests past 128 brackets");
    folder.lexgen("check missing.lex").fails(2, "cannot read missing.lex");
}

#[test]
fn code_just_within_the_nesting_limits_is_read() {
    for code in [
        "!".repeat(2000) + "1",
        "|| ".repeat(1000) + "1",
        "1+".repeat(1000) + "1",
        "(".repeat(120) + &")".repeat(120),
    ] {
        Folder::with(&[("a.lex", &format!("A = \"a\" => {{ {code} }}"))])
            .lexgen("generate a.lex")
            .ok();
    }
}
