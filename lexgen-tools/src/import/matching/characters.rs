//! Divides a rule that returns its own first byte, so that each byte can be a token with a name.

use std::collections::BTreeSet;

use super::flex_dfa::FlexDfa;
use crate::import::syntax::file::FlexFile;

/// A rule that wins more bytes than this is a catch-all.
const MOST_NAMED: usize = 32;

#[derive(Default)]
pub struct Division {
    pub pieces: Vec<Piece>,
    /// Whether the rule wins other bytes too.
    pub has_remainder: bool,
}

/// A byte that gets a rule of its own.
pub struct Piece {
    pub byte: u8,
    /// Whether it can be a literal, which would beat a regex that is written before it.
    pub is_literal: bool,
}

/// Divides `rule`, if each of its matches is one byte. A catch-all gives up only the bytes that
/// the file returns elsewhere, which are `named`.
pub fn divide(
    file: &FlexFile,
    flex: &FlexDfa,
    rule: usize,
    named: &BTreeSet<u8>,
) -> Option<Division> {
    let pattern = &file.rules[rule].pattern;
    pattern.head.one_byte().filter(|_| pattern.trail.is_none())?;
    let starts =
        file.rules[rule].conditions.iter().flat_map(|c| &flex.dfa.starts[2 * c..2 * c + 2]);
    let piece = |byte: u8| {
        let mut ends = starts.clone().map(|&start| &flex.ends[flex.dfa.step(start, byte) as usize]);
        let is_rival = |&other: &usize| other < rule || file.rules[other].pattern.trail.is_some();
        let is_literal = !ends.clone().any(|ends| ends.head.iter().any(is_rival));
        ends.any(|ends| ends.whole.first() == Some(&rule)).then_some(Piece { byte, is_literal })
    };
    let mut pieces: Vec<Piece> = (0..=u8::MAX).filter_map(piece).collect();
    let has_remainder = pieces.len() > MOST_NAMED;
    pieces.retain(|piece| !has_remainder || named.contains(&piece.byte));
    (!pieces.is_empty()).then_some(Division { pieces, has_remainder })
}
