//! Tables that generated code holds as the differences between their rows.
//!
//! Each edit is three bytes. `[255, row]` starts the next row as a copy of that one, and
//! `[column, cell]` then changes a cell. Rows and cells are little-endian.

#[cfg(feature = "std")]
use {
    crate::alloc::vec::Vec, crate::hint::IS_WASM, crate::std::sync::OnceLock,
    crate::tables::lanes::PADDED_CELLS,
};

/// A table that is expanded on its first use, so that a binary holds only the edits. Without
/// `std` there is no safe place to do that in, and the compiler expands it.
pub struct PackedRows<const STRIDE: usize, const ROWS: usize> {
    #[cfg(feature = "std")]
    edits: &'static [u8],
    #[cfg(feature = "std")]
    cells: OnceLock<Vec<[u8; 2]>>,
    #[cfg(not(feature = "std"))]
    rows: [[[u8; 2]; STRIDE]; ROWS],
}

#[cfg(feature = "std")]
impl<const STRIDE: usize, const ROWS: usize> PackedRows<STRIDE, ROWS> {
    pub const fn new(edits: &'static [u8]) -> Self {
        Self { edits, cells: OnceLock::new() }
    }

    pub fn cells(&self) -> &[[u8; 2]] {
        let expand = || {
            // The lanes scan a padded table more quickly there.
            let len = if IS_WASM { PADDED_CELLS.max(STRIDE * ROWS) } else { STRIDE * ROWS };
            let mut cells = crate::alloc::vec![[0; 2]; len];
            apply::<STRIDE>(self.edits, cells.as_chunks_mut().0);
            cells
        };
        self.cells.get_or_init(expand)
    }
}

#[cfg(not(feature = "std"))]
impl<const STRIDE: usize, const ROWS: usize> PackedRows<STRIDE, ROWS> {
    pub const fn new(edits: &'static [u8]) -> Self {
        Self { rows: expand_rows(edits) }
    }

    pub fn cells(&self) -> &[[u8; 2]] {
        self.rows.as_flattened()
    }
}

/// The table that `edits` describe, for the compiler to work out.
pub const fn expand_rows<const STRIDE: usize, const ROWS: usize>(
    edits: &[u8],
) -> [[[u8; 2]; STRIDE]; ROWS] {
    let mut rows = [[[0; 2]; STRIDE]; ROWS];
    apply(edits, &mut rows);
    rows
}

/// rustc may interpret this, and a call would cost it more than all the rest of the loop.
const fn apply<const STRIDE: usize>(mut edits: &[u8], rows: &mut [[[u8; 2]; STRIDE]]) {
    let mut started = 0;
    while let [column, low, high, ref rest @ ..] = *edits {
        if column == u8::MAX {
            let base = rows[low as usize | (high as usize) << 8];
            rows[started] = base;
            started += 1;
        } else {
            rows[started - 1][column as usize] = [low, high];
        }
        edits = rest;
    }
}
