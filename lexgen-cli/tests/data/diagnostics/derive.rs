#[derive(lexgen::Lex)]
enum Token {
    #[regex("\\d\u{e9}\t[z-a]")]
    Escapes,
    #[regex(r#""\p{Nope}"#, priorty = 1)]
    Raw,
}
