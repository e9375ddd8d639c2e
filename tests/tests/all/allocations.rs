//! Looking ahead and going back take nothing from the heap.

use allocation_counter::measure;
use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexgen(backend = lanes, skip " ")]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("(", mode = [Main, Inner], push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
}

#[test]
fn peeks_clones_and_checkpoints_allocate_nothing() {
    let input = "one (()) two three ".repeat(1000);
    let (mut lexer, mut allocations) = (Token::lexer(&input), 0);
    while lexer.next().is_some() {
        let look_ahead = || {
            let (peeked, checkpoint) = (lexer.peek(), lexer.checkpoint());
            assert_eq!(lexer.clone().next(), peeked);
            lexer.nth(1);
            lexer.restore(checkpoint);
        };
        allocations += measure(look_ahead).count_total;
    }
    // The lanes' one block may be made during any of them.
    assert!(allocations <= 1, "{allocations}");
}

#[test]
fn a_short_input_is_lexed_without_the_heap() {
    let lex = || assert_eq!(Token::lexer("one (()) two").count(), 6);
    assert_eq!(measure(lex).count_total, 0);
}
