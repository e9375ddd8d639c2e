//! Stands in for the lanes where there is no heap for their buffers.

use crate::tables::action::Action;
use crate::tables::lanes::Gaps;
use crate::tables::machine::Machine;
use crate::Span;

#[derive(Default)]
pub(crate) struct Queue;

impl Queue {
    pub fn new(_at: usize) -> Self {
        Self
    }

    pub fn serves(_: &Machine) -> bool {
        false
    }

    pub fn pop(&mut self, _: &Machine) -> Option<(Action, Span)> {
        None
    }

    pub fn park(&mut self) {}

    pub fn next_attempt(&self, _: &Machine, _mode: u8, _at: usize, _len: usize) -> usize {
        usize::MAX
    }

    pub fn rejoin(&mut self, _: &Machine, _mode: u8, _at: usize, _len: usize) -> usize {
        usize::MAX
    }

    pub fn join(
        &mut self,
        _: &Machine,
        _: Option<&Gaps>,
        _mode: u8,
        _input: &[u8],
        _at: usize,
    ) -> Option<(Action, Span)> {
        None
    }
}
