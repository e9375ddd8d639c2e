//! The lanes follow modes, look ahead and back up by themselves, and none of that changes a token.

use std::cell::Cell;

use lexgen::{Lex, TokenList};
use lexgen_core::grammar::Backend;
use lexgen_core::plan::actions::WORD;
use lexgen_core::plan::lanes::Lanes;
use lexgen_tests::{compile, level_for, random};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::gaps::lanes_change_nothing;

const C: &str = include_str!("../../../bench/grammars/c.lex");

/// Rules that most modes share, so that those make a family.
const COMMON: [&str; 5] = [
    r"Name = /[a-zA-Z_é]+/",
    r"Number = /[0-9]+/",
    r"Sign = /[-+*.:<>=!]/",
    r"skip /[ \t]+/",
    "If = \"if\"\nElse = \"else\"\nDo = \"do\"\nEnd = \"end\"",
];

/// Rules that any of the modes may have, with any move.
const OTHERS: [&str; 28] = [
    r"Call = /[a-z]+(?=[ \t]*\()/ priority 1",
    r"Label = /[a-z]+(?=:)(?!::)/ priority 2",
    r"Last = /[a-z]+(?= *(?m:$))/ priority 3",
    r"Prefix = /[-*](?![ =])/ priority 1",
    r"ElseIf = /else\s+if\b/",
    r"Path = /[a-zA-Z_é]+::[a-z]+/",
    r"Tag = /<[a-z.]+>/",
    r"Real = /[0-9]+\.[0-9]+/",
    r"Negative = /-[0-9]+/",
    r"Unit = /\( *\)/",
    r"Inner = /<(?![a-z]+>)[a-z]/",
    r"Trailing = / +\n/",
    r"skip /\n(?= *\.)/ priority 1",
    r"skip /\n\s*/",
    r#"Newline = "\n""#,
    r#"Open = "(""#,
    r#"Close = ")""#,
    r#"Quote = "'""#,
    r#"Begin = "begin""#,
    r"Text = /[^'(\n]+/",
    r"Quoted = /'[^'\n]*'/",
    r#"skip "(*" until "*)""#,
    r"First = /(?m:^)\./ priority 1",
    r#"skip "!" priority 2"#,
    r"Margin = /(?m:^)[ \t]+/ priority 2",
    r"Word = /\b[0-9x]+/ priority 4",
    r"Tail = /\B[*x]/ priority 5",
    r"Rest = /\)[^']*'?/",
];

const MODES: [&str; 3] = ["Main", "Two", "Three"];
const MOVES: [&str; 10] =
    ["", "", "", "", "", "pop", "push Two", "push Three", "switch Main", "switch Two"];
const PIECES: &str = " | | |  |\n|\n    |\t|if|else|else |do|begin|end|x|some|Xy|é|→|1|20|.|-|*|=|:|::|\
    <|>|<a.b>|(|(|)|'|!|(*|*)|#";

fn spec_and_input() -> impl Strategy<Value = (String, Vec<u8>)> {
    let modes = || subsequence(&MODES[..], 1..=3).prop_map(|modes| modes.join(", "));
    let placed = (modes(), select(&MOVES[..]));
    let others = (subsequence(&OTHERS[..], 3..12), prop::collection::vec(placed, 12));
    let common = prop_oneof![3 => Just(MODES.join(", ")), 1 => modes()];
    let common = prop::collection::vec((common, select(&MOVES[..]), 0..4), COMMON.len());
    let pieces = select(PIECES.split('|').collect::<Vec<_>>());
    let pieces = prop::collection::vec((pieces, 0..200), 300..4000);
    (any::<bool>(), common, others, pieces).prop_map(|(text, common, (others, places), pieces)| {
        let mut spec = format!("lexer Token {}\n", if text { "" } else { "bytes" });
        spec += "mode Main, Two, Three { At = \"@\" }\n";
        for (rule, (modes, change, dice)) in COMMON.iter().zip(common) {
            spec +=
                &format!("mode {modes} {{\n{rule} {}\n}}\n", if dice == 0 { change } else { "" });
        }
        for (rule, (modes, change)) in others.iter().zip(places) {
            spec += &format!("mode {modes} {{\n{rule} {change}\n}}\n");
        }
        // Now and then a run is too long for a decision.
        let text = |&(piece, dice): &(&str, i32)| piece.repeat(if dice == 0 { 70 } else { 1 });
        (spec, pieces.iter().map(text).collect::<String>().into_bytes())
    })
}

#[test]
fn contexts_and_decisions_give_the_table_scanner_s_tokens() {
    let (with_decisions, with_choices) = (Cell::new(0), Cell::new(0));
    let result = random::runner(80).run(&spec_and_input(), |(spec, input)| {
        let (grammar, compiled) = compile(&spec, Backend::Lanes).unwrap();
        let lanes = compiled.plan.lanes.as_ref().unwrap();
        let has_choices = !lanes.contexts.as_ref().unwrap().choices.is_empty();
        with_decisions.set(with_decisions.get() + usize::from(lanes.decisions.is_some()));
        with_choices.set(with_choices.get() + usize::from(has_choices));
        prop_assert!(lanes_change_nothing(&grammar, compiled.plan, &input), "{}", spec);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(with_decisions.get() >= 40 && with_choices.get() >= 20);
}

fn lanes(spec: &str) -> Lanes {
    compile(spec, Backend::Auto).unwrap().1.plan.lanes.unwrap()
}

#[test]
fn a_grammar_pays_only_for_what_it_uses() {
    for spec in [C, include_str!("../../../bench/grammars/rust.lex")] {
        assert!(matches!(lanes(spec), Lanes { decisions: None, contexts: None, .. }));
    }
    for rule in &OTHERS[..5] {
        assert!(lanes(&format!("{C}{rule}")).decisions.is_some(), "{rule}");
    }
}

#[test]
fn modes_that_share_most_rules_share_their_rows() {
    let shared = lanes(&format!("mode Main, Body {{\n{C}}}\nAt = \"@\" push Body"));
    assert!(shared.cells.len() < lanes(C).cells.len() * 11 / 10);
    assert_eq!(shared.contexts.unwrap().set_of, [0, 0]);
}

#[test]
fn a_mode_whose_token_runs_on_does_not_hold_up_its_family() {
    let spec = format!(
        "mode Main, Hole {{\n{C}}}\nAt = \"@\" push Hole\nmode Hole {{ Rest = /\\}}[^`]*`?/ pop }}"
    );
    let lanes = lanes(&spec);
    let next = |state: u16, byte: u8| {
        lanes.cells[usize::from(state) + usize::from(lanes.columns[usize::from(byte)])]
    };
    assert!(next(next(0, b'}'), b'x') >= lanes.first_boundary);
}

#[test]
fn direct_code_is_chosen_where_the_lanes_would_give_up_on_words() {
    let backend =
        |rule| compile(&format!("{C}{rule} priority 1"), Backend::Auto).unwrap().1.plan.backend;
    assert_eq!(backend(r"Call = /[a-z]+(?= *\()/"), Backend::Lanes);
    assert_eq!(backend(r"Call = /[a-z](?![a-z]+\()[a-z]*/"), Backend::Direct);
}

#[test]
fn unicode_names_leave_the_keywords_in_the_table() {
    let spec = C.replace("[a-zA-Z_][a-zA-Z0-9_]*", r"[\p{XID_Start}_]\p{XID_Continue}*");
    assert!(!lanes(&spec).actions.contains(&WORD));
}

#[test]
fn a_token_list_knows_what_a_decision_has_read() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexgen(backend = lanes, kind = Self, skip " +")]
    enum Token {
        #[regex("[a-z]+(?= *:)")]
        Key,
        #[regex("[a-z]+")]
        Name,
        #[regex("[:;]")]
        Sign,
    }
    let unit = format!("a{};", " ".repeat(20));
    // One of the two ends each chunk with a name.
    for start in ["", ";"] {
        let text = start.to_owned() + &unit.repeat(100);
        for at in (1..=100).rev().map(|count| start.len() + count * unit.len() - 1) {
            let (mut edited, mut text) = (TokenList::<Token>::new(&text), text.clone());
            text.replace_range(at..=at, ":");
            edited.edit(&text, at..at + 1, 1).unwrap();
            assert!(edited.iter().eq(TokenList::<Token>::new(&text).iter()), "at {at}");
        }
    }
}

/// Has each kind of token that the driver takes from the lanes with only a little work.
const SIMPLE: &str = r#"
    indentation Newline, Indent, Dedent
    max_depth 14
    token Indent
    token Dedent
    mode Main, Brackets, Other, Field {
        skip /[ \t]+|\n/
        Comment = /#[^\n]*/ trivia
        Name = /[a-z]+/
        Number = /(?<digits>[0-9]+)u?/
        Divide = "/" after Name, Number, Close
        Regex = /\/[a-z ]+\// not_after Name, Number, Close
        Open = "(" push Brackets
        Close = ")" pop
        Toggle = "!" switch Other
        skip ";" switch Main
        Quote = /(?<tag>['"])/ push Text
    }
    mode Main, Other { Newline = "\n" not_after Newline, start }
    mode Other { Toggle = "!" switch Main priority 1 }
    mode Text {
        Quote = /\k<tag>/ pop priority 1
        Open = "(" push Field
        Chars = /[^('"]+|['"]/
    }
"#;

#[test]
fn a_parser_sees_the_same_through_the_lanes_whatever_it_does() {
    const PIECES: &str = "a|bc|a | |1|20u|/|/a b/|(|)|(a)|)|(1 (b))|!|;|'a(1)\"'|\"'\"|# c\n|?|\n|\n|\n  |\n  |\
        \n    |\n    |\n\t|\n \t|\n                    ";
    let [table, lanes] = [Backend::Table, Backend::Lanes].map(|backend| {
        let (grammar, compiled) = compile(SIMPLE, backend).unwrap();
        assert_eq!(compiled.plan.lanes.is_some(), backend == Backend::Lanes);
        lexgen_dynamic::Grammar::from_plan(&grammar, &compiled.plan)
    });
    let piece = (select(PIECES.split('|').collect::<Vec<_>>()), 0..150);
    let case = (prop::collection::vec(piece, 2500), prop::collection::vec(0..400_usize, 997));
    for (pieces, dice) in random::samples(case, 12) {
        let repeated = |&(piece, dice): &(&str, i32)| piece.repeat(if dice == 0 { 16 } else { 1 });
        let text: String = pieces.iter().map(repeated).collect();
        let history = |grammar: &lexgen_dynamic::Grammar| {
            let (mut lexer, modes) = (grammar.lexer(&text), Vec::from_iter(grammar.modes()));
            let (mut seen, mut saved) = (Vec::new(), None);
            for &die in dice.iter().cycle() {
                match die {
                    0..3 => lexer.switch_mode(modes[die]),
                    3 => lexer.pop_mode(),
                    4 => saved = Some((lexer.checkpoint(), seen.len())),
                    5 if lexer.remainder().len() > 1 => lexer.bump(1),
                    _ => {}
                }
                if let Some((checkpoint, _)) = saved.take_if(|(_, at)| *at + 9 < seen.len()) {
                    lexer.restore(checkpoint);
                }
                let peeked = (die % 2 == 0).then(|| lexer.peek());
                let token = lexer.next();
                let place = (lexer.span(), lexer.group_span("digits"), lexer.mode_depth());
                seen.push(format!("{peeked:?} {token:?} {place:?} {:?}", lexer.__context()));
                if token.is_none() {
                    break;
                }
            }
            seen
        };
        let (expected, found) = (history(&table), level_for(text.len()).with(|| history(&lanes)));
        let differs = expected.iter().zip(&found).position(|(expected, found)| expected != found);
        assert_eq!(
            differs.map(|at| [&expected, &found].map(|seen| &seen[at.max(3) - 3..=at])),
            None
        );
    }
}
