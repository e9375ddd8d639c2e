//! Keywords that an identifier rule also matches, found by a perfect hash.
//!
//! Leaving them out of the automaton keeps it small, and saves a branch for each letter.

use super::action::Action;
use crate::hint::UNOPTIMIZED;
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
        if UNOPTIMIZED {
            self.action_byte_by_byte(input, span.start, span.end)
        } else {
            self.action_by_one_load(input, span)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn action_by_one_load(&self, input: &[u8], span: Span) -> Action {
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

    /// Has none of the helpers that are calls in an unoptimised build.
    pub(crate) fn action_byte_by_byte(&self, input: &[u8], start: usize, end: usize) -> Action {
        let (len, mut halves, mut at) = (end - start, [0; 2], 0);
        while at < len && at < LONGEST {
            halves[at >> 3] |= (input[start + at] as u64) << ((at & 7) << 3);
            at += 1;
        }
        match self.case {
            Case::Exact => {}
            Case::Unicode if (halves[0] | halves[1]) & (ONES * 0x80) != 0 => {
                return self.action_beyond_ascii(&input[start..end]);
            }
            _ => halves = [lower_case(halves[0]), lower_case(halves[1])],
        }
        let slot = self.slot(halves[0], halves[1]);
        if slot[16] as usize != len {
            return self.otherwise;
        }
        while at > 0 {
            at -= 1;
            if slot[at] != (halves[at >> 3] >> ((at & 7) << 3)) as u8 {
                return self.otherwise;
            }
        }
        slot[18] as Action | (slot[19] as Action) << 8
    }

    /// The one slot that may hold the word with these halves.
    #[inline(always)]
    fn slot(&self, low: u64, high: u64) -> &[u8; 20] {
        let hash = low
            .wrapping_mul(self.multipliers[0])
            .wrapping_add(high.wrapping_mul(self.multipliers[1]));
        let hash = hash ^ (hash >> 24);
        let bucket = &self.displacements[(hash >> 48) as usize & (self.displacements.len() - 1)];
        let displacement = bucket[0] as usize | (bucket[1] as usize) << 8;
        &self.slots[((hash >> 32) as usize ^ displacement) & (self.slots.len() - 1)]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&self, mut halves: [u64; 2], len: usize) -> Action {
        if self.case != Case::Exact {
            halves = [lower_case(halves[0]), lower_case(halves[1])];
        }
        let [low, high] = halves;
        let slot = self.slot(low, high);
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
    let from_a = low_bits + ONES * (0x80 - b'A') as u64;
    let past_z = low_bits + ONES * (0x7F - b'Z') as u64;
    bytes | ((from_a & !past_z & !bytes & (ONES * 0x80)) >> 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_found_byte_by_byte_as_by_one_load() {
        // With one slot, every word is compared with the keyword.
        const SLOTS: [(&str, [u8; 20]); 2] = [
            ("ask", *b"ask\0\0\0\0\0\0\0\0\0\0\0\0\0\x03\0\x07\x01"),
            ("sixteen_letters_", *b"sixteen_letters_\x10\0\x07\x01"),
        ];
        let words = "ask ASK a\u{17F}\u{212A} as asks ask\0 asé sixteen_letters_ SIXTEEN_letters_ \
            sixteen_lettersx sixteen_letters__ \u{17F}ixteen_letters_ sixteen_letters_é";
        for ((keyword, slot), word) in
            SLOTS.iter().flat_map(|s| words.split(' ').map(move |w| (s, w)))
        {
            let folded = word.replace('\u{17F}', "s").replace('\u{212A}', "k");
            for (case, is_keyword) in [
                (Case::Exact, word == *keyword),
                (Case::Ascii, word.eq_ignore_ascii_case(keyword)),
                (Case::Unicode, folded.eq_ignore_ascii_case(keyword)),
            ] {
                let (displacements, slots) = (&[[0; 2]], core::slice::from_ref(slot));
                let table =
                    Keywords { case, multipliers: [3, 5], displacements, slots, otherwise: 9 };
                let expected = if is_keyword { 0x107 } else { 9 };
                let long = "; and much more text";
                for (before, after) in [("", ""), (long, ""), ("", long)] {
                    let input = [before, word, after].concat().into_bytes();
                    let (start, end) = (before.len(), before.len() + word.len());
                    assert_eq!(table.action_byte_by_byte(&input, start, end), expected, "{word}");
                    assert_eq!(table.action_by_one_load(&input, start..end), expected, "{word}");
                }
            }
        }
    }
}
