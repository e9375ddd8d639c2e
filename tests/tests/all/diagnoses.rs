//! What `diagnose` says about each sort of error.

use lexgen::{Diagnosis, ErrorKind, Lex, Lexer, Symbol};
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::random::{self, Features};
use lexgen_tests::{FromBytes, interpreter};
use proptest::prelude::*;

const JSON: &str = r#"
    skip /[ \n]+/
    skip /\/\*([^*]|\*+[^*\/])*\*+\//
    True = "true"
    NotEqual = "!="
    Number = /-?[0-9]+/ label "a number"
    Arrow = "->"
    String = /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
    Quoted = /«[^»]*»/
    Template = /`[^`]*`/
    Call = /@(?= *;)/
    Heading = /(?m)^#/
"#;

/// The message for the first error, which must be the same on each back end.
fn check<S: FromBytes + ?Sized>(spec: &str, cases: &[(&[u8], &str)]) {
    for backend in [Backend::Table, Backend::Lanes] {
        let grammar = interpreter(spec, backend);
        for &(input, expected) in cases {
            let mut lexer = grammar.lexer(S::view(input));
            assert!(lexer.any(|token| token.is_err()), "{expected}");
            assert_eq!(lexer.diagnose().unwrap().to_string(), expected);
        }
    }
}

fn check_text(spec: &str, cases: &[(&str, &str)]) {
    let cases: Vec<_> = cases.iter().map(|(input, message)| (input.as_bytes(), *message)).collect();
    check::<str>(spec, &cases);
}

#[test]
fn a_character_that_starts_no_token() {
    let cases = [
        ("1 ?", "unexpected character `?`"),
        ("\u{A0}", "unexpected character U+00A0"),
        ("“", "unexpected character `“` (U+201C)"),
        ("\u{FEFF}\u{1B}", "unexpected character U+001B"),
        ("\t", "unexpected tab"),
    ];
    check_text(JSON, &cases);
}

#[test]
fn a_token_that_cannot_go_on() {
    let cases = [
        (
            r#""a\q""#,
            r#"unexpected `q` in String: expected `"`, `/`, `\`, `b`, `f`, `n`, `r`, `t` or `u`"#,
        ),
        (r#""\u12x"#, "unexpected `x` in String: expected `0` to `9`, `A` to `F` or `a` to `f`"),
        ("\"a\u{1}", "unexpected character U+0001 in String"),
        ("tree", "incomplete `true`: expected `ue`"),
        ("- 1", "unexpected space in a number or `->`: expected `0` to `9` or `>`"),
        ("/x", "unexpected `x`: expected `*`"),
    ];
    check_text(JSON, &cases);
}

#[test]
fn a_token_that_is_cut_off() {
    let cases = [
        ("\"ab", "unterminated String: expected `\"` before the end of the input"),
        ("\"ab\r\n\"", "unterminated String: expected `\"` before the end of the line"),
        (
            "\"\\",
            r#"unterminated String: expected `"`, `/`, `\`, `b`, `f`, `n`, `r`, `t` or `u` before the end of the input"#,
        ),
        ("/* a", "unterminated token: expected `*/` before the end of the input"),
        ("«é", "unterminated Quoted: expected `»` before the end of the input"),
        ("`a", "unterminated Template: expected `` ` `` before the end of the input"),
        ("t", "incomplete `true`: expected `rue`"),
    ];
    check_text(JSON, &cases);
    let message = "unterminated string: expected `'` before the end of the input";
    for recovery in ["", "recover line", "recover char"] {
        check_text(&format!("{recovery}\nS = /'[^']*'/ label \"a string\""), &[("'a\nb", message)]);
    }
}

#[test]
fn an_opener_with_no_closer() {
    let spec = r##"
        recover line
        skip "/*" until "*/" nested
        Comment = "(*" until "*)" nested label "a comment"
        Raw = /r(?<hashes>#*)"/ until /"\k<hashes>/
        Heredoc = /<<(?<tag>[A-Z]+)\n/ until /(?m)^ *\k<tag>$/
    "##;
    let cases = [
        ("(* (* *)\n", "unterminated comment: expected `*)` before the end of the input"),
        ("/* a\nb", "unterminated comment: expected `*/` before the end of the input"),
        ("r\"a", "unterminated Raw: expected `\"` before the end of the input"),
        ("r##\"a\"#", "unterminated Raw: expected `\"##` before the end of the input"),
        (
            "<<END\nEND!",
            "unterminated Heredoc: expected `END` before the end of the input, on a line of its own",
        ),
    ];
    check_text(spec, &cases);
}

#[test]
fn a_closer_is_quoted_as_a_whole_only_if_that_text_would_close() {
    let spec = r#"
        Heredoc = /<<(?<tag>\w+)\n/ until /(?m)^\k<tag>$/
        Raw = /r"(?<dashes>-*)[(\[]/ until /[)\]]\k<dashes>"/
        Either = /e(?<n>=+):/ until /\k<n>[;,]/
        Comment = "comment" until "énd" ignore_case
        Script = "<s>" until /(?=<\/s>)/
        Statement = "do" until /od(?=;)/
        Pod = "=pod" until /(?m)^=cut/
        Nested = "(*" until "*)" nested
    "#;
    let long = "expected text that starts with `END_OF_THE_LONG_MESSAGE_TEXT_HER`";
    let cases = [
        ("<<END_OF_THE_LONG_MESSAGE_TEXT_HERE\nx", "Heredoc", long, ""),
        ("r\"--(x", "Raw", "expected text that starts with `)` or `]`", ""),
        ("r\"(x", "Raw", "expected text that starts with `)` or `]`", ""),
        ("e==:", "Either", "expected text that starts with `==`", ""),
        ("COMMENT x", "Comment", "expected `énd`", ""),
        ("<s>x", "Script", "expected `</s>`", ""),
        ("do od", "Statement", "expected text that starts with `od`", ""),
        ("=pod =cut", "Pod", "expected `=cut`", ", at the start of a line"),
        ("(* (* (* *)", "Nested", "expected `*)` twice", ""),
        ("(* (* (*", "Nested", "expected `*)` 3 times", ""),
    ];
    for (input, rule, lack, place) in cases {
        let message = format!("unterminated {rule}: {lack} before the end of the input{place}");
        check_text(spec, &[(input, &message)]);
    }
}

const IN_CONTEXT: &str = r##"
    skip /[ \n]/
    Call = /[a-z]+(?=\()/
    Index = /[A-Z]+(?=[(\[])/
    Stop = /@(?= *;)/
    Heading = /(?m)^#/
    Directive = /(?m)^%[a-z]+/
    Shebang = /\A!!/
    Continued = /(?m)\\$/
    Pair = /0(?!1)[12]/
    Early = /(?!34)3[45]/
    Word = /7+\b/
    Doctype = /\A<!/
    Close = "</"
"##;

#[test]
fn a_rule_that_fails_only_by_an_anchor_or_a_look_ahead() {
    let cases = [
        ("foo;", "Call", "; expected `(` after it"),
        ("foo", "Call", "; expected `(` after it"),
        ("A;", "Index", "; expected `(` or `[` after it"),
        ("@ x", "Stop", "; expected `;` after it"),
        (" #", "Heading", "; it belongs at the start of a line"),
        (" %if", "Directive", "; it belongs at the start of a line"),
        ("\n!!", "Shebang", "; it belongs at the start of the input"),
        ("\\ ", "Continued", "; it belongs at the end of a line"),
        ("01", "Pair", ""),
        ("34", "Early", ""),
        ("77é", "Word", ""),
    ];
    for (input, rule, hint) in cases {
        let message = format!("{rule} cannot stand here: the text around it does not fit{hint}");
        check_text(IN_CONTEXT, &[(input, &message)]);
    }
    let cases = [
        ("0;", "unexpected `;` in Pair: expected `2`"),
        ("0", "unterminated Pair: expected `2` before the end of the input"),
        ("3;", "unexpected `;` in Early: expected `5`"),
        (" <!", "incomplete `</`: expected `/`; Doctype cannot stand here"),
        (" ?", "unexpected character `?`"),
    ];
    check_text(IN_CONTEXT, &cases);
}

#[test]
fn the_expected_symbols_are_those_that_pass_the_tests() {
    let grammar = interpreter(IN_CONTEXT, Backend::Table);
    let cases = [
        ("foo;", "(abcdefghijklmnopqrstuvwxyz", "("),
        ("@x", " ;", ";"),
        ("\\ ", "\n", ""),
        ("01", "2", ""),
    ];
    for (input, expected, missing) in cases {
        let mut lexer = grammar.lexer(input);
        lexer.next();
        let diagnosis = lexer.diagnose().unwrap();
        assert_eq!(
            Vec::from_iter(diagnosis.expected()),
            Vec::from_iter(expected.chars().map(Symbol::Char))
        );
        assert_eq!(diagnosis.missing(), missing.as_bytes());
    }
}

#[test]
fn a_join_that_does_not_end() {
    let spec = r#"
        String = "\"" join push Str
        mode Str {
            String = /[^"\\\n]+|\\[nt]/ join
            String = "\"" pop
        }
    "#;
    let cases = [
        ("\"a\\n", "unterminated String: expected `\"` before the end of the input"),
        ("\"a\n", "unterminated String: expected `\"` before the end of the line"),
        ("\"a\\q", "unexpected `q` in String: expected `n` or `t`"),
    ];
    check_text(spec, &cases);
}

#[test]
fn a_rule_that_fails_only_by_the_previous_token() {
    let spec = r#"
        skip " "
        Name = /[a-z]+/
        Divide = "/" after Name
        Unit = /%[a-z]+/ not_after Name
        Arrow = "->" after Name
        Less = "-="
        Open = "(" push Inner
        mode Inner extends Main { Close = ")" pop not_after Open }
    "#;
    for (input, rule) in
        [("/", "`/`"), ("a / /", "`/`"), ("a %px", "Unit"), ("(a(/", "`/`"), ("()", "`)`")]
    {
        let message = format!("{rule} cannot stand here: what comes before it does not fit");
        check_text(spec, &[(input, &message)]);
    }
    let cases = [
        ("->", "incomplete `-=`: expected `=`; `->` cannot stand here"),
        ("a -;", "incomplete `->` or `-=`: expected `=` or `>`"),
        ("a)", "unexpected character `)`"),
    ];
    check_text(spec, &cases);
}

#[test]
fn a_token_that_the_tag_would_have_ended() {
    let spec = r##"
        Raw = /r(?<tag>#*)"/ join push Str
        mode Str {
            Raw = otherwise join
            Raw = /"\k<tag>/ pop
        }
        Open = /<(?<tag>=+)/ push Block
        mode Block {
            Note = /\k<tag>\[/ until "]"
            Close = /\k<tag>>/ pop
        }
    "##;
    let cases = [
        ("r##\"a\"#", "unterminated Raw: expected `\"##` before the end of the input"),
        ("r\"a", "unterminated Raw: expected `\"` before the end of the input"),
        ("<==?", "unexpected character `?`"),
    ];
    check_text(spec, &cases);
    let spec = spec.replace("(?<tag>=+)", "(?<tag>=+):");
    check_text(&spec, &[("<=:=[a", "unterminated Note: expected `]` before the end of the input")]);
}

#[test]
fn the_opener_that_wins_a_tie_with_the_tag_is_the_one_left_open() {
    for (priority, rule, closer) in [("priority 1", "Plain", ")"), ("", "Tagged", "]")] {
        let spec = format!(
            r#"Open = /<(?<tag>=):/ push Block
            mode Block {{
                Tagged = /\k<tag>\[/ until "]"
                Plain = /[-=]\[/ until ")" {priority}
                Close = ">" pop
            }}"#
        );
        let message =
            format!("unterminated {rule}: expected `{closer}` before the end of the input");
        check_text(&spec, &[("<=:=[a", &message)]);
    }
}

#[test]
fn errors_beside_indentation_inheritance_and_rules_for_the_end() {
    let spec = r#"
        indentation Newline, Indent, Dedent
        token Indent
        token Dedent
        skip " "
        Newline = "\n" | /\z/
        Name = /[a-z]+/
        Text = /'[a-z]*'/
        Doc = "/**" until "*/" nested "/*"
        invalid /[0-9]+[a-z]+/ "a name cannot start with a digit"
        Open = "(" push Inner
        mode Inner extends Main {
            Close = ")" pop
            invalid /\z/ "a bracket is never closed"
        }
    "#;
    let cases = [
        ("a\n  'b\n", "unterminated Text: expected `'` before the end of the line"),
        ("a\n  b\n?", "unexpected character `?`"),
        ("a\n  12b", "a name cannot start with a digit"),
        ("(/** /* a", "unterminated Doc: expected `*/` twice before the end of the input"),
        ("(a", "a bracket is never closed"),
    ];
    check_text(spec, &cases);
}

#[test]
fn bytes() {
    let cases: [(&[u8], _); 3] = [
        (b"\xFF", "unexpected byte 0xFF"),
        (b"P\x01", "unexpected character U+0001 in Magic: expected 0x80 to 0x8F"),
        (b"P\x80", r"unterminated Magic: expected `\xFE\n` before the end of the input"),
    ];
    check::<[u8]>("lexer Token bytes\nMagic = /(?-u)P[\\x80-\\x8F]\\xFE\\n/", &cases);
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(error(Option<Diagnosis>, |lex| lex.diagnose()))]
enum Derived {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())]
    Byte,
    #[regex("0x[0-9]+")]
    #[regex("'[a-z]'")]
    #[lexgen(label = "a \"code\"\nor so")]
    Code,
    #[token("<", push = Tag)]
    #[token(">", mode = Tag, pop)]
    Bracket,
}

#[test]
fn an_error_callback_can_keep_the_diagnosis() {
    let errors: Vec<_> = Derived::lexer("300'a<1").filter_map(Result::err).collect();
    let [None, Some(code), Some(in_tag)] = &errors[..] else { panic!("{errors:?}") };
    assert!(code.rules().eq(["a \"code\" or so"]));
    assert_eq!(
        (code.offset(), code.found(), code.missing()),
        (5, Some(Symbol::Char('<')), &b"'"[..])
    );
    assert!(in_tag.rules().next().is_none() && in_tag.expected().eq([Symbol::Char('>')]));
}

#[test]
fn random_errors_are_diagnosed_alike_whole_and_in_a_stream() {
    let [all, languages, everything] =
        [Features::All, Features::Languages, Features::Everything].map(random::grammar);
    let case = prop_oneof![all, languages, everything]
        .prop_filter("text", |grammar| grammar.text)
        .prop_flat_map(|grammar| (Just(grammar), random::input(true, 30, false)));
    let result = random::runner(200).run(&case, |(grammar, input)| {
        let (grammar, text) = (interpreter(&grammar.spec(), Backend::Table), str::view(&input));
        let (mut lexer, mut whole) = (grammar.lexer(text), Vec::new());
        while let Some(token) = lexer.next() {
            let has_reason = token
                .is_err_and(|error| matches!(error.kind, ErrorKind::NoMatch | ErrorKind::Invalid));
            prop_assert_eq!(lexer.diagnose().is_some(), has_reason);
            whole.extend(lexer.diagnose().inspect(|diagnosis| check_data(&lexer, diagnosis)));
        }
        let (mut stream, mut streamed) = (grammar.grammar::<str>().stream(), Vec::new());
        for chunk in input.chunks(1).map(Some).chain([None]) {
            lexgen_tests::feed(&mut stream, chunk);
            let mut tokens = stream.tokens();
            while tokens.next().is_some() {
                streamed.extend(tokens.diagnose());
            }
        }
        let shown = |all: Vec<Diagnosis>| Vec::from_iter(all.iter().map(|one| format!("{one:?}")));
        prop_assert_eq!(shown(streamed), shown(whole));
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

fn check_data(lexer: &Lexer<'_, Kind<str>>, diagnosis: &Diagnosis) {
    let found = lexer.source()[diagnosis.offset()..].chars().next().map(Symbol::Char);
    assert_eq!(diagnosis.found(), found);
    assert!(diagnosis.offset() >= lexer.span().start);
    let mut up_to_found =
        diagnosis.expected().take_while(|&symbol| Some(symbol) <= found).take(300);
    assert!(up_to_found.all(|symbol| Some(symbol) != found), "{diagnosis}");
}

#[test]
fn errors_that_the_lanes_find_have_diagnoses_with_modes_and_without() {
    let input = "1 true ? tru! é ".repeat(1000);
    for modes in ["", "Open = \"(\" push Inner\nmode Inner {\nClose = \")\" pop\n}"] {
        let messages = |backend| {
            let mut lexer = interpreter(&format!("{JSON}{modes}"), backend).lexer(&input[..]);
            let message = || lexer.next().map(|_| lexer.diagnose().map(|it| it.to_string()));
            std::iter::from_fn(message).flatten().collect::<Vec<_>>()
        };
        assert_eq!(messages(Backend::Table).len(), 4000);
        assert!(messages(Backend::Lanes) == messages(Backend::Table));
    }
}

#[test]
fn a_token_is_diagnosed_in_the_mode_that_it_was_read_in() {
    #[derive(Lex)]
    #[lexgen(error((), |lex| lex.switch_mode(TokenMode::Main)))]
    enum Token {
        #[token("<", switch = Tag)]
        Open,
        #[token("/>", mode = Tag, switch = Main)]
        Close,
    }
    // The first `<` would be an error in the mode that it opens. The second is one, and would be
    // none in the mode that the callback goes back to.
    let mut lexer = Token::lexer("?<<</");
    let message = || lexer.next().map(|_| lexer.diagnose().map(|it| it.to_string()));
    let messages: Vec<_> = std::iter::from_fn(message).map(Option::unwrap_or_default).collect();
    let cut_off = "incomplete `/>`: expected `>`";
    assert_eq!(messages, ["unexpected character `?`", "", "unexpected character `<`", "", cut_off]);
}
