//! `<<EOF>>` rules.

use super::import;
use crate::Folder;

#[test]
fn an_action_at_the_end_is_translated_like_any_other() {
    for (action, rule, quoted) in [
        ("return END;", r"END = /\z/", None),
        ("return yy::parser::make_END(loc);", r"END = /\z/", None),
        ("{ BEGIN(X); return ';'; }", r"Semi = /\z/ switch X", None),
        (r#"{ yyerror("too soon"); yyterminate(); }"#, r#"invalid /\z/ "too soon""#, None),
        ("{ report(); BEGIN(X); return 0; }", r"skip /\z/", Some("report();")),
        ("if (!more()) yyterminate();", r"skip /\z/", Some("if (!more()) yyterminate();")),
        ("if (!more()) return EOF;", r"skip /\z/", Some("if (!more()) return EOF;")),
        ("if (f) return END;", r"END = /\z/", Some("if (f) return END;")),
    ] {
        let (spec, notes) = import(&format!("%x X\n%%\n.|\\n ;\n<INITIAL><<EOF>> {action}\n"));
        assert_eq!(spec[1], rule, "{action}");
        assert_eq!(notes.split('`').nth(1), quoted, "{action}");
    }
    let (spec, notes) = import("%%\n.|\\n ;\n<<EOF>> yyterminate();\n");
    assert!(spec.len() == 1 && notes.is_empty(), "{spec:?} {notes}");
}

#[test]
fn the_rule_of_the_new_condition_runs_wherever_it_is_written() {
    let flex = "%x A B\n%%\n<INITIAL><<EOF>> return END;\n<A><<EOF>> BEGIN(0); return CLOSE;\n\
        <B><<EOF>> yyerror(\"not closed\"); BEGIN(A);\na BEGIN(A);\nb BEGIN(B);\n<*>.|\\n ;\n";
    let folder = Folder::with(&[("a.l", flex), ("a", "a"), ("b", "b"), ("c", "")]);
    assert!(!folder.lexgen("import a.l -o a.lex").err.contains("may differ"));
    for (input, expected) in
        [("a", r#""CLOSE" "END""#), ("b", r#"null "CLOSE" "END""#), ("c", r#""END""#)]
    {
        let ran = folder.lexgen(&format!("run a.lex --format jsonl {input}"));
        let kind =
            |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["kind"].to_string();
        assert_eq!(ran.out.lines().map(kind).collect::<Vec<_>>().join(" "), expected, "{ran:?}");
    }
}

#[test]
fn a_rule_that_flex_may_run_twice_says_so() {
    for (openers, may_differ) in [("<INITIAL>", false), ("<*>", true)] {
        let rules =
            format!("{openers}a yy_push_state(A);\n<A><<EOF>> yy_pop_state(); return CLOSE;");
        let notes = import(&format!("%x A\n%%\n{rules}\n")).1;
        assert_eq!(notes.contains("a.l:4: note: this rule may differ"), may_differ, "{notes}");
    }
}
