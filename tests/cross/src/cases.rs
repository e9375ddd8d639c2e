//! Reads the inputs and tokens that the host has written.

use std::ops::Range;

/// The number of a token's variant plus one, or 0 for an error, and its span.
pub type Token = (usize, Range<usize>);

pub struct Case {
    pub input: &'static [u8],
    pub tokens: Vec<Token>,
}

/// Each case is the length of its input, the number of its tokens, the input, and three numbers
/// for each token. A number is a little-endian `u32`.
pub fn decode(mut bytes: &'static [u8]) -> Vec<Case> {
    let mut cases = Vec::new();
    while !bytes.is_empty() {
        let (len, count) = (number(&mut bytes), number(&mut bytes));
        let input = bytes.split_off(..len).expect("the input is whole");
        let token = |_| (number(&mut bytes), number(&mut bytes)..number(&mut bytes));
        cases.push(Case { input, tokens: (0..count).map(token).collect() });
    }
    assert!(!cases.is_empty(), "a lexer has no cases");
    cases
}

fn number(bytes: &mut &[u8]) -> usize {
    let (number, rest) = bytes.split_first_chunk().expect("the number is whole");
    *bytes = rest;
    u32::from_le_bytes(*number) as usize
}
