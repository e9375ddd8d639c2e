//! Derived lexers. Only these have direct code, which must report nothing and yet be followed.

use lexgen::{Lex, LexerState, TokenList};
use lexgen_tests::random;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::check::{Listed, edit, follow, listed};

macro_rules! grammar {
    ($name:ident, $source:ty, $($options:tt)*) => {
        #[derive(Lex, Clone, Copy, Debug, PartialEq)]
        #[lexgen(kind = Self, skip " +", $($options)*)]
        enum $name {
            #[regex("[abc]")]
            Letter,
            #[regex("-[ab ]*c")]
            BacksUp,
            #[token("-")]
            Dash,
            #[regex(r"\+(?=[ab ]*c)")]
            LooksAhead,
            #[regex(r#""[ab \n]*""#)]
            String,
            #[token("(", until = ")", nested)]
            Comment,
            #[regex(r"(?m)^#|\n")]
            Line,
        }
        listed!($name, $source);
    };
}

grammar!(Direct, str, backend = direct);
grammar!(Recovering, str, backend = direct, recover = line);
grammar!(Bytes, [u8], backend = lanes, utf8 = false, recover = char);

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, backend = direct, indentation(Line, Indent, Dedent), skip r"[ \n]")]
#[lexgen(invalid("-[ab ]*c", "a dash"), mode Inner extends Main)]
enum Layout {
    #[regex("[abc]")]
    Letter,
    #[token("b", after = Letter)]
    Suffix,
    #[regex(r"[\n+]", not_after = [Line, start], push_deferred)]
    #[regex(r"\z")]
    Line,
    Indent,
    Dedent,
    #[regex("#[ab ]*")]
    #[lexgen(trivia)]
    Comment,
    #[token("(", push = Inner)]
    #[token(")", mode = Inner, pop)]
    Bracket,
    #[regex("\"(?<tag>[ab]?)", defer = Body)]
    #[regex(r" *\k<tag>[c)]", mode = Body, pop)]
    Quote,
    #[regex(otherwise, mode = Body)]
    Text,
}
listed!(Layout, str);

#[test]
fn direct_code_is_followed_through_contexts() {
    run::<Layout>(true);
}

#[test]
fn direct_code_and_the_lanes_hand_over_what_looks_far() {
    run::<Direct>(true);
    run::<Recovering>(true);
    run::<Bytes>(false);
}

/// The marks are rare, so that a scan from one often crosses a chunk. In a byte lexer, edits also
/// fall inside characters.
fn run<T: Listed<Extras = ()>>(is_text: bool) {
    let marks = || select(vec!["c", "c", "-", "+", "\"", "(", ")", "#", "\n", "é", "\u{FEFF}", ""]);
    let pieces = vec(prop_oneof![80 => select(vec!["a", "b", "a "]), 1 => marks()], 300..600);
    let edits = vec(edit(200, marks().prop_map(Vec::from)), 20);
    let result = random::runner(20).run(&(pieces, edits), |(pieces, edits)| {
        follow::<T>(&(), is_text, pieces.concat().into(), &edits)
    });
    result.unwrap_or_else(|failure| panic!("{}: {failure}", std::any::type_name::<T>()));
}

#[test]
fn a_state_is_two_words_and_a_list_can_go_to_another_thread() {
    assert!(size_of::<LexerState<Direct>>() <= 16);
    let (list, state) = (TokenList::<Direct>::new("a b"), Direct::lexer("").state());
    std::thread::scope(|scope| {
        scope.spawn(|| assert!(list.len() == 2 && state == Direct::lexer("a").state()));
    });
    assert_eq!(std::thread::spawn(move || list.len()).join().unwrap(), 2);
}
