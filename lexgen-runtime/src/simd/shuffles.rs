//! The tables that let a byte shuffle do the work of a compress instruction.

/// For each mask of eight bits, the shuffle that moves the elements with a set bit to the front.
/// Its indexes are the bytes of a number, from the lowest.
///
/// As statics these would add 6 KB to every binary, and filling them takes under a microsecond.
#[repr(C, align(16))]
pub(crate) struct Shuffles {
    /// For elements of two bytes.
    pub cells: [u128; 256],
    pub bytes: [u64; 256],
}

impl Shuffles {
    pub const EMPTY: Self = Self { cells: [0; 256], bytes: [0; 256] };

    pub fn fill(&mut self) {
        // A bit below a mask moves all of its elements on by one. If set, it puts the first in front.
        for mask in 0..128 {
            let cells = self.cells[mask] + u128::from_ne_bytes([2; 16]);
            let bytes = self.bytes[mask] + u64::from_ne_bytes([1; 8]);
            (self.cells[2 * mask], self.cells[2 * mask + 1]) = (cells, (cells << 16) | 0x0100);
            (self.bytes[2 * mask], self.bytes[2 * mask + 1]) = (bytes, bytes << 8);
        }
    }
}
