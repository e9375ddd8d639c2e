//! Every example string in a warning shows what the warning claims.

use lexgen_core::diagnostic::{Diagnostic, Lint, Site};
use lexgen_core::grammar::Backend;
use lexgen_tests::compile;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::{self, Features, Grammar, Regex, Rule};

/// The rule that a label points at. A random spec starts the line of each with `mode`.
fn rule_at(grammar: &Grammar, warning: &Diagnostic, label: usize) -> usize {
    let Site::Text(range) = &warning.labels[label].site else { panic!("a spec has text sites") };
    grammar.spec()[..range.start].matches("\nmode ").count() - 1
}

/// Reads back the Rust literal that `text` ends with, after `marker`.
fn example(text: &str, marker: &str) -> Vec<u8> {
    let spec = format!("lexer Token bytes\nExample = {}", text.rsplit_once(marker).unwrap().1);
    match compile(&spec, Backend::Table).unwrap().0.rules.remove(0).pattern.body {
        lexgen_core::grammar::Body::Literal(bytes) => bytes,
        regex => panic!("{regex:?} is no literal"),
    }
}

#[test]
fn examples_show_what_is_claimed() {
    let (mut ties, mut shadows) = (0, 0);
    for grammar in random::samples(random::grammar(Features::Plain), 400) {
        let oracle = Oracle::new(&grammar);
        let inputs = random::samples(random::input(grammar.text, 8, false), 12);
        for warning in compile(&grammar.spec(), Backend::Table).unwrap().1.warnings {
            let loser = rule_at(&grammar, &warning, 0);
            for label in 1..warning.labels.len() {
                let text = match warning.lint {
                    Some(Lint::OrderTie) => example(&warning.message, "both match "),
                    _ => example(&warning.labels[label].message, "takes "),
                };
                let winner = rule_at(&grammar, &warning, label);
                assert_eq!(
                    oracle.match_end(loser, &text, 0),
                    Some(text.len()),
                    "{grammar:?} {warning:?}"
                );
                assert_eq!(
                    oracle.winner(&text, 0, 0),
                    Some((winner, text.len())),
                    "{grammar:?} {warning:?}"
                );
                // No input that shows the same is shorter.
                for shorter in inputs
                    .iter()
                    .flat_map(|input| (1..text.len().min(input.len())).map(|len| &input[..len]))
                {
                    let whole = Some(shorter.len());
                    assert!(
                        oracle.match_end(loser, shorter, 0) != whole
                            || oracle.winner(shorter, 0, 0) != whole.map(|end| (winner, end))
                    );
                }
            }
            if warning.lint == Some(Lint::ShadowedRule) {
                assert!(
                    inputs.iter().all(|input| oracle
                        .winner(input, 0, 0)
                        .is_none_or(|(rule, _)| rule != loser))
                );
                shadows += 1;
            } else {
                ties += 1;
            }
        }
    }
    assert!(ties > 30 && shadows > 30, "only {ties} ties and {shadows} shadowed rules were tried");
}

#[test]
fn a_rule_that_is_said_to_be_outrun_never_wins() {
    let mut outrun = 0;
    for mut grammar in random::samples(random::grammar(Features::All), 600) {
        grammar.rules.iter_mut().for_each(|rule| (rule.modes, rule.change) = (1, None));
        // The first rule's pattern, with a look-ahead, is often the start of the second's.
        let Some((ahead, true)) = grammar.rules[0].ahead.clone() else { continue };
        let mut longer = Rule { ahead: None, ..grammar.rules[0].clone() };
        longer.head = Regex::Concat(vec![longer.head, ahead]);
        grammar.rules.push(longer);
        // A Unicode word boundary may have ended up in the middle.
        let Ok((_, compiled)) = compile(&grammar.spec(), Backend::Table) else { continue };
        let warnings = compiled.warnings;
        let (oracle, inputs) =
            (Oracle::new(&grammar), random::samples(random::input(grammar.text, 40, false), 8));
        for warning in warnings.iter().filter(|warning| warning.message.contains("matches more")) {
            let loser = rule_at(&grammar, warning, 0);
            for input in &inputs {
                let mut winners = (0..input.len()).filter_map(|at| oracle.winner(input, at, 0));
                assert!(winners.all(|(rule, _)| rule != loser), "{grammar:?} {warning:?}");
            }
            outrun += 1;
        }
    }
    assert!(outrun > 10, "only {outrun} rules were tried");
}

#[test]
fn with_look_ahead_anywhere_a_rule_that_is_said_to_lose_does() {
    let (mut shadows, mut openers) = (0, 0);
    for mut grammar in random::samples(random::grammar(Features::Languages), 120) {
        grammar.rules.retain(|rule| rule.modes & 1 == 1 && rule.change.is_none());
        grammar.rules.iter_mut().for_each(|rule| rule.modes = 1);
        grammar.recover = None;
        let Ok((_, compiled)) = compile(&grammar.spec(), Backend::Table) else { continue };
        let (oracle, inputs) =
            (Oracle::new(&grammar), random::samples(random::input(grammar.text, 30, false), 6));
        for warning in &compiled.warnings {
            if warning.lint == Some(Lint::ShadowedRule) {
                let loser = rule_at(&grammar, warning, 0);
                for input in &inputs {
                    let mut winners = (0..input.len()).filter_map(|at| oracle.winner(input, at, 0));
                    assert!(winners.all(|(rule, _)| rule != loser), "{grammar:?} {warning:?}");
                }
                shadows += 1;
            } else if warning.lint == Some(Lint::OutrunOpener) {
                let text = example(&warning.labels[1].message, "takes ");
                let [opener, rival] = [0, 1]
                    .map(|label| oracle.match_end(rule_at(&grammar, warning, label), &text, 0));
                assert!(opener.is_some() && opener < rival, "{grammar:?} {warning:?}");
                openers += 1;
            }
        }
    }
    assert!(shadows > 15 && openers > 0, "only {shadows} and {openers} warnings were tried");
}

#[test]
fn in_contexts_a_rule_that_is_said_to_be_dead_can_be_left_out() {
    let mut dead = 0;
    for mut grammar in random::samples(random::grammar(Features::Contexts), 100) {
        // A longer error would show that the rule could have begun.
        grammar.recover = Some("char");
        let warnings = compile(&grammar.spec(), Backend::Table).unwrap().1.warnings;
        let mut without = grammar.clone();
        for warning in warnings.iter().filter(|warning| warning.lint == Some(Lint::ShadowedRule)) {
            without.rules[rule_at(&grammar, warning, 0)].modes = 0;
            dead += 1;
        }
        let [all, living] = [&grammar, &without].map(Oracle::new);
        for input in random::samples(grammar.input(40, false), 4) {
            assert_eq!(all.tokens(&input), living.tokens(&input), "{grammar:?} {warnings:?}");
        }
    }
    assert!(dead > 20, "only {dead} rules were tried");
}

#[test]
fn look_aheads_that_multiply_the_states_are_named_as_the_cause() {
    let spec =
        |rule: fn(usize) -> String| (0..12).map(rule).collect::<String>() + "max_states 2000";
    let leading = spec(|n| format!("R{n} = /(?![a-z]*{n})k{n}_[a-z]*/\n"));
    let report = compile(&leading, Backend::Table).err().unwrap();
    assert!(report.contains("move each look-ahead after the first characters"), "{report}");
    let moved = spec(|n| format!("R{n} = /k{n}_(?![a-z]*{n})[a-z]*/\n"));
    assert!(compile(&moved, Backend::Table).is_ok());
}

fn lints(spec: &str) -> Vec<&'static str> {
    let warnings =
        compile(spec, Backend::Table).unwrap_or_else(|report| panic!("{report}")).1.warnings;
    warnings.iter().filter_map(|warning| warning.lint.map(Lint::name)).collect()
}

#[test]
fn each_slip_draws_one_warning_that_can_be_allowed() {
    let slips: [(&str, &[&str]); 9] = [
        (
            "shadowed_rule",
            &[
                "Bound = /[0-9]+(?=\\.\\.)/ priority 9\nReal = /[0-9]+\\.[0-9]*/",
                "A = /a(?=bc|de)/\nB = /ab/\nC = /ade/",
                "A = /a(?!c)(?=é)/\nB = /a[^c]/",
                "A = /a(?=b)c/",
                "A = /a(?!b)b/",
                "A = /a(?=bc)bd/",
                "A = /a(?=b)(?=c)/",
                "A = /a(?=b)(?![a-z])/",
                "A = /(?!\\w)[a-z]+/",
                "A = /a(?=b)$/",
                "A = /a(?=b\\z)bc/",
                "A = /a(?=[a-z])/\nB = /a(?=b)/",
                "A = /[a-z]+/\nB = /a(?=b)c/",
                "skip /(?=;)/ pop\nSemi = \";\"",
            ],
        ),
        (
            "regex_in_literal",
            &[
                r#"A = r"[0-9]+""#,
                r#"skip "[ \t]+""#,
                r#"A = r"\d+""#,
                r#"A = "[a-z_]""#,
                r#"A = "true|false""#,
                r#"skip "//.*""#,
                "let d = \"[0-9]\"\nA = /(?&d)/",
            ],
        ),
        ("escaped_angle", &[r"A = /\<[a-z]+\>/", r"A = /[a-z]+-\>|x/", r"A = /\>=/", r"A = /=\</"]),
        (
            "byte_as_character",
            &[
                "lexer T bytes\nA = /[a-z\\x80-\\xFF]+/",
                "lexer T bytes\nA = /[\\x00-\\xFF]/",
                "lexer T bytes\nlet mark = /\\xFE/\nA = /a(?&mark)/\nB = /b(?&mark)/",
            ],
        ),
        (
            "unknown_group",
            &[
                r#"A = /(?<num>a)/ => { lex.group("nmu").is_some() }"#,
                "A = /a/ => { f(lex.group_span(\"b\")) }\nB = /(?<b>b)/",
            ],
        ),
        ("outrun_opener", &["A = \"#=\" until \"=#\"\nB = /#.*/"]),
        (
            "uncounted_opener",
            &[
                "A = /\\/\\*\\*(?!\\/)/ until \"*/\" nested\nB = \"/*\" until \"*/\" nested",
                "skip \"(*\" until \"*)\" nested\nA = \"(**\" until /\\*\\)/ nested",
                "A = \"--[[\" until \"]]\" nested\nB = \"[[\" until \"]]\" nested",
                r#"A = /%[qw]\(/ until ")" nested"#,
            ],
        ),
        ("token_named_skip", &[r"skip = /\s+/", r#"skip = " ""#]),
        (
            "attribute_as_comment",
            &[
                "#[repr(u16)]\nlexer Token\nA = \"a\"",
                "A = \"a\" #[default]",
                "#[derive(Ord)]\nA = \"a\"",
            ],
        ),
    ];
    for (lint, specs) in slips {
        for spec in specs {
            assert_eq!(lints(spec), [lint], "{spec}");
            assert_eq!(lints(&format!("{spec}\nallow {lint}")), [""; 0], "{spec}");
            let is_of_rule = !spec.contains('\n') && lint != "attribute_as_comment";
            assert!(!is_of_rule || lints(&format!("{spec} allow {lint}")).is_empty(), "{spec}");
        }
    }
}

#[test]
fn the_derive_warns_of_slips_but_the_logos_derive_does_not() {
    for rule in [
        r#"#[token("[0-9]+")]"#,
        r#"#[regex(r"\<[a-z]+\>")]"#,
        r#"#[regex("(?<num>a)", |lex| lex.group("nmu"))]"#,
    ] {
        let warns = [lexgen_core::expand::lex, lexgen_core::expand::logos].map(|derive| {
            let code = derive(format!("enum T {{ {rule} A }}").parse().unwrap()).to_string();
            code.contains("silences this")
        });
        assert_eq!(warns, [true, false], "{rule}");
    }
}

#[test]
fn ordinary_grammars_draw_no_warning() {
    for spec in [
        "If = \"if\"\nName = /[a-z]+/",
        "If = /(?i)if|elif/\nName = /[a-z]+/",
        "Name = /[a-z]+/\nAny = /(?s)./",
        "Hex = /[0-9a-f]+/ priority 1\nName = /[a-z]+/",
        "Hex = /[0-9a-f]+/ allow order_tie\nName = /[a-z]+/",
        "allow shadowed_rule\nName = /[a-z]+/\nHex = /[a-f]+/",
        "Call = /[a-z]+(?=\\()/\nName = /[a-z]+/",
        "Number = /[0-9]+/\nNumber = /[0-9a-f]+/",
        "skip /\\/\\/[^\\n]*/\nSlash = \"/\"",
        "Open = \"<\" => { lex.push_mode(TokenMode::Tag) }\nmode Tag { Close = \">\" pop }",
        "Bound = /[0-9]+(?=\\.\\.)/\nReal = /[0-9]+\\.[0-9]*(?![.0-9])/",
        "A = /a(?=b|c)/\nB = /ab/",
        "A = /a(?=b)|x/\nB = /ab/",
        "A = /a(?=b)/\nB = /abc/",
        r#"A = "[]" | "[]*" | "[*]" | ".*" | "->*" | "||" | "|>" | r"\d" | "[data-file]" | "<![CDATA[""#,
        "If = /\\<if\\>/\nInt = /[0-9]+\\>/\nTag = /\\b{start}[A-Z]+\\b{end}/",
        "Latin = /[\\xC0-\\xFF]+/",
        "lexer T bytes\nA = /(?-u)[\\x80-\\xFF]/\nB = /a[^\\x00-\\x7F]/\nC = /c[\\x80-\\u{10FFFF}]/",
        r#"A = /(?<n>a)/ | /b/ => { lex.group("n").or(other.group("m")).is_some() }"#,
        "skip = \"skip\"\nlet = \"let\"\nattribute(u8) = /[0-9]/",
        "#[Operators]\n#[a-z]+ was here\n# [repr(u8)]\n#[see(\nA = \"a\"",
        "A = /a(?=b)/\nB = /a(?!bc)b/",
        "A = /a(?=bc)b/\nB = /abcd/",
        "A = /a(?=b)[bc]/",
        "A = /a(?=b)c|x/",
        "A = /a(?!bc)b/",
        "A = /a(?=b)/\nB = /a(?=[a-z])/",
        "A = /(?!if\\b)[a-z]+/\nB = /[a-z]+/",
        "A = \"#=\" until \"=#\"\nB = /#(?!=).*/",
        "A = \"begin\" until \"end\"\nB = /[a-z]+/",
        "skip \"/*\" until \"*/\"\nDoc = \"/**\" until \"*/\"\nskip \"/**/\"",
        "A = \"/**\" until \"*/\" nested \"/*\"\nB = \"/*\" until \"*/\" nested",
        "A = \"{-#\" until \"#-}\" nested\nB = \"{-\" until \"-}\" nested",
        "A = \"${\" until \"}\" nested\nB = \"(\" until \")\" nested",
        "skip /(?=[;,])/ pop\nSemi = \";\"",
        include_str!("../../../examples/languages/specs/lua.lex"),
        include_str!("../../../examples/languages/specs/rust.lex"),
        include_str!("../../../bench/grammars/c.lex"),
        include_str!("../../../bench/grammars/json.lex"),
        include_str!("../../../bench/grammars/rust.lex"),
        include_str!("../../../bench/grammars/sql.lex"),
    ] {
        let warnings = compile(spec, Backend::Auto).unwrap().1.warnings;
        assert!(warnings.is_empty(), "{warnings:?}");
    }
}

#[test]
fn examples_for_rules_with_anchors_hold_in_some_context() {
    let sides = ["", "a", " ", "\n", "\r", "é", "€"];
    let mut tried = 0;
    for mut grammar in random::samples(random::grammar(Features::All), 300) {
        grammar
            .rules
            .iter_mut()
            .for_each(|rule| (rule.ahead, rule.modes, rule.change) = (None, 1, None));
        let oracle = Oracle::new(&grammar);
        for warning in compile(&grammar.spec(), Backend::Table).unwrap().1.warnings {
            for label in
                (1..warning.labels.len()).filter(|_| warning.lint == Some(Lint::ShadowedRule))
            {
                let (text, loser) = (
                    example(&warning.labels[label].message, "takes "),
                    rule_at(&grammar, &warning, 0),
                );
                // The checks do not know which characters beyond ASCII make words.
                if !text.is_ascii() {
                    continue;
                }
                let holds = |before: &str, after: &str| {
                    let input = [before.as_bytes(), &text, after.as_bytes()].concat();
                    [loser, rule_at(&grammar, &warning, label)].iter().all(|&rule| {
                        oracle
                            .match_end(rule, &input, before.len())
                            .is_some_and(|end| end >= before.len() + text.len())
                    })
                };
                assert!(
                    sides.iter().any(|before| sides.iter().any(|after| holds(before, after))),
                    "{grammar:?} {warning:?}"
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 30, "only {tried} examples were tried");
}
