#[derive(lexgen::Lex)]
#[lexgen(set Value = [Name, Nmae], set Empty = [], set = [Name])]
#[lexgen(mode B extends C, mode C extends B, mode D extends Mian, mode = E)]
#[lexgen(invalid("[0-9]+a"), invalid "x", invalid("'", "a quote", join), include "common.lex")]
#[lexgen(indentation(Newline, Indent, Dedent))]
enum Token {
    #[regex("[a-z]+", priority = 1, trivia)]
    Name,
    #[token("/", after = Valeu)]
    Divide,
    #[token("%", after = Name, not_after = start)]
    Percent,
    #[token("-", pop, after(Name, Divide))]
    Minus,
    #[token(otherwise, until = "x")]
    Text,
    #[token("/**", nested = "/*")]
    Doc,
    #[token("\n")]
    Newline,
    Indent(u32),
    Dedent,
}

fn main() {}
