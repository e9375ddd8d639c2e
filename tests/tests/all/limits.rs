//! Extreme grammars and inputs get an answer, in constant stack.

use lexgen::Lex;
use lexgen_core::grammar::Backend;
use lexgen_tests::{compile, interpreter};

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

macro_rules! extremes {
    ($($backend:ident),*) => {$(
        #[test]
        fn $backend() {
            #[derive(Lex, Debug, PartialEq)]
            #[lexgen(backend = $backend, skip r";[a-z]*\n", skip(",", |_| ()))]
            enum Token {
                #[regex(r#""([^"\\]|\\.)*""#)]
                Text,
            }
            on_small_stack(|| {
                let long = format!("\"{}\"", "text \\\" é.".repeat(1_000_000));
                assert_eq!(Token::lexer(&long).spanned().collect::<Vec<_>>(), [(Ok(Token::Text), 0..11_000_002)]);
                let skipped = ";x\n".repeat(1_000_000) + &",".repeat(1_000_000) + "\"\"";
                assert_eq!(Token::lexer(&skipped).spanned().collect::<Vec<_>>(), [(Ok(Token::Text), 4_000_000..4_000_002)]);
            });
        }
    )*};
}

/// A 10 MB token and millions of skipped ones, on a 256 KB stack.
mod long_input {
    use super::*;

    extremes!(direct, lanes, table);
}

#[test]
fn very_long_patterns_make_a_lexer() {
    let literal: String =
        (0..50_000_usize).map(|index| char::from(b'a' + (index * index % 26) as u8)).collect();
    for (spec, input) in [
        (format!("Long = \"{literal}\""), literal),
        ("Long = /z{50000}/".into(), "z".repeat(50_000)),
    ] {
        on_small_stack(move || {
            let mut lexer = interpreter(&spec, Backend::Auto).lexer(&input[..]);
            assert!(lexer.next().unwrap().is_ok());
            assert_eq!(lexer.span(), 0..50_000);
        });
    }
}

#[test]
fn explosions_are_refused_and_name_their_rule() {
    for pattern in [
        r"[01]*1[01]{24}",
        r"\w{100000}",
        "((a{999}){999}){999}",
        "(a?){9000}b",
        "x(?=[01]*1[01]{24}2)",
    ] {
        let report =
            compile(&format!("Word = /\\w+/\nHuge = /{pattern}/\nLast = \"-\""), Backend::Auto)
                .err()
                .unwrap();
        assert!(report.starts_with("error: `Huge`") && report.contains("states"), "{report}");
    }
}

#[test]
fn max_states_moves_the_limit_both_ways() {
    assert!(compile("max_states 10\nTail = /[01]*1[01]{4}/", Backend::Auto).is_err());
    // Past 65,536 states, cells are four bytes wide.
    let input = format!("01{}1", "0".repeat(16));
    let mut lexer =
        interpreter("max_states 200000\nTail = /[01]*1[01]{16}/", Backend::Auto).lexer(&input[..]);
    assert!(lexer.next().unwrap().is_ok());
    assert_eq!(lexer.span(), 0..18);
}

#[test]
fn deep_and_doubling_patterns_are_refused() {
    let chain = |body: &str, links| {
        (0..links)
            .map(|n| format!("let p{} = /{}/\n", n + 1, body.replace('N', &n.to_string())))
            .collect::<String>()
    };
    for (spec, cause) in [
        (format!("A = /{}a{}/", "(".repeat(5000), ")".repeat(5000)), "nested"),
        (format!("let p0 = /a/\n{}A = /(?&p300)/", chain("(?&pN)", 300)), "levels deep"),
        (format!("let p0 = /a/\n{}A = /(?&p60)/", chain("(?&pN)(?&pN)", 60)), "1 MiB"),
        (format!("A = \"a\" => {{ {}1{} }}", "(".repeat(5000), ")".repeat(5000)), "nests past"),
        (format!("A = \"a\" => {{ {}1 }}", "!".repeat(50_000)), "nests past"),
    ] {
        let report =
            lexgen_core::files::on_large_stack(|| compile(&spec, Backend::Auto).err().unwrap());
        assert!(report.contains(cause), "{report}");
    }
}

#[test]
fn copies_of_a_large_class_are_refused_before_they_fill_the_memory() {
    let (words, uses) = (r"\w".repeat(100), |name: &str| format!("(?&{name})").repeat(50));
    for spec in [
        format!("let p0 = /{words}/\nlet p1 = /{}/\nHuge = /{}/", uses("p0"), uses("p1")),
        format!("Small = /\\w/\nHuge = /{}/", words.repeat(1000)),
    ] {
        let report = compile(&spec, Backend::Auto).err().unwrap();
        assert!(report.starts_with("error: `Huge` takes the NFA past 400000 states"), "{report}");
        assert!(report.contains("each use of a large class"), "{report}");
    }
}

/// Each of these would take minutes if its cost were not bounded.
#[test]
fn many_modes_and_many_wide_classes_get_an_answer() {
    let modes: Vec<String> = (0..100_000).map(|mode| format!("M{mode}")).collect();
    let spec = format!("mode {} {{ A = \"a\" push M99999 }}", modes.join(","));
    let report = compile(&spec, Backend::Auto).err().unwrap();
    assert!(report.contains("at most 256 modes") && !report.contains("unknown"), "{report}");

    let classes: String =
        (0..1000).map(|n| format!(r"[\s\S][\x00-\u{{{:X}}}]", 0x10_0000 + n)).collect();
    let mut lexer =
        interpreter(&format!("A = /(?:{classes}){{0}}[\\s\\S]/ ignore_case"), Backend::Table)
            .lexer("é");
    assert!(lexer.next().unwrap().is_ok());
}
