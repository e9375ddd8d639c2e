//! The lanes' vector code, with SSSE3 or AVX-512 as the CPU allows at run time.
//!
//! The safe twin of the sieves is `Job::portable`, and that of `translate` and `look_up` is indexing.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::sieve::{Job, CAPACITY, COLUMN};
use crate::std::is_x86_feature_detected as has;

/// Asks for `bytes` to be brought near. It changes no result.
#[inline]
pub(super) fn prefetch(bytes: &[u8]) {
    for line in bytes.chunks(64) {
        // SAFETY: the module is compiled only with SSE on, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) }
    }
}

/// Looks each byte of `input`, whose length is a multiple of 64, up in `table`. Returns `false`,
/// and does nothing, if the CPU has no quick way to.
#[inline]
pub(super) fn translate(input: &[u8], table: &[u8; 256], output: &mut [u8; COLUMN]) -> bool {
    // SAFETY: the CPU has the features that the function asks for.
    (has!("avx512vbmi") && has!("avx512bw"))
        .then(|| unsafe { permute(input, table, output) })
        .is_some()
}

#[target_feature(enable = "avx512vbmi,avx512bw")]
fn permute(input: &[u8], table: &[u8; 256], output: &mut [u8; COLUMN]) {
    // SAFETY: reads exactly the 64 bytes of `bytes`, unaligned.
    let load = |bytes: &[u8; 64]| unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) };
    let [a, b, c, d] = [0, 1, 2, 3].map(|quarter| load(&table.as_chunks().0[quarter]));
    for (input, output) in input.as_chunks().0.iter().zip(output.as_chunks_mut::<64>().0) {
        let bytes = load(input);
        let (low, high) =
            (_mm512_permutex2var_epi8(a, bytes, b), _mm512_permutex2var_epi8(c, bytes, d));
        let found = _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high);
        // SAFETY: writes exactly the 64 bytes of `output`, unaligned.
        unsafe { _mm512_storeu_si512(output.as_mut_ptr().cast(), found) }
    }
}

/// Looks the first `count` of `states`, shifted right, up in `table`. Returns `false`, and does
/// nothing, if the CPU has no quick way to or the table does not come in parts of 64.
#[inline]
pub(super) fn look_up(
    states: &[u16; COLUMN],
    count: usize,
    shift: u8,
    table: &[[u8; 2]],
    output: &mut [u16; COLUMN],
) -> bool {
    let (parts, rest) = table.as_chunks();
    let suits = rest.is_empty() && parts.len() <= 24 && has!("avx512bw");
    // SAFETY: the CPU has the feature that the function asks for.
    suits
        .then(|| unsafe {
            permute_words(&states[..count.next_multiple_of(32)], shift, parts, output)
        })
        .is_some()
}

#[target_feature(enable = "avx512bw")]
fn permute_words(states: &[u16], shift: u8, parts: &[[[u8; 2]; 64]], output: &mut [u16; COLUMN]) {
    for (states, output) in states.as_chunks::<32>().0.iter().zip(output.as_chunks_mut::<32>().0) {
        // SAFETY: reads exactly the 32 cells of `states`, unaligned.
        let states = unsafe { _mm512_loadu_si512(states.as_ptr().cast()) };
        let indexes = _mm512_srl_epi16(states, _mm_cvtsi32_si128(shift.into()));
        let (mut found, mut first) = (_mm512_setzero_si512(), _mm512_setzero_si512());
        for part in parts {
            // SAFETY: reads exactly the two halves of `part`, unaligned.
            let [low, high] =
                [0, 32].map(|half| unsafe { _mm512_loadu_si512(part[half..].as_ptr().cast()) });
            // Later parts overwrite this for the indexes that lie in them.
            let reached = _mm512_cmpge_epu16_mask(indexes, first);
            found = _mm512_mask_mov_epi16(
                found,
                reached,
                _mm512_permutex2var_epi16(low, indexes, high),
            );
            first = _mm512_add_epi16(first, _mm512_set1_epi16(64));
        }
        // SAFETY: writes exactly the 32 cells of `output`, unaligned.
        unsafe { _mm512_storeu_si512(output.as_mut_ptr().cast(), found) }
    }
}

/// `None` if the CPU has neither.
#[inline]
pub(super) fn keep<const N: usize>(job: &mut Job<'_, N>) -> Option<usize> {
    by_32(job).or_else(|| by_8(job))
}

#[inline]
fn by_32<const N: usize>(job: &mut Job<'_, N>) -> Option<usize> {
    // SAFETY: the CPU has the features that the function asks for.
    (has!("avx512vbmi2") && has!("avx512bw") && has!("popcnt")).then(|| unsafe { compress(job) })
}

#[inline]
fn by_8<const N: usize>(job: &mut Job<'_, N>) -> Option<usize> {
    // SAFETY: the CPU has the features that the function asks for.
    (has!("ssse3") && has!("popcnt")).then(|| unsafe { shuffle(job) })
}

#[target_feature(enable = "avx512vbmi2,avx512bw,popcnt")]
fn compress<const N: usize>(job: &mut Job<'_, N>) -> usize {
    let (low, width) = (_mm512_set1_epi16(job.low as i16), _mm512_set1_epi16(job.width as i16));
    // SAFETY: reads exactly the 32 cells of `cells`, unaligned.
    let load = |cells: &[u16; 32]| unsafe { _mm512_loadu_si512(cells.as_ptr().cast()) };
    by_chunks(
        job,
        |keys| _mm512_cmple_epu16_mask(_mm512_sub_epi16(load(keys), low), width),
        |mask, input, output| {
            let kept = _mm512_maskz_compress_epi16(mask, load(input));
            // SAFETY: writes exactly the 32 cells of `output`, unaligned.
            unsafe { _mm512_storeu_si512(output.as_mut_ptr().cast(), kept) }
        },
    )
}

/// For each mask, the shuffle that moves its cells to the front.
static SHUFFLES: [[u16; 8]; 256] = {
    let (mut shuffles, mut mask) = ([[0; 8]; 256], 0);
    while mask < 256 {
        let (mut bits, mut place) = (mask as u8, 0);
        while bits != 0 {
            shuffles[mask][place] = 0x0100 + 0x0202 * bits.trailing_zeros() as u16;
            (bits, place) = (bits & (bits - 1), place + 1);
        }
        mask += 1;
    }
    shuffles
};

#[target_feature(enable = "ssse3,popcnt")]
fn shuffle<const N: usize>(job: &mut Job<'_, N>) -> usize {
    let (low, width) = (_mm_set1_epi16(job.low as i16), _mm_set1_epi16(job.width as i16));
    // SAFETY: reads exactly the 8 cells of `cells`, unaligned.
    let load = |cells: &[u16; 8]| unsafe { _mm_loadu_si128(cells.as_ptr().cast()) };
    by_chunks(
        job,
        |keys| {
            let (excess, zero) =
                (_mm_subs_epu16(_mm_sub_epi16(load(keys), low), width), _mm_setzero_si128());
            _mm_movemask_epi8(_mm_packs_epi16(_mm_cmpeq_epi16(excess, zero), zero)) as u32
        },
        |mask, input, output| {
            let kept = _mm_shuffle_epi8(load(input), load(&SHUFFLES[mask as usize % 256]));
            // SAFETY: writes exactly the 8 cells of `output`, unaligned.
            unsafe { _mm_storeu_si128(output.as_mut_ptr().cast(), kept) }
        },
    )
}

/// `test` gives a bit for each wanted key, and `copy` moves those cells to the front.
#[inline(always)]
fn by_chunks<const N: usize, const WIDTH: usize>(
    job: &mut Job<'_, N>,
    test: impl Fn(&[u16; WIDTH]) -> u32,
    copy: impl Fn(u32, &[u16; WIDTH], &mut [u16; WIDTH]),
) -> usize {
    let (keys, rows) = (job.keys.as_chunks().0, job.rows.min(CAPACITY - 1));
    let inputs = job.inputs.map(|input| input.as_chunks().0);
    let mut outputs = job.outputs.each_mut().map(|output| &mut **output);
    let mut count = 0;
    let mut sift = |chunk: usize, in_rows: u32| {
        let mask = test(&keys[chunk]) & in_rows;
        for (output, input) in outputs.iter_mut().zip(inputs) {
            if let Some(room) = output[count % CAPACITY..].first_chunk_mut() {
                copy(mask, &input[chunk], room);
            }
        }
        count += mask.count_ones() as usize;
    };
    for chunk in 0..rows / WIDTH {
        sift(chunk, u32::MAX);
    }
    sift(rows / WIDTH, (1 << (rows % WIDTH)) - 1);
    count
}

#[cfg(test)]
mod tests {
    use super::super::sieve::Column;
    use super::*;

    type Sieve = fn(&mut Job<'_, 2>) -> Option<usize>;

    #[test]
    fn looking_up_agrees_with_indexing_where_this_cpu_can() {
        let table: [[u8; 2]; 320] =
            core::array::from_fn(|index| (index as u16 * 199).to_le_bytes());
        let states = core::array::from_fn(|index| (index * 61 % (320 << 3)) as u16);
        for count in [0, 1, 31, 32, 33, 4032] {
            let mut output = [0; COLUMN];
            let looked_up = look_up(&states, count, 3, &table, &mut output);
            let expected = states.map(|state| if looked_up { (state >> 3) * 199 } else { 0 });
            assert_eq!(output[..count], expected[..count]);
        }
    }

    #[test]
    fn translating_agrees_with_indexing_where_this_cpu_can() {
        let table = core::array::from_fn(|byte| (byte * 167 + 13) as u8);
        let input: [u8; 576] = core::array::from_fn(|index| (index * 7) as u8);
        let mut output = [0; COLUMN];
        let translated = translate(&input, &table, &mut output);
        assert_eq!(
            output[..576],
            input.map(|byte| if translated { table[usize::from(byte)] } else { 0 })
        );
    }

    #[test]
    fn each_sieve_that_this_cpu_has_agrees_with_a_filter() {
        let keys: Column = core::array::from_fn(|row| (row * row * 40_503 + row / 7) as u16);
        let numbers: Column = core::array::from_fn(|row| row as u16);
        let ranges = [(0, 0xFFFF), (0, 0), (0x7000, 0x2000), (0xF000, 0x4000), (0x8000, 0x7FFF)];
        let sieves: [Sieve; 3] = [by_32, by_8, |job| Some(job.portable())];
        for (rows, (low, width)) in
            (0..70).chain([4031, 4032, 4095]).flat_map(|rows| ranges.map(|r| (rows, r)))
        {
            let wanted = || (0..rows).filter(|&row| keys[row].wrapping_sub(low) <= width);
            for sieve in sieves {
                let (mut first, mut second) = ([0; COLUMN], [0; COLUMN]);
                let (inputs, outputs) = ([&numbers, &keys], [&mut first, &mut second]);
                let Some(count) =
                    sieve(&mut Job { keys: &keys, rows, low, width, inputs, outputs })
                else {
                    continue;
                };
                assert!(wanted().map(|row| row as u16).eq(first[..count].iter().copied()));
                assert!(wanted().map(|row| keys[row]).eq(second[..count].iter().copied()));
            }
        }
    }
}
