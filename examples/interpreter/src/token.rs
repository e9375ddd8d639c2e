//! The lexer. Modes do what needs nesting: comments, and code inside strings.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip r"//[^\n]*")]
#[lexgen(skip(r"/\*", mode = [Main, Comment], push = Comment))]
#[lexgen(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Int(i64),
    #[regex("[-+*/]")]
    Operator(char),
    #[regex("[=;()]")]
    Mark(char),

    #[token("\"", push = Str)]
    OpenString,
    #[regex(r#"[^"$\\]+|\$"#, mode = Str)]
    #[regex(r#"\\["$\\]"#, |lex| &lex.slice()[1..], mode = Str)]
    #[token(r"\n", |_| "\n", mode = Str)]
    Text(&'s str),
    #[token("${", mode = Str, push = Main)]
    OpenSplice,
    #[token("}", pop)]
    CloseSplice,
    #[token("\"", mode = Str, pop)]
    CloseString,
}
