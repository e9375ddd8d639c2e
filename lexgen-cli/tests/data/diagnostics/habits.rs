#[derive(Lex)]
#[lexgen(backend(table))]
enum Token {
    #[token("true" | "false")]
    Bool,
    #[token("a", priority 2)]
    Spaced,
    #[token("b", push(Str))]
    Brackets,
}
