//! What the planner and the runtime each define for themselves.
//!
//! `gaps` holds them to the same bytes for gaps, and `engines` to the same folding of tables.

use lexgen::__private::v2::Tables;
use lexgen::Lex;
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::{Interpreter, compile, interpreter, whole};
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

#[test]
fn every_anchor_sees_the_same_sides() {
    let anchors = r"\A \z (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B (?-u:\b) \b{start} \b{end}";
    let sides = ["", "\n", "\r", "a", "é", "-", "→"];
    for anchor in anchors.split(' ') {
        // The anchor stands at the start of a token, or at its end where no character follows.
        let spec = format!("Before = /{anchor}(?s:.)/ priority 1\nOther = /(?s:.)/");
        let at_start = interpreter(&spec, Backend::Table);
        let at_end = interpreter(
            &format!("After = /(?s:.){anchor}/ priority 1\nOther = /(?s:.)/"),
            Backend::Table,
        );
        let reference = Regex::new(anchor).unwrap();
        for (before, after) in sides.iter().flat_map(|before| sides.map(|after| (before, after))) {
            let text = format!("{before}{after}");
            let place = Input::new(&text).range(before.len()..).anchored(Anchored::Yes);
            let variant = Some(usize::from(!reference.is_match(place)));
            let tokens = |lexer: Interpreter| {
                whole::<Kind<str>>(lexer.grammar(), text.as_bytes(), Kind::index)
            };
            assert!(
                after.is_empty() || tokens(at_start).last().unwrap().0 == variant,
                "{anchor} in {text:?}"
            );
            assert!(before.is_empty() || tokens(at_end)[0].0 == variant, "{anchor} in {text:?}");
        }
    }
}

#[test]
fn keywords_have_the_same_hash_in_sparse_and_dense_tables() {
    for count in [4, 32, 48, 49, 500] {
        let words: Vec<String> =
            (0..count).map(|n| format!("{}{n}", "k".repeat(1 + n % 13))).collect();
        let rules: String = words.iter().map(|word| format!("K{word} = \"{word}\"\n")).collect();
        let spec = rules + "Name = /[a-z0-9]+/\nskip / /";
        assert!(compile(&spec, Backend::Table).unwrap().1.plan.keywords.is_some());
        let (lexer, input) = (interpreter(&spec, Backend::Table), words.join(" ") + " kk");
        let tokens = whole::<Kind<str>>(lexer.grammar(), input.as_bytes(), Kind::index);
        assert!(tokens.iter().map(|token| token.0).eq((0..=count).map(Some)));
    }
}

#[test]
fn packed_rows_expand_to_the_table_that_was_planned() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(backend = lanes, skip " ")]
    enum Script {
        #[regex(r"\p{Lu}+")]
        Upper,
        #[regex(r"\p{Ll}+")]
        Lower,
    }
    let spec = "skip \" \"\nUpper = /\\p{Lu}+/\nLower = /\\p{Ll}+/";
    let planned = compile(spec, Backend::Lanes).unwrap().1.plan.lanes.unwrap().cells;
    let grammar = Script::__grammar(&());
    assert!(grammar.machine().lanes.as_ref().unwrap().cells.is_empty(), "the table is not packed");
    assert!(grammar.lane_cells().iter().copied().map(u16::from_le_bytes).eq(planned));
}
