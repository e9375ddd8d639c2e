//! A complete lexer for Lua 5.4. All of it is in `token.lex`, with no callback.

include!(concat!(env!("OUT_DIR"), "/token.rs"));

#[test]
fn tells_the_hard_cases_apart() {
    use Token::*;
    let source = "#!lua\n--[==[ ]] ]==] --[= x\na[ [=[ ]] ]=] ] .. 0x.8p-1 'a\\z\n b' end #ends";
    let expected = [
        Shebang,
        LongComment,
        Comment,
        Name,
        Symbol,
        LongString,
        Symbol,
        Symbol,
        Number,
        String,
        Keyword,
        Symbol,
        Name,
    ];
    assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
    let (unclosed, span) = Token::lexer("x = [=[ a ]]\ny").spanned().last().unwrap();
    assert_eq!((unclosed.is_err(), span), (true, 4..14));
}
