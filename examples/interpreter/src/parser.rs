//! A Pratt parser that goes on after an error, at the next `;`.

use lexgen::Span;

use crate::problem::Problem;
use crate::token::{Kind, KindSet, Token};

/// Parsing and evaluating recurse, so the depth of an expression is limited.
const DEEPEST: usize = 200;
const VALUE: KindSet = KindSet::of(&[Kind::Open, Kind::Minus, Kind::Int, Kind::Name, Kind::Text]);
const STATEMENT_END: KindSet = KindSet::of(&[Kind::Semicolon, Kind::End]);

/// The name that a `let` binds, and the value.
pub type Statement<'s> = (Option<&'s str>, Expr<'s>);

pub struct Expr<'s> {
    pub form: Form<'s>,
    pub span: Span,
}

pub enum Form<'s> {
    Int(i64),
    /// With its escapes.
    Text(&'s str),
    Name(&'s str),
    Joined(Vec<Expr<'s>>),
    Binary(char, Box<[Expr<'s>; 2]>),
}

struct Parser<'s> {
    lexer: lexgen::Lexer<'s, Token<'s>>,
    /// The lexer's current token: the next one to take.
    next: Token<'s>,
    previous_end: usize,
    problems: Vec<Problem>,
}

pub fn parse(source: &str) -> Result<Vec<Statement<'_>>, Vec<Problem>> {
    let (lexer, mut statements) = (Token::lexer(source), Vec::new());
    let mut parser = Parser { lexer, next: Token::End, previous_end: 0, problems: Vec::new() };
    parser.advance();
    while parser.next.kind() != Kind::End {
        match parser.statement() {
            Ok(statement) => statements.push(statement),
            Err(problem) => {
                // An error token right before this one is the likely cause, and has been reported.
                if parser.problems.last().is_none_or(|last| last.span.start < parser.previous_end) {
                    parser.problems.push(problem);
                }
                while !STATEMENT_END.contains(parser.advance().kind()) {}
            }
        }
    }
    if parser.problems.is_empty() { Ok(statements) } else { Err(parser.problems) }
}

impl<'s> Parser<'s> {
    fn statement(&mut self) -> Result<Statement<'s>, Problem> {
        let mut name = None;
        if let Token::Let = self.next {
            self.advance();
            name = Some(self.expect(KindSet::of(&[Kind::Name]))?.1);
            self.expect(KindSet::of(&[Kind::Equals]))?;
        }
        let value = self.expression(0, 0)?;
        self.expect(STATEMENT_END).map(|_| (name, value))
    }

    /// Reads operators that bind tighter than `power`.
    fn expression(&mut self, power: u8, mut depth: usize) -> Result<Expr<'s>, Problem> {
        let start = self.lexer.span().start;
        let mut left = Expr { form: self.operand(depth + 1)?, span: start..self.previous_end };
        loop {
            let (operator, binding) = match self.next {
                Token::Minus if power < 1 => ('-', 1),
                Token::Operator('+') if power < 1 => ('+', 1),
                Token::Operator(operator @ ('*' | '/')) if power < 2 => (operator, 2),
                _ => return Ok(left),
            };
            self.advance();
            depth += 1;
            let operands = Box::new([left, self.expression(binding, depth)?]);
            left = Expr { form: Form::Binary(operator, operands), span: start..self.previous_end };
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Form<'s>, Problem> {
        let span = self.lexer.span();
        if depth > DEEPEST {
            return Err(Problem::new("this expression is too deep", span));
        }
        let part = |form| Expr { form, span: span.clone() };
        Ok(match self.expect(VALUE)?.0 {
            Token::Int(value) => Form::Int(value),
            Token::Name(name) => Form::Name(name),
            Token::Minus => {
                Form::Binary('-', [part(Form::Int(0)), self.expression(2, depth)?].into())
            }
            Token::Text(mut text) => {
                let mut parts = Vec::new();
                while let Some(head) = text[1..].strip_suffix("${") {
                    parts.extend([part(Form::Text(head)), self.expression(0, depth)?]);
                    text = self.expect(KindSet::of(&[Kind::MoreText]))?.1;
                }
                parts.push(part(Form::Text(&text[1..text.len() - 1])));
                Form::Joined(parts)
            }
            _ => {
                let inner = self.expression(0, depth)?;
                self.expect(KindSet::of(&[Kind::Close])).map(|_| inner.form)?
            }
        })
    }

    /// Takes the next token with its text, if it has one of these kinds.
    fn expect(&mut self, kinds: KindSet) -> Result<(Token<'s>, &'s str), Problem> {
        let (found, text) = (self.next.kind(), self.lexer.slice());
        if kinds.contains(found) {
            return Ok((self.advance(), text));
        }
        Err(Problem::new(format!("expected {kinds}, found {found}"), self.lexer.span()))
    }

    /// Takes the next token. Error tokens are reported here, so the rest never sees them.
    fn advance(&mut self) -> Token<'s> {
        self.previous_end = self.lexer.span().end;
        loop {
            match self.lexer.next().unwrap_or(Ok(Token::End)) {
                Ok(token) => {
                    self.check_escapes();
                    return std::mem::replace(&mut self.next, token);
                }
                Err(error) => self.problems.push(match self.lexer.diagnose() {
                    Some(diagnosis) => Problem::new(diagnosis, error.span),
                    None => Problem::new("this number is too large", error.span),
                }),
            }
        }
    }

    /// Reports each unknown escape in the lexer's current token.
    fn check_escapes(&mut self) {
        let (start, mut characters) = (self.lexer.span().start, self.lexer.slice().char_indices());
        while let Some((at, _)) = characters.find(|&(_, character)| character == '\\') {
            if characters.next().is_some_and(|(_, escaped)| !r#""$\n"#.contains(escaped)) {
                self.problems
                    .push(Problem::new("unknown escape", start + at..start + characters.offset()));
            }
        }
    }
}
