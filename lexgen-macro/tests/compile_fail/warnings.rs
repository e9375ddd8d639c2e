#![deny(deprecated)]

use lexgen::Lex;

#[derive(Lex)]
#[lexgen(subpattern unused = "x")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f]+")]
    Shadowed,
    #[regex("[a-f]+g", allow(shadowed_rule))]
    Allowed,
    #[regex("[0-9x]+")]
    Tied,
    #[token("<", push = Trap)]
    Enter,
    #[token(">", mode = [Trap, Island])]
    Stay,
}

fn main() {}
