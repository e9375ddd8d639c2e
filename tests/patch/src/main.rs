//! Fails unless the library's lexer is lexgen's, and works.

use library::Token;

fn main() {
    let lexer = library::lexer("1 22 ?");
    assert!(std::any::type_name_of_val(&lexer).starts_with("lexgen_logos::"));
    assert!(lexer.eq([Ok(Token::Int(1)), Ok(Token::Int(22)), Err(())]));
}
