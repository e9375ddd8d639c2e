//! As much of C as it takes to find the end of an action and to see what it does.

use std::ops::Range;

use crate::import::source::{Parsed, Source};

/// A name, a number, a string, a character constant, a comment, an operator, or one other byte.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a [u8],
    pub start: usize,
}

impl Token<'_> {
    pub fn is_comment(&self) -> bool {
        self.text.starts_with(b"/*") || self.text.starts_with(b"//")
    }

    /// Whether it is neither a comment nor a line feed.
    pub fn is_code(&self) -> bool {
        !self.is_comment() && self.text != b"\n"
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// The tokens in `range`. A string ends with its line at the latest, as it does for flex.
pub fn tokens(source: &Source, range: Range<usize>) -> impl Iterator<Item = Token<'_>> {
    let (bytes, mut at) = (&source.bytes[..range.end], range.start);
    std::iter::from_fn(move || {
        let len = loop {
            match &bytes[at..] {
                [] => return None,
                [b'\\', b'\n', ..] => at += 2,
                [b' ' | b'\t' | b'\r' | b'\x0C', ..] => at += 1,
                rest => break token_len(rest),
            }
        };
        at += len;
        Some(Token { text: &bytes[at - len..at], start: at - len })
    })
}

fn token_len(rest: &[u8]) -> usize {
    match rest {
        [b'/', b'*', inside @ ..] => {
            inside.windows(2).position(|pair| pair == b"*/").map_or(rest.len(), |end| end + 4)
        }
        [b'/', b'/', ..] => rest.iter().take_while(|&&byte| byte != b'\n').count(),
        [quote @ (b'"' | b'\''), ..] => {
            let mut len = 1;
            loop {
                match &rest[len..] {
                    [] | [b'\n', ..] => return len,
                    [b'\\', _, ..] => len += 2,
                    [byte, ..] if byte == quote => return len + 1,
                    _ => len += 1,
                }
            }
        }
        [b'.', b'.', b'.', ..] => 3,
        [b'-', b'>', ..]
        | [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'|' | b'&' | b'^', b'=', ..] => {
            2
        }
        [first @ (b':' | b'#' | b'+' | b'-' | b'<'), second, ..] if first == second => 2,
        _ => rest.iter().take_while(|&&byte| is_in_word(byte)).count().max(1),
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Where the code that starts at `start` ends: at the first line feed outside braces and comments.
pub fn line_end(source: &Source, start: usize) -> Parsed<usize> {
    let mut open = Vec::new();
    for token in tokens(source, start..source.bytes.len()) {
        match token.text {
            b"{" => open.push(token.range()),
            b"}" => _ = open.pop(),
            b"\n" if open.is_empty() => return Ok(token.start),
            [b'/', b'*', inside @ ..] if !inside.ends_with(b"*/") => {
                return Err(source.unclosed("comment", token.start..token.start + 2, "*/"));
            }
            _ => {}
        }
    }
    match open.into_iter().next() {
        Some(brace) => Err(source.unclosed("brace", brace, "}")),
        None => Ok(source.bytes.len()),
    }
}

/// `range` without a pair of braces around all of it.
pub fn without_braces(source: &Source, range: Range<usize>) -> Range<usize> {
    let mut depth = 0;
    let first_outside = tokens(source, range.clone()).find(|token| {
        depth += i32::from(token.text == b"{") - i32::from(token.text == b"}");
        depth <= 0
    });
    let is_last =
        |token: &Token<'_>| source.bytes[token.start + 1..range.end].trim_ascii().is_empty();
    match first_outside {
        Some(last) if last.text == b"}" && last.start > range.start && is_last(&last) => {
            range.start + 1..last.start
        }
        _ => range,
    }
}
