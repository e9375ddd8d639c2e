use lexgen_logos::Logos;

#[derive(Logos)]
#[logos(crate = lexgen_logos, source = String, type U = u8)]
enum Old<'a, 'b> {
    #[error]
    Error,
    #[end]
    End,
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Logos)]
#[logos(crate = lexgen_logos)]
enum Tie {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
}

fn main() {}
