//! The filters with AVX-512 or SSSE3. Their safe twin is `Job::portable`.

use core::arch::x86_64::*;

use super::super::filter::{Job, CAPACITY};
use crate::std::is_x86_feature_detected as has;

const WIDTH: usize = 32;
type Chunk = [u16; WIDTH];

/// `None` if the CPU has neither.
#[inline]
pub(in super::super) fn keep<const N: usize>(job: &mut Job<'_, N>) -> Option<usize> {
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
    let load = |cells: &Chunk| unsafe { _mm512_loadu_si512(cells.as_ptr().cast()) };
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
    // SAFETY: reads exactly the 8 cells that it has just sliced, unaligned.
    let load = |cells: &[u16]| unsafe { _mm_loadu_si128(cells[..8].as_ptr().cast()) };
    by_chunks(
        job,
        |keys| {
            let excess = |at: usize| _mm_subs_epu16(_mm_sub_epi16(load(&keys[at..]), low), width);
            let wanted = |at| _mm_cmpeq_epi16(excess(at), _mm_setzero_si128());
            let bits = |at| _mm_movemask_epi8(_mm_packs_epi16(wanted(at), wanted(at + 8))) as u32;
            bits(0) | (bits(16) << 16)
        },
        |mask, input, output| {
            let mut count = 0;
            for (mask, cells) in mask.to_le_bytes().into_iter().zip(input.chunks(8)) {
                let kept = _mm_shuffle_epi8(load(cells), load(&SHUFFLES[usize::from(mask)]));
                // SAFETY: writes exactly the 8 cells that it has just sliced, unaligned.
                unsafe { _mm_storeu_si128(output[count..][..8].as_mut_ptr().cast(), kept) }
                count += mask.count_ones() as usize;
            }
        },
    )
}

/// `test` gives a bit for each wanted key, and `copy` moves those cells to the front.
#[inline(always)]
fn by_chunks<const N: usize>(
    job: &mut Job<'_, N>,
    test: impl Fn(&Chunk) -> u32,
    copy: impl Fn(u32, &Chunk, &mut Chunk),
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
    use super::super::super::filter::{Column, COLUMN};
    use super::*;

    type Filter = fn(&mut Job<'_, 2>) -> Option<usize>;

    #[test]
    fn each_filter_that_this_cpu_has_agrees_with_a_filter() {
        let keys: Column = core::array::from_fn(|row| (row * row * 40_503 + row / 7) as u16);
        let numbers: Column = core::array::from_fn(|row| row as u16);
        let ranges = [(0, 0xFFFF), (0, 0), (0x7000, 0x2000), (0xF000, 0x4000), (0x8000, 0x7FFF)];
        let filters: [Filter; 3] = [by_32, by_8, |job| Some(job.portable())];
        for (rows, (low, width)) in
            (0..70).chain([4031, 4032, 4095]).flat_map(|rows| ranges.map(|r| (rows, r)))
        {
            let wanted = || (0..rows).filter(|&row| keys[row].wrapping_sub(low) <= width);
            for filter in filters {
                let (mut first, mut second) = ([0; COLUMN], [0; COLUMN]);
                let (inputs, outputs) = ([&numbers, &keys], [&mut first, &mut second]);
                let Some(count) =
                    filter(&mut Job { keys: &keys, rows, low, width, inputs, outputs })
                else {
                    continue;
                };
                assert!(wanted().map(|row| row as u16).eq(first[..count].iter().copied()));
                assert!(wanted().map(|row| keys[row]).eq(second[..count].iter().copied()));
            }
        }
    }
}
