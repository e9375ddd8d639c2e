//! Skips the bytes on which a state loops, sixteen or eight at a time.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use super::x86::Vector as Block;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use Word as Block;

/// The first offset from `at` whose byte is in none of the inclusive `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_inside<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, ranges, true, Block::stops)
}

/// The first offset from `at` whose byte is in one of the inclusive `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_outside<const N: usize>(input: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    run(input, at, ranges, false, Block::stops)
}

/// The end of the character that starts at `at`, in valid UTF-8 and beyond ASCII.
#[inline]
pub fn past_character(input: &[u8], at: usize) -> usize {
    at + input[at].leading_ones() as usize
}

/// `stops` gives the same number of bits to each byte, and sets one of them where the run ends.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run<const WIDTH: usize, const N: usize>(
    input: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    inside: bool,
    stops: impl Fn(&[u8; WIDTH], [(u8, u8); N], bool) -> u64,
) -> usize {
    let bits_per_byte = if WIDTH == 8 { 8 } else { 1 };
    while let Some(block) = input.get(at..).and_then(<[u8]>::first_chunk) {
        match stops(block, ranges, inside) {
            0 => at += WIDTH,
            found => return at + found.trailing_zeros() as usize / bits_per_byte,
        }
    }
    let left = input.len().saturating_sub(at);
    if let (Some(block), 1..) = (input.last_chunk(), left) {
        let found = stops(block, ranges, inside) >> ((WIDTH - left) * bits_per_byte);
        return at + left.min(found.trailing_zeros() as usize / bits_per_byte);
    }
    let contains = |byte: u8| ranges.iter().any(|&(low, high)| low <= byte && byte <= high);
    while input.get(at).is_some_and(|&byte| contains(byte) == inside) {
        at += 1;
    }
    at
}

/// Eight bytes in an integer: the portable path, and the safe twin of `x86::Vector`.
#[allow(dead_code, reason = "where there are vectors, only tests use it")]
struct Word;

#[allow(dead_code, reason = "where there are vectors, only tests use it")]
impl Word {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    const TOPS: u64 = Self::ONES * 0x80;

    #[inline(always)]
    fn stops<const N: usize>(block: &[u8; 8], ranges: [(u8, u8); N], inside: bool) -> u64 {
        let bytes = u64::from_le_bytes(*block);
        let mut within = 0;
        for (low, high) in ranges {
            within |= Self::at_least(bytes, low) & Self::at_least(!bytes, !high);
        }
        (if inside { !within } else { within }) & Self::TOPS
    }

    /// Sets the top bit of each byte that is `bound` or more. Other bits mean nothing.
    #[inline(always)]
    fn at_least(bytes: u64, bound: u8) -> u64 {
        let low_bits_reach = (bytes | Self::TOPS) - Self::ONES * u64::from(bound & 0x7F);
        if bound < 0x80 {
            low_bits_reach | bytes
        } else {
            low_bits_reach & bytes
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_and_words_agree_with_a_byte_loop() {
        let sets = [
            [(b'0', b'9'), (b'_', b'_')],
            [(0, 0x1F), (0x80, 0xFF)],
            [(0x7F, 0x80), (0xC2, 0xF4)],
            [(0, 0), (0xFF, 0xFF)],
        ];
        for (ranges, inside) in sets.into_iter().flat_map(|set| [(set, true), (set, false)]) {
            let goes_on = |byte: u8| ranges.iter().any(|r| (r.0..=r.1).contains(&byte)) == inside;
            let filler = (0..=255).find(|&byte| goes_on(byte)).unwrap();
            for (len, odd) in (0..40).flat_map(|len| (0..=len).map(move |odd| (len, odd))) {
                for byte in 0..=255 {
                    let mut buffer = [filler; 41];
                    buffer[odd] = byte;
                    let (input, from) = (&buffer[..len], usize::from(byte) % (len + 1));
                    let expected = (from..len).find(|&at| !goes_on(input[at])).unwrap_or(len);
                    assert_eq!(run(input, from, ranges, inside, Block::stops), expected);
                    assert_eq!(run(input, from, ranges, inside, Word::stops), expected);
                }
            }
        }
    }
}
