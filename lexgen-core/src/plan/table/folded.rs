//! Folds a large table by sharing its equal parts. A Unicode class shrinks to a fifth.

use std::collections::HashMap;

use super::Table;

/// The cells in a part. The runtime's `Cells::Folded` has the same.
const PART: usize = 8;
/// A smaller table is not worth a second load at every step.
const FEWEST_BYTES: usize = 4 * 1024;

/// The table scanner's rows, in the layout of the runtime's `Cells::Folded`.
pub(crate) struct Folded {
    /// The columns in a row, padded to whole parts.
    pub stride: usize,
    /// The number of each part of each row.
    pub numbers: Vec<u16>,
    /// The distinct parts, little-endian.
    pub parts: Vec<u8>,
}

impl Folded {
    /// `None` unless the table is large, has cells of at most two bytes, and shrinks by a third.
    pub fn new(tables: &Table) -> Option<Self> {
        if tables.width > 2 || tables.next.len() < FEWEST_BYTES {
            return None;
        }
        let stride = tables.stride.next_multiple_of(PART);
        let mut folded = Self { stride, numbers: Vec::new(), parts: Vec::new() };
        let mut known: HashMap<u128, u16> = HashMap::new();
        let width = tables.width;
        let rows = tables.next.chunks(width * tables.stride);
        for cells in rows.flat_map(|row| row.chunks(width * PART)) {
            let mut part = [0; 2 * PART];
            if width == 2 {
                part[..cells.len()].copy_from_slice(cells);
            } else {
                cells.iter().enumerate().for_each(|(index, &cell)| part[2 * index] = cell);
            }
            let new = u16::try_from(known.len()).ok()?;
            folded.numbers.push(*known.entry(u128::from_le_bytes(part)).or_insert_with(|| {
                folded.parts.extend(part);
                new
            }));
        }
        (2 * folded.numbers.len() + folded.parts.len() <= tables.next.len() * 2 / 3)
            .then_some(folded)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_of_either_width_are_found_again() {
        let (rows, stride) = (200, 43);
        for width in [1, 2] {
            let cell = |index: usize| (index / stride % 5 * 50 + index % stride) * width;
            let next = (0..rows * stride)
                .flat_map(|index| cell(index).to_le_bytes().into_iter().take(width))
                .collect();
            let tables = Table {
                columns: [0; 256],
                stride,
                width,
                next,
                actions: Vec::new(),
                tests: Vec::new(),
                conditions: Vec::new(),
                starts: Vec::new(),
                entries: Vec::new(),
                word: 0,
            };
            let Folded { stride: padded, numbers, parts } = Folded::new(&tables).unwrap();
            for index in 0..rows * stride {
                let at = index / stride * padded + index % stride;
                let found = parts.as_chunks().0[usize::from(numbers[at / PART]) * PART + at % PART];
                assert_eq!(usize::from(u16::from_le_bytes(found)), cell(index));
            }
        }
    }
}
