//! Filters the rows of a few columns, as many at a time as the CPU allows.

use crate::simd::{Level, Native, Platform, Portable, Shuffle, Shuffles, Task, CHUNK};

/// More than a block's length, and a power of two so that a mask can stand for a bounds check.
pub(super) const CAPACITY: usize = 4096;
/// A column with room for a whole vector past its end. The odd size also keeps the same row of
/// two columns from looking alike to the CPU.
pub(super) const COLUMN: usize = CAPACITY + 192;

pub(super) type Column = [u16; CAPACITY];

/// Copies to `outputs` the rows of `inputs` whose key is wanted.
pub(super) struct Filter<'a, const N: usize> {
    pub shuffles: &'a Shuffles,
    pub keys: &'a Column,
    /// How many rows there are: less than `CAPACITY`.
    pub rows: usize,
    /// The first key that is wanted, and the last. If that is less, the range wraps around.
    pub wanted: (u16, u16),
    pub inputs: [&'a Column; N],
    pub outputs: [&'a mut [u16; COLUMN]; N],
}

impl<const N: usize> Filter<'_, N> {
    /// Returns how many rows were wanted.
    #[inline(never)]
    pub fn apply(&mut self, level: Level) -> usize {
        Native::run(level, self).unwrap_or_else(|| self.without_shuffles())
    }

    /// Makes a mask of a chunk of rows, and copies one row for each of its bits.
    fn without_shuffles(&mut self) -> usize {
        let (inputs, mut outputs) =
            (self.inputs, self.outputs.each_mut().map(|cells| &mut **cells));
        let (low, width) = (self.wanted.0, self.wanted.1.wrapping_sub(self.wanted.0));
        let (rows, mut count) = (self.rows % CAPACITY, 0);
        for chunk in 0..rows.div_ceil(CHUNK) {
            let first = chunk * CHUNK % CAPACITY;
            let keys = self.keys[first..].first_chunk().unwrap_or(&[0; CHUNK]);
            let mut mask = keys_within(keys, low, width);
            mask &= u64::MAX >> (first + CHUNK).saturating_sub(rows);
            while mask != 0 {
                let row = (first + mask.trailing_zeros() as usize) % CAPACITY;
                for (output, input) in outputs.iter_mut().zip(inputs) {
                    output[count % CAPACITY] = input[row];
                }
                count += 1;
                mask &= mask - 1;
            }
        }
        count
    }
}

impl<const N: usize> Task for Filter<'_, N> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Shuffle>(&mut self, simd: S) -> usize {
        let Self { shuffles, keys, inputs, wanted: (low, high), .. } = *self;
        let outputs = self.outputs.each_mut().map(|cells| &mut **cells);
        let (rows, mut count, mut first, mut mask) = (self.rows % CAPACITY, 0, 0, 0);
        let width = high.wrapping_sub(low);
        let mut next = simd.cells_within(keys, low, width);
        while first < rows {
            let row = first / S::WIDTH * S::WIDTH;
            // The next keys are read first, so that they do not wait for these stores.
            mask = next;
            next = simd.cells_within(&keys[(row + S::WIDTH) % CAPACITY..], low, width);
            count %= CAPACITY;
            for group in 0..S::WIDTH / S::GROUP {
                let (row, mask) = (row + group * S::GROUP, group_mask::<S>(mask, group));
                for column in 0..N {
                    let output = &mut outputs[column][count..];
                    simd.compress_cells(shuffles, mask, &inputs[column][row..], output);
                }
                count += mask.count_ones() as usize;
            }
            first += S::WIDTH;
        }
        // The last vector may have reached past the rows.
        count - (mask >> (rows.wrapping_sub(1) % S::WIDTH) >> 1).count_ones() as usize
    }
}

/// As `Shuffle::cells_within`, in code that the compiler can turn into any CPU's vectors.
#[inline(never)]
fn keys_within(keys: &[u16; CHUNK], low: u16, width: u16) -> u64 {
    let mut flags = [0; CHUNK];
    for (flag, key) in flags.iter_mut().zip(keys) {
        *flag = u8::from(key.wrapping_sub(low) <= width);
    }
    let eights = flags.as_chunks().0.iter().map(|&eight| u64::from_le_bytes(eight));
    eights.rev().fold(0, |mask, eight| (mask << 8) | Portable::low_bits(eight))
}

/// The part of `mask` that one call of a `compress` method takes.
#[inline(always)]
pub(super) fn group_mask<S: Shuffle>(mask: u64, group: usize) -> u64 {
    (mask >> (group * S::GROUP)) & ((1 << S::GROUP) - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_and_the_portable_twin_agree_with_an_iterator() {
        let keys: Column =
            core::array::from_fn(|row| ((row * row).wrapping_mul(40_503) + row / 7) as u16);
        let numbers: Column = core::array::from_fn(|row| row as u16);
        let ranges = [(0, 0xFFFF), (0, 0), (0x7000, 0x9000), (0xF000, 0x3000), (0x8000, 0xFFFF)];
        let mut shuffles = Shuffles::EMPTY;
        shuffles.fill();
        for (rows, wanted @ (low, high)) in
            (0..70).chain([4031, 4032, 4095]).flat_map(|rows| ranges.map(|range| (rows, range)))
        {
            let is_wanted = |key| match low <= high {
                true => (low..=high).contains(&key),
                false => key >= low || key <= high,
            };
            let expected = || (0..rows).filter(|&row| is_wanted(keys[row]));
            for level in Level::available().map(Some).chain([None]) {
                let (mut first, mut second) = ([0; COLUMN], [0; COLUMN]);
                let (inputs, outputs) = ([&numbers, &keys], [&mut first, &mut second]);
                let (shuffles, keys) = (&shuffles, &keys);
                let mut filter = Filter { shuffles, keys, rows, wanted, inputs, outputs };
                let count = match level {
                    Some(level) => filter.apply(level),
                    None => filter.run(Portable),
                };
                assert!(expected().map(|row| row as u16).eq(first[..count].iter().copied()));
                assert!(expected().map(|row| keys[row]).eq(second[..count].iter().copied()));
            }
        }
    }
}
