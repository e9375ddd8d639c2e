//! Named groups, the quick way: follows the preferred path through a token, and goes back on failure.
//!
//! That can take exponential time, so it has a budget, and leaves hard cases to the Pike VM.
#![cfg_attr(lexgen_without = "groups", never_called)]

use crate::source::Span;
use crate::tables::program::{Instruction, Program};

/// How many of the latest choices it can go back to.
const CHOICES: usize = 8;
const STEPS_PER_BYTE: usize = 16;
/// Stands for an end of the group that the path has not passed.
const UNSET: usize = usize::MAX;

/// The search has run out of steps or of choices, or has met a test.
pub(crate) struct GaveUp;

/// A path that has reached `at`, and the states that it has yet to try there.
#[derive(Clone, Copy)]
struct Choice<'t> {
    untried: &'t [u32],
    at: usize,
    ends: [usize; 2],
}

/// Where `group` lies on the preferred path that reads all of `bytes` from `start`.
pub(crate) fn find(
    program: &Program<'_>,
    bytes: &[u8],
    start: usize,
    group: u32,
) -> Result<Option<Span>, GaveUp> {
    let (mut state, mut at, mut ends) = (0, start, [UNSET; 2]);
    let mut choices = [Choice { untried: &[], at, ends }; CHOICES];
    // The ring holds the choices from `oldest` up to `count`.
    let (mut oldest, mut count) = (0_usize, 0_usize);
    for _ in 0..(bytes.len() - start + 2).saturating_mul(STEPS_PER_BYTE) {
        let next = match program.instructions[state as usize] {
            Instruction::Bytes(moves) => target(moves, bytes, at).inspect(|_| at += 1),
            Instruction::Split([first, untried @ ..]) => {
                if !untried.is_empty() {
                    choices[count % CHOICES] = Choice { untried, at, ends };
                    count += 1;
                    oldest = oldest.max(count.saturating_sub(CHOICES));
                }
                Some(*first)
            }
            Instruction::Open { group: own, next } => {
                ends[0] = if own == group { at } else { ends[0] };
                Some(next)
            }
            Instruction::Close { group: own, next } => {
                ends[1] = if own == group { at } else { ends[1] };
                Some(next)
            }
            Instruction::Accept if at == bytes.len() => {
                return Ok((!ends.contains(&UNSET)).then_some(ends[0]..ends[1]));
            }
            Instruction::Accept | Instruction::Split([]) => None,
            Instruction::Test { .. } | Instruction::InnerTest { .. } => break,
        };
        state = match next {
            Some(next) => next,
            None if count == oldest => break,
            None => {
                let choice = &mut choices[(count - 1) % CHOICES];
                let [next, untried @ ..] = choice.untried else { break };
                (choice.untried, at, ends) = (untried, choice.at, choice.ends);
                count -= usize::from(untried.is_empty());
                *next
            }
        };
    }
    Err(GaveUp)
}

#[inline(always)]
fn target(moves: &[(u8, u8, u32)], bytes: &[u8], at: usize) -> Option<u32> {
    let byte = bytes.get(at)?;
    moves.iter().find(|(low, high, _)| (low..=high).contains(&byte)).map(|&(.., state)| state)
}
