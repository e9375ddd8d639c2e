//! The ways that a scan would have gone, had an anchor or a look-ahead answered otherwise, or had
//! the previous token been another.

use super::window::Window;
use crate::tables::action::NO_MATCH;
use crate::tables::context::Context;
use crate::tables::machine::Machine;

/// More ways than this are not followed, and a message then says less.
const MOST_WAYS: usize = 12;

/// A way through the automaton that leaves the scan's own at a test.
#[derive(Clone, Copy, Default)]
pub(crate) struct BlockedWay {
    /// Where it has come to. Of the tests on the way, it took either branch.
    pub state: u32,
    /// The offset at which the test was asked.
    pub from: usize,
    /// `None` for a way that needed another previous token.
    pub condition: Option<u32>,
    /// The answer that this way needed.
    pub needs: bool,
    /// The state of that test's look-ahead, until the text so far has decided it. Otherwise 0.
    pub look_ahead: u32,
}

/// The ways that are still alive. One that left the scan's own later comes first.
#[derive(Clone, Copy, Default)]
pub(crate) struct BlockedWays {
    ways: [BlockedWay; MOST_WAYS],
    len: usize,
}

impl BlockedWays {
    /// The ways from `start` in the other contexts that have the mode of `context`.
    pub fn at_start(machine: &Machine<'_>, context: Context, start: usize) -> Self {
        let (own, classes) = (usize::from(context), usize::from(machine.classes));
        let mut ways = Self::default();
        for &state in &machine.starts[own - own % classes..][..classes] {
            if state != machine.starts[own] {
                ways.add(machine, BlockedWay { state, from: start, ..BlockedWay::default() });
            }
        }
        ways
    }

    pub fn as_slice(&self) -> &[BlockedWay] {
        &self.ways[..self.len]
    }

    /// Puts `way` first.
    pub fn add(&mut self, machine: &Machine<'_>, way: BlockedWay) {
        if let Some(test) = machine.test(way.state) {
            self.add(machine, BlockedWay { state: test.no, ..way });
            return self.add(machine, BlockedWay { state: test.yes, ..way });
        }
        let key = |way: &BlockedWay| (way.state, way.look_ahead);
        if key(&way) == (0, 0) {
            return;
        }
        let same = self.as_slice().iter().position(|other| key(other) == key(&way));
        let dropped = same.unwrap_or(self.len.min(MOST_WAYS - 1));
        self.ways.copy_within(..dropped, 1);
        (self.ways[0], self.len) = (way, self.len.max(dropped + 1));
    }

    /// Takes each way over the byte at `at`, where the scan itself is in the state `own`.
    pub fn step(&mut self, window: Window<'_>, own: u32, at: usize) {
        let (machine, byte, before) = (window.machine, window.bytes[at], core::mem::take(self));
        for way in before.as_slice().iter().rev().filter(|way| way.state != own) {
            let asking = window.pass_side_tests(way.look_ahead, at).unwrap_or(0);
            let is_open = machine.action(asking) == NO_MATCH;
            let look_ahead = if is_open { machine.step(asking, byte) } else { 0 };
            self.add(
                machine,
                BlockedWay { state: machine.step(way.state, byte), look_ahead, ..*way },
            );
        }
    }
}
