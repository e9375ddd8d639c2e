//! Questions about a position in the input, which the DFA asks at run time.

use regex_syntax::hir::Look;

/// An index into `Nfa::conditions`.
pub type ConditionId = u32;

/// A question about a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// An anchor or a word boundary.
    Look(Look),
    /// Whether the automaton at this entry matches a prefix of what follows.
    Ahead(usize),
}

/// What can stand on one side of a position. The runtime numbers these the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    Return,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other `\w`.
    UnicodeWord,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

/// A set of pairs of sides, before and after. Every anchor and word boundary is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides(pub u64);

impl Side {
    const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::Return,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];

    /// The sides that a character with this byte can be.
    pub fn of_byte(byte: u8) -> &'static [Self] {
        match byte {
            b'\n' => &[Self::LineFeed],
            b'\r' => &[Self::Return],
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => &[Self::AsciiWord],
            0..=0x7F => &[Self::Other],
            _ => &[Self::UnicodeWord, Self::Other, Self::Invalid],
        }
    }
}

impl Sides {
    /// Every pair.
    pub const ANY: Self = Self((1 << 49) - 1);

    /// The pairs that pass `test`.
    pub fn matching(test: impl Fn(Side, Side) -> bool) -> Self {
        let pairs = Side::ALL.iter().flat_map(|&before| Side::ALL.map(|after| (before, after)));
        Self(pairs.enumerate().map(|(bit, (b, a))| u64::from(test(b, a)) << bit).sum())
    }

    /// The pairs with one of `sides` before.
    pub fn preceded_by(sides: &[Side]) -> Self {
        Self::matching(|before, _| sides.contains(&before))
    }

    /// The pairs with one of `sides` after.
    pub fn followed_by(sides: &[Side]) -> Self {
        Self::matching(|_, after| sides.contains(&after))
    }

    /// Where `look` holds.
    pub fn of(look: Look) -> Self {
        use Side::{AsciiWord, Edge, Invalid, LineFeed, Return, UnicodeWord};
        let ascii = |side| side == AsciiWord;
        let word = |side| side == AsciiWord || side == UnicodeWord;
        Self::matching(|before, after| match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => {
                matches!(before, Edge | LineFeed) || (before == Return && after != LineFeed)
            }
            Look::EndCRLF => {
                matches!(after, Edge | Return) || (after == LineFeed && before != Return)
            }
            Look::WordAscii => ascii(before) != ascii(after),
            Look::WordAsciiNegate => ascii(before) == ascii(after),
            Look::WordStartAscii => !ascii(before) && ascii(after),
            Look::WordEndAscii => ascii(before) && !ascii(after),
            Look::WordStartHalfAscii => !ascii(before),
            Look::WordEndHalfAscii => !ascii(after),
            Look::WordUnicode => word(before) != word(after),
            Look::WordStartUnicode => !word(before) && word(after),
            Look::WordEndUnicode => word(before) && !word(after),
            // As in the regex crate, these three never hold inside or beside broken UTF-8.
            Look::WordUnicodeNegate => {
                word(before) == word(after) && before != Invalid && after != Invalid
            }
            Look::WordStartHalfUnicode => !word(before) && before != Invalid,
            Look::WordEndHalfUnicode => !word(after) && after != Invalid,
        })
    }

    /// The answer to `question`, if all these pairs give the same.
    pub fn decide(self, question: Self) -> Option<bool> {
        match self.0 & question.0 {
            0 => Some(false),
            both if both == self.0 => Some(true),
            _ => None,
        }
    }

    /// The pairs among these that give `answer` to `question`.
    pub fn given(self, question: Self, answer: bool) -> Self {
        Self(self.0 & if answer { question.0 } else { !question.0 })
    }
}

impl Condition {
    /// Where an anchor or a word boundary holds.
    pub fn sides(self) -> Option<Sides> {
        match self {
            Self::Look(look) => Some(Sides::of(look)),
            Self::Ahead(_) => None,
        }
    }
}

/// How a regex writes `look`.
pub fn spelling(look: Look) -> &'static str {
    match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::StartLF => "(?m:^)",
        Look::EndLF => "(?m:$)",
        Look::StartCRLF => "(?mR:^)",
        Look::EndCRLF => "(?mR:$)",
        Look::WordAscii => r"(?-u:\b)",
        Look::WordAsciiNegate => r"(?-u:\B)",
        Look::WordStartAscii => r"(?-u:\<)",
        Look::WordEndAscii => r"(?-u:\>)",
        Look::WordStartHalfAscii => r"(?-u:\b{start-half})",
        Look::WordEndHalfAscii => r"(?-u:\b{end-half})",
        Look::WordUnicode => r"\b",
        Look::WordUnicodeNegate => r"\B",
        Look::WordStartUnicode => r"\<",
        Look::WordEndUnicode => r"\>",
        Look::WordStartHalfUnicode => r"\b{start-half}",
        Look::WordEndHalfUnicode => r"\b{end-half}",
    }
}
