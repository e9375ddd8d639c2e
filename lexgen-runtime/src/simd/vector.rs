//! What an instruction set gives to the algorithms.
//!
//! A value of a type that implements these traits holds nothing. It is the proof that the CPU has
//! the instructions, which is why the methods are safe.
//!
//! A comparison gives *flags*: a vector in which the top bit of each byte is the answer. A *mask*
//! is an integer with the answers, the first in the lowest bit. A *cell* is a `u16`.

use super::level::Level;
use super::shuffles::Shuffles;

/// The bytes that one mask can stand for.
pub(crate) const CHUNK: usize = 64;

/// Compares several bytes at once.
pub(crate) trait Vector: Copy {
    type Bytes: Copy;
    /// How many bytes a vector holds.
    const WIDTH: usize;
    /// How many bits `mask` has for each byte.
    const BITS_PER_BYTE: usize = 1;

    fn splat(self, byte: u8) -> Self::Bytes;
    /// The bytes from `at`, unless too few are left.
    fn load(self, bytes: &[u8], at: usize) -> Option<Self::Bytes>;
    fn and(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    fn or(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    fn equal(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    /// Flags the bytes of `low..=high`, which is not all 256.
    fn within(self, bytes: Self::Bytes, low: u8, high: u8) -> Self::Bytes;
    /// A byte that is flagged sets at least one of its bits, and always the same ones.
    fn mask(self, flags: Self::Bytes) -> u64;
}

/// Moves bytes within a vector. A method panics if a slice is shorter than it says.
pub(crate) trait Shuffle: Vector {
    /// How many elements the `compress` methods take.
    const GROUP: usize = 8;

    /// Writes `WIDTH` bytes.
    fn store(self, bytes: Self::Bytes, output: &mut [u8]);
    fn min(self, left: Self::Bytes, right: Self::Bytes) -> Self::Bytes;
    /// Flags each byte whose bit is set in `mask`, from bit `at`, which is a multiple of `WIDTH`.
    fn flags(self, mask: u64, at: usize) -> Self::Bytes;
    /// Makes `byte` of each lesser byte that is flagged.
    fn raise(self, bytes: Self::Bytes, flags: Self::Bytes, byte: u8) -> Self::Bytes;
    /// Each byte divided by 16.
    fn high_nibbles(self, bytes: Self::Bytes) -> Self::Bytes;
    /// `table[byte % 16]` for each ASCII byte, and 0 for the others.
    fn by_low_nibble(self, table: &[u8; 16], bytes: Self::Bytes) -> Self::Bytes;
    /// A bit for each of `WIDTH` cells, set if it is at most `width` above `low`, wrapping around.
    fn cells_within(self, cells: &[u16], low: u16, width: u16) -> u64;
    /// Writes `GROUP` cells, of which the first are those of `cells` whose bit is set in `mask`.
    fn compress_cells(self, shuffles: &Shuffles, mask: u64, cells: &[u16], output: &mut [u16]);
    /// As `compress_cells`.
    fn compress_bytes(self, shuffles: &Shuffles, mask: u64, bytes: &[u8], output: &mut [u8]);

    /// One bit for each byte of a chunk. `flags` is asked for the vector at each offset in it.
    #[inline(always)]
    fn chunk_mask(self, flags: impl Fn(usize) -> Self::Bytes) -> u64 {
        let mut mask = 0;
        for part in 0..CHUNK / Self::WIDTH {
            mask |= self.mask(flags(part * Self::WIDTH)) << (part * Self::WIDTH);
        }
        mask
    }
}

/// An algorithm that is written once, and compiled for each instruction set.
pub(crate) trait Task {
    type Output;

    /// This, and all that it hands `simd` to, must be `#[inline(always)]`. Only code that ends up
    /// inside the caller is compiled with the instructions.
    fn run<S: Shuffle>(&mut self, simd: S) -> Self::Output;
}

/// A family of CPUs. The defaults are for one with no vectors.
pub(crate) trait Platform {
    /// What every CPU of the target has, so that it can be inlined anywhere.
    type Baseline: Vector;
    const BASELINE: Self::Baseline;
    /// Its levels above the portable one, lowest first.
    const LEVELS: &'static [Level] = &[];

    /// The highest level that this CPU has.
    #[inline]
    fn best() -> Level {
        Self::LEVELS.last().copied().unwrap_or(Level::Portable)
    }

    /// Runs `task`, unless `level` has no shuffles.
    #[inline]
    fn run<T: Task>(_level: Level, _task: &mut T) -> Option<T::Output> {
        None
    }

    /// Looks each byte up in `table`, by whole chunks. Returns `false`, and does nothing, if
    /// `level` has no quicker way than indexing.
    #[inline]
    fn translate(_level: Level, _table: &[u8; 256], _bytes: &[u8], _output: &mut [u8]) -> bool {
        false
    }

    /// As `translate`, for cells that are first shifted right, and a little-endian table.
    #[inline]
    fn translate_cells(
        _level: Level,
        _table: &[[u8; 2]],
        _shift: u8,
        _cells: &[u16],
        _output: &mut [u16],
    ) -> bool {
        false
    }

    /// Asks for `bytes` to be brought into the cache.
    #[inline]
    fn prefetch(_bytes: &[u8]) {}
}
