//! Filters the rows of a few columns, as many at a time as the CPU allows.

use core::ops::RangeInclusive;

/// More than a block's length, and a power of two so that a mask can stand for a bounds check.
pub(super) const CAPACITY: usize = 4096;
/// A column with room for a whole vector past its end. The odd size also keeps the same row of
/// two columns from looking alike to the CPU.
pub(super) const COLUMN: usize = CAPACITY + 96;

pub(super) type Column = [u16; CAPACITY];

/// Copies to `outputs` those of the first `rows` rows of `inputs` whose key is in `wanted`, and
/// returns how many. If `wanted` ends below its start, it wraps around.
#[inline]
pub(super) fn keep<const N: usize>(
    keys: &Column,
    rows: usize,
    wanted: RangeInclusive<u16>,
    inputs: [&Column; N],
    outputs: [&mut [u16; COLUMN]; N],
) -> usize {
    let (low, high) = wanted.into_inner();
    let mut job = Job { keys, rows, low, width: high.wrapping_sub(low), inputs, outputs };
    super::cpu::keep(&mut job).unwrap_or_else(|| job.portable())
}

pub(super) struct Job<'a, const N: usize> {
    pub keys: &'a Column,
    /// Less than `CAPACITY`.
    pub rows: usize,
    /// A key is wanted if it is at most `width` above `low`.
    pub low: u16,
    pub width: u16,
    pub inputs: [&'a Column; N],
    pub outputs: [&'a mut [u16; COLUMN]; N],
}

impl<const N: usize> Job<'_, N> {
    /// Writes every row, and moves on only from those that are wanted. The safe twin of `x86`.
    #[inline(never)]
    pub fn portable(&mut self) -> usize {
        let (inputs, mut outputs) = (self.inputs, self.outputs.each_mut());
        let (low, width, mut count) = (self.low, self.width, 0);
        for (row, key) in self.keys[..self.rows].iter().enumerate() {
            for (output, input) in outputs.iter_mut().zip(inputs) {
                output[count % CAPACITY] = input[row];
            }
            count += usize::from(key.wrapping_sub(low) <= width);
        }
        count
    }
}
