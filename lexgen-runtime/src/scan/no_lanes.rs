//! Stands in for the lanes where there is no heap for their blocks, or no atomics to share them.

use crate::grammar::Tables;
use crate::scan::lane_tables::LaneTables;
use crate::source::Span;
use crate::tables::action::{Action, FALLBACK};
use crate::tables::machine::Machine;

#[derive(Clone)]
pub(crate) struct Queue;

impl Queue {
    pub fn new(_at: usize) -> Self {
        Self
    }

    pub fn serves(_: &impl Tables) -> bool {
        false
    }

    pub fn pop(&mut self) -> Option<(Action, Span)> {
        None
    }

    pub fn pop_below(&mut self, _limit: usize, _start: &mut usize, _end: &mut usize) -> Action {
        FALLBACK
    }

    pub fn peek(&self) -> Option<Action> {
        None
    }

    pub fn front(&self) -> Option<(Action, Span, u16)> {
        None
    }

    pub fn goes_on_in(&self, _: &Machine<'_>, _state: u16, _context: u16) -> bool {
        false
    }

    pub fn pause(&mut self) {}

    pub fn seek(&mut self, _: &Machine<'_>, _context: u16, _at: usize, _len: usize) -> usize {
        usize::MAX
    }

    pub fn refill(&mut self, _: &LaneTables<'_>, _context: u16, _input: &[u8], _at: usize) {}

    pub fn take_block(&mut self) -> Option<()> {
        None
    }

    pub fn shift(&mut self, _count: usize) {}
}
