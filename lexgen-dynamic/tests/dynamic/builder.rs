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

    let whole: Vec<_> = grammar.lexer(input).spanned().map(|(kind, at)| (kind.ok(), at)).collect();
    let listed = grammar.token_list(input);
    assert_eq!(listed.iter().map(|(kind, at)| (kind.ok(), at)).collect::<Vec<_>>(), whole);
    let read = grammar.reader(input.as_bytes()).map(Result::unwrap);
    assert_eq!(read.map(|(kind, at)| (kind.ok(), at)).collect::<Vec<_>>(), whole);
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

#[test]
fn the_previous_token() {
    let builder = Grammar::builder()
        .set("Value", ["Name", "Pattern"])
        .regex("Name", "[a-z]+")
        .rule(text("Note", "#").trivia())
        .rule(text("Divide", "/").after(["Value"]))
        .rule(regex("Pattern", "/[a-z]+/").not_after(["Value", "start"]))
        .rule(text("Root", "/").after(["start"]));
    check(builder, "/a #/ /b/ /", "Root:/ Name:a Note:# Divide:/ Pattern:/b/ Divide:/");
}

#[test]
fn indentation_and_the_end_of_the_input() {
    let builder = Grammar::builder()
        .kind("In")
        .kind("Out")
        .indentation("Line", "In", "Out")
        .rule(regex("Line", r"\n").not_after(["Line", "start"]))
        .rule(regex("Line", r"\z").not_after(["Line", "start"]))
        .skip(r"\n")
        .regex("Name", "[a-z]+")
        .regex("End", r"\z");
    check(builder, "a\n\n b", "Name:a Line:\n In: Name:b Line: Out: End:");
}

#[test]
fn tags_deferred_modes_inheritance_and_otherwise() {
    let builder = Grammar::builder()
        .rule(regex("Heredoc", "<<(?<tag>[A-Z]+)").defer("Body"))
        .rule(text("Line", "\n").push_deferred())
        .rule(regex("Variable", r"\$[a-z]").in_modes(["Main", "Base"]))
        .extend_mode("Body", "Base")
        .rule(regex("End", r"(?m)^\k<tag>$").pop().in_modes(["Body"]))
        .rule(Rule::new("Text", Pattern::otherwise()).in_modes(["Body"]));
    let expected = "Heredoc:<<A Variable:$a Line:\n Text:B\n Variable:$b Text:\n End:A";
    check(builder, "<<A $a\nB\n$b\nA", expected);
}

#[test]
fn invalid_rules_and_what_nests() {
    let doc = text("Doc", "/**").until(Pattern::text("*/")).nested_by(Pattern::text("/*"));
    let message = "no \"digits\" here";
    let builder =
        Grammar::builder().rule(doc).rule(Rule::invalid(Pattern::regex("[0-9]+"), message));
    check(builder.clone(), "/** /* */ */ 12", "Doc:/** /* */ */ !:12");
    let mut lexer = builder.build().unwrap().lexer("12");
    assert_eq!(lexer.next().unwrap().unwrap_err().kind, lexgen::ErrorKind::Invalid);
    assert_eq!(lexer.diagnose().unwrap().to_string(), message);
}
