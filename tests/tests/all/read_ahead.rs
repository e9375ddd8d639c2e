//! A callback that reads past its token gives a stream the tokens of the whole input, or a failure.

use lexgen::{Lex, Lexer, Span, Stream, StreamErrorKind};
use lexgen_tests::feed;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(")")]
    Close,
    #[token("(", |lex| while lex.next().is_some_and(|token| token != Ok(Token::Close)) {})]
    ByNext,
    #[token("?", |lex| lex.peek() == Some(Ok(Token::Word)))]
    ByPeek,
    #[token("!", |lex| lex.clone().next() == Some(Ok(Token::Word)))]
    ByClone,
    #[token("@", is_before_word)]
    BySource,
    #[regex("[0-9]:", |lex| lex.bump(lex.slice()[..1].parse().unwrap()))]
    ByBump,
}

fn is_before_word(lex: &mut Lexer<'_, Token>) -> bool {
    lex.source().get(lex.span().end..).is_some_and(|rest| rest.starts_with(" w"))
}

type Tokens = Vec<(Option<Token>, Span)>;

const INPUTS: [&str; 5] = ["a (one two) x", "a ?  b ?)", "a !  b !)", "@ w @ x", "5:hello2:hi x"];

fn whole(input: &str) -> Tokens {
    Token::lexer(input).spanned().map(|(token, span)| (token.ok(), span)).collect()
}

/// The tokens, and whether a failure came after them.
fn streamed(mut stream: Stream<Token>, input: &str, cut: usize) -> (Tokens, bool) {
    let ((head, tail), mut tokens) = (input.as_bytes().split_at(cut), Vec::new());
    for chunk in [Some(head), Some(tail), None] {
        feed(&mut stream, chunk);
        for item in stream.tokens() {
            match item {
                Ok((token, span)) => tokens.push((token.ok(), span)),
                Err(error) => {
                    assert!(matches!(error.kind, StreamErrorKind::ReadAhead), "{error}");
                    return (tokens, true);
                }
            }
        }
    }
    (tokens, false)
}

#[test]
fn no_way_of_reading_on_gives_a_wrong_token() {
    for input in INPUTS {
        let (expected, mut failures) = (whole(input), 0);
        for cut in 0..=input.len() {
            let (tokens, has_failed) = streamed(Stream::new(), input, cut);
            let is_right =
                if has_failed { expected.starts_with(&tokens) } else { tokens == expected };
            assert!(is_right, "{input:?} cut at {cut} gave {tokens:?}");
            failures += usize::from(has_failed);
        }
        assert!(failures > 0, "no cut of {input:?} falls where a callback reads");
    }
}

#[test]
fn enough_read_ahead_gives_every_token() {
    for input in INPUTS {
        for cut in 0..=input.len() {
            let stream = Stream::new().with_read_ahead(input.len());
            assert_eq!(streamed(stream, input, cut), (whole(input), false), "cut at {cut}");
        }
    }
}

#[test]
fn the_tokens_that_are_held_back_come_before_a_failure() {
    let mut stream = Stream::<Token>::new().with_read_ahead(1024);
    stream.push(b"one two three \xFF");
    let items: Vec<_> = stream.tokens().map(|item| item.map_err(|error| error.offset)).collect();
    let word = |span| Ok((Ok(Token::Word), span));
    assert_eq!(items, [word(0..3), word(4..7), word(8..13), Err(14)]);
}

#[test]
fn the_buffer_stays_small_when_every_chunk_ends_in_a_bump_after_a_long_detour() {
    #[derive(Lex)]
    enum Blobs {
        #[token("/")]
        #[regex("/[a-z]*/")]
        #[regex("[a-z]+")]
        #[token("#", |lex| lex.bump(100))]
        Any,
    }
    let mut stream = Stream::<Blobs>::new().with_read_ahead(150);
    stream.push(format!("/{}", "a".repeat(40)));
    for _ in 0..500 {
        stream.push(format!("#{}", "x".repeat(100)));
        assert!(stream.tokens().all(|item| item.unwrap().0.is_ok()));
        assert!(stream.tokens().source().len() < 1000);
    }
}

#[test]
fn a_byte_lexer_holds_back_no_more_than_its_read_ahead() {
    #[derive(Lex)]
    #[lexgen(utf8 = false)]
    enum Byte {
        #[regex(b"(?s-u:.)")]
        Any,
    }
    let mut stream = Stream::<Byte>::new().with_read_ahead(1);
    stream.push("€");
    assert_eq!(stream.tokens().count(), 2);
}
