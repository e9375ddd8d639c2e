//! Where a join begins and ends.

use lexgen::{Filter, Lex, Lexer, Span};

fn spans<'s, T: Lex<'s, Source = str, Extras: Default>>(input: &'s str) -> Vec<Result<Span, Span>> {
    let tokens = Lexer::<T>::new(input).spanned();
    tokens.map(|(token, span)| if token.is_ok() { Ok(span) } else { Err(span) }).collect()
}

#[test]
fn a_join_takes_in_skip_rules_that_have_callbacks() {
    #[derive(Lex)]
    #[lexgen(extras = u32, skip(".", mode = Inside))]
    #[lexgen(skip("\n", |lex| lex.extras += 1, mode = Inside))]
    enum Token {
        #[token("(*", |lex| lex.join_next(), push = Inside)]
        #[token("*)", mode = Inside, pop)]
        Comment,
    }
    assert_eq!(spans::<Token>("(* a\nb *)"), [Ok(0..9)]);
    assert_eq!(spans::<Token>("(* a\nb"), [Err(0..6)]);
}

#[test]
fn a_join_takes_in_skip_rules_that_move_or_have_groups() {
    #[derive(Lex)]
    #[lexgen(skip("(?<any>[^()])", mode = [Outer, Inner]))]
    #[lexgen(skip(r"\(", mode = [Outer, Inner], push = Inner), skip(r"\)", mode = Inner, pop))]
    enum Token {
        #[token("(", |lex| lex.join_next(), push = Outer)]
        #[token(")", mode = Outer, pop)]
        Group,
    }
    assert_eq!(spans::<Token>("(a(b)c)(d(e)"), [Ok(0..7), Err(7..12)]);
}

#[test]
fn matches_can_be_joined_and_cut_short_whole_and_in_chunks() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lexgen(backend = lanes, skip " ", skip("[^<>]+", mode = Note))]
    enum Piece {
        #[regex("[a-z]+")]
        #[regex("[0-9][a-z]+", |lex| lex.truncate(1))]
        Word,
        #[token("<", |lex| lex.join_next(), mode = [Main, Note], push = Note)]
        #[token(">", |lex| (lex.mode_depth() > 0).then(|| lex.join_next()).map_or(Filter::Emit(()), |_| Filter::Skip), mode = Note, pop)]
        Note,
    }
    let input = "1ab <x <y> z> ".repeat(400) + "<open <";
    let unit = |at| {
        [(Piece::Word, at, at + 1), (Piece::Word, at + 1, at + 3), (Piece::Note, at + 4, at + 13)]
    };
    let mut expected: Vec<_> = (0..400)
        .flat_map(|round| unit(14 * round))
        .map(|(piece, start, end)| (Some(piece as usize), start, end))
        .collect();
    expected.push((None, 5600, 5607));
    assert_eq!(
        lexgen_tests::whole::<Piece>((), input.as_bytes(), |piece| piece as usize),
        expected
    );
    for size in [1, 5, 5000] {
        let chunks: Vec<&[u8]> = input.as_bytes().chunks(size).collect();
        assert_eq!(lexgen_tests::streamed!(Piece, (), chunks, |piece| piece as usize), expected);
    }
}
