//! Finds the next byte with which a closer can begin.
#![cfg_attr(lexgen_without = "closers", never_called)]

use crate::hint::UNOPTIMIZED;
use crate::scan::steps;
use crate::simd::{Native, Platform, Vector};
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
        let found = match self {
            Self::Few(few) if UNOPTIMIZED => byte_by_byte(*few, bytes, at),
            Self::Few(few) => by_vectors(Native::BASELINE, *few, bytes, at),
            Self::Many(bits) => {
                let is_member = |&byte: &u8| (bits[usize::from(byte / 64)] >> (byte % 64)) & 1 == 1;
                bytes[at..].iter().position(is_member).map_or(bytes.len(), |len| at + len)
            }
        };
        steps::count(found - at);
        found
    }
}

pub(super) fn insert(bits: &mut ByteBits, byte: u8) {
    bits[usize::from(byte / 64)] |= 1 << (byte % 64);
}

#[inline(always)]
fn by_vectors<V: Vector>(simd: V, few: [u8; 3], bytes: &[u8], mut at: usize) -> usize {
    let [first, second, third] = few.map(|byte| simd.splat(byte));
    while let Some(vector) = simd.load(bytes, at) {
        let either = simd.or(simd.equal(vector, first), simd.equal(vector, second));
        match simd.mask(simd.or(either, simd.equal(vector, third))) {
            0 => at += V::WIDTH,
            found => return at + found.trailing_zeros() as usize / V::BITS_PER_BYTE,
        }
    }
    byte_by_byte(few, bytes, at)
}

fn byte_by_byte([first, second, third]: [u8; 3], bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at] != first && bytes[at] != second && bytes[at] != third {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    #[test]
    fn vectors_agree_with_a_byte_loop() {
        for few in [[0, b'*', 0xFF], [b'/', 0x80, 0x80]] {
            for (place, byte) in (0..40).flat_map(|place| (0..=255).map(move |byte| (place, byte)))
            {
                let mut bytes = [b'x'; 40];
                bytes[place] = byte;
                let at = usize::from(byte) % 7;
                let expected = if place >= at && few.contains(&byte) { place } else { bytes.len() };
                assert_eq!(byte_by_byte(few, &bytes, at), expected);
                assert_eq!(by_vectors(Portable, few, &bytes, at), expected);
                assert_eq!(by_vectors(Native::BASELINE, few, &bytes, at), expected);
            }
        }
    }
}
