//! A complete lexer for Rust, with the tokens of rustc's own: punctuation comes a character at
//! a time, keywords are identifiers, and a literal includes its suffix.

use lexgen::{Filter, Lex, Lexer};

/// A kind of token.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\p{Pattern_White_Space}+", skip(r"[^*/]+|[*/]", mode = Comment))]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*", subpattern exponent = "[eE][-+]?_*(?&digits)")]
#[lexgen(subpattern string = r#""([^"\\]|\\(?s:.))*"(?&name)?"#)]
#[lexgen(subpattern character = r"'([^'\\\n]|\\[^\n][^'\n]*)'(?&name)?")]
pub enum Token {
    /// `#!` on the first line, unless it begins an attribute.
    #[regex(r"\A#![ \t]*[^\[\s][^\n]*")]
    Shebang,
    #[regex(r"//[^\n]*")]
    LineComment,
    #[token("/*", |lex| lex.join_next(), mode = [Main, Comment], push = Comment)]
    #[token("*/", close_comment, mode = Comment, pop)]
    BlockComment,

    #[regex("(?&name)")]
    Ident,
    #[regex("r#(?&name)")]
    RawIdent,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("((?&digits)|0x[0-9a-fA-F_]+)(?&name)?")]
    Int,
    // `1.` is a number, but not in `1..2` or in `1.max(2)`.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?", priority = 1)]
    Float,

    #[regex("(?&character)")]
    Char,
    #[regex("b(?&character)")]
    Byte,
    #[regex("(?&string)")]
    Str,
    #[regex("b(?&string)")]
    ByteStr,
    #[regex("c(?&string)")]
    CStr,
    #[regex(r#"r#*""#, raw_string)]
    RawStr,
    #[regex(r#"br#*""#, raw_string)]
    RawByteStr,
    #[regex(r#"cr#*""#, raw_string)]
    RawCStr,

    #[regex(r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]")]
    Punct,
}

fn close_comment(lex: &mut Lexer<'_, Token>) -> Filter<()> {
    if lex.mode() == TokenMode::Main {
        return Filter::Emit(());
    }
    lex.join_next();
    Filter::Skip
}

/// No regex can count the hashes, so the end is searched for.
fn raw_string(lex: &mut Lexer<'_, Token>) -> bool {
    let closing = format!("\"{}", "#".repeat(lex.slice().matches('#').count()));
    let end = lex.remainder().find(&closing).map(|at| at + closing.len());
    lex.bump(end.unwrap_or(lex.remainder().len()));
    lex.bump(
        Suffix::lexer(lex.remainder())
            .next()
            .map_or(0, |suffix| suffix.map_or(0, |Suffix::Name(name)| name.len())),
    );
    end.is_some()
}

#[derive(Lex)]
enum Suffix<'s> {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
}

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
