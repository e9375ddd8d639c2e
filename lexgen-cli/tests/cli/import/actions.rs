//! What becomes of an action: the rule does a part, and a TODO quotes exactly the rest.

use super::import;
use crate::Folder;

const CODE: &str = r#"%{
enum { A = 1, B, lower };
const int FIXED = 7;
static int latest, *pointer, KIND;
#define CODE (FIXED + 1)
#define ALIAS B
#define BY_LENGTH (yyleng > 1 ? A : B)
#define TOKEN(t) return T_##t
#define BOTH(t) do { count(#t); BEGIN(X); return t; } while (0)
#define SPELL(t) (log(), t)
#define KEPT(t) (yylval.token = t)
#ifdef F
#define EITHER return A
#else
#define EITHER return B
#endif
%}
%x X
%%
"#;
const FUNCTIONS: &str = "%%\nvoid leave(void) { BEGIN(INITIAL); }\nint mode() { return YY_START; }\n\
    void give_up(void) { fputs(\"no way on\", stderr); exit(2); }\n";

/// The rule that `action` gives, and the code that its TODO quotes.
fn translated(action: &str) -> (String, String) {
    let flex = format!("{CODE}a {action}\n{FUNCTIONS}");
    let spec = Folder::with(&[("a.l", &flex)]).lexgen("import a.l").ok();
    let is_rule = |line: &&str| !line.starts_with('#') && line.contains("\"a\"");
    let todo =
        spec.lines().skip_while(|line| !line.contains("port this") && !line.contains("give "));
    let quoted = todo.skip(1).map_while(|line| line.strip_prefix("#   "));
    (spec.lines().find(is_rule).unwrap().into(), quoted.collect::<Vec<_>>().join("\n"))
}

#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for &(action, rule, rest) in cases {
        assert_eq!(translated(action), (rule.into(), rest.into()), "{action}");
    }
}

#[test]
fn nothing_is_both_done_and_left_to_do() {
    check(&[
        ("{ depth++; yy_push_state(X); }", r#"skip "a" push X"#, "depth++;"),
        ("{ yy_pop_state(); /* why */ f(); return A; }", r#"A = "a" pop"#, "/* why */ f();"),
        ("{\n  f();\n  BEGIN X;\n  g();\n}", r#"skip "a" switch X"#, "f();\ng();"),
        ("{ for (;;) break; return A; f(); }", r#"A = "a""#, "for (;;) break;"),
        ("{ again: f(); BEGIN X; }", r#"skip "a""#, "again: f(); BEGIN X;"),
        ("continue;", r#"skip "a""#, ""),
    ]);
    let notes = import("%%\na { f(); yymore(); }\nb return B;\n").1;
    assert!(notes.contains("`f();`") && notes.contains("cannot have `join`"), "{notes}");
}

#[test]
fn a_change_of_mode_stays_behind_code_that_reads_or_changes_the_mode() {
    let stays = ["f(YY_START); BEGIN(X);", "n = mode(); BEGIN(X);", "leave(); BEGIN(X);"];
    for action in
        stays.into_iter().chain(["n = yy_top_state(); yy_pop_state();", "enter(X); BEGIN 0;"])
    {
        check(&[(action, r#"skip "a""#, action)]);
    }
    check(&[("BEGIN(X); f(YY_START);", r#"skip "a" switch X"#, "f(YY_START);")]);
}

#[test]
fn a_saved_condition_is_pushed_only_if_that_is_the_same() {
    let rules = |declared: &str, more: &str| {
        let flex = format!(
            "%s S\n%x C D\n%%\n  {declared}\na back = YY_START; BEGIN(C);\n<C>b BEGIN(D);\n\
             <C,D>c BEGIN(back);\n{more}\n"
        );
        import(&flex).0.into_iter().filter(|line| line.starts_with("skip")).collect::<Vec<_>>()
    };
    assert_eq!(
        rules("int back;", ""),
        ["skip \"a\" push C", "skip \"b\" switch D", "skip \"c\" pop"]
    );
    for (declared, more) in [
        ("int back;", "d BEGIN(D);"),
        ("int back;", "d if (f) BEGIN(C);"),
        ("int back;", "<D>d BEGIN(INITIAL);"),
        ("int back;", "<D>d yy_push_state(S);"),
        ("int back;", "<D>d back = YY_START; BEGIN(C);"),
        ("int back;", "d BEGIN(back);"),
        ("int back;", "d f(back);"),
        ("int back; f(back);", ""),
        ("int back; BEGIN(C);", ""),
    ] {
        let found = rules(declared, more);
        assert_eq!([&found[0], &found[2]], ["skip \"a\"", "skip \"c\""], "{declared} {more}");
    }
}

#[test]
fn only_a_constant_names_a_token() {
    for name in ["lower", "FIXED", "CODE", "from_a_header"] {
        check(&[(&format!("return {name};"), &format!("{name} = \"a\""), "")]);
    }
    let varying =
        ["latest", "pointer", "KIND", "BY_LENGTH", "yyleng", "YY_START", "0", "(A) + (B)"];
    for action in varying.map(|value| format!("return {value};")) {
        check(&[(&action, r#"A = "a""#, &action)]);
    }
    check(&[("int t = f(); return t;", r#"A = "a""#, "int t = f(); return t;")]);
}

#[test]
fn the_files_own_macros_are_filled_in() {
    check(&[
        ("TOKEN(IF);", r#"T_IF = "a""#, ""),
        ("return ALIAS;", r#"B = "a""#, ""),
        ("BOTH(B);", r#"B = "a" switch X"#, "count(\"B\");"),
        ("return SPELL(B);", r#"B = "a""#, "log();"),
        ("if (f) TOKEN(IF);", r#"T_IF = "a""#, "if (f) TOKEN(IF);"),
        ("EITHER;", r#"A = "a""#, "EITHER;"),
    ]);
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
    let notes = import(&format!("%{{\n{doubling}#define R R\n%}}\n%%\na M40;\nb R;\n")).1;
    assert!(notes.contains("`M40;`") && notes.contains("`R;`"), "{notes}");
}

#[test]
fn only_the_value_of_a_named_token_is_left() {
    check(&[
        ("yylval.n = atoi(yytext); return B;", r#"B = "a""#, "yylval.n = atoi(yytext);"),
        ("return yy::parser::make_B(loc);", r#"B = "a""#, ""),
        ("return yy::parser::make_name();", r#"name = "a""#, ""),
        ("return (Parser::make_B(f(yytext, 1), *yylloc));", r#"B = "a""#, "f(yytext, 1)"),
        ("return p::symbol_type(p::token::B, 1, loc);", r#"B = "a""#, "1"),
        ("return p::symbol_type('+');", r#"Plus = "a""#, ""),
        ("return p::symbol_type(f(), loc);", r#"A = "a""#, "return p::symbol_type(f(), loc);"),
        ("return yytext[0] & 0xff;", r#"A = "a""#, ""),
        ("return KEPT(B);", r#"B = "a""#, "yylval.token = B;"),
        ("return last = '+';", r#"Plus = "a""#, "last = '+';"),
        ("return yy::parser::token_type('+');", r#"Plus = "a""#, ""),
        ("return make_B(yytext);", r#"B = "a""#, "yytext"),
        ("if (f) return p::make_B(loc);", r#"B = "a""#, "if (f) return p::make_B(loc);"),
        ("return std::make_pair(1, 2);", r#"A = "a""#, "return std::make_pair(1, 2);"),
    ]);
    for value in ["sscanf(yytext, \"%d\", &yylval.n);", "strcpy(yylval->name, yytext);"] {
        let notes = import(&format!("%%\na {value} return B;\n")).1;
        assert!(notes.contains(&format!("give B a field for the value `{value}`")), "{notes}");
    }
    let notes = import("%%\na return p::make_A(here);\nb return p::make_B(1, here);\n.|\\n ;\n").1;
    assert!(
        notes.starts_with("a.l:3: note: give B a field for the value `1`\na.l: the"),
        "{notes}"
    );
}

#[test]
fn a_character_that_returns_itself_is_named() {
    let (spec, notes) = import(
        "%%\n\"<=\" return *yytext;\n[+a-] return yytext[0];\n\\( return '*';\n.|\\n return (int) yytext[0];\n",
    );
    let expected = [
        r#"Less = "<=""#,
        r#"Plus = "+""#,
        r#"Minus = "-""#,
        r#"A = "a""#,
        r#"Star = "(""#,
        r#"Star = "*""#,
        r#"Less = "<""#,
    ];
    assert_eq!(spec[..7], expected);
    assert!(spec[7].starts_with(r"Char = /(?-u).|\n/") && notes.is_empty(), "{spec:?} {notes}");
}

#[test]
fn a_statement_that_starts_most_actions_is_reported_once() {
    let rules = "%%\na count(); return A;\nb { count (); }\n.|\\n count(); return C;\n";
    let (spec, notes) = import(rules);
    assert_eq!(spec, ["A = \"a\"", "skip \"b\"", r"C = /(?-u).|\n/"]);
    assert!(
        notes.starts_with("a.l:2: note: port `count();` once; it starts every action\na.l: the")
    );
    let (spec, notes) = import(&rules.replace("%%", "%%\nd f(); count(); g();"));
    assert_eq!(spec[..2], ["skip \"d\"", "A = \"a\"  # count();"]);
    assert!(notes.contains("`f(); count(); g();`") && notes.contains("marked with it"), "{notes}");
}

#[test]
fn so_is_one_that_ends_them_or_that_counts_lines() {
    let rules = "a yylval = 1; moved(); return A;\nb f(); moved();\n.|\\n moved(); return C;\n";
    let notes = import(&format!("%%\n{rules}")).1;
    assert!(notes.contains("port `moved();` once; it ends every action"), "{notes}");
    assert!(notes.contains("the value `yylval = 1;`") && notes.contains("`f();`"), "{notes}");
    let (spec, notes) = import(&format!("%%\nc moved(); g();\n{rules}"));
    assert_eq!(notes.matches("moved();").count(), 1, "{notes}");
    assert_eq!(spec[..2], ["skip \"c\"", "A = \"a\"  # last: moved();"]);

    let others = "x return X;\n".repeat(4);
    for (statement, count) in
        [("++lineNo;", 1), ("at->first_line += 1;", 1), ("loc.step();", 1), ("n++;", 3)]
    {
        let rules = ["a", "b", "c"].map(|pattern| format!("{pattern} {statement}\n")).concat();
        let notes = import(&format!("%%\n{rules}{others}")).1;
        assert_eq!(notes.matches(statement).count(), count, "{notes}");
        assert_eq!(notes.contains("use `lex.location()`"), count == 1, "{notes}");
    }
}

#[test]
fn an_if_before_the_first_rule_is_no_function() {
    let spec = import("%x X\n%%\n  if (first) { BEGIN(X); }\na if (f) g(); BEGIN(X);\n").0;
    assert_eq!(spec[0], "skip \"a\" switch X");
}

#[test]
fn an_action_that_reports_an_error_yields_one() {
    for (action, message) in [
        (r#"yyerror("bad " "character");"#, "bad character"),
        (
            r#"{ printf("Illegal character '%c' at line %d\n", *yytext, n); errors++; }"#,
            "Illegal character",
        ),
        (r#"{ fprintf(stderr, "%s: what is this?\n", name); exit(1); }"#, "what is this?"),
        (r#"std::cerr << "no \"good\"" << std::endl;"#, r#"no \"good\""#),
        (r#"throw yy::parser::syntax_error(loc, "invalid: " + s);"#, "invalid"),
        (r#"{ driver.error(loc, "not here"); yyterminate(); }"#, "not here"),
        (r#"if (f) lexError("one way"); else { FATAL("or not"); }"#, "one way"),
        ("{ unexpected_token(yytext); return -1; }", "unexpected token"),
        ("abort();", "invalid input"),
        (r#"printf("Mystery %s", yytext); exit(-1);"#, "Mystery"),
        ("assert(0);", "invalid input"),
        ("yyextra->had_error = true;", "invalid input"),
        ("give_up();", "no way on"),
        (r#"driver().error("not so");"#, "not so"),
        (r#"ReportError::Strange(&yylloc, "what now");"#, "what now"),
        (r#"LOG(ERROR) << "what now";"#, "what now"),
        (r#"g_print("Unknown character\n");"#, "Unknown character"),
        (r#"fputs("what now\n", stderr);"#, "what now"),
    ] {
        check(&[(action, &format!("invalid \"a\" \"{message}\""), "")]);
    }
    check(&[(r#"yyerror("a b"); BEGIN X; n = 0;"#, r#"invalid "a" "a b" switch X"#, "n = 0;")]);
    check(&[(r#"yyerror("a b"); return B;"#, r#"B = "a""#, r#"yyerror("a b");"#)]);
    for action in [
        r#"if (f) yyerror("a b");"#,
        r#"printf("a word\n");"#,
        r#"fprintf(stderr, "warning: odd\n");"#,
        r#"fprintf(stderr, "a line\n"); lines++;"#,
        "clear_error();",
        "while (f()) errors++;",
        "had_error = 0;",
        r#"print("a word");"#,
        "exit(0);",
    ] {
        check(&[(action, r#"skip "a""#, action)]);
    }
}

#[test]
fn text_that_yymore_gathers_goes_where_it_does_in_flex() {
    // `yyless(0)` gives it back too, which a rule for the empty string would not.
    let (spec, notes) =
        import("%x A\n%%\na yymore(); BEGIN(A);\n<A>.|\\n yyless(0); BEGIN(0); return B;\n");
    assert_eq!(spec[2], r"B = /(?-u).|\n/ switch Main");
    assert!(notes.contains("port the action `yyless(0);`"), "{notes}");
    assert!(notes.contains("a.l:4: note: this rule may differ from flex: after yymore"), "{notes}");
    // No token ever gets it.
    let (spec, notes) = import("%x C\n%%\n# BEGIN(C);\n<C>. yymore();\n<C>\\n BEGIN(0);\n");
    assert!(spec[2] == "skip /(?-u)./" && !notes.contains("may differ"), "{spec:?} {notes}");
}

#[test]
fn yylineno_is_the_line_on_which_the_match_ends() {
    let notes = import("%%\n\\n+ f(yylineno);\n").1;
    assert!(notes.contains("take `lex.location_at(lex.span().end).line`"), "{notes}");
}
