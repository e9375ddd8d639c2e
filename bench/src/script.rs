//! A grammar with callbacks and modes, run on Rust source: strings and nested comments have
//! modes, numbers are parsed, names are borrowed and lines are counted.

use crate::consumers::contender;
use crate::contenders::Field;

pub const FIELD: Field = Field {
    lexgen: contender!(|text| native::Token::lexer(text), native::kind),
    logos: contender!(|text| real::Modal::new(text), real::kind),
    swapped: contender!(|text| swapped::Modal::new(text), swapped::kind),
    peers: &[],
};

const NEWLINE: u32 = 0;
const NAME: u32 = 1;
const INT: u32 = 2;
const KEYWORD: u32 = 3;
const CHAR: u32 = 4;
const PUNCT: u32 = 5;
const QUOTE: u32 = 6;
const TEXT: u32 = 7;
const ESCAPE: u32 = 8;

mod native {
    use super::*;

    #[derive(lexgen::Lex)]
    #[lexgen(extras = usize, skip r"[ \t\r]+", skip r"//[^\n]*")]
    #[lexgen(skip(r"/\*", mode = [Main, Comment], push = Comment))]
    #[lexgen(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))]
    pub enum Token<'s> {
        #[token("\n", |lex| lex.extras += 1)]
        Newline,
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
        Name(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u64),
        #[token("fn")]
        #[token("let")]
        #[token("if")]
        #[token("else")]
        #[token("match")]
        #[token("self")]
        Keyword,
        #[regex(r"'([^'\\]|\\.)'")]
        Char,
        #[regex(r"[!#-/:-@\[-^`{-~]|::|->|=>|==")]
        Punct,
        #[token("\"", push = Str)]
        #[token("\"", mode = Str, pop)]
        Quote,
        #[regex(r#"[^"\\]+"#, mode = Str)]
        Text(&'s str),
        #[regex(r"\\(?s:.)", mode = Str)]
        Escape,
    }

    #[inline(always)]
    pub fn kind(token: Token<'_>) -> u32 {
        match token {
            Token::Newline => NEWLINE,
            Token::Name(name) => NAME + 16 * name.len() as u32,
            Token::Int(value) => INT + 16 * (value % 256) as u32,
            Token::Keyword => KEYWORD,
            Token::Char => CHAR,
            Token::Punct => PUNCT,
            Token::Quote => QUOTE,
            Token::Text(text) => TEXT + 16 * text.len() as u32,
            Token::Escape => ESCAPE,
        }
    }
}

/// The same with logos, which has no modes: a lexer for each, joined by `morph`.
macro_rules! with_logos {
    ($module:ident, $logos:ident) => {
        mod $module {
            use $logos::{Lexer, Logos, Span};

            use super::*;

            #[derive(Logos, Clone)]
            #[logos(crate = $logos, extras = usize, skip r"[ \t\r]+")]
            #[logos(skip(r"//[^\n]*", allow_greedy = true))]
            #[logos(skip(r"/\*", comment))]
            pub enum Main<'s> {
                #[token("\n", |lex| lex.extras += 1)]
                Newline,
                #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
                Name(&'s str),
                #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                Int(u64),
                #[token("fn")]
                #[token("let")]
                #[token("if")]
                #[token("else")]
                #[token("match")]
                #[token("self")]
                Keyword,
                #[regex(r"'([^'\\]|\\.)'")]
                Char,
                #[regex(r"[!#-/:-@\[-^`{-~]|::|->|=>|==")]
                Punct,
                #[token("\"")]
                Quote,
            }

            #[derive(Logos, Clone)]
            #[logos(crate = $logos, extras = usize)]
            pub enum Str<'s> {
                #[regex(r#"[^"\\]+"#)]
                Text(&'s str),
                #[regex(r"\\(?s:.)")]
                Escape,
                #[token("\"")]
                Quote,
            }

            #[derive(Logos)]
            #[logos(crate = $logos, skip r"[^*/]+|[*/]")]
            enum Comment {
                #[token("/*")]
                Open,
                #[token("*/")]
                Close,
            }

            fn comment<'s>(lex: &mut Lexer<'s, Main<'s>>) {
                let (mut inner, mut depth) = (Comment::lexer(lex.remainder()), 1);
                while let Some(token) = (depth > 0).then(|| inner.next()).flatten() {
                    depth += if matches!(token, Ok(Comment::Open)) { 1 } else { -1 };
                }
                lex.bump(inner.span().end);
            }

            pub struct Modal<'s> {
                main: Lexer<'s, Main<'s>>,
                string: Option<Lexer<'s, Str<'s>>>,
            }

            impl<'s> Modal<'s> {
                pub fn new(text: &'s str) -> Self {
                    Self { main: Main::lexer(text), string: None }
                }

                pub fn spanned(self) -> Self {
                    self
                }
            }

            pub enum Token<'s> {
                Main(Main<'s>),
                Str(Str<'s>),
            }

            impl<'s> Iterator for Modal<'s> {
                type Item = (Result<Token<'s>, ()>, Span);

                #[inline]
                fn next(&mut self) -> Option<Self::Item> {
                    if let Some(string) = &mut self.string {
                        let (token, span) = (string.next()?, string.span());
                        if matches!(token, Ok(Str::Quote)) {
                            self.main.bump(span.end - self.main.span().end);
                            self.string = None;
                        }
                        return Some((token.map(Token::Str), span));
                    }
                    let token = self.main.next()?;
                    if matches!(token, Ok(Main::Quote)) {
                        self.string = Some(self.main.clone().morph());
                    }
                    Some((token.map(Token::Main), self.main.span()))
                }
            }

            #[inline(always)]
            pub fn kind(token: Token<'_>) -> u32 {
                match token {
                    Token::Main(Main::Newline) => NEWLINE,
                    Token::Main(Main::Name(name)) => NAME + 16 * name.len() as u32,
                    Token::Main(Main::Int(value)) => INT + 16 * (value % 256) as u32,
                    Token::Main(Main::Keyword) => KEYWORD,
                    Token::Main(Main::Char) => CHAR,
                    Token::Main(Main::Punct) => PUNCT,
                    Token::Main(Main::Quote) | Token::Str(Str::Quote) => QUOTE,
                    Token::Str(Str::Text(text)) => TEXT + 16 * text.len() as u32,
                    Token::Str(Str::Escape) => ESCAPE,
                }
            }
        }
    };
}

with_logos!(real, logos);
with_logos!(swapped, lexgen_logos);
