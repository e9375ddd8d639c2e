//! A grammar as tables.

use super::action::{Action, NO_MATCH};
use super::keywords::Keywords;
use super::lanes::Lanes;
use super::program::Program;
use crate::source::Span;

/// A minimal DFA for every mode and look-ahead, and what goes with it.
///
/// State 0 is dead. The first `actions.len()` states have a row in `next`; each later one
/// is an entry of `tests`.
pub struct Machine {
    /// Whether the input is valid UTF-8 that must not be split inside a character.
    pub text: bool,
    /// The column of each byte. In text, continuation bytes share columns with the others,
    /// since no state can meet both kinds.
    pub columns: &'static [u8; 256],
    pub stride: usize,
    pub next: Cells,
    /// Each state's action, little-endian.
    pub actions: &'static [[u8; 2]],
    pub tests: &'static [Test],
    pub conditions: &'static [Condition],
    /// The start state of each mode.
    pub starts: &'static [u32],
    /// The start of an automaton for one Unicode word character, or 0 if nothing asks.
    pub word: u32,
    /// How far a scan may read past its token before the guard comes on. `None` if no scan can
    /// do so without bound.
    pub patience: Option<usize>,
    /// Names the tokens whose action is `WORD`.
    pub keywords: Option<Keywords>,
    /// Actions from here up have an entry in `moves` and in `programs`.
    pub first_special: Action,
    pub moves: &'static [Option<Move>],
    pub programs: &'static [Option<Program>],
    pub max_depth: usize,
    pub lanes: Option<Lanes>,
    /// Whether a leading byte-order mark that no rule matches is dropped.
    pub skip_mark: bool,
    /// Whether an error takes in the character that it stopped inside.
    pub round_errors_up: bool,
}

/// State numbers, little-endian and no wider than they need to be.
#[derive(Clone, Copy)]
pub enum Cells {
    U8(&'static [u8]),
    U16(&'static [[u8; 2]]),
    U32(&'static [[u8; 4]]),
    /// For every eight cells, the number of the eight in `parts` that are the same.
    Folded {
        numbers: &'static [[u8; 2]],
        parts: &'static [[u8; 2]],
    },
}

/// A state that reads nothing, and goes one of two ways.
pub struct Test {
    pub condition: u32,
    pub yes: u32,
    pub no: u32,
}

/// A question about one position in the input.
pub enum Condition {
    /// A bit for each pair of sides, before and after, that makes it true.
    Sides(u64),
    /// Whether the automaton that starts at this state accepts any prefix of what follows.
    Ahead(u32),
}

/// A change of mode.
#[derive(Clone, Copy)]
pub enum Move {
    Push(u8),
    Pop,
    Switch(u8),
}

impl Machine {
    #[inline(never)]
    pub(crate) fn step(&self, state: u32, byte: u8) -> u32 {
        self.cell(state as usize * self.stride + usize::from(self.columns[usize::from(byte)]))
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: u32) -> Action {
        let [low, high] = self.actions[state as usize];
        low as Action | (high as Action) << 8
    }

    #[inline]
    pub(crate) fn test(&self, state: u32) -> Option<&Test> {
        Some(&self.tests[(state as usize).checked_sub(self.actions.len())?])
    }

    /// The action of a token that was found as `action::WORD`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word_action(&self, input: &[u8], span: Span) -> Action {
        match &self.keywords {
            Some(keywords) => keywords.action(input, span),
            None => NO_MATCH,
        }
    }

    /// The program that finds the groups of a special action.
    #[inline]
    pub(crate) fn program(&self, action: Action) -> Option<&Program> {
        self.programs[usize::from(action - self.first_special)].as_ref()
    }

    /// Whether no scan ever asks a question or needs the guard.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.conditions.is_empty() && self.patience.is_none()
    }

    /// Whether some byte leads on from `state`.
    pub(crate) fn can_go_on(&self, state: u32) -> bool {
        let row = state as usize * self.stride;
        (row..row + self.stride).any(|index| self.cell(index) != 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn cell(&self, index: usize) -> u32 {
        match self.next {
            Cells::U8(cells) => u32::from(cells[index]),
            Cells::U16(cells) => u32::from(u16::from_le_bytes(cells[index])),
            Cells::U32(cells) => u32::from_le_bytes(cells[index]),
            Cells::Folded { numbers, parts } => {
                let part = usize::from(u16::from_le_bytes(numbers[index / 8]));
                u32::from(u16::from_le_bytes(parts[8 * part + index % 8]))
            }
        }
    }

    /// The bits that one mode takes on the stack. A power of two, so none straddles a word.
    pub(crate) const fn mode_bits(&self) -> usize {
        match self.starts.len() {
            0..=2 => 1,
            3..=4 => 2,
            5..=16 => 4,
            _ => 8,
        }
    }

    pub const fn stack_words(&self) -> usize {
        (self.max_depth * self.mode_bits()).div_ceil(64)
    }

    /// The room for the guard's sets of states: three for scans, and seven more for look-aheads.
    pub const fn memo_words(&self) -> usize {
        if self.patience.is_none() {
            return 0;
        }
        let (mut sets, mut rest) = (3, self.conditions);
        while let [condition, others @ ..] = rest {
            if matches!(condition, Condition::Ahead(_)) {
                sets = 10;
            }
            rest = others;
        }
        sets * self.actions.len().div_ceil(64)
    }

    /// The most threads that any of the programs needs.
    pub const fn threads(&self) -> usize {
        let (mut most, mut rest) = (0, self.programs);
        while let [program, others @ ..] = rest {
            if let Some(program) = program {
                if program.scratch() > most {
                    most = program.scratch();
                }
            }
            rest = others;
        }
        most
    }
}
