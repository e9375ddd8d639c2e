//! On random grammars, all that a token depends on is kept by a peek, a checkpoint and a saved state.

use lexgen::{ErrorKind, Lexer, Span};
use lexgen_core::grammar::Backend;
use lexgen_dynamic::Kind;
use lexgen_tests::random::{Grammar, LONG};
use lexgen_tests::{FromBytes, feed, interpreter};
use proptest::prelude::*;

use crate::engines::{OF_CONTEXTS, Outcome, check};

type Item = (Result<usize, ErrorKind>, Span);

#[test]
fn in_contexts_looking_ahead_and_going_back_change_no_token() {
    let on = |backend| {
        move |grammar: &Grammar, input: &[u8]| match grammar.text {
            true => detours::<str>(grammar, backend, input),
            false => detours::<[u8]>(grammar, backend, input),
        }
    };
    check(&OF_CONTEXTS, 100, 40, on(Backend::Table));
    check(&OF_CONTEXTS, 12, LONG, on(Backend::Lanes));
}

fn detours<S: FromBytes + ?Sized>(grammar: &Grammar, backend: Backend, input: &[u8]) -> Outcome {
    let (tables, source) = (interpreter(&grammar.spec(), backend), S::view(input));
    let expected = take(&mut tables.lexer(source), usize::MAX);
    let mut lexer = tables.lexer(source);
    // In a long input, the lanes need some room between two detours.
    let stride = 1 + expected.len() / 60;
    for index in (0..=expected.len()).step_by(stride) {
        let next = &expected[index..expected.len().min(index + 4)];
        let peeked = lexer.peek().map(|token| item((token, 0..0)).0);
        prop_assert_eq!(peeked, next.first().map(|item| item.0), "peek at {}", index);
        let third = lexer.peek_nth(2).map(item);
        prop_assert_eq!(third.as_ref(), next.get(2), "peek_nth at {}", index);
        let checkpoint = lexer.checkpoint();
        prop_assert_eq!(take(&mut lexer, 4), next, "after peeks at {}", index);
        lexer.restore(checkpoint);
        let mut resumed = tables.lexer(source).resume(lexer.span().end, &lexer.state());
        prop_assert_eq!(take(&mut resumed, 4), next, "resumed at {}", index);
        let rest = &expected[index..expected.len().min(index + stride)];
        prop_assert_eq!(take(&mut lexer, stride), rest, "restored at {}", index);
    }
    Ok(())
}

#[test]
fn in_contexts_a_parser_that_waits_with_peek_gets_the_tokens_of_the_whole_input() {
    check(&OF_CONTEXTS, 100, 40, |grammar, input| {
        let Some(text) = str::from_utf8(input).ok().filter(|_| grammar.text) else { return Ok(()) };
        let tables = interpreter(&grammar.spec(), Backend::Table);
        let expected = take(&mut tables.lexer(text), usize::MAX);
        for (size, ahead) in [(1, 0), (1, 2), (3, 1)] {
            let (mut stream, mut found) = (tables.grammar::<str>().stream(), Vec::new());
            for chunk in input.chunks(size).map(Some).chain([None]) {
                feed(&mut stream, chunk);
                let mut tokens = stream.tokens();
                let ahead = if chunk.is_some() { ahead } else { 0 };
                while let Some(peeked) = tokens.peek_nth(ahead).map(item) {
                    prop_assert_eq!(Some(&peeked), expected.get(found.len() + ahead));
                    prop_assert!(tokens.peek().is_some());
                    found.extend(tokens.next().map(|token| item(token.unwrap())));
                }
            }
            prop_assert_eq!(&found, &expected, "in chunks of {}", size);
        }
        Ok(())
    });
}

fn take<S: FromBytes + ?Sized>(lexer: &mut Lexer<'_, Kind<S>>, count: usize) -> Vec<Item> {
    std::iter::from_fn(|| Some(item((lexer.next()?, lexer.span())))).take(count).collect()
}

fn item<S: ?Sized>((token, span): (Result<Kind<S>, lexgen::Error>, Span)) -> Item {
    (token.map(Kind::index).map_err(|error| error.kind), span)
}
