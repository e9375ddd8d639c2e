//! Keywords that an identifier rule also matches, found by a perfect hash.
//!
//! Leaving them out of the automaton keeps it small, and saves a branch for each letter.

use super::action::Action;

/// The most bytes in a keyword.
pub const LONGEST: usize = 16;

/// A hash-and-displace table. Both slices have a length that is a power of two.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// How letters are compared.
    pub case: Case,
    /// Picks the [`hash`] function.
    pub multipliers: [u64; 2],
    /// Little-endian. Bits 48 and up of the hash pick one, to xor with bits 32 and up.
    pub displacements: &'t [[u8; 2]],
    /// Sixteen bytes of text padded with zeros, its length, a zero, and a little-endian action.
    pub slots: &'t [[u8; 20]],
    /// The action of a word that is no keyword.
    pub otherwise: Action,
}

/// How a table compares letters. Unless it is exact, its keywords are in lower-case ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// As they are.
    Exact,
    /// Ignoring the case of ASCII letters.
    Ascii,
    /// As `Ascii`, but U+017F is an `s` and U+212A a `k`: the only others that fold to ASCII.
    Unicode,
}

/// The hash of a word that has been padded with zeros and read as two little-endian numbers.
#[inline(always)]
pub fn hash(multipliers: &[u64; 2], low: u64, high: u64) -> u64 {
    let sum = low.wrapping_mul(multipliers[0]).wrapping_add(high.wrapping_mul(multipliers[1]));
    sum ^ (sum >> 24)
}
