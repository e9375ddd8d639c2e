//! A byte lexer for a modem's replies, with neither `std` nor a heap.

#![no_std]
#![forbid(unsafe_code)]

use lexgen::{Lex, Lexer};

/// A piece of a reply to an AT command.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(utf8 = false, skip r"[ ,\r\n]+")]
pub enum Reply<'s> {
    #[token(b"OK", ignore(case))]
    Ok,
    #[token(b"ERROR", ignore(case))]
    Error,
    /// `+NAME:`, without its marks.
    #[regex(br"\+(?<name>[A-Z]+):", |lex| lex.group("name"))]
    Header(&'s [u8]),
    #[regex(b"-?[0-9]+")]
    Number(i32),
    /// `#`, a length byte, and that many bytes of anything.
    #[regex(b"(?s)#.", payload)]
    Payload(&'s [u8]),
}

fn payload<'s>(lex: &mut Lexer<'s, Reply<'s>>) -> Option<&'s [u8]> {
    let payload = lex.remainder().get(..usize::from(lex.slice()[1]))?;
    lex.bump(payload.len());
    Some(payload)
}

#[test]
fn reads_text_and_binary() {
    let expected =
        [Reply::Header(b"RECV"), Reply::Number(-7), Reply::Payload(b"\xFF\r\n"), Reply::Ok];
    assert!(Reply::lexer(b"+RECV: -7,#\x03\xFF\r\n\r\nok\r\n").eq(expected.map(Ok)));
    assert!(Reply::lexer(b"#\x09short").next().unwrap().is_err());
}
