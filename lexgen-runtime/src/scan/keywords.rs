//! Looks a word up among the keywords that have left the automaton.
#![cfg_attr(lexgen_without = "keywords", never_called)]

use crate::hint::UNOPTIMIZED;
use crate::source::Span;
use crate::tables::action::{Action, NO_MATCH};
use crate::tables::keywords::{hash, Case, Keywords, LONGEST};

const ONES: u64 = u64::from_ne_bytes([1; 8]);

static PREFIX_MASKS: [u128; LONGEST + 1] = {
    let mut masks = [0; LONGEST + 1];
    let mut len = 1;
    while len <= LONGEST {
        masks[len] = u128::MAX >> (128 - 8 * len);
        len += 1;
    }
    masks
};

/// The action of a token that was found as `action::WORD`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn word_action(keywords: &Option<Keywords<'_>>, input: &[u8], span: Span) -> Action {
    match keywords {
        Some(table) if UNOPTIMIZED => action_byte_by_byte(table, input, span.start, span.end),
        Some(table) => action_by_one_load(table, input, span),
        None => NO_MATCH,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn action_by_one_load(table: &Keywords<'_>, input: &[u8], span: Span) -> Action {
    let len = span.end - span.start;
    let raw = match input.get(span.start..).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u128::from_le_bytes(*chunk),
        None => load_near_end(input, span.start),
    };
    let word = raw & PREFIX_MASKS[len.min(LONGEST)];
    let halves = [word as u64, (word >> 64) as u64];
    if table.case == Case::Unicode && (halves[0] | halves[1]) & (ONES * 0x80) != 0 {
        return action_beyond_ascii(table, &input[span]);
    }
    look_up(table, halves, len)
}

/// Has none of the helpers that are calls in an unoptimised build.
pub(crate) fn action_byte_by_byte(
    table: &Keywords<'_>,
    input: &[u8],
    start: usize,
    end: usize,
) -> Action {
    let (len, mut halves, mut at) = (end - start, [0; 2], 0);
    while at < len && at < LONGEST {
        halves[at >> 3] |= (input[start + at] as u64) << ((at & 7) << 3);
        at += 1;
    }
    match table.case {
        Case::Exact => {}
        Case::Unicode if (halves[0] | halves[1]) & (ONES * 0x80) != 0 => {
            return action_beyond_ascii(table, &input[start..end]);
        }
        _ => halves = [lower_case(halves[0]), lower_case(halves[1])],
    }
    let slot = slot(table, halves[0], halves[1]);
    if slot[16] as usize != len {
        return table.otherwise;
    }
    while at > 0 {
        at -= 1;
        if slot[at] != (halves[at >> 3] >> ((at & 7) << 3)) as u8 {
            return table.otherwise;
        }
    }
    slot[18] as Action | (slot[19] as Action) << 8
}

/// The one slot that may hold the word with these halves.
#[inline(always)]
fn slot<'t>(table: &Keywords<'t>, low: u64, high: u64) -> &'t [u8; 20] {
    let hash = hash(&table.multipliers, low, high);
    let bucket = &table.displacements[(hash >> 48) as usize & (table.displacements.len() - 1)];
    let displacement = bucket[0] as usize | (bucket[1] as usize) << 8;
    &table.slots[((hash >> 32) as usize ^ displacement) & (table.slots.len() - 1)]
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn look_up(table: &Keywords<'_>, mut halves: [u64; 2], len: usize) -> Action {
    if table.case != Case::Exact {
        halves = [lower_case(halves[0]), lower_case(halves[1])];
    }
    let [low, high] = halves;
    let slot = slot(table, low, high);
    let text = slot.first_chunk().map_or(0, |text| u128::from_le_bytes(*text));
    let difference =
        (text as u64 ^ low) | ((text >> 64) as u64 ^ high) | (len as u64 ^ u64::from(slot[16]));
    let action = Action::from_le_bytes([slot[18], slot[19]]);
    core::hint::select_unpredictable(difference == 0, action, table.otherwise)
}

#[inline(never)]
fn action_beyond_ascii(table: &Keywords<'_>, mut word: &[u8]) -> Action {
    let (mut folded, mut len) = (0u128, 0);
    while !word.is_empty() {
        let byte;
        (byte, word) = match word {
            _ if len == LONGEST => return table.otherwise,
            [0xC5, 0xBF, rest @ ..] => (b's', rest),
            [0xE2, 0x84, 0xAA, rest @ ..] => (b'k', rest),
            [byte @ 0..=0x7F, rest @ ..] => (*byte, rest),
            _ => return table.otherwise,
        };
        folded |= u128::from(byte) << (8 * len);
        len += 1;
    }
    look_up(table, [folded as u64, (folded >> 64) as u64], len)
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
                    assert_eq!(action_byte_by_byte(&table, &input, start, end), expected, "{word}");
                    assert_eq!(action_by_one_load(&table, &input, start..end), expected, "{word}");
                }
            }
        }
    }
}
