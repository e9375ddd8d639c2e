use lexgen::Lex;

#[derive(Lex)]
#[lexgen(extra = u8, backend = tabel, max_depth = 0, allow(shadow), skip, error = u8, error = u16)]
#[token("a")]
enum Token {
    #[token]
    Bare,
    #[token(1)]
    Number,
    #[token("a", priorty = 2, ignore(cases))]
    Misspelt,
    #[token("b", "c")]
    TwoPatterns,
    #[token("d", |a, b| ())]
    TwoArguments,
    #[token("e", priority = 1, |lex| ())]
    LateCallback,
    #[token("f", push = Main, pop)]
    TwoMoves,
    #[token("g", priority = )]
    NoValue,
    #[token("h")]
    TwoFields(u8, u8),
    #[lexgen(skip " ")]
    Misplaced,
}

#[derive(Lex)]
struct NotAnEnum;

#[derive(Lex)]
enum Empty {}

fn main() {
    // The mistakes above are the only errors: using the lexer adds none.
    let _ = Token::lexer("").spanned().next();
}
