//! Byte classes: bytes that no state tells apart share a column of the table.

use super::condition::{Condition, Side};
use super::nfa::Nfa;

/// A partition of the 256 bytes. Classes are numbered in the order of their lowest byte.
#[derive(Clone, Debug)]
pub struct ByteClasses {
    class_of: [u8; 256],
    /// The lowest byte of each class.
    examples: Vec<u8>,
}

impl ByteClasses {
    /// Cuts the bytes into ranges, at both ends of every move.
    pub fn of(nfa: &Nfa) -> Self {
        let mut starts_range = [false; 257];
        for byte_move in nfa.states.iter().flat_map(|state| &state.moves) {
            starts_range[usize::from(byte_move.low)] = true;
            starts_range[usize::from(byte_move.high) + 1] = true;
        }
        // Text lexers treat UTF-8's continuation bytes apart.
        (starts_range[0x80], starts_range[0xC0]) = (true, true);
        // The fast paths answer a condition from the next byte's class where they can.
        let asks_sides = nfa.conditions.iter().any(|c| matches!(c, Condition::Look(_)));
        let mut range = 0;
        Self::by_key(|byte| {
            let new_side = asks_sides && Side::of_byte(byte) != Side::of_byte(byte.wrapping_sub(1));
            range += usize::from(starts_range[usize::from(byte)] || new_side);
            range
        })
    }

    /// Puts bytes with equal keys in one class. `key` is called for each byte in order.
    pub fn by_key<K: PartialEq>(mut key: impl FnMut(u8) -> K) -> Self {
        let mut classes = Self { class_of: [0; 256], examples: Vec::new() };
        let mut keys = Vec::new();
        for byte in 0..=255 {
            let key = key(byte);
            let class = keys.iter().rposition(|known| *known == key).unwrap_or_else(|| {
                keys.push(key);
                classes.examples.push(byte);
                keys.len() - 1
            });
            classes.class_of[usize::from(byte)] = class as u8;
        }
        classes
    }

    /// How many classes there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.examples.len()
    }

    /// The class of `byte`.
    #[inline]
    pub fn class(&self, byte: u8) -> usize {
        self.class_of[byte as usize] as usize
    }

    /// The lowest byte of each class.
    pub fn examples(&self) -> &[u8] {
        &self.examples
    }
}

/// Joins ascending bytes into inclusive ranges.
pub fn ranges(bytes: impl IntoIterator<Item = u8>) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in bytes {
        match ranges.last_mut() {
            Some((_, high)) if *high + 1 == byte => *high = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}
