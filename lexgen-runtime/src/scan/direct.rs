//! Skips the bytes on which a state loops, sixteen or eight at a time.

use crate::hint::{unlikely, UNOPTIMIZED};
use crate::scan::steps;
use crate::simd::{Native, Platform, Vector};

/// A set of bytes as up to seven ranges, packed into an integer so that it can be a const
/// parameter: each set is then compiled once, however many states loop on it.
pub type ByteSet = u128;

const INSIDE: ByteSet = 1 << 127;
/// The byte of a set that says how many ranges come before it.
const RANGE_COUNT: usize = 14;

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
    packed[RANGE_COUNT] = (bounds.len() / 2) as u8;
    ByteSet::from_le_bytes(packed)
}

/// The first offset from `at` whose byte is not in `SET`, or the end.
#[inline]
pub fn run<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
    #[inline(never)]
    fn near_end<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
        native_near_end(SET, input, at)
    }
    if UNOPTIMIZED {
        return byte_by_byte(const { &members(SET) }, input, at);
    }
    match native_whole_vectors(SET, input, at) {
        Ok(end) => end,
        Err(at) => near_end::<SET>(input, at),
    }
}

/// As `run`, for runs that are often empty: a predicted branch is quicker than a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_if_any<const SET: ByteSet>(input: &[u8], at: usize) -> usize {
    if UNOPTIMIZED {
        byte_by_byte(const { &members(SET) }, input, at)
    } else if is_next(SET, input, at) {
        run::<SET>(input, at + 1)
    } else {
        at
    }
}

/// The end of the character that starts at `at`, in valid UTF-8 and beyond ASCII.
#[inline]
pub fn past_character(input: &[u8], at: usize) -> usize {
    at + (!input[at]).leading_zeros() as usize
}

/// Whether each byte is in `set`.
const fn members(set: ByteSet) -> [bool; 256] {
    let (packed, inside) = (set.to_le_bytes(), set & INSIDE != 0);
    let (mut members, mut range) = ([!inside; 256], 0);
    while range < packed[RANGE_COUNT] as usize {
        let mut byte = packed[2 * range] as usize;
        while byte <= packed[2 * range + 1] as usize {
            members[byte] = inside;
            byte += 1;
        }
        range += 1;
    }
    members
}

fn byte_by_byte(members: &[bool; 256], input: &[u8], start: usize) -> usize {
    let mut at = start;
    while at < input.len() && members[input[at] as usize] {
        at += 1;
    }
    steps::count(at - start);
    at
}

// These are not generic, so a debug build that optimises only this crate runs them optimised.
#[cfg_attr(not(debug_assertions), inline(always))]
fn native_whole_vectors(set: ByteSet, input: &[u8], at: usize) -> Result<usize, usize> {
    whole_vectors(Native::BASELINE, set, input, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn native_near_end(set: ByteSet, input: &[u8], at: usize) -> usize {
    near_end(Native::BASELINE, set, input, at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_next(set: ByteSet, input: &[u8], at: usize) -> bool {
    let Some(&byte) = input.get(at) else { return false };
    let within =
        fold_ranges(set, false, |within, low, high| within || (low <= byte && byte <= high));
    within == (set & INSIDE != 0)
}

/// The end of the run, or else where less than a vector is left.
#[inline(always)]
fn whole_vectors<V: Vector>(
    simd: V,
    set: ByteSet,
    input: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    loop {
        match stops(simd, set, input, at) {
            Some(0) => {
                unlikely();
                steps::count(V::WIDTH);
                at += V::WIDTH
            }
            Some(stops) => return Ok(at + stops.trailing_zeros() as usize / V::BITS_PER_BYTE),
            None => {
                unlikely();
                return Err(at);
            }
        }
    }
}

/// Reads the input's last vector, and drops the part before `at`.
#[inline(always)]
fn near_end<V: Vector>(simd: V, set: ByteSet, input: &[u8], mut at: usize) -> usize {
    let (left, last) = (input.len().saturating_sub(at), input.len().saturating_sub(V::WIDTH));
    if let (Some(stops), 1..) = (stops(simd, set, input, last), left) {
        let stops = stops >> ((V::WIDTH - left) * V::BITS_PER_BYTE);
        return at + left.min(stops.trailing_zeros() as usize / V::BITS_PER_BYTE);
    }
    while is_next(set, input, at) {
        at += 1;
    }
    at
}

/// A mask of the bytes from `at` that are not in `set`. `None` near the end.
#[inline(always)]
fn stops<V: Vector>(simd: V, set: ByteSet, input: &[u8], at: usize) -> Option<u64> {
    let bytes = simd.load(input, at)?;
    let flags = fold_ranges(set, simd.splat(0), |flags, low, high| match high - low {
        0 => simd.or(flags, simd.equal(bytes, simd.splat(low))),
        0xFF => simd.splat(0xFF),
        _ => simd.or(flags, simd.within(bytes, low, high)),
    });
    Some(simd.mask(flags) ^ if set & INSIDE != 0 { simd.mask(simd.splat(0xFF)) } else { 0 })
}

#[inline(always)]
fn fold_ranges<T>(set: ByteSet, mut value: T, visit: impl Fn(T, u8, u8) -> T) -> T {
    let (packed, mut range) = (set.to_le_bytes(), 0);
    while range < packed[RANGE_COUNT] as usize {
        value = visit(value, packed[2 * range], packed[2 * range + 1]);
        range += 1;
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    fn by_vectors(simd: impl Vector, set: ByteSet, input: &[u8], at: usize) -> usize {
        whole_vectors(simd, set, input, at).unwrap_or_else(|at| near_end(simd, set, input, at))
    }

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
                assert_eq!(byte_by_byte(const { &members(SET) }, input, from), expected);
                assert_eq!(by_vectors(Portable, SET, input, from), expected);
                assert_eq!(by_vectors(Native::BASELINE, SET, input, from), expected);
                assert_eq!(run_if_any::<SET>(input, from), expected);
            }
        }
    }

    #[test]
    fn vectors_and_words_agree_with_a_byte_loop() {
        check!(b"09AZ__az", b"\x00\x1F\x80\xFF", b"\x7F\x80\xC2\xF4", b"\x00\x00\xFF\xFF");
        check::<{ inside(b"\x00\xFF") }>(b"\x00\xFF", true);
    }
}
