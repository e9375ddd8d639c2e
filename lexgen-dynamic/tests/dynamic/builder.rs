//! The builder says what a spec says, and its arguments never turn into syntax.

use lexgen_dynamic::{Backend, Builder, ByteGrammar, Grammar, LineEnds, Pattern, Recovery, Rule};

use crate::tokens;

fn text(name: &str, text: &str) -> Rule {
    Rule::new(name, Pattern::text(text))
}

fn regex(name: &str, regex: &str) -> Rule {
    Rule::new(name, Pattern::regex(regex))
}

#[track_caller]
fn check(builder: Builder, input: &str, expected: &str) {
    let grammar = builder.skip(" +").build().unwrap();
    assert_eq!(tokens(&grammar, input), expected);
    assert_eq!(grammar.warnings(), []);
}

#[test]
fn a_token_is_only_text() {
    let texts = [
        "a+",
        "[",
        r"\d",
        "(?&x)",
        "/a/",
        "\"",
        "\\",
        "\"\nB = \"b",
        "#",
        "}",
        "\r\n",
        "\0",
        "'",
        "\u{FEFF}",
        "\u{202E}",
        "e\u{301}",
        "otherwise",
        "include \"a\"",
        "=> { 1 }",
        "🦀",
    ];
    for text in texts {
        let grammar = Grammar::builder().token("A", text).build().unwrap();
        assert_eq!(grammar.kinds().len(), 1);
        assert_eq!(tokens(&grammar, &text.repeat(2)), format!("A:{text} A:{text}"));
    }
}

#[test]
fn a_regex_ends_where_its_argument_does() {
    for (pattern, input) in [("a/b", "a/b"), ("//", "//"), ("a/\nB = /b", "a/\nB = /b"), ("#", "#")]
    {
        let grammar = Grammar::builder().regex("A", pattern).build().unwrap();
        assert_eq!((grammar.kinds().len(), tokens(&grammar, input)), (1, format!("A:{input}")));
    }
    for pattern in ["a\\", "[a", "", "(?x) # only a comment"] {
        let error = Grammar::builder().regex("A", pattern).regex("B", "b]").build().unwrap_err();
        let lines: Vec<_> = error.findings().iter().map(|it| it.places[0].line).collect();
        assert_eq!(lines, [1], "{error}");
    }
}

#[test]
fn a_name_may_be_any_word() {
    for name in ["if", "skip", "mode", "include", "start", "π", "_a"] {
        let grammar = Grammar::builder().token(name, "a").label(name, "it").build().unwrap();
        let kind = grammar.kind(name).unwrap();
        assert_eq!((grammar.name(kind), grammar.label(kind)), (name, "it"));
    }
    for name in ["", "a b", "A = \"b\"\nB", "A(u8)", "1a", "a²", "r#a", "#", "+", "Self"] {
        assert!(Grammar::builder().token(name, "a").build().is_err(), "{name}");
        assert!(Grammar::builder().rule(text("A", "a").in_modes([name])).build().is_err());
    }
    let error = Grammar::builder().rule(text("A", "a").after([""; 0]).pop()).build().unwrap_err();
    assert_eq!(error.findings()[0].message, "a name is missing");
}

#[test]
fn patterns_cases_and_priorities() {
    let builder = Grammar::builder()
        .define("digit", Pattern::regex("[0-9]"))
        .define("dot", Pattern::text("."))
        .regex("Real", "(?&digit)(?&dot)")
        .rule(text("Low", "low").priority(-1).allow("shadowed_rule"))
        .rule(text("Kiss", "kiss").ignore_case())
        .rule(text("Ask", "ask").ignore_ascii_case())
        .regex("Word", r"\pL+");
    check(builder, "1. low Kiſs ASK aſk", "Real:1. Word:low Kiss:Kiſs Ask:ASK Word:aſk");

    let grammar = ByteGrammar::builder().rule(Rule::new("A", Pattern::bytes(b"\xFF\"\\'\n")));
    let grammar = grammar.build().unwrap();
    assert_eq!(grammar.lexer(b"\xFF\"\\'\n").next(), grammar.kind("A").map(Ok));
    assert!(Grammar::builder().rule(Rule::new("A", Pattern::bytes(b"\xFF"))).build().is_err());
}

#[test]
fn closers_modes_and_joins() {
    let builder = Grammar::builder()
        .rule(text("Note", "{").until(Pattern::text("}")).nested())
        .rule(regex("Raw", "(?<bars>=+)").until(Pattern::regex(r"!\k<bars>")))
        .rule(text("Word", "@").join())
        .rule(regex("Word", "[a-z]+").in_modes(["Main", "First"]))
        .rule(text("Open", "(").push("First"))
        .rule(text("Next", ",").switch("Second").in_modes(["First"]))
        .rule(text("Close", ")").pop().in_modes(["Second"]));
    let expected = "Note:{a{b}c} Raw:==a!=b!== Word:@x Open:( Word:y Next:, !:z Close:) Word:z";
    check(builder.clone(), "{a{b}c} ==a!=b!== @x (y,z) z", expected);
    check(builder.backend(Backend::Table), "{a{b}c} ==a!=b!== @x (y,z) z", expected);
}

#[test]
fn options_of_the_whole_lexer() {
    let quoted = || Grammar::builder().regex("Quoted", "'[^']*'").regex("Word", "[a-z]+");
    let lex = |builder: Builder| tokens(&builder.skip("\n").build().unwrap(), "'a\nb");
    assert_eq!(lex(quoted()), "!:'a\nb");
    assert_eq!(lex(quoted().recover(Recovery::Line)), "!:'a Word:b");
    assert_eq!(lex(quoted().recover(Recovery::Char)), "!:' Word:a Word:b");

    let line =
        |builder: Builder| builder.build().unwrap().lexer("\n\r\u{2028}").location_at(5).line;
    let lines = [LineEnds::Any, LineEnds::Unicode].map(|ends| line(quoted().line_ends(ends)));
    assert_eq!((line(quoted()), lines), (2, [3, 4]));

    let nesting =
        Grammar::builder().rule(text("In", "(").push("Main")).rule(text("Out", ")").pop());
    check(nesting.max_depth(2), "(((", "In:( In:( !:(");

    let unused = || quoted().define("spare", Pattern::text("a"));
    assert_eq!(unused().build().unwrap().warnings()[0].warning, Some("unused_pattern"));
    check(unused().allow("unused_pattern"), "a", "Word:a");
}
