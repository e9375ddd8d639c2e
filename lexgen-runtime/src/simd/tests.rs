//! The choice of a level, and the operations that no algorithm's tests reach.

use super::{Level, Native, Platform};
use crate::hint::UNOPTIMIZED;

#[test]
#[cfg(feature = "std")]
fn a_chosen_level_lasts_for_one_call() {
    let usual = if UNOPTIMIZED { Level::Plain } else { Native::best() };
    assert_eq!(Level::available().last(), Some(Native::best()));
    for level in Level::available() {
        let inner = || (Level::Portable.with(Level::current), Level::current());
        assert_eq!(level.with(inner), (Level::Portable, level));
        assert_eq!(Level::current(), usual);
    }
}

#[test]
fn translating_agrees_with_indexing_where_a_level_can() {
    let table = core::array::from_fn(|byte| (byte * 167 + 13) as u8);
    let bytes: [u8; 576] = core::array::from_fn(|index| (index * 7) as u8);
    for level in Level::available() {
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
    for level in Level::available() {
        let mut output = [0; 4032];
        let is_done = Native::translate_cells(level, &table, 3, &cells, &mut output);
        assert_eq!(is_done, level == Level::Avx512);
        assert_eq!(output, cells.map(|cell| if is_done { (cell >> 3) * 199 } else { 0 }));
    }
}
