//! `lexgen import`.

mod actions;
mod end;
mod flex;
mod random;
mod real;

use crate::Folder;

/// The spec's lines that are not comments or its header, and the notes.
fn import(flex: &str) -> (Vec<String>, String) {
    let folder = Folder::with(&[("a.l", flex)]);
    let ran = folder.lexgen("import a.l");
    assert_eq!(ran.status, 0, "{}", ran.err);
    let notes = ran.err.lines().filter(|line| line.contains(": note: "));
    assert_eq!(ran.out.matches("# TODO").count(), notes.count(), "{ran:?}");
    let lines = ran.out.lines().map(str::trim);
    let is_header =
        |line: &str| ["#", "lexer ", "allow ", "recover "].iter().any(|s| line.starts_with(s));
    (lines.filter(|line| !line.is_empty() && !is_header(line)).map(String::from).collect(), ran.err)
}

#[test]
fn patterns_keep_their_meaning() {
    for (flex, ours) in [
        (r#""a.b""#, r#""a.b""#),
        (r"\<\101\x2e", r#""<A.""#),
        (r#""ab"+c"#, "/(ab)+c/"),
        ("a+?", "/a+/"),
        ("xa+?", "/x(a+)?/"),
        (r"[\200-\377]", r"/(?-u)[\x80-\xFF]/"),
        ("é+", r"/(?-u)\xC3\xA9+/"),
        ("[^]&&]", r"/(?-u)[^\]&\&]/"),
        ("[a-z]{-}[q]", "/[[a-z]--[q]]/"),
        ("^a|b$", r"/(?m:^)(a|b)(?=\n)/"),
        ("a*b?", "/a+b?|b/"),
        ("(?i:k)", r#"b"k" ignore_case"#),
        ("(?i:[k-s])x", "/(?-u)(?i:[k-s])x/"),
    ] {
        assert_eq!(import(&format!("%%\n{flex} return T;\n")).0, [format!("T = {ours}")]);
    }
    let posix = import("%option posix-compat\n%%\nab{2} return T;\n").0;
    assert_eq!(posix, ["T = /(ab){2}/"]);
}

#[test]
fn only_what_always_happens_becomes_an_option() {
    for (action, ours, is_listed) in [
        ("{ BEGIN(X); return (A); }", "A = \"a\" switch X", false),
        ("return parser::token::A;", "A = \"a\"", false),
        ("return '+';", "Plus = \"a\"", false),
        ("{ yy_push_state(X, scanner); break; }", "skip \"a\" push X", false),
        ("%{ BEGIN 0; %}", "skip \"a\" switch Main", false),
        ("{ f(\"}\", '{'); BEGIN X; return B; }", "B = \"a\" switch X", true),
        ("{ if (f) BEGIN(X); }", "skip \"a\"", true),
        ("{ if (f) { g(); } else BEGIN(X); return B; }", "B = \"a\"", true),
        ("{ if (f) return B; BEGIN(X); }", "B = \"a\"", true),
        ("{ BEGIN(X); if (f) BEGIN(INITIAL); }", "skip \"a\"", true),
        ("{ BEGIN(X); yy_pop_state(); }", "skip \"a\"", true),
        ("{\n#if F\nf();\nBEGIN(X);\n#endif\n}", "skip \"a\"", true),
        ("BEGIN(saved);", "skip \"a\"", true),
        ("{ BEGIN(X); yymore(); }", "skip \"a\" switch X", false),
        ("{ yyless(0); BEGIN(X); }", "skip /(?=a)/ switch X", false),
        ("{ if (f) yyless(0); BEGIN(X); }", "skip \"a\" switch X", true),
        ("{ yyless(0); BEGIN(INITIAL); }", "skip \"a\" switch Main", true),
        ("{ yymore(); return B; }", "B = \"a\"", true),
        ("{ COUNT; }", "skip \"a\"", true),
        ("{ LEAVE(B); BEGIN(X); }", "B = \"a\"", true),
        ("KEYWORD(1, B);", "B = \"a\"", true),
        ("return f();", "A = \"a\"", true),
        ("return self;", "self2 = \"a\"", false),
    ] {
        let macros = "%{\n#define COUNT n++\n#define LEAVE(t) if (f) \\\n return t\n%}";
        let (spec, notes) = import(&format!("{macros}\n%x X\n%%\na {action}\n"));
        assert_eq!(spec, [ours, "mode X {}"], "{action}");
        assert_eq!(notes.contains("a.l:8: note: port the action"), is_listed, "{action}: {notes}");
    }
}

#[test]
fn nothing_is_dropped_in_silence() {
    let flex = "/* licence */\n%top{\nint n;\n}\nUNUSED [a-\n%%\n\
        a REJECT;\nb yyless(0); /* why */\nc ECHO;\n\"\" ;\n<<EOF>> return END;\n%%\nint main() {}\n";
    let ran = Folder::with(&[("a.l", flex)]).lexgen("import a.l");
    for kept in ["# licence", "UNUSED [a-", "#   yyless(0); /* why */", r"END = /\z/"] {
        assert!(ran.out.contains(kept), "no `{kept}` in\n{}", ran.out);
    }
    for note in [
        "a.l:3: note: the C code from here to line 4 is left out",
        "a.l:7: note: flex echoes text that no rule matches",
        "a.l:7: note: port the action `REJECT;`; REJECT has no counterpart",
        "a.l:8: note: port the action `yyless(0); /* why */`; for yyless",
        "a.l:9: note: port the action `ECHO;`",
        "a.l:10: note: this rule is left out",
        "a.l:13: note: the C code on this line is left out",
    ] {
        ran.fails(0, note);
    }
    assert_eq!(import("%%\n.|\\n ;\n").1, "");
}

#[test]
fn priorities_stand_only_where_the_order_needs_them() {
    let rules = "%%\nif return IF;\n[a-z]+ return NAME;\n[0-9]+ return INT;\n0 return ZERO;\n";
    let expected = ["IF = \"if\"", "NAME = /[a-z]+/", "INT = /[0-9]+/ priority 1", "ZERO = \"0\""];
    assert_eq!(import(rules).0, expected);
}

#[test]
fn trailing_context_keeps_its_meaning_or_says_that_it_may_not() {
    let (spec, notes) = import("%%\n[a-z]+ return NAME;\n[a-z]+/\"(\" return CALL;\n[a-z]+/: ;\n");
    assert_eq!(spec[1..], [r"CALL = /[a-z]+(?=\()/ priority 1", "skip /[a-z]+(?=:)/ priority 1"]);
    assert!(!notes.contains("may differ"), "{notes}");
    let (spec, notes) = import("%%\n0+/\"..\" ;\n0+\\.0* ;\n");
    assert_eq!(spec, [r"skip /0+(?=\.\.)/", r"skip /(?!0+\.\.)0+\.0*/"]);
    assert!(!notes.contains("may differ"), "{notes}");
    for (rules, note) in [
        ("a yymore();\nb ;\nc return C;", "flex's rule of line 3 drops the text so far"),
        ("a/b ;\nab+ ;", "picks it for \"ab\", where the rule of line 3 may win here"),
        ("zx*/xy* ;", "in \"zx\" the token could reach into its trailing context"),
        ("a*/b ;", "flex can make an empty token"),
    ] {
        let notes = import(&format!("%%\n{rules}\n")).1;
        let is_it = |line: &str| {
            line.starts_with("a.l:2: note: this rule may differ") && line.contains(note)
        };
        assert!(notes.lines().any(is_it), "{notes}");
    }
}

#[test]
fn a_broken_file_gets_an_error_with_its_line_and_no_output() {
    let doubling: String = (0..40).map(|n| format!("d{} {{d{n}}}{{d{n}}}\n", n + 1)).collect();
    for (flex, line, message) in [
        ("", 1, "the file ends before its `%%`"),
        ("D [0-9]\nE e\n", 2, "the file ends before its `%%`"),
        ("\n#include <stdio.h>\n", 2, "expected a definition"),
        ("%token NUMBER\n%%\n", 1, "flex has no such directive"),
        ("%{\nint n;\n", 1, "this block is not closed"),
        ("\n/* a\n%%\n", 2, "this comment is not closed"),
        ("\n%%\n", 2, "no rule with a pattern follows"),
        ("%%\na {\n  f();\n", 2, "this brace is not closed"),
        ("%%\na ;\nb return B", 3, "the file ends in the middle of this rule"),
        ("%%\na |\n", 2, "no rule follows"),
        ("%x X\n%%\n<X>{\na ;\n", 3, "this scope is not closed"),
        ("%x STR\n%%\n<STE>a ;\n", 3, "did you mean `STR`?"),
        ("%%\n\"é ;\n", 2, "this string is not closed"),
        ("%%\n[a ;\n", 2, "this class is not closed"),
        ("%%\n(a ;\n", 2, "this parenthesis is not closed"),
        ("%%\na{3,2} ;\n", 2, "this is no valid count"),
        ("%%\na/b/c ;\n", 2, "only one trailing context"),
        ("%%\n{D} ;\n", 2, "`D` is not defined"),
        ("D a{D}\n%%\n{D} ;\n", 1, "uses itself"),
        ("D ^{D}\n%%\n{D} ;\n", 1, "uses itself"),
        (&format!("d0 a\n{doubling}%%\n{{d40}} ;\n"), 43, "grows too large"),
        (&format!("%%\n{} ;\n", "(".repeat(100_000)), 2, "too deep"),
        ("%%\n(a{999}){999} ;\n", 2, "too large to import"),
    ] {
        let folder = Folder::with(&[("a.l", flex)]);
        let ran = folder.lexgen("import a.l -o a.lex");
        ran.fails(1, message);
        ran.fails(1, &format!("a.l:{line}:"));
        assert!(!folder.path("a.lex").exists());
    }
    Folder::with(&[("a.l", "%%\na ;\n")])
        .lexgen("import a.l -o a.l")
        .fails(2, "the grammar itself");
}

#[test]
fn comments_stand_wherever_flex_allows_them() {
    for scope in ["<X> /* c */\n{", "<X> /* c\n d */ /* e */\n\n {", "<X> // c\n{", "<X>{ /* c */"]
    {
        let spec = import(&format!("%x X\n%%\n{scope}\nb return B;\n}} /* c */\n")).0;
        assert_eq!(spec, ["mode X {", "B = \"b\"", "}"], "{scope}");
    }
}

#[test]
fn a_percent_brace_ends_where_it_does_for_flex() {
    for first in
        ["a %{ return A; // one %}", "a %{ return A; // don't %} x", "%{\n// \\\n%}\na return A;"]
    {
        let spec = import(&format!("%%\n{first}\nb return B;\nc %{{ return C; %}}\n")).0;
        assert_eq!(spec[1..], ["B = \"b\"", "C = \"c\""], "{first}");
    }
    // In the first section, only one at the start of a line counts inside a comment.
    assert_eq!(import("%{\n/* %} */\n%}\n%%\na return A;\n").0, ["A = \"a\""]);
}

#[test]
fn a_definition_keeps_its_name_wherever_its_parentheses_change_nothing() {
    let definitions = "L [a|]\nW ({L}+)\nS x{L}\nC b|c\nD y{C}\nE z{D}\nF {C}y\nN b{2}\n";
    for (option, flex, ours) in [
        ("lex-compat", "{L}+{W}*{S}", "/(?&L)+(?&W)*(?&S)/"),
        ("lex-compat", "{S}+", "/x(?&L)+/"),
        ("lex-compat", "a{E}", "/azyb|c/"),
        ("lex-compat", "a{N}", "/(ab){2}/"),
        ("main", "a/x{E}", "/a(?=xzyb|c)/"),
        ("main", "a/x{F}", "/a(?=x(?&C)y)/"),
        ("main", "a/x{S}", "/a(?=x(?&S))/"),
        ("main", "a/{E}x", "/a(?=(?&E)x)/"),
        ("posix-compat", "a/x{N}", "/a(?=(xb){2})/"),
    ] {
        let spec = import(&format!("%option {option}\n{definitions}%%\n{flex} return T;\n")).0;
        assert_eq!(spec.last().unwrap(), &format!("T = {ours}"), "{flex}");
    }
}

#[test]
fn a_large_automaton_gets_a_higher_limit() {
    let spec = import("%%\n[ab]*a[ab]{15}[abc] return HIT;\n").0;
    assert_eq!(spec, ["max_states 1000000", "HIT = /[ab]*a[ab]{15}[abc]/"]);
}

#[test]
fn crlf_and_latin_1_change_nothing_else() {
    let folder = Folder::with(&[]);
    folder.write("a.l", b"/* caf\xE9 */\r\nD [\xE9]\r\n%%\r\n{D}+ return E;\r\n");
    let spec = folder.lexgen("import a.l").ok();
    assert!(spec.contains("# café\nlet D = /(?-u)[\\xE9]/\n\nE = /(?&D)+/\n"), "{spec}");
}
