use lexgen::Lex;

#[derive(Lex)]
#[lexgen(subpattern digit = "[0-9]", subpattern digit = "[0-7]", subpattern ring = "(?&ring)")]
enum Token {
    #[regex("\\d\u{e9}\t[z-a]")]
    ThroughEscapes,
    #[regex(r#""\p{Nope}"#)]
    ThroughRawString,
    #[regex("a*")]
    Empty,
    #[regex("(?&digti)+")]
    Unknown,
    #[regex("[^(?&digit)]")]
    InClass,
    #[regex(r"(a)\1")]
    Backreference,
    #[regex("(?<=a)b")]
    Behind,
    #[regex("a", until = r"\k<b>")]
    Middle,
    #[regex("a(?=b(?!c))")]
    Nested,
    #[regex(r"a\bc")]
    Boundary,
    #[token(b"\xFF")]
    NotText,
    #[token("{", push = Iner)]
    Open,
    #[token("}", mode = Inner, pop)]
    Close,
}

#[derive(Lex)]
#[lexgen(max_states = 100)]
enum Explosion {
    #[regex("[01]*1[01]{9}")]
    Tail,
}

fn main() {}
