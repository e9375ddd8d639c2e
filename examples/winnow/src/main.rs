//! A winnow parser for S-expressions, fed by the derive.
//!
//! `cargo run -p example-winnow '(add 1 (neg 2))'`

use lexgen::Lex;
use winnow::combinator::{alt, delimited, repeat};
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};
use winnow::{ModalResult, Parser};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(skip r"\s+", skip r";[^\n]*")]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("-?[0-9]+", priority = 1)]
    Int(i64),
    // The lexer skips a byte-order mark only if no rule matches it.
    #[regex(r"[^\s();\u{FEFF}]+")]
    Symbol(&'s str),
}

#[derive(Debug, PartialEq)]
enum Expr<'s> {
    Int(i64),
    Symbol(&'s str),
    List(Vec<Expr<'s>>),
}

fn expr<'s>(input: &mut TokenSlice<'_, Token<'s>>) -> ModalResult<Expr<'s>> {
    let atom = any.verify_map(|token: &Token<'s>| match *token {
        Token::Int(value) => Some(Expr::Int(value)),
        Token::Symbol(name) => Some(Expr::Symbol(name)),
        Token::Open | Token::Close => None,
    });
    let list = delimited(literal(Token::Open), repeat(0.., expr), literal(Token::Close));
    alt((atom, list.map(Expr::List))).parse_next(input)
}

fn parse(text: &str) -> Result<Expr<'_>, String> {
    let tokens: Vec<Token<'_>> =
        Token::lexer(text).collect::<Result<_, _>>().map_err(|error| error.to_string())?;
    expr.parse(TokenSlice::new(&tokens))
        .map_err(|error| format!("no expression at token {}", error.offset()))
}

fn main() -> Result<(), String> {
    println!("{:?}", parse(&std::env::args().nth(1).ok_or("give an expression")?)?);
    Ok(())
}

#[test]
fn parses_nested_lists() {
    use Expr::{Int, List, Symbol};
    assert_eq!(
        parse("(+ -1 (1+ x)) ; done"),
        Ok(List(vec![Symbol("+"), Int(-1), List(vec![Symbol("1+"), Symbol("x")])]))
    );
    assert_eq!(parse("\u{FEFF}(a ; one\r\n1)\r\n"), Ok(List(vec![Symbol("a"), Int(1)])));
    assert_eq!(parse("(a))"), Err("no expression at token 3".into()));
}
