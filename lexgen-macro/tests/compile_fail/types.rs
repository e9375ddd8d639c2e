use lexgen::Lex;

struct Opaque;

#[derive(Lex)]
#[lexgen(error = Opaque)]
enum Token {
    #[token("a")]
    Field(Opaque),
}

fn main() {}
