//! What flags, options and the notation of specs mean, case by case.

use lexgen::Lex;
use lexgen_core::files::SourceFile;
use lexgen_core::grammar::Backend;
use lexgen_tests::{compile, interpreter};

/// The length of the first token of `input`, or `None` if that is an error.
fn first(spec: &str, input: &str) -> Option<usize> {
    let mut lexer = interpreter(spec, Backend::Table).lexer(input);
    lexer.next().unwrap().ok().map(|_| lexer.span().len())
}

#[test]
fn ascii_case_folds_before_it_negates_and_yields_to_flags() {
    for (regex, matched, refused) in [
        ("q[^u]", "Qé", "qU"),
        ("[^a-z]", "ſ", "A"),
        ("[a-z--k]", "B", "K"),
        ("[[:^upper:]]", "1", "a"),
        (r"\P{Lu}", "é", "a"),
        ("k", "K", "\u{212A}"),
        ("é(?i:é)", "éÉ", "Éé"),
        ("a(?-i:x)b", "AxB", "aXb"),
        ("(?-u)[a-z--u]", "a", "U"),
        ("a(?![^b])", "A", "Ac"),
    ] {
        let spec = format!("let p = /{regex}/\nA = /(?&p)/ ignore_ascii_case");
        assert_eq!(
            (first(&spec, matched), first(&spec, refused)),
            (Some(matched.len()), None),
            "{regex}"
        );
    }
}

#[test]
fn the_flag_x_reaches_look_aheads_and_named_patterns() {
    for (spec, input, len) in [
        ("A = /(?x) a ( ?= b)/", "ab", 1),
        ("A = /(?x) a ( # not\n ?! b)/", "ac", 1),
        ("A = /a( ?=b)/", "a=b", 3),
        ("let w = /a b # two/\nA = /(?x) ( ?&w) c/", "abc", 3),
        ("let w = /a b/\nlet v = /(?&w)/\nA = /(?x:(?&v))(?&v)/", "aba b", 5),
        ("let w = /a # (/\nA = /(?x)(?&w)/", "a", 1),
        ("let w = /(?x)a/\nA = /(?&w) b/", "a b", 3),
        ("let w = \"a #b\"\nA = /(?x)(?&w)/", "a #b", 4),
    ] {
        assert_eq!(first(spec, input), Some(len), "{spec}");
    }
}

#[test]
fn branches_with_a_common_start_keep_their_order_of_preference() {
    assert_eq!(first("A = /(a|ab)c+?|(a|ab)b/", "abc"), Some(3));
    let mut lexer = interpreter("A = /(a+)(?<x>ab)|(a+)(?<y>b)/", Backend::Table).lexer("aab");
    lexer.next();
    assert_eq!((lexer.group("x"), lexer.group("y")), (Some("ab"), None));
}

#[test]
fn a_class_in_a_byte_lexer_can_hold_two_threads() {
    let branches =
        ('a'..='z').map(|letter| format!("([{letter}é€])")).collect::<Vec<_>>().join("|");
    let spec = format!("lexer Token bytes\nA = /(?s-u:.)+(?<g>{branches})/");
    let mut lexer = interpreter(&spec, Backend::Table).lexer("x€é".as_bytes());
    lexer.next();
    assert_eq!(lexer.group_span("g"), Some(4..6));
}

#[test]
fn a_verbose_regex_may_span_lines() {
    let spec = "A = /(?x)\n  [0-9]+   # digits, and/or [\n  (\\.[0-9]+)?\n/ priority 1\nB = /(?x) b # one line/";
    assert_eq!((first(spec, "12.5"), first(spec, "b")), (Some(4), Some(1)));
}

#[test]
fn patterns_between_bars_share_their_options() {
    let spec = "Bool = \"true\" | \"false\"|/y+/|/n/ ignore_case push Main\nName = /[a-z]+/";
    for input in ["true", "FALSE", "yY", "N"] {
        let mut lexer = interpreter(spec, Backend::Table).lexer(input);
        let variant = lexer.next().unwrap().unwrap().index();
        assert_eq!((variant, lexer.span().len(), lexer.mode_depth()), (0, input.len(), 1));
    }
}

#[test]
fn a_spec_puts_attributes_on_its_enum_and_its_variants() {
    let spec = "derive Default\nattribute #[repr(u16)] #[non_exhaustive]\n\
        A = \"a\" attribute #[default] priority 1\ntoken B attribute #[doc(hidden)]";
    let loaded = SourceFile::decode("test.lex".into(), spec.as_bytes()).load(None).unwrap();
    assert!(loaded.reading.errors.is_empty());
    let items = loaded.items().unwrap().tokens.to_string().replace(' ', "");
    let expected =
        ["#[repr(u16)]#[non_exhaustive]pubenumToken{", "#[default]A,", "#[doc(hidden)]B,"];
    assert!(expected.iter().all(|part| items.contains(part)), "{items}");
}

#[test]
fn the_advice_for_an_empty_match_loses_no_other_text() {
    for (regex, advice) in [
        (r"[0-9]*(\.[0-9]+)?", r"`[0-9]+(\.[0-9]+)?|(\.[0-9]+)`"),
        (r"(?i)\ba{0,3}b*(?!c)", r"`(?i)\ba{1,3}b*(?!c)|\bb+(?!c)`"),
        ("(a|b?)*", "make every branch read a character"),
    ] {
        let report = compile(&format!("A = /{regex}/"), Backend::Table).err().unwrap();
        assert!(report.contains(advice), "{report}");
    }
}

#[test]
fn the_advice_for_leaving_a_mode_on_anything_else_works() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip("(?s:.)", |lex| lex.truncate(0), mode = After, switch = Main, priority = -1))]
    enum Token {
        #[token("q", switch = After)]
        Q,
        #[regex("!+", mode = After)]
        Bang,
    }
    let tokens: Vec<_> = Token::lexer("q!qq").collect();
    assert_eq!(tokens, [Ok(Token::Q), Ok(Token::Bang), Ok(Token::Q), Ok(Token::Q)]);
}
