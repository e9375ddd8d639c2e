//! What is particular to streams. That their tokens are right is shown in `engines`.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

use lexgen::{Lex, Lexer, Reader, Span, Stream, StreamErrorKind};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token(";")]
    Semi,
    #[regex(r"[0-9]+(?= *!)")]
    Loud,
    #[token("<", |lex| lex.remainder().find('>').map(|end| lex.bump(end + 1)))]
    Tag,
}

fn certain(stream: &mut Stream<Token>) -> Vec<Token> {
    stream.tokens().map(|item| item.unwrap().0.unwrap()).collect()
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let mut stream = Stream::new();
    for (chunk, expected) in
        [("ab", vec![]), (";", vec![Token::Word, Token::Semi]), ("12  ", vec![])]
    {
        stream.push(chunk);
        assert_eq!(certain(&mut stream), expected);
    }
    stream.push("!");
    assert_eq!(stream.tokens().next().unwrap().unwrap(), (Ok(Token::Loud), 3..5));
}

#[test]
fn memory_follows_the_longest_token_and_locations_survive() {
    let mut stream = Stream::<Token>::new();
    for line in 1..=2000 {
        for chunk in ["é", "é a", "b;\r\n"] {
            stream.push(chunk);
            let mut tokens = stream.tokens();
            while let Some(item) = tokens.next() {
                if item.unwrap().0 == Ok(Token::Semi) {
                    assert_eq!(
                        (tokens.location().to_string(), tokens.span().end),
                        (format!("{line}:6"), line * 10 - 2)
                    );
                }
            }
            assert!(tokens.source().len() < 40);
        }
    }
}

#[test]
fn a_token_past_the_limit_is_an_error_however_it_is_cut() {
    for size in [1, 7, 1000] {
        let (mut stream, mut items) = (Stream::<Token>::new().with_limit(50), Vec::new());
        for chunk in format!("{};{};", "a".repeat(50), "b".repeat(51)).as_bytes().chunks(size) {
            stream.push(chunk);
            items.extend(stream.tokens());
        }
        let error = items.pop().unwrap().unwrap_err();
        assert!(matches!(
            (items.len(), error.offset, error.kind),
            (2, 51, StreamErrorKind::TokenTooLong { limit: 50 })
        ));
    }
}

#[test]
fn invalid_utf8_comes_with_its_offset_after_the_tokens_before_it() {
    for input in [&b"a;\xC3\xA9\xFFb"[..], b"a;\xC3\xA9\xC3(", b"a;\xC3\xA9\xE2\x82"] {
        for at in 0..=input.len() {
            let mut items: Vec<_> =
                Reader::<Token, _>::new(input[..at].chain(&input[at..])).collect();
            let error = items.pop().unwrap().unwrap_err();
            assert_eq!((items.len(), error.to_string()), (2, "invalid UTF-8 at byte 4".into()));
        }
    }
}

#[test]
fn a_read_error_comes_with_its_offset_and_interruptions_are_retried() {
    struct Failing(Vec<io::ErrorKind>);
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(self.0.pop().unwrap().into())
        }
    }
    let input = b"a;b".chain(Failing(vec![io::ErrorKind::TimedOut, io::ErrorKind::Interrupted]));
    let mut items: Vec<_> = Reader::<Token, _>::new(input).collect();
    assert_eq!(
        (items.pop().unwrap().unwrap_err().to_string(), items.len()),
        ("reading failed at byte 3: timed out".into(), 2)
    );
}

#[test]
fn a_callback_that_reads_ahead_needs_the_stream_to_know() {
    let mut stream = Stream::<Token>::new();
    stream.push("<a");
    assert!(matches!(
        stream.tokens().next().unwrap().unwrap_err().kind,
        StreamErrorKind::ReadAhead
    ));

    let input = "<é;é> a <b>;".repeat(5);
    for size in 1..20 {
        let (mut stream, mut found) = (Stream::<Token>::new().with_read_ahead(6), Vec::new());
        for chunk in input.as_bytes().chunks(size).map(Some).chain([None]) {
            lexgen_tests::feed(&mut stream, chunk);
            found.extend(stream.tokens().map(Result::unwrap));
        }
        assert_eq!(found, Token::lexer(&input).spanned().collect::<Vec<_>>());
    }
}

#[test]
fn borrowed_tokens_extras_and_inserted_tokens_work_with_a_reader() {
    #[derive(Lex, Debug)]
    #[lexgen(extras = u32, skip(" ", |lex| lex.extras += 1), at_end = |lex| lex.insert(Borrowed::End))]
    enum Borrowed<'s> {
        #[regex("(?<first>[a-z])[a-z]*", |lex| lex.group("first"))]
        Initial(&'s str),
        End,
    }
    let (mut reader, mut text) =
        (Reader::<Borrowed<'_>, _>::new(b"one t".chain(&b"wo three"[..])), String::new());
    while reader.fill() {
        for item in reader.stream().tokens() {
            text += if let Ok(Borrowed::Initial(letter)) = item.unwrap().0 { letter } else { "." };
        }
    }
    assert_eq!((text, *reader.stream().extras()), ("ott.".into(), 2));
}

#[test]
fn a_group_that_holds_an_anchor_waits_for_the_next_byte() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip "\n")]
    enum Line {
        #[regex("(?m);(?<last>$)?", |lex| lex.group("last").is_some())]
        Semi(bool),
    }
    let (mut stream, mut found) = (Stream::<Line>::new(), Vec::new());
    for chunk in [";", ";", "\n"] {
        stream.push(chunk);
        found.extend(stream.tokens().map(|item| item.unwrap().0.unwrap()));
    }
    assert_eq!(found, [Line::Semi(false), Line::Semi(true)]);
}

#[test]
fn waiting_with_peek_reads_a_token_once_and_keeps_to_the_limit() {
    let (mut stream, chunk) = (Stream::<Token>::new().with_limit(10_000), [b'x'; 100]);
    let steps = lexgen::__private::steps_of(|| {
        for _ in 0..99 {
            stream.push(chunk);
            assert_eq!(stream.tokens().peek(), None);
        }
    });
    assert!((9_900..40_000).contains(&steps), "{steps}");
    for _ in 0..500 {
        stream.push(chunk);
        assert_eq!(stream.tokens().peek(), None);
    }
    assert!(stream.tokens().source().len() < 2 * 10_000);
    let error = stream.tokens().next().unwrap().unwrap_err();
    assert!(matches!(error.kind, StreamErrorKind::TokenTooLong { limit: 10_000 }));
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(extras = Count, skip r"#[^\n]*\n", skip(r"%(?<rest>[^\n]*)\n", count))]
#[lexgen(skip("(?s:.)", count, mode = Inside))]
enum Passing {
    #[regex("[a-z]+")]
    Word,
    #[token("(*", join, push = Inside)]
    #[token("*)", mode = Inside, pop)]
    Comment,
}

/// The callbacks that have run, on the extras or on any copy of them.
type Count = Rc<Cell<usize>>;

fn count(lexer: &mut Lexer<'_, Passing>) {
    lexer.extras.set(lexer.extras.get() + 1);
}

/// The tokens of a parser that takes one only when it can see `ahead` more.
fn waiting_with_peek(stream: &mut Stream<Passing>, text: &str, ahead: usize) -> Vec<Span> {
    let mut spans = Vec::new();
    for chunk in text.as_bytes().chunks(50) {
        stream.push(chunk);
        let mut tokens = stream.tokens();
        while tokens.peek_nth(ahead).is_some() {
            spans.push(tokens.next().unwrap().unwrap().1);
        }
    }
    spans
}

#[test]
fn waiting_with_peek_does_not_pass_the_same_text_for_each_chunk() {
    for (open, piece, close) in [("(*", "x", "*)"), ("", "% note\n", "")] {
        for ahead in [0, 2] {
            let (calls, pieces) = (Count::default(), 5_000);
            let text = format!("a#\nb#\n{open}{}{close}c#\nd#\ne#\n", piece.repeat(pieces));
            let spans = waiting_with_peek(&mut Stream::with_extras(calls.clone()), &text, ahead);
            let whole: Vec<_> = Passing::lexer(&text).spanned().map(|(_, span)| span).collect();
            assert_eq!(spans, whole[..whole.len() - ahead]);
            assert!((pieces..15 * pieces).contains(&calls.get()), "{} calls", calls.get());
        }
    }
}

#[test]
fn the_limit_counts_a_join_that_is_peeked_at_but_not_skipped_text() {
    let text = "# comment\n".repeat(1000) + "word#\n";
    let spans = waiting_with_peek(&mut Stream::new().with_limit(1000), &text, 0);
    assert_eq!(spans, std::slice::from_ref(&(10_000..10_004)));

    for limit in [700, 1000] {
        let mut stream = Stream::new().with_limit(limit);
        waiting_with_peek(&mut stream, &format!("#\n(*{}", "x".repeat(limit + 200)), 0);
        assert!(stream.tokens().source().len() <= limit + 50, "it has taken in more text");
        let failure = stream.tokens().next().unwrap().unwrap_err();
        assert!(
            matches!(failure.kind, StreamErrorKind::TokenTooLong { .. }) && failure.offset == 2
        );
    }
}

#[test]
fn a_peek_that_has_waited_sees_a_change_of_mode() {
    let mut stream = Stream::new();
    waiting_with_peek(&mut stream, &format!("#{}*)", "x".repeat(1000)), 0);
    let mut tokens = stream.tokens();
    tokens.push_mode(PassingMode::Inside);
    assert_eq!(tokens.peek(), Some(Ok(Passing::Comment)));
}

#[test]
fn a_peek_that_has_waited_sees_the_end_of_the_input() {
    let mut stream = Stream::new();
    waiting_with_peek(&mut stream, &"x".repeat(1000), 0);
    stream.finish();
    assert_eq!(stream.tokens().peek(), Some(Ok(Passing::Word)));
}

#[test]
fn a_peek_does_not_show_a_token_that_is_past_the_limit() {
    let mut stream = Stream::<Token>::new().with_limit(4);
    stream.push("four fives;");
    assert_eq!([0, 1].map(|n| stream.tokens().peek_nth(n)), [Some((Ok(Token::Word), 0..4)), None]);
}

#[test]
fn the_search_for_a_tagged_closer_goes_on_when_the_text_before_it_is_dropped() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Raw {
        #[regex("(?<tag>[a-z]+)<", until = r">\k<tag>")]
        Text,
    }
    let (mut stream, mut spans) = (Stream::<Raw>::new(), Vec::new());
    for chunk in [&format!("{:100}ab<>a", ""), ">ab", &" ".repeat(400)] {
        stream.push(chunk);
        spans.extend(stream.tokens().map(Result::unwrap));
    }
    assert_eq!(spans, [(Ok(Raw::Text), 100..108)]);
}
