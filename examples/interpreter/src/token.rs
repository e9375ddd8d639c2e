//! The lexer. A string with code in it comes as several tokens: `"a${`, `x`, `}b${`, `y`, `}c"`.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug)]
#[lexgen(kind = Kind, skip r"\s+", skip r"//[^\n]*", skip(r"/\*", until = r"\*/", nested))]
// Any escape is taken, and the parser checks it. Otherwise a wrong one would end the string early.
#[lexgen(subpattern text = r#"(?s)([^"$\\]|\\.|\$(?!\{))*"#)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("let")] Let,
    #[token("=")] Equals,
    #[token(";")] Semicolon,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("-")] Minus,
    #[regex("[+*/]")] #[lexgen(label = "an operator")] Operator(char),
    #[regex("[0-9]+")] #[lexgen(label = "a number")] Int(i64),
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] #[lexgen(label = "a name")] Name(&'s str),
    #[regex(r#""(?&text)("|\$\{)"#)] #[lexgen(label = "a string")] Text(&'s str),
    #[regex(r#"\}(?&text)("|\$\{)"#)] #[lexgen(label = "the rest of a string")] MoreText,
    #[lexgen(label = "the end of the input")] End,
}
