use lexgen::Lex;

fn length(lex: &lexgen::Lexer<Token>) -> usize {
    lex.slice().len()
}

#[derive(Lex)]
enum Token {
    #[token("a", |lex| lex.slice())]
    Value(u8),
    #[token("b", |_| Some(1.5))]
    Wrapped(u8),
    #[token("c", length)]
    Unit,
}

fn main() {}
