//! What `x86` does on other CPUs, or without `unsafe`: nothing, so the plain loops run.

use super::compact::{self, Lengths};
use super::filter::{Job, COLUMN};

pub(super) fn keep<const N: usize>(_: &mut Job<'_, N>) -> Option<usize> {
    None
}

pub(super) fn compact(_: &mut compact::Job<'_>) -> Option<Lengths> {
    None
}

pub(super) fn translate(_: &[u8], _: &[u8; 256], _: &mut [u8; COLUMN]) -> bool {
    false
}

pub(super) fn prefetch(_: &[u8]) {}

pub(super) fn look_up(
    _: &[u16; COLUMN],
    _: usize,
    _: u8,
    _: &[[u8; 2]],
    _: &mut [u16; COLUMN],
) -> bool {
    false
}
