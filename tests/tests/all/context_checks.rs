//! The checks know the previous token, the end of the input, inheritance and tags.

use lexgen_core::diagnostic::{Diagnostic, Lint};
use lexgen_core::grammar::Backend;
use lexgen_tests::compile;

const TOKENS: &str = "Name = /[a-z]+/\nDot = \".\"\nNote = \"#\" trivia\n";

fn warnings(rules: &str) -> Vec<Diagnostic> {
    let compiled = compile(&format!("{TOKENS}{rules}"), Backend::Table);
    compiled.unwrap_or_else(|report| panic!("{report}")).1.warnings
}

#[test]
fn a_rule_that_its_condition_or_its_place_makes_dead_draws_one_warning() {
    let cases = [
        ("X = \"x\" after Note", "`Note` is trivia"),
        ("token T\nX = \"x\" after T", "`T` has no rule"),
        ("J = \"@\" join\nX = \"x\" after J", "`J` always joins"),
        ("X = \"x\" after X", "`X` is never the previous token"),
        ("O = \"(\" push M\nmode M {\nC = \")\" pop\nX = \"x\" after Dot\n}", "in the mode `M`"),
        (
            "O = \"(\" push M\nmode M {\nC = \")\" pop\nX = \"x\" after start\n}",
            "always comes before",
        ),
        ("A = /[0-9]+/ after Dot, Name\nX = /[0-7]+/ after Dot", "`A` takes all"),
        ("A = /[0-9]/ after Dot\nB = /[0-9]/ not_after Dot\nX = \"1\"", "take all"),
        ("End = /\\z/\nX = \"x\" after End", "`End` ends the input"),
        ("X = /\\z/ after End\nEnd = /\\z/", "`End` ends the input"),
        ("X = /\\z/ after Note", "`Note` is trivia"),
        ("End = /\\z/\nX = /\\z/ after Name", "`End` always comes before it"),
        ("End = /\\z/\nX = /\\z/ not_after End", "`End` always comes before it"),
        (
            "O = \"(\" switch M\nmode M {\nEnd = /\\z/ switch Main\nX = /\\z/\n}",
            "`End` always comes before it",
        ),
        ("T = otherwise\nX = otherwise", "another `otherwise`"),
        ("O = \"(\" push M\nmode M {\nX = otherwise\nskip \"\" pop\n}", "the empty string"),
    ];
    for (rules, reason) in cases {
        let [warning] = &warnings(rules)[..] else { panic!("{rules}: {:?}", warnings(rules)) };
        let text = format!("{} {:?}", warning.message, warning.notes);
        assert!(text.starts_with("`X` can never") && text.contains(reason), "{rules}: {text}");
        assert_eq!(warning.lint, Some(Lint::ShadowedRule));
        assert!(warnings(&format!("{rules}\nallow shadowed_rule")).is_empty(), "{rules}");
    }
    assert!(warnings("End = /\\z/\nX = /\\z/ after Name allow shadowed_rule").is_empty());
}

#[test]
fn rules_that_conditions_or_modes_keep_apart_draw_none() {
    for rules in [
        "A = /[0-9]+/ after Dot\nB = /[0-9]+/ not_after Dot",
        "A = /[0-9]+/ after Dot\nB = /[0-9]+/ after Name, start",
        "Member = /[a-z]+/ after Dot",
        "Block = \"--[\" until \"]\" after Dot\nLine = /--.*/ not_after Dot",
        "O = \"(\" push M\nmode M extends Main {\nKey = /[a-z]+/\nC = \")\" pop\n}",
        "T = otherwise after Dot\nU = otherwise",
        "O = \"(\" push M\nmode M {\nX = otherwise\nskip /(?=;)/ pop\n}",
        "A = /\\z/\nB = /\\z/",
        "A = /\\z/ after Name\nB = /\\z/ after A\nC = /\\z/ after Dot",
        "A = /\\z/ trivia\nB = /\\z/ after Name",
        "O = \"(\" push M\nmode M {\nA = /\\z/ pop\nB = /\\z/ pop\n}\nEnd = /\\z/ after A",
        "O = \"(\" push M\nmode M extends Main { C = \")\" pop }\nEnd = /\\z/ after O",
        "Int = /[0-9]+/\ninvalid /[0-9][0-9a-z]*/ \"a name cannot start with a digit\"",
    ] {
        assert!(warnings(rules).is_empty(), "{rules}: {:?}", warnings(rules));
    }
}

#[test]
fn conditions_that_overlap_can_tie() {
    let [tie] = &warnings("A = /[0-7]+/ after Dot\nB = /[0-9]+/ not_after Name")[..] else {
        panic!()
    };
    assert_eq!(tie.lint, Some(Lint::OrderTie));
}

#[test]
fn a_rule_with_the_tag_can_lose_a_tie_by_its_place() {
    let (line, end) = (r"Line = /[^\n]+/", r"End = /(?m)^[ \t]*\k<tag>$/ pop");
    let messages = |body: String| {
        let all = warnings(&format!("O = /<<(?<tag>[A-Z]{{2,}})/ push M\nmode M {{\n{body}\n}}"));
        Vec::from_iter(all.into_iter().map(|warning| warning.message))
    };
    assert_eq!(messages(format!("{line}\n{end}")), ["`Line` and `End` both match \"AA\""]);
    for body in [
        format!("{end}\n{line}"),
        format!("{line}\n{end} priority 1"),
        format!("{line}\n{end} allow order_tie"),
        format!("Line = /[a-z]+/\n{end}"),
    ] {
        assert_eq!(messages(body), [""; 0]);
    }
}

#[test]
fn a_skip_rule_must_leave_the_line_breaks_that_count() {
    let layout =
        "indentation Line, Indent, Dedent\ntoken Indent\ntoken Dedent\nLine = /\\r?\\n/ priority 1";
    for token in [layout, "Semicolon = \"\\n\" after Name"] {
        let lints =
            |skip| Vec::from_iter(warnings(&format!("{token}\n{skip}")).iter().map(|it| it.lint));
        assert_eq!(lints(r"skip /\s+/"), [Some(Lint::SkippedLineBreak)]);
        assert_eq!(lints(r"skip /\s+/ allow skipped_line_break"), []);
        assert_eq!(lints(r"skip /[ \t]+|\r?\n/"), []);
    }
}

#[test]
fn a_tag_is_refused_only_where_nothing_can_have_set_it() {
    let inside = "mode M { End = /\\k<tag>/ pop }";
    for opener in [
        "O = /(?<tag>=+)/ push M",
        "O = /(?<tag>=+)/ defer M\nLine = \"\\n\" push_deferred",
        "O = /(?<tag>=+)/ push N\nmode N { On = \"(\" switch M }",
        "O = /(?<tag>=+)/ switch Main\nP = \"(\" push M",
        "O = /(?<tag>=+)/ push N\nmode N extends M { }",
        "O = /(?<tag>=+)/ push N\nmode N { On = \"(\" => { lex.switch_mode(TokenMode::M) } }",
    ] {
        assert!(warnings(&format!("{opener}\n{inside}")).is_empty(), "{opener}");
    }
    for (opener, help) in [
        ("O = /=+/ push M", "put `(?<tag>...)` around"),
        ("O = /(?<mark>=+)/ push M", "rename the group `mark` to `tag`"),
        ("O = /(?<tag>=+)/\nP = \"(\" push M", "let that rule enter `M`"),
        (
            "O = /(?<tag>=+)/ push N\nmode N { C = \")\" pop }\nP = \"(\" push M",
            "put `(?<tag>...)`",
        ),
        ("", "put this rule in a mode"),
    ] {
        let report = compile(&format!("{TOKENS}{opener}\n{inside}"), Backend::Table).err().unwrap();
        assert!(report.contains("nothing sets it") && report.contains(help), "{report}");
    }
}
