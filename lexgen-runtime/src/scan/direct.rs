//! Skips the bytes on which a state loops, sixteen or eight at a time.

use crate::hint::unlikely;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use crate::simd::sse2::Vector as Native;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use Word as Native;

/// A set of bytes as up to seven ranges, packed into an integer so that it can be a const
/// parameter: each set is then compiled once, however many states loop on it.
pub type ByteSet = u128;

const INSIDE: ByteSet = 1 << 127;

/// The bytes in the inclusive ranges whose ends `bounds` lists.
pub const fn inside(bounds: &[u8]) -> ByteSet {
    outside(bounds) | INSIDE
}

/// The bytes in none of the inclusive ranges whose ends `bounds` lists.
pub const fn outside(bounds: &[u8]) -> ByteSet {
    let (mut packed, mut index) = ([0; 16], 0);
    while index < bounds.len() {
        packed[index] = bounds[index];
        index += 1;
    }
    packed[14] = (bounds.len() / 2) as u8;
    ByteSet::from_le_bytes(packed)
}

/// The first offset from `at` whose byte is not in `SET`, or the end.
#[inline]
pub fn run<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
    #[inline(never)]
    fn near_end<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
        native_near_end(SET, input, at)
    }
    match native_whole_blocks(SET, input, at) {
        Ok(end) => end,
        Err(at) => near_end::<SET>(input, at),
    }
}

/// As `run`, for runs that are often empty: a predicted branch is quicker than a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_if_any<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
    if is_next(SET, input, at) {
        run::<SET>(input, at + 1)
    } else {
        at
    }
}

/// The end of the character that starts at `at`, in valid UTF-8 and beyond ASCII.
#[inline]
pub fn past_character(input: &[u8], at: usize) -> usize {
    at + input[at].leading_ones() as usize
}

/// A way to look at several bytes at once.
pub(crate) trait Block {
    const WIDTH: usize;
    const BITS_PER_BYTE: usize;

    /// Sets one of its bits for each byte from `at` that is not in `set`. `None` near the end.
    fn stops(set: ByteSet, input: &[u8], at: usize) -> Option<u64>;
}

// These two are not generic, so a debug build compiles them once, in this crate.
#[cfg_attr(not(debug_assertions), inline(always))]
fn native_whole_blocks(set: ByteSet, input: &[u8], at: usize) -> Result<usize, usize> {
    whole_blocks::<Native>(set, input, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn native_near_end(set: ByteSet, input: &[u8], at: usize) -> usize {
    near_end::<Native>(set, input, at)
}

/// The end of the run, or else where less than a block is left.
#[inline(always)]
fn whole_blocks<B: Block>(set: ByteSet, input: &[u8], mut at: usize) -> Result<usize, usize> {
    loop {
        match B::stops(set, input, at) {
            Some(0) => {
                unlikely();
                at += B::WIDTH
            }
            Some(stops) => return Ok(at + stops.trailing_zeros() as usize / B::BITS_PER_BYTE),
            None => {
                unlikely();
                return Err(at);
            }
        }
    }
}

/// Reads the input's last block, and drops the part before `at`.
#[inline(always)]
fn near_end<B: Block>(set: ByteSet, input: &[u8], mut at: usize) -> usize {
    let left = input.len().saturating_sub(at);
    if let (Some(stops), 1..) = (B::stops(set, input, input.len().saturating_sub(B::WIDTH)), left) {
        let stops = stops >> ((B::WIDTH - left) * B::BITS_PER_BYTE);
        return at + left.min(stops.trailing_zeros() as usize / B::BITS_PER_BYTE);
    }
    while is_next(set, input, at) {
        at += 1;
    }
    at
}

/// Folds `visit` over the ranges of `set`, and tells whether it is the bytes inside them.
#[inline(always)]
pub(crate) fn fold_ranges<T>(
    set: ByteSet,
    mut value: T,
    visit: impl Fn(T, u8, u8) -> T,
) -> (T, bool) {
    let (packed, mut range) = (set.to_le_bytes(), 0);
    while range < packed[14] as usize {
        value = visit(value, packed[2 * range], packed[2 * range + 1]);
        range += 1;
    }
    (value, set & INSIDE != 0)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_next(set: ByteSet, input: &[u8], at: usize) -> bool {
    let Some(&byte) = input.get(at) else { return false };
    let (within, inside) =
        fold_ranges(set, false, |within, low, high| within || (low <= byte && byte <= high));
    within == inside
}

/// Eight bytes in an integer: the portable path, and the safe twin of `x86::Vector`.
#[allow(dead_code, reason = "where there are vectors, only tests use it")]
struct Word;

impl Block for Word {
    const WIDTH: usize = 8;
    const BITS_PER_BYTE: usize = 8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(set: ByteSet, input: &[u8], at: usize) -> Option<u64> {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        const TOPS: u64 = ONES * 0x80;
        // Sets the top bit of each byte that is `bound` or more. Other bits mean nothing.
        let at_least = |bytes: u64, bound: u8| {
            let low_bits_reach = (bytes | TOPS) - ONES * u64::from(bound & 0x7F);
            if bound < 0x80 {
                low_bits_reach | bytes
            } else {
                low_bits_reach & bytes
            }
        };
        let bytes = u64::from_le_bytes(*input.get(at..)?.first_chunk()?);
        let (within, inside) = fold_ranges(set, 0, |within, low, high| {
            within | (at_least(bytes, low) & at_least(!bytes, !high))
        });
        Some((if inside { !within } else { within }) & TOPS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    macro_rules! check {
        ($($bounds:literal),*) => {$(
            check::<{ inside($bounds) }>($bounds, true);
            check::<{ outside($bounds) }>($bounds, false);
        )*};
    }

    fn check<const SET: ByteSet>(bounds: &[u8], inside: bool) {
        let goes_on =
            |byte: u8| bounds.chunks(2).any(|ends| (ends[0]..=ends[1]).contains(&byte)) == inside;
        let filler = (0..=255).find(|&byte| goes_on(byte)).unwrap();
        for (len, odd) in (0..40).flat_map(|len| (0..=len).map(move |odd| (len, odd))) {
            for byte in 0..=255 {
                let mut buffer = [filler; 40];
                buffer[odd] = byte;
                // On the heap and no longer than it seems, so that a sanitizer sees a stray read.
                let (input, from) = (&buffer[..len].to_vec()[..], usize::from(byte) % (len + 1));
                let expected = (from..len).find(|&at| !goes_on(input[at])).unwrap_or(len);
                assert_eq!(run::<SET>(input, from), expected);
                let by_words = whole_blocks::<Word>(SET, input, from)
                    .unwrap_or_else(|at| near_end::<Word>(SET, input, at));
                assert_eq!(by_words, expected);
                assert_eq!(run_if_any::<SET>(input, from), expected);
            }
        }
    }

    #[test]
    fn vectors_and_words_agree_with_a_byte_loop() {
        check!(b"09AZ__az", b"\x00\x1F\x80\xFF", b"\x7F\x80\xC2\xF4", b"\x00\x00\xFF\xFF");
    }
}
