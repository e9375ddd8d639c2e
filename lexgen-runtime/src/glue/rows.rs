//! Expands, at compile time, a table that a generated file holds as differences between rows.

/// The table that `edits` describe. Each is three bytes. `[255, row]` starts the next row as a copy
/// of that one, and `[column, cell]` then changes a cell. Rows and cells are little-endian.
///
/// rustc interprets this, and a call would cost it more than all the rest of the loop.
pub const fn expand_rows<const STRIDE: usize, const ROWS: usize>(
    mut edits: &[u8],
) -> [[[u8; 2]; STRIDE]; ROWS] {
    let mut table = [[[0; 2]; STRIDE]; ROWS];
    let mut started = 0;
    while let [column, low, high, ref rest @ ..] = *edits {
        if column == u8::MAX {
            let base = table[low as usize | (high as usize) << 8];
            table[started] = base;
            started += 1;
        } else {
            table[started - 1][column as usize] = [low, high];
        }
        edits = rest;
    }
    table
}
