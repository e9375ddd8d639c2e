//! The lanes' vector code, as far as the CPU allows at run time.
//!
//! The safe twin of `translate` and `look_up` is indexing.
#![allow(unsafe_code)]

mod compact;
mod filter;

use core::arch::x86_64::*;

pub(super) use self::compact::compact;
pub(super) use self::filter::keep;
use super::filter::COLUMN;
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

#[cfg(test)]
mod tests {
    use super::*;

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
}
