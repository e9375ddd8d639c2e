//! Examples of what makes a token depend on those before it, or on the end of the input.

use lexgen::{ErrorKind, Lex, Lexer, Stream};
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::{feed, interpreter, splits};

const BLOCKS: &str = r#"
    indentation Line, In, Out
    token In
    token Out
    Line = /\r?\n/ not_after Line, start
    Line = /\z/ not_after Line, start
    Word = /[a-zé]+/
    Note = /#[^\r\n]*|\{[^}]*\}/ trivia
    skip /[ \t\x0C]+|\r?\n/
"#;

const HEREDOCS: &str = r#"
    Open = /<(?<tag>[a-z]*)/ defer Body
    Raw = /=(?<tag>[a-z]*)/ push Body
    Line = "\n" push_deferred
    Shut = ")" pop
    skip " "
    mode Body {
        End = /(?m)^ *\k<tag>$\n?/ pop
        Code = "(" push Main
        Text = otherwise
    }
"#;

/// Checks the tokens of `input`, whole and cut anywhere. Each is its name, and its text in brackets.
#[track_caller]
fn check(spec: &str, input: &str, expected: &str) {
    let grammar = interpreter(spec, Backend::Auto).grammar::<str>();
    let show = |(token, span): (Result<Kind, lexgen::Error>, lexgen::Span)| {
        let name = token
            .map_or_else(|error| format!("{:?}", error.kind), |kind| grammar.name(kind).into());
        format!("{name}[{}]", &input[span]).replace("[]", "")
    };
    assert_eq!(Vec::from_iter(grammar.lexer(input).spanned().map(show)).join(" "), expected);
    for chunks in splits(input.as_bytes()) {
        let (mut stream, mut shown) = (grammar.stream(), Vec::new());
        for chunk in chunks.iter().copied().map(Some).chain([None]) {
            feed(&mut stream, chunk);
            shown.extend(stream.tokens().map(|item| show(item.unwrap())));
        }
        assert_eq!(shown.join(" "), expected, "cut after {} bytes", chunks[0].len());
    }
}

#[test]
fn trivia_and_skipped_text_are_not_the_previous_token_and_an_error_is() {
    let spec = r#"
        set Value = Name, Close
        Name = /[a-z]/
        Close = ")"
        Note = /#\d/ trivia
        Minus = "-" after Value
        Negate = "-" not_after Value
        Title = "!" after start
        skip " "
    "#;
    check(
        spec,
        "#1 !-a #2 -)--",
        "Note[#1] Title[!] Negate[-] Name[a] Note[#2] Minus[-] Close[)] Minus[-] Negate[-]",
    );
    check(spec, "a?-!", "Name[a] NoMatch[?] Negate[-] NoMatch[!]");
    check(spec, "?!", "NoMatch[?] NoMatch[!]");
}

#[test]
fn a_tie_goes_to_a_mode_s_own_rule_and_then_to_a_condition() {
    let spec = r#"
        If = "if"
        Member = /[a-z]+/ after Dot
        Dot = "."
        Open = "<" push Inner
        mode Inner extends Main { Own = /[a-z]{2}/ }
    "#;
    check(
        spec,
        "if.if<.if.abc",
        "If[if] Dot[.] Member[if] Open[<] Dot[.] Own[if] Dot[.] Member[abc]",
    );
}

#[test]
fn each_rule_for_the_end_is_tried_once_in_the_context_of_its_turn() {
    let spec = r#"
        Word = /[a-z]+/
        Quote = "'" push Text
        mode Text { invalid /\z/ "this quote is not closed" pop }
        Semi = /\z/ after Word
        Eof = /\z/
        Late = /\z/ after Word
    "#;
    check(spec, "", "Eof");
    check(spec, "a", "Word[a] Semi Eof");
    check(spec, "'", "Quote['] Invalid Eof");
    check(spec, "a?", "Word[a] NoMatch[?] Eof");
}

#[test]
fn a_closer_may_be_the_end_and_may_nest_another_opener() {
    let spec = r#"
        Doc = "/**" until /\*\/|\z/ nested "/*"
        Raw = /(?<marks>#+)'/ until /'\k<marks>|\z/
        Word = /[a-z]+/
    "#;
    check(spec, "/** /* */ */a/** /* /*", "Doc[/** /* */ */] Word[a] Doc[/** /* /*]");
    check(spec, "##'a'#'##b#'c'", "Raw[##'a'#'##] Word[b] Raw[#'c']");
}

#[test]
fn blocks_open_and_close_at_the_first_token_that_is_not_trivia() {
    let expected = "Word[a] Line[\n] Note[#x] In Word[b] Line[\r\n] In Word[c] Line Out Out";
    check(BLOCKS, "a\n      #x\n\n  b\r\n    c", expected);
    check(BLOCKS, "\u{FEFF}a\n\x0Cb\n", "Word[a] Line[\n] Word[b] Line[\n]");
    check(BLOCKS, " ?", "In NoMatch[?] Line Out");
}

#[test]
fn a_width_counts_characters_and_tab_stops() {
    check(BLOCKS, "  \ta\n        b", "In Word[a] Line[\n] Word[b] Line Out");
    check(BLOCKS, "{é}a\n   b", "Note[{é}] In Word[a] Line[\n] Word[b] Line Out");
}

#[test]
fn a_line_between_two_blocks_is_a_bad_indent_and_the_blocks_still_balance() {
    let expected =
        "In Word[a] Line[\n] In Word[b] Line[\n] Out BadIndent Word[c] Line[\n] Word[d] Line Out";
    check(BLOCKS, "    a\n      b\n  c\n  d", expected);
}

#[test]
fn a_stream_measures_a_line_whose_start_it_has_dropped() {
    // Each comment is four columns wide, and the next tab makes that eight.
    let (wide, exact) = ("\t{éé}".repeat(3000), " ".repeat(24_004));
    let input = format!("{wide}a\n{exact}b\n{exact} c\n{wide}d");
    let grammar = interpreter(&BLOCKS.replace(r"\x0C]+", r"\x0C]"), Backend::Auto).grammar::<str>();
    let (mut stream, mut names, mut most_held) = (grammar.stream(), Vec::new(), 0);
    for chunk in input.as_bytes().chunks(61).map(Some).chain([None]) {
        feed(&mut stream, chunk);
        names.extend(stream.tokens().map(|item| grammar.name(item.unwrap().0.unwrap())));
        most_held = most_held.max(stream.tokens().source().len());
    }
    names.retain(|&name| name != "Note");
    assert_eq!(names.join(" "), "In Word Line Word Line In Word Line Out Word Line Out");
    assert!(most_held < 500, "{most_held}");
}

#[test]
fn otherwise_takes_the_text_up_to_the_next_match() {
    let spec = "Text = otherwise\nField = /\\{[a-z]+\\}/";
    check(spec, "é{ {a}{b}{c", "Text[é{ ] Field[{a}] Field[{b}] Text[{c]");
    check("skip otherwise\nNumber = /[0-9]+/", "a 12é3.", "Number[12] Number[3]");
}

#[test]
fn deferred_modes_come_in_order_and_pop_restores_the_tag() {
    let expected = "Open[<a] Open[<b] Line[\n] Text[b\n] End[ a\n] Text[a\nbb\n] End[b]";
    check(HEREDOCS, "<a <b\nb\n a\na\nbb\nb", expected);
    let expected = "Raw[=a] Code[(] Raw[=b] Text[\na\n] End[b\n] Shut[)] Text[\nb\n] End[a]";
    check(HEREDOCS, "=a(=b\na\nb\n)\nb\na", expected);
}

#[test]
fn a_tag_over_255_bytes_is_an_error_that_makes_no_move() {
    let (longest, longer) = ("a".repeat(255), "a".repeat(256));
    check(
        HEREDOCS,
        &format!("={longest}\n{longest}"),
        &format!("Raw[={longest}] Text[\n] End[{longest}]"),
    );
    check(HEREDOCS, &format!("<{longer}\n)"), &format!("TagTooLong[<{longer}] Line[\n] Shut[)]"));
}

#[test]
fn max_depth_limits_the_blocks_the_waiting_list_and_what_that_pushes() {
    let expected = "In Word[a] Line[\n] TooDeep Word[b] Line[\n] Out Word[c] Line";
    check(&format!("max_depth 1\n{BLOCKS}"), " a\n  b\nc", expected);
    let spec = format!("max_depth 2\n{HEREDOCS}");
    check(
        &spec,
        "<a<b<c\na\nb\n)",
        "Open[<a] Open[<b] TooDeep[<c] Line[\n] End[a\n] End[b\n] Shut[)]",
    );
    check(&spec, "=a(<b\n)", "Raw[=a] Code[(] Open[<b] TooDeep[\n] Shut[)]");
}

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(utf8 = false, indentation(Line, In, Out), skip " ")]
#[lexgen(invalid("[0-9]+[a-z]+", "a name cannot start with a digit"))]
enum Byte {
    #[token("\n")]
    Line,
    In,
    Out,
    #[regex("[a-z]", after = start)]
    First,
    #[regex("[a-z]")]
    Letter,
    #[regex("<(?<tag>[a-z])", push = Body)]
    #[regex(r"\k<tag>>", mode = Body, pop)]
    Mark,
    #[regex(otherwise, mode = Body)]
    Text,
}

#[test]
fn an_invalid_rule_gives_its_message() {
    let mut lexer = Byte::lexer(b"a 12px b");
    let error = lexer.nth(1).unwrap().unwrap_err();
    assert_eq!((error.kind, error.span), (ErrorKind::Invalid, 2..6));
    assert_eq!(lexer.diagnose().unwrap().to_string(), "a name cannot start with a digit");
    assert_eq!((lexer.next(), lexer.diagnose()), (Some(Ok(Byte::Letter)), None));
}

#[test]
fn starting_at_forgets_the_previous_token_the_blocks_and_the_tag() {
    use Byte::*;
    let mut lexer = Byte::lexer(b" a<b\xFFb>\nc\n  d");
    assert!(lexer.by_ref().take(3).eq([In, First, Mark].map(Ok)));
    let from = |offset, mode| Vec::from_iter(lexer.clone().starting_at(offset, mode).flatten());
    assert_eq!(from(8, ByteMode::Main), [First, Line, In, Letter, Out]);
    // The line is measured from its start, and not from the offset.
    assert_eq!(from(12, ByteMode::Main), [In, First, Out]);
    // With an empty tag, `>` alone is the mark.
    assert_eq!(lexer.starting_at(4, ByteMode::Body).spanned().nth(2), Some((Ok(Mark), 6..7)));
}

#[test]
fn the_token_after_an_indent_is_read_in_the_mode_that_the_parser_then_picks() {
    let mut stream = Stream::<Byte>::new();
    stream.push("  ab");
    stream.finish();
    let mut tokens = stream.tokens();
    let lexer: &mut Lexer<'_, Byte> = &mut tokens;
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Byte::In)), 2..2));
    lexer.switch_mode(ByteMode::Body);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Byte::Text)), 2..4));
}

#[test]
fn a_match_that_is_put_back_for_an_indent_leaves_no_group() {
    let spec = r#"
        Long = /\[(?<level>=*)\[/ until /\]\k<level>\]/
        skip /<(?<level>=*)/ push Main
        mode Other { Text = /.+/ }
        max_depth 1
    "#;
    let grammar = interpreter(&(BLOCKS.to_owned() + spec), Backend::Table).grammar::<str>();
    for input in [" [=[ ]=]", "<<="] {
        let mut lexer = grammar.lexer(input);
        assert_eq!(lexer.next(), grammar.kind("In").map(Ok));
        lexer.switch_mode(grammar.mode("Other").unwrap());
        assert_eq!((lexer.next(), lexer.group("level")), (grammar.kind("Text").map(Ok), None));
    }
}

#[test]
fn in_a_byte_lexer_only_a_whole_byte_order_mark_has_no_width() {
    let first = |offset| Byte::lexer(b"\xEF\xBB\xBFa").starting_at(offset, ByteMode::Main).next();
    assert_eq!([1, 2, 3].map(first), [Byte::In, Byte::In, Byte::First].map(|it| Some(Ok(it))));
}
