//! Filters the rows of a few columns, as many at a time as the CPU allows.

use core::ops::RangeInclusive;

/// More than a block's length, and a power of two so that a mask can stand for a bounds check.
pub(super) const CAPACITY: usize = 4096;
/// A column with room for a whole vector past its end. The odd size also keeps the same row of
/// two columns from looking alike to the CPU.
pub(super) const COLUMN: usize = CAPACITY + 192;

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
    /// Makes a bit mask of 64 rows at a time, and copies those whose bit is set. The safe twin
    /// of the filters in `x86`.
    #[inline(never)]
    pub fn portable(&mut self) -> usize {
        let (inputs, mut outputs) =
            (self.inputs, self.outputs.each_mut().map(|output| &mut **output));
        let (low, width, mut count) = (self.low, self.width, 0);
        for (keys, first) in self.keys.as_chunks::<64>().0.iter().zip((0..self.rows).step_by(64)) {
            let mut flags = [0; 64];
            for (flag, key) in flags.iter_mut().zip(keys) {
                *flag = u8::from(key.wrapping_sub(low) <= width);
            }
            // The product gathers the low bits of eight bytes in its top byte.
            let gather = |eight: &[u8; 8]| {
                u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            let mut mask =
                flags.as_chunks().0.iter().rev().fold(0, |mask, eight| (mask << 8) | gather(eight));
            mask &= u64::MAX >> (first + 64).saturating_sub(self.rows);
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
