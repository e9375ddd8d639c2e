//! Every way to use a lexer gives what it gives with generated code.

use std::fmt::Write;

use lexgen::{Lex, Lexer, Stream, TokenList};
use lexgen_dynamic::{ByteGrammar, Grammar, Kind, Mode};

use crate::tokens;

const SPEC: &str = r##"
skip /[ \n]+/
skip "/*" until "*/" nested
If = "if"
Name = /\pL+/ label "a name"
Pair = /(?<left>[0-9]+):(?<right>[0-9]+)/
Quote = "'" push Quoted
mode Quoted {
  Text = /[^']+/
  End = "'" pop
}
"##;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, skip r"[ \n]+", skip(r"/\*", until = r"\*/", nested))]
enum Token {
    #[token("if")]
    If,
    #[regex(r"\pL+")]
    #[lexgen(label = "a name")]
    Name,
    #[regex("(?<left>[0-9]+):(?<right>[0-9]+)")]
    Pair,
    #[token("'", push = Quoted)]
    Quote,
    #[regex("[^']+", mode = Quoted)]
    Text,
    #[token("'", mode = Quoted, pop)]
    End,
}

/// Long enough for the lanes.
fn input() -> String {
    "if iffé 12:345\n /* a /* b */ */ 'x if' 7: ? ".repeat(200) + "/* open"
}

/// All that `lexer` says on its way through the input.
fn transcript<'s, T>(mut lexer: Lexer<'s, T>, index: fn(T) -> usize) -> String
where
    T: Lex<'s, Source = str, Error = lexgen::Error, Extras: Clone>,
{
    let mut text = String::new();
    loop {
        let third = lexer.peek_nth(2).map(|(token, span)| (token.map(index), span));
        let (peeked, checkpoint) = (lexer.peek().map(|it| it.map(index)), lexer.checkpoint());
        lexer.nth(3);
        lexer.restore(checkpoint);
        let Some(token) = lexer.next() else { return text };
        let diagnosis = lexer.diagnose().map(|it| (it.to_string(), it.rules().collect::<Vec<_>>()));
        let place = (lexer.span(), lexer.location(), lexer.mode_depth(), lexer.group("right"));
        writeln!(text, "{:?} {place:?} {diagnosis:?} {peeked:?} {third:?}", token.map(index))
            .unwrap();
    }
}

#[test]
fn spans_locations_peeks_checkpoints_groups_and_diagnoses() {
    let (grammar, input) = (Grammar::from_spec(SPEC).unwrap(), input());
    let expected = transcript(Token::lexer(&input), |token| token as usize);
    assert!(expected.contains("Some(\"345\")") && expected.contains("[\"Pair\"]"));
    let found = transcript(grammar.lexer(&input), Kind::index);
    found.lines().zip(expected.lines()).for_each(|(found, expected)| assert_eq!(found, expected));
    assert_eq!(found.len(), expected.len());
}

#[test]
fn kinds_and_modes_by_name() {
    let grammar = Grammar::from_spec(SPEC).unwrap();
    let labels: Vec<_> = grammar.kinds().map(|kind| grammar.label(kind)).collect();
    let expected: Vec<_> = <Token as lexgen::LexKind>::ALL.iter().map(Token::to_string).collect();
    assert_eq!(labels, expected);
    assert_eq!((grammar.kind("Quoted"), grammar.mode("Text")), (None, None));

    let quoted = grammar.mode("Quoted").unwrap();
    let mut lexer = grammar.lexer("if'if");
    lexer.push_mode(quoted);
    assert_eq!(lexer.next(), grammar.kind("Text").map(Ok));
    assert_eq!(grammar.mode_name(lexer.mode()), "Quoted");
    let mut resumed = grammar.lexer("if'if").resume(2, &lexer.state());
    assert_eq!((resumed.next(), resumed.mode()), (grammar.kind("End").map(Ok), Mode::MAIN));
    assert_eq!(grammar.lexer("if'if").starting_at(3, quoted).next(), grammar.kind("Text").map(Ok));
}

#[test]
fn streams_and_readers() {
    let (grammar, input) = (Grammar::from_spec(SPEC).unwrap(), input());
    let (mut ours, mut derived) = (grammar.stream(), Stream::<Token>::new());
    let mut all = Vec::new();
    for chunk in input.as_bytes().chunks(7).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => (ours.push(chunk), derived.push(chunk)),
            None => (ours.finish(), derived.finish()),
        };
        let found = ours.tokens().map(Result::unwrap).map(|(it, span)| (it.map(Kind::index), span));
        let found: Vec<_> = found.collect();
        let expected = derived.tokens().map(Result::unwrap);
        assert_eq!(
            found,
            expected.map(|(it, at)| (it.map(|t| t as usize), at)).collect::<Vec<_>>()
        );
        all.extend(found);
    }
    let read = grammar.reader(input.as_bytes()).map(Result::unwrap);
    assert!(read.map(|(kind, span)| (kind.map(Kind::index), span)).eq(all));
}

#[test]
fn the_token_list_follows_edits() {
    let (grammar, mut input) = (Grammar::from_spec(SPEC).unwrap(), input());
    let (mut ours, mut derived) = (grammar.token_list(&input), TokenList::<Token>::new(&input));
    for (range, new) in [(0..2, "'"), (0..0, "a'"), (1..3, " 1:2"), (0..0, "/*")] {
        input.replace_range(range.clone(), new);
        let change = ours.edit(&input, range.clone(), new.len());
        assert_eq!(change, derived.edit(&input, range, new.len()));
        let expected = derived.iter().map(|(kind, span)| (kind.map(|kind| kind as usize), span));
        assert!(ours.iter().map(|(kind, span)| (kind.map(Kind::index), span)).eq(expected));
    }
}

#[test]
fn bytes_need_not_be_text() {
    let grammar = ByteGrammar::from_spec("High = /(?-u)[\\x80-\\xFF]+/\nWord = /[a-z]+/").unwrap();
    let (input, expected) = (&b"ab\xFF\xC3c"[..], [0..2, 2..4, 4..5]);
    assert!(grammar.lexer(input).spanned().map(|(_, span)| span).eq(expected.clone()));
    assert!(grammar.reader(input).map(|item| item.unwrap().1).eq(expected.clone()));
    assert!(grammar.token_list(input).iter().map(|(_, span)| span).eq(expected));
}

#[test]
fn lexers_and_diagnoses_outlive_their_grammar() {
    let mut lexer = Grammar::from_spec(SPEC).unwrap().lexer("7:");
    assert!(lexer.next().unwrap().is_err());
    let diagnosis = lexer.diagnose().unwrap();
    drop(lexer);
    assert!(diagnosis.rule_names().eq(["Pair"]));
}

#[test]
fn one_grammar_serves_several_threads() {
    fn is_shareable<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_shareable::<(Grammar, ByteGrammar, Kind, lexgen_dynamic::Builder)>();

    let (grammar, input) = (Grammar::from_spec(SPEC).unwrap(), input());
    let inputs: Vec<&str> = (0..4).map(|start| &input[start..]).collect();
    let found: Vec<String> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            inputs.iter().map(|it| scope.spawn(|| tokens(&grammar, it))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert!(found.into_iter().eq(inputs.iter().map(|input| tokens(&grammar, input))));
}
