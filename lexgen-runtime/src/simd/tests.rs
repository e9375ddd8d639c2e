//! The operations that no algorithm's own tests compare with a twin.

use super::{Level, Native, Platform};

#[test]
fn translating_agrees_with_indexing_where_a_level_can() {
    let table = core::array::from_fn(|byte| (byte * 167 + 13) as u8);
    let bytes: [u8; 576] = core::array::from_fn(|index| (index * 7) as u8);
    for level in [Level::Portable, Native::best()] {
        let mut output = [0; 576];
        let is_done = Native::translate(level, &table, &bytes, &mut output);
        assert_eq!(is_done, level == Level::Avx512);
        assert_eq!(output, bytes.map(|byte| if is_done { table[usize::from(byte)] } else { 0 }));
    }
}

#[test]
fn translating_cells_agrees_with_indexing_where_a_level_can() {
    let table: [[u8; 2]; 320] = core::array::from_fn(|index| (index as u16 * 199).to_le_bytes());
    let cells: [u16; 4032] = core::array::from_fn(|index| (index * 61 % (320 << 3)) as u16);
    for level in [Level::Portable, Native::best()] {
        let mut output = [0; 4032];
        let is_done = Native::translate_cells(level, &table, 3, &cells, &mut output);
        assert_eq!(is_done, level == Level::Avx512);
        assert_eq!(output, cells.map(|cell| if is_done { (cell >> 3) * 199 } else { 0 }));
    }
}
