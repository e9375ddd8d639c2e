#[derive(Lex)]
enum First {
    #[token("a")]
    A,
}

mod inner {
    #[derive(logos::Logos)]
    enum Second {}
}
