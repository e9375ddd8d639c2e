//! Where a longer lifetime may stand for a shorter one. The types that name a token's `Lex`
//! implementation are invariant in it, which no change can make stricter.

#![expect(dead_code, reason = "these only have to compile")]

use lexgen::{Filter, FilterResult, Lex, ListIter, OwnedState, Reader};

use super::tokens::Simple;

type Grammar = <Simple as Lex<'static>>::Grammar;

fn reader<'a>(long: Reader<Simple, &'static [u8]>) -> Reader<Simple, &'a [u8]> {
    long
}

fn list_iterator<'a>(long: ListIter<'static, Simple>) -> ListIter<'a, Simple> {
    long
}

fn state<'a>(long: OwnedState<Grammar, &'static str>) -> OwnedState<Grammar, &'a str> {
    long
}

fn filter<'a>(long: Filter<&'static str>) -> Filter<&'a str> {
    long
}

fn filter_result<'a>(
    long: FilterResult<&'static str, &'static str>,
) -> FilterResult<&'a str, &'a str> {
    long
}
