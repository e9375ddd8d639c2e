//! Folds a large table by sharing its equal parts. A Unicode class shrinks to a fifth.

use std::collections::HashMap;

use super::tables::Tables;

/// The cells in a part. The runtime's `Cells::Folded` has the same.
const PART: usize = 8;
/// A smaller table is not worth a second load at every step.
const FEWEST_BYTES: usize = 16 * 1024;

/// The exact scanner's rows, in the layout of the runtime's `Cells::Folded`.
pub(crate) struct Folded {
    /// The columns in a row, padded to whole parts.
    pub stride: usize,
    /// The number of each part of each row.
    pub numbers: Vec<u16>,
    /// The distinct parts, little-endian.
    pub parts: Vec<u8>,
}

impl Folded {
    /// `None` unless the table is large, has cells of two bytes, and shrinks by half.
    pub fn new(tables: &Tables) -> Option<Self> {
        if tables.width != 2 || tables.next.len() < FEWEST_BYTES {
            return None;
        }
        let stride = tables.stride.next_multiple_of(PART);
        let mut folded = Self { stride, numbers: Vec::new(), parts: Vec::new() };
        let mut known: HashMap<u128, u16> = HashMap::new();
        for cells in tables.next.chunks(2 * tables.stride).flat_map(|row| row.chunks(2 * PART)) {
            let mut part = [0; 2 * PART];
            part[..cells.len()].copy_from_slice(cells);
            let new = u16::try_from(known.len()).ok()?;
            folded.numbers.push(*known.entry(u128::from_le_bytes(part)).or_insert_with(|| {
                folded.parts.extend(part);
                new
            }));
        }
        (2 * folded.numbers.len() + folded.parts.len() <= tables.next.len() / 2).then_some(folded)
    }
}
