//! Anchors and word boundaries: what stands on either side of a position.

use core::cell::Cell;

use crate::source::{is_continuation, BYTE_ORDER_MARK, LONGEST_CHARACTER};
use crate::tables::action::NO_MATCH;
use crate::tables::machine::{Condition, Machine};
use crate::tables::options::Recovery;

/// The input so far.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub machine: &'a Machine<'a>,
    pub bytes: &'a [u8],
    /// Whether more may follow.
    pub partial: bool,
    /// How far a scan with no match must read to know the length of the error.
    pub recovery: Recovery,
    /// For a token list, the furthest offset that has been looked at.
    pub reach: Option<&'a Cell<usize>>,
}

/// The generator numbers these the same way.
#[derive(Clone, Copy)]
enum Side {
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    UnicodeWord,
    Other,
    Invalid,
}

const SIDES: u32 = 7;
const ANY_SIDE: u64 = (1 << SIDES) - 1;
/// The sides that a character may be of which only the first bytes are known.
const NOT_ASCII: u64 =
    1 << Side::UnicodeWord as u32 | 1 << Side::Other as u32 | 1 << Side::Invalid as u32;

impl<'a> Window<'a> {
    /// One that tells no token list what is read.
    #[inline(always)]
    pub fn new(machine: &'a Machine<'a>, bytes: &'a [u8], partial: bool) -> Self {
        Self { machine, bytes, partial, recovery: Recovery::Longest, reach: None }
    }

    /// The same, as if no more than `len` bytes had arrived.
    #[inline(always)]
    pub fn cut(self, len: usize) -> Self {
        match self.bytes.get(..len) {
            Some(bytes) if len < self.bytes.len() => Self { bytes, partial: true, ..self },
            _ => self,
        }
    }

    /// Whether the text begins at `at`, as it also does after a leading byte-order mark.
    #[inline]
    pub fn is_text_start(&self, at: usize) -> bool {
        at == 0 || (at == BYTE_ORDER_MARK.len() && has_leading_mark(self.machine, self.bytes))
    }

    /// Whatever reads on from the end of a token must report where it stopped.
    #[inline(always)]
    pub fn note_reach(&self, offset: usize) {
        if let Some(reach) = self.reach {
            reach.set(reach.get().max(offset));
        }
    }

    /// Whether the sides of `at` are among `pairs`. `None` if that depends on input to come.
    pub fn has_sides(&self, pairs: u64, at: usize) -> Option<bool> {
        match (pairs >> (self.before(at) as u32 * SIDES)) & ANY_SIDE {
            0 => Some(false),
            ANY_SIDE => Some(true),
            afters => match self.after(at) {
                Some(side) => Some((afters >> side as u32) & 1 == 1),
                None if at < self.bytes.len() && afters & NOT_ASCII == 0 => Some(false),
                None if at < self.bytes.len() && afters & NOT_ASCII == NOT_ASCII => Some(true),
                None => None,
            },
        }
    }

    /// Follows the tests from a look-ahead's state, which ask only about sides.
    pub fn pass_side_tests(&self, mut state: u32, at: usize) -> Option<u32> {
        while let Some(test) = self.machine.test(state) {
            let holds = match self.machine.conditions[test.condition as usize] {
                Condition::Sides(pairs) => self.has_sides(pairs, at)?,
                Condition::Ahead(_) => false,
            };
            state = if holds { test.yes } else { test.no };
        }
        Some(state)
    }

    fn before(&self, at: usize) -> Side {
        if self.is_text_start(at) {
            return Side::Edge;
        }
        let tail = &self.bytes[at.saturating_sub(LONGEST_CHARACTER)..at];
        let start = tail.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
        match &tail[start..] {
            character if length(character[0]) == character.len() => self.side(character),
            _ => Side::Invalid,
        }
    }

    fn after(&self, at: usize) -> Option<Side> {
        let Some(&first) = self.bytes.get(at) else {
            return (!self.partial).then_some(Side::Edge);
        };
        match self.bytes.get(at..at + length(first)) {
            Some(character) => Some(self.side(character)),
            None if self.partial && self.machine.word != 0 => None,
            None => Some(Side::Invalid),
        }
    }

    fn side(&self, character: &[u8]) -> Side {
        match character[0] {
            b'\n' => Side::LineFeed,
            b'\r' => Side::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Side::AsciiWord,
            0..=0x7F => Side::Other,
            _ if core::str::from_utf8(character).is_err() => Side::Invalid,
            _ => {
                let machine = self.machine;
                let state = character.iter().fold(machine.word, |s, &byte| machine.step(s, byte));
                if machine.action(state) == NO_MATCH {
                    Side::Other
                } else {
                    Side::UnicodeWord
                }
            }
        }
    }
}

/// Whether `bytes` begin with a byte-order mark that the grammar does not count as text.
///
/// A stream keeps more than so many bytes before each token, so it never asks this of a later mark.
#[inline]
pub(crate) fn has_leading_mark(machine: &Machine<'_>, bytes: &[u8]) -> bool {
    machine.text && machine.skips_byte_order_mark && bytes.starts_with(BYTE_ORDER_MARK)
}

/// The length of the character that starts with `byte`.
fn length(byte: u8) -> usize {
    match byte {
        0xC0..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF7 => 4,
        _ => 1,
    }
}
