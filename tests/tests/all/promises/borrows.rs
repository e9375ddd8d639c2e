//! A borrow ends at its last use, and not at the end of the scope. Each value here is still in
//! scope when what it borrowed is changed or moved.

use lexgen::{Lex, Lexer, Reader, Stream, TokenList};
use lexgen_logos::Logos;

use super::tokens::{Bytes, Ported, Rich, Simple};

macro_rules! check {
    ($line:ident => $value:expr, $last_use:expr) => {{
        let mut $line = String::from("one two");
        let mut value = $value;
        assert!($last_use(&mut value));
        $line.clear();
    }};
}

fn has_item(iterator: &mut impl Iterator) -> bool {
    iterator.next().is_some()
}

#[test]
fn a_lexer_and_its_adapters_let_go_of_the_input() {
    check!(line => Simple::lexer(&line), has_item);
    check!(line => Rich::lexer(&line), has_item);
    check!(line => Bytes::lexer(line.as_bytes()), has_item);
    check!(line => Rich::lexer(&line).spanned(), has_item);
    check!(line => Rich::lexer(&line).triples(), has_item);
    check!(line => Rich::lexer(&line).peekable(), has_item);
    check!(line => Ported::lexer(&line), has_item);
    check!(line => Ported::lexer(&line).spanned(), has_item);
}

#[test]
fn a_checkpoint_lets_go_of_the_input() {
    let mut line = String::from("one two");
    let mut lexer = Rich::lexer(&line);
    let checkpoint = lexer.checkpoint();
    lexer.next();
    lexer.restore(checkpoint.clone());
    assert_eq!(lexer.next(), Some(Ok(Rich::Word("one"))));
    line.clear();
}

#[test]
fn the_input_may_be_declared_after_its_lexer() {
    let mut lexer;
    let line = String::from("one");
    lexer = Rich::lexer(&line);
    assert!(has_item(&mut lexer));
}

#[test]
fn borrowed_extras_are_let_go_of_too() {
    #[derive(Lex)]
    #[lexgen(extras = &'s mut usize)]
    enum Counted<'s> {
        #[regex("[a-z]", |lex| { *lex.extras += 1; lex.slice() })]
        Letter(&'s str),
    }
    let mut count = 0;
    let mut lexer = Lexer::with_extras("ab", &mut count);
    assert!(matches!(lexer.next(), Some(Ok(Counted::Letter("a")))));
    assert_eq!(count, 1);
}

#[test]
fn a_reader_lets_go_of_what_it_reads() {
    check!(line => Reader::<Simple, _>::new(line.as_bytes()), has_item);
}

#[test]
fn slices_and_tokens_outlive_their_lexer() {
    let (token, slice, rest, source, group) = {
        let mut lexer = Rich::lexer("one two");
        (lexer.next(), lexer.slice(), lexer.remainder(), lexer.source(), lexer.group("first"))
    };
    assert_eq!(token, Some(Ok(Rich::Word("one"))));
    assert_eq!((slice, rest, source, group), ("one", " two", "one two", Some("o")));
}

#[test]
fn a_peeked_token_does_not_borrow_the_lexer() {
    let mut lexer = Rich::lexer("one two");
    let (first, second) = (lexer.peek(), lexer.peek_nth(1));
    assert_eq!((lexer.next(), lexer.next()), (first, second.map(|(token, _)| token)));
}

#[test]
fn a_token_of_a_stream_outlives_the_iterator_and_the_chunk() {
    let mut stream = Stream::<Rich<'_>>::new();
    stream.push(String::from("one two").as_bytes());
    let token = stream.tokens().next();
    assert_eq!(token.unwrap().unwrap(), (Ok(Rich::Word("one")), 0..3));
}

#[test]
fn states_diagnoses_and_lists_outlive_the_input() {
    let (state, diagnosis, list) = {
        let line = String::from("?");
        let mut lexer = Rich::lexer(&line);
        lexer.next();
        (lexer.state(), lexer.diagnose().unwrap(), TokenList::<Rich<'static>>::new(&line))
    };
    assert!(state == Rich::lexer("").state() && list.len() == 1);
    let expected = { diagnosis }.expected();
    assert!(expected.count() > 26);
}

#[test]
fn a_lists_iterator_and_lexer_let_go_of_the_list() {
    let mut list = TokenList::<Simple>::new("a b");
    let (mut tokens, mut lexer) = (list.iter(), list.lexer_at("a b", 1).unwrap());
    assert!(has_item(&mut tokens));
    list.edit("a", 1..3, 0).unwrap();
    assert!(has_item(&mut lexer));
}
