//! Packs a table's columns.

use crate::automata::classes::ByteClasses;
use crate::automata::index_of;

/// A table with no two equal columns, in which 0 means that there is no move.
pub(super) struct Packed {
    pub columns: [u8; 256],
    /// The cells of each column, by row.
    pub cells: Vec<Vec<u32>>,
}

/// Packs `cells`, which has a column for each of `classes`.
///
/// In valid UTF-8 a state meets either continuation bytes or other bytes, never both. So in a
/// `text` lexer each sort numbers its columns from 0, which halves a table with Unicode classes.
pub(super) fn pack(classes: &ByteClasses, cells: Vec<Vec<u32>>, text: bool) -> Packed {
    let mut packed = Packed { columns: [0; 256], cells: Vec::new() };
    let is_continuation = |byte: u8| text && byte & 0xC0 == 0x80;
    for sort in [false, true] {
        let mut distinct: Vec<&[u32]> = Vec::new();
        let mut column_of_class = [None; 256];
        for byte in (0..=255).filter(|&byte| is_continuation(byte) == sort) {
            let (class, next) = (classes.class(byte), distinct.len());
            let cells = &cells[class];
            let column = *column_of_class[class]
                .get_or_insert_with(|| index_of(&mut distinct, cells) as usize);
            packed.columns[usize::from(byte)] = column as u8;
            match packed.cells.get_mut(column) {
                None => packed.cells.push(cells.clone()),
                Some(shared) if column == next => {
                    shared.iter_mut().zip(cells).for_each(|(a, b)| *a |= b)
                }
                Some(_) => {}
            }
        }
    }
    packed
}
