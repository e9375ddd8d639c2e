//! What a `Lexer` offers besides `next`, with short input and with input long enough for lanes.

use lexgen::{ErrorKind, Lex, Lexer, Location, SingleMode, Skip};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", extras = Vec<usize>, max_depth = 200, backend = lanes)]
enum Token {
    #[regex("[a-zé𝄞]+", |lex| lex.extras.push(lex.span().start))]
    Word,
    #[regex("[0-9]", |lex| lex.bump(lex.slice().parse().unwrap()))]
    Counted,
    #[token("(", mode = [Main, Inner], push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
    #[regex("[^()]+", mode = Inner)]
    Text,
    #[token("[", |lex| lex.push_mode(TokenMode::Inner))]
    Bracket,
}
use Token::*;

fn tokens(lexer: Lexer<'_, Token>) -> Vec<Token> {
    lexer.map(Result::unwrap).collect()
}

#[test]
fn callbacks_run_once_each_in_order_and_only_for_real_tokens() {
    let unit = "one 3a b two (not (a word)) 0é ";
    let input = unit.repeat(700);
    let mut lexer = Token::lexer(&input);
    let found: Vec<Token> = lexer.by_ref().map(Result::unwrap).collect();
    assert_eq!(
        found,
        [Word, Counted, Word, Open, Text, Open, Text, Close, Close, Counted, Word].repeat(700)
    );
    let starts: Vec<usize> =
        (0..700).flat_map(|round| [0, 9, 29].map(|start| round * unit.len() + start)).collect();
    assert_eq!(lexer.extras, starts);
}

#[test]
fn peek_clone_and_restore_give_the_same_tokens_anywhere() {
    let input = "one (two (three) x) 2ab four ".repeat(300);
    let expected: Vec<_> = Token::lexer(&input).spanned().collect();
    let (mut lexer, mut saved) = (Token::lexer(&input), Vec::new());
    for (index, (token, span)) in expected.iter().enumerate() {
        if index % 271 == 0 {
            saved.push((index, lexer.checkpoint(), lexer.clone()));
        }
        let before = (lexer.span(), lexer.mode(), lexer.extras.len());
        assert_eq!(lexer.peek().as_ref(), Some(token));
        assert_eq!((lexer.span(), lexer.mode(), lexer.extras.len()), before);
        assert_eq!((lexer.next().as_ref(), &lexer.span()), (Some(token), span));
    }
    for (index, checkpoint, clone) in saved.into_iter().rev() {
        lexer.restore(checkpoint);
        assert_eq!(lexer.extras, clone.extras);
        assert!(lexer.by_ref().eq(expected[index..].iter().map(|(token, _)| token.clone())));
        assert!(clone.spanned().eq(expected[index..].iter().cloned()));
    }
}

#[test]
fn the_parser_can_change_modes_and_start_anywhere() {
    let mut lexer = Token::lexer("a b c) d");
    assert_eq!((lexer.next(), lexer.peek()), (Some(Ok(Word)), Some(Ok(Word))));
    lexer.push_mode(TokenMode::Inner);
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Inner, 1));
    assert_eq!(tokens(lexer), [Text, Close, Word]);

    let mut lexer = Token::lexer("a b) c").starting_at(2, TokenMode::Inner);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Text)), 2..3));
    // `pop` on an empty stack stays.
    assert_eq!((lexer.next(), lexer.mode()), (Some(Ok(Close)), TokenMode::Inner));
    lexer.switch_mode(TokenMode::Main);
    assert_eq!(tokens(lexer), [Word]);
}

#[test]
fn a_full_mode_stack_gives_an_error_token() {
    let input = "(".repeat(201) + &")".repeat(200);
    let mut lexer = Token::lexer(&input);
    let error = lexer.nth(200).unwrap().unwrap_err();
    assert_eq!((error.kind, error.span, lexer.mode_depth()), (ErrorKind::TooDeep, 200..201, 200));
    assert_eq!((lexer.by_ref().count(), lexer.mode()), (200, TokenMode::Main));

    let mut lexer = Token::lexer("[");
    (0..200).for_each(|_| lexer.push_mode(TokenMode::Main));
    assert_eq!(
        lexer.map(|token| token.map_err(|error| error.kind)).collect::<Vec<_>>(),
        [Ok(Bracket), Err(ErrorKind::TooDeep)]
    );
}

#[test]
fn locations_count_characters_and_utf16_units_in_any_order() {
    let input = "\u{FEFF}é𝄞 a\r\n\r\n  b𝄞𝄞 c\n";
    let mut lexer = Token::lexer(input);
    let offsets: Vec<usize> = (3..=input.len()).filter(|&at| input.is_char_boundary(at)).collect();
    for (&first, &at) in offsets.iter().flat_map(|first| offsets.iter().map(move |at| (first, at)))
    {
        let line = input[3..at].rsplit('\n').next().unwrap();
        let (column, utf16_column) = (line.chars().count() + 1, line.encode_utf16().count() + 1);
        lexer.location_at(first);
        assert_eq!(
            lexer.location_at(at),
            Location { line: input[..at].matches('\n').count() + 1, column, utf16_column }
        );
    }
    lexer.nth(3);
    assert_eq!(lexer.location().to_string(), "3:7");
}

#[test]
fn a_skipped_byte_order_mark_is_the_start_for_anchors() {
    #[derive(Lex, Debug, PartialEq)]
    enum Line {
        #[regex(r"\A#")]
        First,
        #[regex("[#a]")]
        Other,
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Any {
        #[regex(".")]
        Character,
    }
    assert_eq!(
        Line::lexer("\u{FEFF}##").spanned().collect::<Vec<_>>(),
        [(Ok(Line::First), 3..4), (Ok(Line::Other), 4..5)]
    );
    let mut restarted = Line::lexer("\u{FEFF}##").starting_at(3, SingleMode::Main);
    assert_eq!(
        (restarted.next(), restarted.next()),
        (Some(Ok(Line::First)), Some(Ok(Line::Other)))
    );
    assert!(Line::lexer("a\u{FEFF}").nth(1).unwrap().is_err());
    assert_eq!(Any::lexer("\u{FEFF}").spanned().next(), Some((Ok(Any::Character), 0..3)));
}

#[test]
fn inserted_tokens_follow_their_token_and_the_end() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lexgen(at_end = |lex| lex.insert(Layout::End))]
    enum Layout {
        #[regex("[0-9]+", |lex| (0..lex.slice().parse().unwrap()).for_each(|_: u32| lex.insert(Layout::Dedent)))]
        Count,
        #[token("!", |lex| lex.insert(Layout::Holding(1)))]
        #[token("?", |lex| (0..9).for_each(|n| lex.insert(if n % 2 == 0 { Layout::End } else { Layout::Dedent })))]
        Wrong,
        Holding(u8),
        Dedent,
        End,
    }
    let mut lexer = Layout::lexer("2").spanned();
    let expected = [
        (Layout::Count, 0..1),
        (Layout::Dedent, 1..1),
        (Layout::Dedent, 1..1),
        (Layout::End, 1..1),
    ];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected.map(|(token, span)| (Ok(token), span)));
    assert_eq!(lexer.next(), None);
    assert_eq!(Layout::lexer("100000").count(), 100_002);
    assert_eq!(Layout::lexer("!").nth(1).unwrap().unwrap_err().kind, ErrorKind::BadInsert);
    assert_eq!(Layout::lexer("?").nth(9).unwrap().unwrap_err().kind, ErrorKind::BadInsert);
}

#[test]
fn groups_serve_callbacks_and_callers() {
    #[derive(Lex, Debug, PartialEq)]
    enum Number<'s> {
        #[regex(r"(?<whole>\d+)(\.(?<part>\d+))?(?<unit>\w*)", |lex| lex.group("unit"))]
        Measure(&'s str),
        #[token(" ")]
        Space,
    }
    let mut lexer = Number::lexer("12.5µm 7");
    assert_eq!(lexer.next(), Some(Ok(Number::Measure("µm"))));
    assert_eq!(
        (lexer.group("whole"), lexer.group_span("part"), lexer.group("other")),
        (Some("12"), Some(3..4), None)
    );
    assert_eq!((lexer.next(), lexer.group("whole")), (Some(Ok(Number::Space)), None));
    assert_eq!((lexer.next(), lexer.group("part")), (Some(Ok(Number::Measure(""))), None));
}

#[test]
#[should_panic = "`bump` went past the end of the input or into a character"]
fn bump_refuses_to_split_a_character() {
    Token::lexer("1é").next();
}

#[test]
fn a_lexer_can_cross_threads() {
    let mut lexer = Token::lexer("a b");
    let shared = &lexer;
    assert_eq!(
        std::thread::scope(|scope| scope.spawn(|| shared.remainder()).join().unwrap()),
        "a b"
    );
    assert_eq!(std::thread::spawn(move || lexer.next()).join().unwrap(), Some(Ok(Word)));
}

#[test]
fn a_group_lies_inside_the_current_token() {
    #[derive(Lex, Debug, PartialEq)]
    enum Cut {
        #[regex("(?<name>[a-z]+):", |lex| { lex.truncate(0); Skip }, switch = Label)]
        #[regex("[a-z]", mode = Label, switch = Main)]
        Letter,
        #[regex("(?<number>[0-9]+)(?<unit>px)", |lex| lex.truncate(2))]
        Size,
    }
    let mut lexer = Cut::lexer("ab:");
    assert_eq!((lexer.next(), lexer.group("name")), (Some(Ok(Cut::Letter)), None));
    let mut lexer = Cut::lexer("12px");
    assert_eq!(lexer.next(), Some(Ok(Cut::Size)));
    assert_eq!((lexer.group("number"), lexer.group("unit")), (Some("12"), None));
}

#[test]
#[should_panic = "`restore` was given a checkpoint of another text"]
fn restore_refuses_an_offset_inside_a_character_of_another_text() {
    let mut other = Token::lexer("a b");
    other.next();
    Token::lexer("é b").restore(other.checkpoint());
}
