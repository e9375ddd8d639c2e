//! The compaction with AVX-512 or AVX2. Its safe twin, a byte at a time, is in the tests.

use core::arch::x86_64::*;

use super::super::compact::{Job, Lengths, Masks, Replacements, BLANKS, LAST_BYTE, LETTERS, PROSE};
use crate::std::is_x86_feature_detected as has;
use crate::tables::lanes::Gaps;

/// The bit that a set has for each high half of a byte. Beyond ASCII a shuffle gives no bits.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

/// `None` if the CPU has neither.
#[inline]
pub(in super::super) fn compact(job: &mut Job<'_>) -> Option<Lengths> {
    by_64(job).or_else(|| by_32(job))
}

#[inline]
fn by_64(job: &mut Job<'_>) -> Option<Lengths> {
    // SAFETY: the CPU has the features that the function asks for.
    (has!("avx512vbmi2") && has!("avx512bw") && has!("bmi1") && has!("popcnt"))
        .then(|| unsafe { compress(job) })
}

#[inline]
fn by_32(job: &mut Job<'_>) -> Option<Lengths> {
    // SAFETY: the CPU has the features that the function asks for.
    (has!("avx2") && has!("bmi1") && has!("popcnt")).then(|| unsafe { shuffle(job) })
}

#[target_feature(enable = "avx512vbmi2,avx512bw,bmi1,popcnt")]
fn compress(job: &mut Job<'_>) -> Lengths {
    let Gaps { line, block: [opener, closer], marks, letters, settling, shunned, .. } = *job.gaps;
    // SAFETY: reads exactly the 64 bytes that it has just sliced, unaligned.
    let load = |bytes: &[u8]| unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) };
    let all = |byte: u8| _mm512_set1_epi8(byte as i8);
    let sets = [marks, letters, settling, shunned, BITS].map(|set| load([set; 4].as_flattened()));
    let counting = load(&core::array::from_fn::<_, 64, _>(|place| place as u8));
    job.run(
        16,
        |chunk| {
            let (earlier, before, bytes) = (load(chunk), load(&chunk[1..]), load(&chunk[2..]));
            let is = |among, bytes, byte| _mm512_mask_cmpeq_epi8_mask(among, bytes, all(byte));
            let ends = |among, pair: [u8; 2]| is(is(among, before, pair[0]), bytes, pair[1]);
            let invisible = |bytes| _mm512_cmple_epu8_mask(bytes, all(b' '));
            let high = _mm512_and_si512(_mm512_srli_epi16::<4>(bytes), all(0x0F));
            let bit = _mm512_shuffle_epi8(sets[4], high);
            let within = |set| _mm512_test_epi8_mask(_mm512_shuffle_epi8(set, bytes), bit);
            Masks {
                control: _mm512_cmplt_epu8_mask(bytes, all(b' ')),
                mark: within(sets[0]),
                letter: within(sets[1]),
                settling: within(sets[2]),
                shunned: within(sets[3]),
                further_space: is(invisible(before), bytes, b' '),
                opens_line: ends(invisible(earlier), line),
                opens_block: ends(invisible(earlier), opener),
                closes_block: ends(u64::MAX, closer),
            }
        },
        |chunk, offset, Replacements { kept, letters, blanks, prose }, (compacted, offsets)| {
            let bytes = _mm512_min_epu8(load(&chunk[2..]), all(LAST_BYTE));
            let bytes = _mm512_mask_mov_epi8(bytes, letters, all(LETTERS));
            let bytes = _mm512_mask_mov_epi8(bytes, blanks, all(BLANKS));
            let bytes = _mm512_mask_mov_epi8(bytes, prose, all(PROSE));
            let bytes = _mm512_maskz_compress_epi8(kept, bytes);
            let places = _mm512_maskz_compress_epi8(kept, counting);
            let offset = _mm512_set1_epi16(offset as i16);
            let widen = |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), offset);
            let low = widen(_mm512_castsi512_si256(places));
            let high = widen(_mm512_extracti64x4_epi64::<1>(places));
            // SAFETY: writes exactly the 64 cells of `compacted` and of `offsets`, unaligned.
            unsafe {
                _mm512_storeu_si512(compacted.as_mut_ptr().cast(), bytes);
                _mm512_storeu_si512(offsets.as_mut_ptr().cast(), low);
                _mm512_storeu_si512(offsets[32..].as_mut_ptr().cast(), high);
            }
        },
    )
}

/// For each mask, the places of its bits.
static PLACES: [[u8; 8]; 256] = {
    let (mut places, mut mask) = ([[0; 8]; 256], 0);
    while mask < 256 {
        let (mut bits, mut count) = (mask as u8, 0);
        while bits != 0 {
            places[mask][count] = bits.trailing_zeros() as u8;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        mask += 1;
    }
    places
};

/// Leaves names whole: here finding their ends costs more than it saves.
#[target_feature(enable = "avx2,bmi1,popcnt")]
fn shuffle(job: &mut Job<'_>) -> Lengths {
    let Gaps { line, block: [opener, closer], marks, .. } = *job.gaps;
    // SAFETY: reads exactly the 32 bytes that it has just sliced, unaligned.
    let load = |bytes: &[u8]| unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) };
    let all = |byte: u8| _mm256_set1_epi8(byte as i8);
    let is = |bytes, byte| _mm256_cmpeq_epi8(bytes, all(byte));
    let at_most = |bytes, byte| _mm256_cmpeq_epi8(_mm256_min_epu8(bytes, all(byte)), bytes);
    let [marks, bits] = [marks, BITS].map(|set| load([set; 2].as_flattened()));
    let sort_half = |half: &[u8]| {
        let (earlier, before, bytes) = (load(half), load(&half[1..]), load(&half[2..]));
        let ends = |pair: [u8; 2]| _mm256_and_si256(is(before, pair[0]), is(bytes, pair[1]));
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), all(0x0F));
        let bit = _mm256_shuffle_epi8(bits, high);
        [
            at_most(bytes, b' ' - 1),
            _mm256_cmpeq_epi8(_mm256_and_si256(_mm256_shuffle_epi8(marks, bytes), bit), bit),
            _mm256_and_si256(at_most(before, b' '), is(bytes, b' ')),
            _mm256_and_si256(at_most(earlier, b' '), ends(line)),
            _mm256_and_si256(at_most(earlier, b' '), ends(opener)),
            ends(closer),
        ]
    };
    // A byte of ones for each bit.
    let spread = |bits: u64| {
        const ONES: i64 = i64::from_ne_bytes([1; 8]);
        let source = _mm256_setr_epi64x(0, ONES, 2 * ONES, 3 * ONES);
        let bit = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        let bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(bits as i32), source);
        _mm256_cmpeq_epi8(_mm256_and_si256(bytes, bit), bit)
    };
    job.run(
        20,
        |chunk| {
            let (low, high) = (sort_half(chunk), sort_half(&chunk[32..]));
            let bits = |half| u64::from(_mm256_movemask_epi8(half) as u32);
            let sort = |index: usize| bits(low[index]) | (bits(high[index]) << 32);
            Masks {
                control: sort(0),
                mark: sort(1),
                further_space: sort(2),
                opens_line: sort(3),
                opens_block: sort(4),
                closes_block: sort(5),
                ..Masks::default()
            }
        },
        |chunk, offset, Replacements { kept, blanks, prose, .. }, (compacted, offsets)| {
            let (mut count, mut offset) = (0, _mm_set1_epi16(offset as i16));
            for half in [0, 32] {
                let bytes = _mm256_min_epu8(load(&chunk[2 + half..]), all(LAST_BYTE));
                let bytes = _mm256_blendv_epi8(bytes, all(BLANKS), spread(blanks >> half));
                let bytes = _mm256_blendv_epi8(bytes, all(PROSE), spread(prose >> half));
                let (low, high) =
                    (_mm256_castsi256_si128(bytes), _mm256_extracti128_si256::<1>(bytes));
                let eighths = [low, _mm_srli_si128::<8>(low), high, _mm_srli_si128::<8>(high)];
                for (index, bytes) in eighths.into_iter().enumerate() {
                    let mask = (kept >> (half + 8 * index)) as u8;
                    let places = _mm_cvtsi64_si128(i64::from_le_bytes(PLACES[usize::from(mask)]));
                    let wide = _mm_add_epi16(_mm_cvtepu8_epi16(places), offset);
                    let (compacted, offsets) =
                        (&mut compacted[count..][..8], &mut offsets[count..][..8]);
                    // SAFETY: writes exactly the 8 cells of `compacted` and of `offsets`, unaligned.
                    unsafe {
                        _mm_storel_epi64(
                            compacted.as_mut_ptr().cast(),
                            _mm_shuffle_epi8(bytes, places),
                        );
                        _mm_storeu_si128(offsets.as_mut_ptr().cast(), wide);
                    }
                    count += mask.count_ones() as usize;
                    offset = _mm_add_epi16(offset, _mm_set1_epi16(8));
                }
            }
        },
    )
}

#[cfg(test)]
mod tests {
    use super::super::super::filter::COLUMN;
    use super::*;
    use crate::alloc::vec::Vec;

    type Compact = fn(&mut Job<'_>) -> Option<Lengths>;

    fn gaps(letters: &[u8]) -> Gaps {
        let set = |bytes: &[u8]| {
            let mut set = [0; 16];
            bytes.iter().for_each(|byte| set[usize::from(byte % 16)] |= 1 << (byte / 16));
            set
        };
        Gaps {
            columns: &[0; 256],
            line: *b"//",
            block: [*b"/*", *b"*/"],
            quote: None,
            marks: set(b"\n*/"),
            letters: set(letters),
            settling: set(b"X0"),
            shunned: set(b"0\\"),
        }
    }

    fn byte_by_byte(job: &mut Job<'_>) -> Option<Lengths> {
        let Gaps { line, block: [opener, closer], marks, letters, settling, shunned, .. } =
            *job.gaps;
        Some(job.run(
            0,
            |chunk| {
                let bits = |test: &dyn Fn(&[u8]) -> bool| {
                    chunk
                        .windows(3)
                        .rev()
                        .fold(0, |bits, bytes| (bits << 1) | u64::from(test(bytes)))
                };
                let within = |set: [u8; 16]| {
                    let cell = |byte: u8| u32::from(set[usize::from(byte % 16)]);
                    bits(&|bytes| (cell(bytes[2]) >> (bytes[2] / 16)) & 1 == 1)
                };
                Masks {
                    control: bits(&|bytes| bytes[2] < b' '),
                    mark: within(marks),
                    letter: within(letters),
                    settling: within(settling),
                    shunned: within(shunned),
                    further_space: bits(&|bytes| bytes[1] <= b' ' && bytes[2] == b' '),
                    opens_line: bits(&|bytes| bytes[0] <= b' ' && bytes[1..] == line),
                    opens_block: bits(&|bytes| bytes[0] <= b' ' && bytes[1..] == opener),
                    closes_block: bits(&|bytes| bytes[1..] == closer),
                }
            },
            |chunk, offset, replacements, (compacted, offsets)| {
                let is_set = |bits: u64, place: usize| (bits >> place) & 1 == 1;
                for (count, place) in
                    (0..64).filter(|&place| is_set(replacements.kept, place)).enumerate()
                {
                    offsets[count] = offset + place as u16;
                    compacted[count] = match chunk[2 + place] {
                        _ if is_set(replacements.prose, place) => PROSE,
                        _ if is_set(replacements.blanks, place) => BLANKS,
                        _ if is_set(replacements.letters, place) => LETTERS,
                        byte => byte.min(LAST_BYTE),
                    };
                }
            },
        ))
    }

    /// How much was read, and each byte that is left with its offset.
    fn compacted(compact: Compact, gaps: &Gaps, input: &[u8]) -> Option<(usize, Vec<(u8, u16)>)> {
        let (mut bytes, mut offsets) = ([0; COLUMN], [0; COLUMN]);
        let Lengths { read, written, .. } =
            compact(&mut Job { gaps, input, bytes: &mut bytes, offsets: &mut offsets })?;
        Some((read, bytes.into_iter().zip(offsets).take(written).collect()))
    }

    #[test]
    fn indentation_comments_and_the_ends_of_names_become_gaps() {
        let input = b"f(\n    x, /* one\n * two */ a://b // c * d\n\xFF  aXaa0 aaa 0Xaa \\Xaa.,;";
        let (read, left) = compacted(byte_by_byte, &gaps(b"aX0"), input).unwrap();
        let bytes: Vec<u8> = left.iter().map(|&(byte, _)| byte).collect();
        let expected =
            b"f(\n\xFEx, /*\xFF\n\xFF*\xFF*/ a://b //\xFF*\xFF\n\xFC \xFEaX\xFD aaa 0Xaa \\Xaa.,";
        assert_eq!((read, &bytes[..]), (66, &expected[..]));
        assert_eq!(left[3..5], [(BLANKS, 3), (b'x', 7)]);
    }

    #[test]
    fn each_compaction_that_this_cpu_has_agrees_with_a_byte_loop() {
        let pieces: [&[u8]; 9] =
            [b" ", b"      ", b" //", b" /*", b"*/", b"\n", b"*", b"aX\\0Xa aXaa", b"\xFE\xFF"];
        let mut seed = 1_usize;
        for len in (2..200).step_by(7).chain([4000, 5000, 9000, 20_000]) {
            let mut input = Vec::new();
            while input.len() < len {
                seed = seed * 48_271 % 0x7FFF_FFFF;
                input.extend(*pieces.get(seed % 10).unwrap_or(&&[(seed / 10) as u8][..]));
            }
            // On the heap and no longer than it seems, so that a sanitizer sees a stray read.
            let input = input[..len].to_vec();
            for (compact, gaps) in [(by_64 as Compact, gaps(b"aX0")), (by_32, gaps(b""))] {
                let found = compacted(compact, &gaps, &input);
                assert!(
                    found.is_none() || found == compacted(byte_by_byte, &gaps, &input),
                    "{len}"
                );
            }
        }
    }
}
