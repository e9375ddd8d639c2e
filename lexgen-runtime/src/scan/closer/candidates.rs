//! Finds the next byte with which a closer can begin.

use crate::tables::closer::ByteBits;

pub(super) enum Candidates {
    /// One, two or three bytes, with repeats to fill the rest.
    Few([u8; 3]),
    Many(ByteBits),
}

impl Candidates {
    pub fn new(bits: ByteBits) -> Self {
        let (mut few, mut count) = ([0; 3], 0);
        for (index, mut word) in bits.into_iter().enumerate() {
            while word != 0 {
                if count == few.len() {
                    return Self::Many(bits);
                }
                few[count..].fill((64 * index) as u8 + word.trailing_zeros() as u8);
                (count, word) = (count + 1, word & (word - 1));
            }
        }
        if count == 0 {
            Self::Many(bits)
        } else {
            Self::Few(few)
        }
    }

    /// The first of them from `at`, or the end.
    #[inline]
    pub fn next(&self, bytes: &[u8], at: usize) -> usize {
        match self {
            Self::Few(few) => bytes[at..]
                .iter()
                .position(|byte| few.contains(byte))
                .map_or(bytes.len(), |len| at + len),
            Self::Many(bits) => {
                let is_member = |&byte: &u8| (bits[usize::from(byte / 64)] >> (byte % 64)) & 1 == 1;
                bytes[at..].iter().position(is_member).map_or(bytes.len(), |len| at + len)
            }
        }
    }
}

pub(super) fn insert(bits: &mut ByteBits, byte: u8) {
    bits[usize::from(byte / 64)] |= 1 << (byte % 64);
}
