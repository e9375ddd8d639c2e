//! Writes a large table for a file as the differences between its rows.
//!
//! The runtime's `expand_rows` gives the table back at compile time, so the lexer is the same.

use std::collections::HashMap;

/// In the place of a column: the next row starts as a copy of an earlier one.
const NEW_ROW: u8 = u8::MAX;
/// A smaller table is left as it is.
const FEWEST_CELLS: usize = 8 * 1024;
/// rustc takes longer over an edit than over a cell, so there must be far fewer.
const CELLS_PER_EDIT: usize = 8;
/// Keeps well within the steps that rustc allows a constant.
const MOST_EDITS: usize = 200_000;
/// How many of the latest rows with the same commonest cell are tried as the one to copy.
const CANDIDATES: usize = 16;

/// Three bytes for each edit: a column or `NEW_ROW`, and a cell or a row's number. `None` unless
/// that is much shorter than `cells`.
pub(super) fn edits(cells: &[[u8; 2]], stride: usize) -> Option<Vec<u8>> {
    let is_table =
        (1..=usize::from(NEW_ROW)).contains(&stride) && cells.len().is_multiple_of(stride);
    if !is_table || cells.len() < FEWEST_CELLS {
        return None;
    }
    let (rows, blank): (Vec<_>, _) = (cells.chunks(stride).collect(), vec![[0; 2]; stride]);
    let mut similar: HashMap<[u8; 2], Vec<usize>> = HashMap::new();
    let mut edits: Vec<[u8; 3]> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        // A row that is yet to be filled is blank, so it can start from itself.
        let cells_of = |base: usize| if base == index { &blank } else { rows[base] };
        let changes = |base: usize| {
            let pairs = (0..NEW_ROW).zip(row.iter().zip(cells_of(base)));
            pairs
                .filter(|(_, (new, old))| new != old)
                .map(|(column, (new, _))| [column, new[0], new[1]])
        };
        let earlier = similar.entry(commonest(row)).or_default();
        let candidates = earlier.iter().rev().take(CANDIDATES).copied().chain([index]);
        let base = candidates.min_by_key(|&base| changes(base).count())?;
        let [low, high] = u16::try_from(base).ok()?.to_le_bytes();
        edits.push([NEW_ROW, low, high]);
        edits.extend(changes(base));
        earlier.push(index);
    }
    (edits.len() <= MOST_EDITS.min(cells.len() / CELLS_PER_EDIT)).then(|| edits.into_flattened())
}

/// The commonest cell of `row` other than the dead state.
fn commonest(row: &[[u8; 2]]) -> [u8; 2] {
    let mut live: Vec<u16> =
        row.iter().map(|&cell| u16::from_le_bytes(cell)).filter(|&cell| cell != 0).collect();
    live.sort_unstable();
    live.chunk_by(u16::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]).to_le_bytes()
}
