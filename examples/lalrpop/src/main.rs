//! A LALRPOP grammar, fed by a lexer that `build.rs` generates.
//!
//! `cargo run -p example-lalrpop '2 * (3 + 4)'`

use lalrpop_util::{ParseError, lalrpop_mod};

include!(concat!(env!("OUT_DIR"), "/token.rs"));
lalrpop_mod!(calculator);

fn calculate(text: &str) -> Result<f64, ParseError<usize, Token, lexgen::Error>> {
    calculator::SumParser::new().parse(Token::lexer(text).triples())
}

fn main() -> Result<(), String> {
    let text = std::env::args().nth(1).ok_or("give a sum to work out")?;
    println!(
        "{}",
        calculate(&text)
            .map_err(|error| error.map_token(|token| format!("{token:?}")).to_string())?
    );
    Ok(())
}

#[test]
fn parses_and_passes_errors_on() {
    assert_eq!(calculate("2 * (3 + 4) - -0.5"), Ok(14.5));
    assert_eq!(calculate("\u{FEFF}1 +\r\n2\r\n"), Ok(3.0));
    assert!(matches!(calculate("1 + x"), Err(ParseError::User { error }) if error.span == (4..5)));
    assert!(matches!(
        calculate("1 2"),
        Err(ParseError::UnrecognizedToken { token: (2, _, 3), .. })
    ));
}
