//! A lexer that needs no crate. In a crate of your own, run
//!
//! `lexgen generate ini.lex --standalone -o src/ini.rs`
//!
//! and commit that file. The same command with `--check` fails in CI if the file is out of date.

pub mod ini {
    include!(concat!(env!("OUT_DIR"), "/ini.rs"));
}

use ini::Token;

/// Each setting as `section.key=value`.
fn settings(text: &str) -> Result<Vec<String>, ini::lexgen::Error> {
    let (mut section, mut settings) = ("", Vec::<String>::new());
    for token in Token::lexer(text) {
        match token? {
            Token::Section(name) => section = name,
            Token::Key(key) => settings.push(format!("{section}.{key}=")),
            Token::Value(value) => {
                settings.last_mut().into_iter().for_each(|setting| *setting += value)
            }
        }
    }
    Ok(settings)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{}", settings(&std::io::read_to_string(std::io::stdin())?)?.join("\n"));
    Ok(())
}

#[test]
fn reads_settings() {
    let text = "; comment\n[user]\nname = A. Writer  \r\nempty =\nsign=a=b";
    assert_eq!(settings(text).unwrap(), ["user.name=A. Writer", "user.empty=", "user.sign=a=b"]);
}
