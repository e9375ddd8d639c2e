//! What keeps lexing linear: the states whose future is already known.
//!
//! A scan that reads far past its token shows that nothing is accepted from the state in which
//! the token ended. Stepping that state along with later scans lets them stop where they meet
//! it. Look-aheads are remembered in the same way, with their answer. Each pair of a state and
//! a position is then explored a bounded number of times, with no table per position.
//!
//! A scan may start before the place that the memo has come to. What is known there is then set
//! aside, and taken up again by each scan that comes to that place.

use super::window::Window;
use crate::scan::steps;
use crate::tables::action::NO_MATCH;
use crate::tables::machine::{Condition, Machine};

/// A set of states, as one of the bit sets that `Machine::memo_words` has room for.
///
/// Few states are ever in one. So its first word is a summary, with a bit for each group of words
/// that is in use.
#[derive(Clone, Copy)]
struct Set(usize);

/// Scan states that will not accept again, at the scan's position.
const FAILED: Set = Set(0);
const SAVED_FAILED: Set = Set(1);
const ASIDE_FAILED: Set = Set(2);
const SCRATCH: Set = Set(3);
/// Look-ahead states that will fail and that will succeed, at the scan's position.
const ANSWERS: [Set; 2] = [Set(4), Set(5)];
const SAVED_ANSWERS: [Set; 2] = [Set(6), Set(7)];
const ASIDE_ANSWERS: [Set; 2] = [Set(8), Set(9)];
/// The same, at the position of the look-ahead under way.
const PROBE_ANSWERS: [Set; 2] = [Set(10), Set(11)];
const ANSWER_SCRATCH: Set = Set(12);

/// `HAS_TESTS` may be false for a machine with none, which leaves out most of the code.
pub(super) struct Memo<'a, const HAS_TESTS: bool = true> {
    words: &'a mut [u64],
    /// The words in one set, with its summary.
    width: usize,
    /// A group has `1 << group_shift` words.
    group_shift: u32,
    /// The position of what has been set aside, or 0.
    pub aside_at: usize,
}

/// A look-ahead under way.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub state: u32,
    pub at: usize,
}

impl Probe {
    /// Reads on until the look-ahead is decided. `None` if the input must grow first, or at
    /// `give_up`.
    pub fn run<const HAS_TESTS: bool>(
        &mut self,
        window: Window<'_>,
        mut memo: Option<&mut Memo<'_, HAS_TESTS>>,
        give_up: usize,
    ) -> Option<bool> {
        while self.at < give_up {
            steps::count(1);
            window.note_reach(self.at);
            self.state = window.pass_side_tests(self.state, self.at)?;
            if self.state == 0 || window.machine.action(self.state) != NO_MATCH {
                return Some(self.state != 0);
            }
            if let Some(answer) = memo.as_ref().and_then(|memo| memo.answer(self.state)) {
                return Some(answer);
            }
            let Some(&byte) = window.bytes.get(self.at) else {
                return (!window.partial).then_some(false);
            };
            if let Some(memo) = &mut memo {
                memo.advance_answers(PROBE_ANSWERS, window, self.at);
            }
            self.state = window.machine.step(self.state, byte);
            self.at += 1;
        }
        None
    }
}

impl<'a, const HAS_TESTS: bool> Memo<'a, HAS_TESTS> {
    pub fn new(machine: &Machine<'_>, words: &'a mut [u64], aside_at: usize) -> Self {
        let bit_words = machine.actions.len().div_ceil(64);
        let group_shift = bit_words.div_ceil(64).next_power_of_two().trailing_zeros();
        Self { words, width: 1 + bit_words, group_shift, aside_at }
    }

    pub fn has_failed(&self, state: u32) -> bool {
        self.contains(FAILED, state)
    }

    /// Keeps what is known here for the next scan, supposing that this one accepts no further.
    pub fn save(&mut self, state: u32) {
        self.copy(FAILED, SAVED_FAILED);
        self.insert(SAVED_FAILED, state);
        self.copy_answers(ANSWERS, SAVED_ANSWERS);
    }

    pub fn load(&mut self) {
        self.copy(SAVED_FAILED, FAILED);
        self.copy_answers(SAVED_ANSWERS, ANSWERS);
    }

    /// Keeps what is known here, which is at `at`, and goes on knowing nothing.
    pub fn set_aside(&mut self, at: usize) {
        self.aside_at = at;
        self.copy(FAILED, ASIDE_FAILED);
        self.copy_answers(ANSWERS, ASIDE_ANSWERS);
        self.clear(SAVED_FAILED);
        if self.has_answers() {
            SAVED_ANSWERS.into_iter().for_each(|set| self.clear(set));
        }
        self.load();
    }

    /// Forgets all but the look-aheads' answers that were saved at `saved_at`, and becomes as if it
    /// had been saved at `start`, which is no later.
    pub fn keep_answers(&mut self, saved_at: usize, start: usize) {
        [SAVED_FAILED, ASIDE_FAILED].into_iter().for_each(|set| self.clear(set));
        self.load();
        if start < saved_at {
            self.set_aside(saved_at);
        }
    }

    /// Steps all that is known over the byte at `at`.
    pub fn advance(&mut self, window: Window<'_>, at: usize) {
        steps::count(1);
        if self.has_answers() {
            self.advance_answers(ANSWERS, window, at);
        }
        // Failed scans ask their look-aheads again: the answers were found past the position
        // that was saved, and would otherwise be worked out anew for every token.
        self.map(FAILED, SCRATCH, |memo, state| {
            let mut next = window.machine.step(state, window.bytes[at]);
            while let (true, Some(test)) = (HAS_TESTS, window.machine.test(next)) {
                next = match memo.holds(window, test.condition, at + 1) {
                    Some(true) => test.yes,
                    Some(false) => test.no,
                    None => 0,
                };
            }
            next
        });
        if at + 1 == self.aside_at {
            self.merge(ASIDE_FAILED, FAILED);
        }
    }

    pub fn start_probe(&mut self) {
        self.copy_answers(ANSWERS, PROBE_ANSWERS);
    }

    /// Records the answer of the look-ahead that began at `at` in the state `start`.
    pub fn learn(&mut self, window: Window<'_>, start: u32, at: usize, answer: bool) {
        let state = window.pass_side_tests(start, at).unwrap_or(0);
        self.insert(ANSWERS[usize::from(answer)], state);
    }

    pub fn holds(&mut self, window: Window<'_>, condition: u32, at: usize) -> Option<bool> {
        match window.machine.conditions[condition as usize] {
            Condition::Sides(pairs) => window.has_sides(pairs, at),
            Condition::Ahead(state) => {
                self.start_probe();
                let mut probe = Probe { state, at };
                let answer = probe.run(window, Some(self), usize::MAX)?;
                self.learn(window, state, at, answer);
                Some(answer)
            }
        }
    }

    fn answer(&self, state: u32) -> Option<bool> {
        let known = PROBE_ANSWERS.iter().position(|&set| self.contains(set, state))?;
        Some(known == 1)
    }

    fn advance_answers(&mut self, answers: [Set; 2], window: Window<'_>, at: usize) {
        for (set, aside) in answers.into_iter().zip(ASIDE_ANSWERS) {
            self.map(set, ANSWER_SCRATCH, |_, state| {
                let next = window.machine.step(state, window.bytes[at]);
                window.pass_side_tests(next, at + 1).unwrap_or(0)
            });
            if at + 1 == self.aside_at {
                self.merge(aside, set);
            }
        }
    }

    fn has_answers(&self) -> bool {
        HAS_TESTS && self.words.len() > ANSWERS[0].0 * self.width
    }

    fn copy_answers(&mut self, from: [Set; 2], to: [Set; 2]) {
        if self.has_answers() {
            self.copy(from[0], to[0]);
            self.copy(from[1], to[1]);
        }
    }

    /// Replaces each state of `set` by its image.
    fn map(&mut self, set: Set, scratch: Set, mut image: impl FnMut(&mut Self, u32) -> u32) {
        if self.words[set.0 * self.width] == 0 {
            return;
        }
        self.copy(set, scratch);
        self.clear(set);
        for index in self.in_use(scratch) {
            let mut word = self.words[scratch.0 * self.width + 1 + index];
            while word != 0 {
                let next = image(self, index as u32 * 64 + word.trailing_zeros());
                self.insert(set, next);
                steps::count(1);
                word &= word - 1;
            }
        }
    }

    fn copy(&mut self, from: Set, to: Set) {
        self.clear(to);
        self.merge(from, to);
    }

    #[inline(never)]
    fn merge(&mut self, from: Set, to: Set) {
        let (source, target) = (from.0 * self.width, to.0 * self.width);
        for index in self.in_use(from) {
            self.words[target + 1 + index] |= self.words[source + 1 + index];
        }
        self.words[target] |= self.words[source];
    }

    #[inline(never)]
    fn clear(&mut self, set: Set) {
        for index in self.in_use(set) {
            self.words[set.0 * self.width + 1 + index] = 0;
        }
        self.words[set.0 * self.width] = 0;
    }

    #[inline(always)]
    fn in_use(&self, set: Set) -> WordsInUse {
        let Self { width, group_shift, .. } = *self;
        WordsInUse { summary: self.words[set.0 * width], group: 0..0, group_shift, len: width - 1 }
    }

    fn contains(&self, set: Set, state: u32) -> bool {
        (self.words[set.0 * self.width + 1 + state as usize / 64] >> (state % 64)) & 1 == 1
    }

    /// The dead state is left out, so that the sets empty themselves.
    #[inline(never)]
    fn insert(&mut self, set: Set, state: u32) {
        if state != 0 {
            self.words[set.0 * self.width + 1 + state as usize / 64] |= 1 << (state % 64);
            self.words[set.0 * self.width] |= 1 << ((state / 64) >> self.group_shift);
        }
    }
}

/// The indexes of the words of a set that may hold a state.
struct WordsInUse {
    summary: u64,
    group: core::ops::Range<usize>,
    group_shift: u32,
    len: usize,
}

impl Iterator for WordsInUse {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.group.start >= self.group.end && self.summary != 0 {
            let start = (self.summary.trailing_zeros() as usize) << self.group_shift;
            self.group = start..self.len.min(start + (1 << self.group_shift));
            self.summary &= self.summary - 1;
        }
        self.group.next()
    }
}
