//! A Pratt parser that goes on after an error, at the next `;`.

use lexgen::{ErrorKind, Span};

use crate::Problem;
use crate::token::{Token, TokenMode};

/// Parsing and evaluating recurse, so the depth of an expression is limited.
const DEEPEST: usize = 200;

pub struct Statement<'s> {
    /// The name that a `let` binds.
    pub name: Option<&'s str>,
    pub value: Expr<'s>,
}

pub struct Expr<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
}

pub enum Kind<'s> {
    Int(i64),
    Text(&'s str),
    Name(&'s str),
    Joined(Vec<Expr<'s>>),
    Binary(char, Box<[Expr<'s>; 2]>),
}

struct Parser<'s, 'p> {
    lexer: lexgen::Lexer<'s, Token<'s>>,
    /// The lexer's current token: the next one to take.
    next: Option<Token<'s>>,
    previous_end: usize,
    problems: &'p mut Vec<Problem>,
}

pub fn parse<'s>(source: &'s str, problems: &mut Vec<Problem>) -> Vec<Statement<'s>> {
    let mut parser = Parser { lexer: Token::lexer(source), next: None, previous_end: 0, problems };
    let mut statements = Vec::new();
    parser.advance();
    while parser.next.is_some() {
        match parser.statement() {
            Ok(statement) => statements.push(statement),
            Err(problem) => {
                parser.problems.push(problem);
                while !matches!(parser.advance(), None | Some(Token::Mark(';'))) {}
            }
        }
    }
    if parser.lexer.mode() == TokenMode::Comment {
        parser.problems.push(Problem::new("a comment is not closed", parser.lexer.span()));
    }
    statements
}

impl<'s> Parser<'s, '_> {
    fn statement(&mut self) -> Result<Statement<'s>, Problem> {
        let mut name = None;
        if self.eat(Token::Let) {
            let Some(Token::Name(bound)) = self.next else { return Err(self.expected("a name")) };
            name = Some(bound);
            self.advance();
            self.expect(Token::Mark('='), "`=`")?;
        }
        let value = self.expression(0, 0)?;
        if self.next.is_some() {
            self.expect(Token::Mark(';'), "`;`")?;
        }
        Ok(Statement { name, value })
    }

    /// Reads operators that bind tighter than `power`.
    fn expression(&mut self, power: u8, mut depth: usize) -> Result<Expr<'s>, Problem> {
        let start = self.lexer.span().start;
        let mut left = Expr { kind: self.operand(depth + 1)?, span: start..self.previous_end };
        while let Some(Token::Operator(operator)) = self.next {
            let binding = if "*/".contains(operator) { 2 } else { 1 };
            if binding <= power {
                break;
            }
            self.advance();
            depth += 1;
            let operands = Box::new([left, self.expression(binding, depth)?]);
            left = Expr { kind: Kind::Binary(operator, operands), span: start..self.previous_end };
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Kind<'s>, Problem> {
        let span = self.lexer.span();
        if depth > DEEPEST {
            return Err(Problem::new("this expression is too deep", span));
        }
        let next = self.next;
        let kind = match next {
            Some(Token::Int(value)) => Kind::Int(value),
            Some(Token::Name(name)) => Kind::Name(name),
            _ if self.eat(Token::OpenString) => return self.string(depth),
            _ if self.eat(Token::Operator('-')) => {
                let zero = Expr { kind: Kind::Int(0), span };
                return Ok(Kind::Binary('-', Box::new([zero, self.expression(2, depth)?])));
            }
            _ if self.eat(Token::Mark('(')) => {
                let inner = self.expression(0, depth)?;
                return self.expect(Token::Mark(')'), "`)`").map(|()| inner.kind);
            }
            _ => return Err(self.expected("a value")),
        };
        self.advance();
        Ok(kind)
    }

    fn string(&mut self, depth: usize) -> Result<Kind<'s>, Problem> {
        let mut parts = Vec::new();
        while !self.eat(Token::CloseString) {
            if let Some(Token::Text(text)) = self.next {
                parts.push(Expr { kind: Kind::Text(text), span: self.lexer.span() });
                self.advance();
            } else {
                self.expect(Token::OpenSplice, "`\"`")?;
                parts.push(self.expression(0, depth)?);
                self.expect(Token::CloseSplice, "`}`")?;
            }
        }
        Ok(Kind::Joined(parts))
    }

    /// Takes the next token. Error tokens are reported here, so the rest never sees them.
    fn advance(&mut self) -> Option<Token<'s>> {
        self.previous_end = self.lexer.span().end;
        let following = loop {
            match self.lexer.next().transpose() {
                Ok(token) => break token,
                Err(error) if error.kind == ErrorKind::Rejected => {
                    self.problems.push(Problem::new("this number is too large", error.span));
                    break Some(Token::Int(0));
                }
                Err(error) => self.problems.push(Problem::new(error.kind.to_string(), error.span)),
            }
        };
        std::mem::replace(&mut self.next, following)
    }

    fn eat(&mut self, token: Token<'_>) -> bool {
        self.next == Some(token) && self.advance().is_some()
    }

    fn expect(&mut self, token: Token<'_>, name: &str) -> Result<(), Problem> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(name)) }
    }

    fn expected(&self, what: &str) -> Problem {
        Problem::new(format!("expected {what}"), self.lexer.span())
    }
}
