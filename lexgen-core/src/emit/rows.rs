//! Writes a large table as the differences between its rows, which the runtime's `rows` expands.

use std::collections::HashMap;

/// In the place of a column: the next row starts as a copy of an earlier one.
const NEW_ROW: u8 = u8::MAX;
/// A smaller table is left as it is.
const FEWEST_CELLS: usize = 2 * 1024;
/// rustc takes longer over an edit than over a cell, so there must be far fewer.
const CELLS_PER_EDIT: usize = 4;
/// Keeps well within the steps that rustc allows a constant.
const MOST_EDITS: usize = 200_000;
/// How many of the latest rows with the same commonest cell are tried as the one to copy.
const CANDIDATES: usize = 16;

/// Three bytes for each edit: a column or `NEW_ROW`, and a cell or a row's number. `None` unless
/// that is much shorter than `cells`.
pub(super) fn edits(cells: &[u16], stride: usize) -> Option<Vec<u8>> {
    let is_table =
        (1..=usize::from(NEW_ROW)).contains(&stride) && cells.len().is_multiple_of(stride);
    if !is_table || cells.len() < FEWEST_CELLS {
        return None;
    }
    let (rows, blank): (Vec<_>, _) = (cells.chunks(stride).collect(), vec![0; stride]);
    let mut similar: HashMap<u16, Vec<usize>> = HashMap::new();
    let mut edits: Vec<[u8; 3]> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        // A row that is yet to be filled is blank, so it can start from itself.
        let cells_of = |base: usize| if base == index { &blank } else { rows[base] };
        let earlier = similar.entry(commonest(row)).or_default();
        let candidates = earlier.iter().rev().take(CANDIDATES).copied().chain([index]);
        let base = candidates.min_by_key(|&base| distance(row, cells_of(base)))?;
        let [low, high] = u16::try_from(base).ok()?.to_le_bytes();
        edits.push([NEW_ROW, low, high]);
        for (column, (new, old)) in (0..NEW_ROW).zip(row.iter().zip(cells_of(base))) {
            if new != old {
                let [low, high] = new.to_le_bytes();
                edits.push([column, low, high]);
            }
        }
        earlier.push(index);
    }
    (edits.len() <= MOST_EDITS.min(cells.len() / CELLS_PER_EDIT)).then(|| edits.into_flattened())
}

/// How many cells differ. A derive runs this unoptimised, where an iterator is ten times slower.
fn distance(row: &[u16], other: &[u16]) -> usize {
    let (mut column, mut count) = (0, 0);
    while column < row.len() {
        count += (row[column] != other[column]) as usize;
        column += 1;
    }
    count
}

/// The commonest cell of `row` other than the dead state.
fn commonest(row: &[u16]) -> u16 {
    let mut live: Vec<u16> = row.iter().copied().filter(|&cell| cell != 0).collect();
    live.sort_unstable();
    live.chunk_by(u16::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}
