//! How much an edit lexes again, counted in callbacks, and the edits that are refused.

use std::cell::Cell;

use lexgen::{Change, EditError, ErrorKind, Lex, Lexer, TokenList};

thread_local!(static WORDS_LEXED: Cell<usize> = const { Cell::new(0) });

#[derive(Lex, Debug)]
#[lexgen(kind = Kind, skip r"\s+", error(String, |lex| lex.slice().to_owned()))]
#[allow(dead_code, reason = "a list keeps no fields")]
enum Token<'s> {
    #[regex("[a-zé]+", word)]
    Word(&'s str),
    #[regex("[0-9]+")]
    Byte(u8),
    #[token("?", |lex| lex.remainder().ends_with('!'))]
    Asks,
    #[token("@", |lex| lex.span().start % 2 == 0)]
    Even,
    #[token("%", |lex| matches!(lex.peek(), Some(Ok(Token::Comment))))]
    Peeks,
    #[regex(r"/\*[^*]*\*/")]
    Comment,
    #[regex("[/*!]")]
    Mark,
}

fn word<'s>(lex: &Lexer<'s, Token<'s>>) -> &'s str {
    assert_ne!(lex.slice(), "panic");
    WORDS_LEXED.set(WORDS_LEXED.get() + 1);
    lex.slice()
}

/// Makes an edit, checks the list, and returns the change and the words that it took.
fn edit(
    (list, text): &mut (TokenList<Token<'static>>, String),
    replaced: lexgen::Span,
    new: &str,
) -> (Change, usize) {
    text.replace_range(replaced.clone(), new);
    WORDS_LEXED.set(0);
    let change = list.edit(text, replaced, new.len()).unwrap();
    let words = WORDS_LEXED.get();
    assert!(*list == TokenList::new(text));
    (change, words)
}

fn open(text: String) -> (TokenList<Token<'static>>, String) {
    (TokenList::new(&text), text)
}

#[test]
fn a_keystroke_lexes_few_tokens_and_reports_only_those_that_changed() {
    let mut file = open("ab ".repeat(20_000));
    for (replaced, new, old_tokens, new_tokens) in [
        (30_001..30_001, "x", 10_000..10_001, 10_000..10_001),
        (30_001..30_002, "y", 10_000..10_001, 10_000..10_001),
        (30_001..30_002, " ", 10_000..10_001, 10_000..10_002),
        (3..3, "  ", 1..1, 1..1),
        (0..3, "", 0..1, 0..0),
        (60_000..60_000, "z", 20_000..20_000, 20_000..20_001),
    ] {
        let (change, words) = edit(&mut file, replaced, new);
        assert_eq!(change, Change { old: old_tokens, new: new_tokens });
        assert!(words <= 200, "{words}");
    }
}

#[test]
fn callbacks_that_read_afar_cost_only_the_tokens_around_them() {
    let words = "ab ".repeat(5_000);
    let mut file = open(format!("? {words}{words}@ {words}"));
    let (change, lexed) = edit(&mut file, 15_002..15_002, "x");
    assert_eq!(change.old, 5_001..10_002);
    assert_eq!(file.0.get(10_001), Some((Err(ErrorKind::Rejected), 30_003..30_004)));
    assert!(lexed <= 400, "{lexed}");

    let end = file.1.len();
    let (change, lexed) = edit(&mut file, end..end, "!");
    assert_eq!((change.old.start, file.0.get(0)), (0, Some((Ok(Kind::Asks), 0..1))));
    assert!(lexed <= 400, "{lexed}");
}

#[test]
fn a_peek_in_a_callback_counts_as_far_as_it_looked() {
    for words in 60..68 {
        let start = "a ".repeat(words);
        let mut file = open(format!("{start}%{}! {start}", " ".repeat(20)));
        let at = start.len() + 21;
        edit(&mut file, at..at + 1, "/**/");
        assert_eq!(file.0.get(words).unwrap().0, Ok(Kind::Peeks));
    }
}

#[test]
fn a_comment_can_be_closed_far_from_where_it_opens() {
    let mut file = open("ab ".repeat(5_000));
    assert!(edit(&mut file, 300..300, "/*").1 <= 200);
    let (change, _) = edit(&mut file, 14_702..14_702, "*/");
    assert_eq!(change, Change { old: 100..4_902, new: 100..101 });
    assert!(edit(&mut file, 14_900..14_900, "x").1 <= 200);
    edit(&mut file, 300..301, "");
    let len = file.1.len();
    edit(&mut file, 0..len, "");
    assert!(file.0.is_empty());
}

#[test]
fn errors_keep_their_kind_under_an_error_type_of_the_users() {
    let kinds: Vec<_> = open("300 # 7".into()).0.iter().map(|(kind, _)| kind).collect();
    assert_eq!(kinds, [Err(ErrorKind::Rejected), Err(ErrorKind::NoMatch), Ok(Kind::Byte)]);
}

#[test]
fn an_edit_that_does_not_fit_or_that_panics_leaves_the_list_as_it_was() {
    let (mut list, text) = open("é ab".into());
    let backwards = lexgen::Span { start: 2, end: 1 };
    for (new, replaced, inserted, error) in [
        ("é ab", 4..6, 2, EditError::OutOfRange { replaced: 4..6, len: 5 }),
        ("é ab", backwards.clone(), 0, EditError::OutOfRange { replaced: backwards, len: 5 }),
        ("é abc", 5..5, 2, EditError::WrongLength { expected: 7, found: 6 }),
        ("é ab", 0..0, usize::MAX, EditError::WrongLength { expected: usize::MAX, found: 5 }),
        ("é ab", 1..2, 1, EditError::InsideCharacter { offset: 1 }),
    ] {
        assert_eq!(list.edit(new, replaced, inserted), Err(error));
    }
    let panics = std::panic::AssertUnwindSafe(|| list.edit("é panic", 3..5, 5));
    assert!(std::panic::catch_unwind(panics).is_err());
    assert_eq!(list, TokenList::new(&text));
    assert!(list.lexer_at("another text", 0).is_none());
}
