//! Keywords that an identifier rule also matches, found by a perfect hash.
//!
//! Leaving them out of the automaton keeps it small, and saves a branch for each letter.

use super::action::Action;
use crate::source::Span;

const LONGEST: usize = 16;
const ONES: u64 = u64::from_ne_bytes([1; 8]);

/// A hash-and-displace table. Both slices have a length that is a power of two.
pub struct Keywords {
    pub case: Case,
    pub multipliers: [u64; 2],
    /// Little-endian. Bits 48 and up of the hash pick one, to xor with bits 32 and up.
    pub displacements: &'static [[u8; 2]],
    /// Sixteen bytes of text padded with zeros, its length, a zero, and a little-endian action.
    pub slots: &'static [[u8; 20]],
    /// The action of a word that is no keyword.
    pub otherwise: Action,
}

/// How a table compares letters. Unless it is exact, its keywords are in lower-case ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ascii,
    /// As `Ascii`, but U+017F is an `s` and U+212A a `k`: the only others that fold to ASCII.
    Unicode,
}

static PREFIX_MASKS: [u128; LONGEST + 1] = {
    let mut masks = [0; LONGEST + 1];
    let mut len = 1;
    while len <= LONGEST {
        masks[len] = u128::MAX >> (128 - 8 * len);
        len += 1;
    }
    masks
};

impl Keywords {
    /// The action for the word at `span`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn action(&self, input: &[u8], span: Span) -> Action {
        let len = span.end - span.start;
        let raw = match input.get(span.start..).and_then(<[u8]>::first_chunk) {
            Some(chunk) => u128::from_le_bytes(*chunk),
            None => load_near_end(input, span.start),
        };
        let word = raw & PREFIX_MASKS[len.min(LONGEST)];
        let halves = [word as u64, (word >> 64) as u64];
        if self.case == Case::Unicode && (halves[0] | halves[1]) & (ONES * 0x80) != 0 {
            return self.action_beyond_ascii(&input[span]);
        }
        self.look_up(halves, len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&self, mut halves: [u64; 2], len: usize) -> Action {
        if self.case != Case::Exact {
            halves = [lower_case(halves[0]), lower_case(halves[1])];
        }
        let [low, high] = halves;
        let hash = low
            .wrapping_mul(self.multipliers[0])
            .wrapping_add(high.wrapping_mul(self.multipliers[1]));
        let hash = hash ^ (hash >> 24);
        let bucket = (hash >> 48) as usize & (self.displacements.len() - 1);
        let displacement = usize::from(u16::from_le_bytes(self.displacements[bucket]));
        let slot = &self.slots[((hash >> 32) as usize ^ displacement) & (self.slots.len() - 1)];
        let text = slot.first_chunk().map_or(0, |text| u128::from_le_bytes(*text));
        let difference =
            (text as u64 ^ low) | ((text >> 64) as u64 ^ high) | (len as u64 ^ u64::from(slot[16]));
        let action = Action::from_le_bytes([slot[18], slot[19]]);
        core::hint::select_unpredictable(difference == 0, action, self.otherwise)
    }

    #[inline(never)]
    fn action_beyond_ascii(&self, mut word: &[u8]) -> Action {
        let (mut folded, mut len) = (0u128, 0);
        while !word.is_empty() {
            let byte;
            (byte, word) = match word {
                _ if len == LONGEST => return self.otherwise,
                [0xC5, 0xBF, rest @ ..] => (b's', rest),
                [0xE2, 0x84, 0xAA, rest @ ..] => (b'k', rest),
                [byte @ 0..=0x7F, rest @ ..] => (*byte, rest),
                _ => return self.otherwise,
            };
            folded |= u128::from(byte) << (8 * len);
            len += 1;
        }
        self.look_up([folded as u64, (folded >> 64) as u64], len)
    }
}

/// The bytes from `start`, which is among the last fifteen.
#[cfg_attr(not(debug_assertions), inline)]
fn load_near_end(input: &[u8], start: usize) -> u128 {
    match input.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + LONGEST - input.len())),
        None => input[start..].iter().rev().fold(0, |word, &byte| (word << 8) | u128::from(byte)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn lower_case(bytes: u64) -> u64 {
    let low_bits = bytes & (ONES * 0x7F);
    let from_a = low_bits + ONES * u64::from(0x80 - b'A');
    let past_z = low_bits + ONES * u64::from(0x7F - b'Z');
    bytes | ((from_a & !past_z & !bytes & (ONES * 0x80)) >> 2)
}
