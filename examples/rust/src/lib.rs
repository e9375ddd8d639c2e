//! A complete lexer for Rust, with the tokens of rustc's own: punctuation comes a character at
//! a time, keywords are identifiers, and a literal includes its suffix.
//!
//! All of it is in `token.lex`, with no callback.

include!(concat!(env!("OUT_DIR"), "/token.rs"));

#[test]
fn tells_the_hard_cases_apart() {
    use Token::*;
    let source = r####"'a 'a' /* x /* y */ */ r##"a"#b"##z r#fn 1..2 1. 1.e3 1e3 0xe3 b'\''"####;
    let expected = [
        Lifetime,
        Char,
        BlockComment,
        RawStr,
        RawIdent,
        Int,
        Punct,
        Punct,
        Int,
        Float,
        Int,
        Punct,
        Ident,
        Float,
        Int,
        Byte,
    ];
    assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
    assert_eq!(
        Token::lexer("a /* /* */").spanned().map(|(token, span)| (token.is_ok(), span)).last(),
        Some((false, 2..10))
    );
}
