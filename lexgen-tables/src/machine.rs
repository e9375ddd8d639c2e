//! A grammar as tables.

use super::action::{Action, FIRST_SIGNAL};
use super::closer::Closer;
use super::context::{Context, EndRule, Indentation, Otherwise, TaggedRule};
use super::effect::{Effect, ModeChange};
use super::keywords::Keywords;
use super::lanes::Lanes;
use super::options::{LineEnds, Recovery};
use super::program::Program;
use super::update::Update;

/// A minimal DFA for every context and look-ahead, and what goes with it.
///
/// State 0 is dead. The first `actions.len()` states have a row in `next`; each later one
/// is an entry of `tests`.
#[derive(Clone, Copy)]
pub struct Machine<'t> {
    /// Whether the input is valid UTF-8 that must not be split inside a character.
    pub text: bool,
    /// The column of each byte. In text, continuation bytes share columns with the others,
    /// since no state can meet both kinds.
    pub columns: &'t [u8; 256],
    /// The cells in a row of `next`.
    pub stride: usize,
    /// The state that each state and column lead to.
    pub next: Cells<'t>,
    /// Each state's action, little-endian.
    pub actions: &'t [[u8; 2]],
    /// The states that ask a question.
    pub tests: &'t [Test],
    /// What they ask.
    pub conditions: &'t [Condition],
    /// The start state of each context.
    pub starts: &'t [u32],
    /// How many classes of previous token there are. That of the start of the input is 0.
    pub classes: u16,
    /// The class after an error.
    pub error_class: u8,
    /// The start of an automaton for one Unicode word character, or 0 if nothing asks.
    pub word: u32,
    /// How far a scan may read past its token before the guard comes on. `None` if no scan can
    /// do so without bound.
    pub patience: Option<usize>,
    /// Names the tokens whose action is `WORD`.
    pub keywords: Option<Keywords<'t>>,
    /// Actions from here up are *special*: the driver has work to do for them. Each has an entry in
    /// `mode_changes` and in `programs`.
    pub first_special: Action,
    /// The special actions below this only switch the mode or end the line, so the lanes are
    /// certain of the context after them.
    pub first_checked: Action,
    /// One for each action up to the last *simple* one, which needs no more than an `Update` says.
    /// Empty if the driver has no use for them.
    pub updates: &'t [Update],
    /// Whether one of those has named groups.
    pub has_simple_groups: bool,
    /// What each special action does to the mode.
    pub mode_changes: &'t [Option<ModeChange>],
    /// What finds the groups of each special action.
    pub programs: &'t [Option<Program<'t>>],
    /// The closer of each special action, whose match is then only an opener. Empty if none has one.
    pub closers: &'t [Option<Closer>],
    /// The effect of each action. Empty if all have `Effect::NONE`.
    pub effects: &'t [Effect],
    /// The message of each special action whose rule is `invalid`. Empty if there is none.
    pub messages: &'t [&'t str],
    /// The rules for the end of the input, in the order in which they are tried.
    pub end_rules: &'t [EndRule<'t>],
    /// The `otherwise` rule of each context. Empty if none has one.
    pub otherwise: &'t [Option<Otherwise>],
    /// The rules that repeat the tag. Of two that match as much, the first wins.
    pub tagged_rules: &'t [TaggedRule<'t>],
    /// The tokens that open and close blocks.
    pub indentation: Option<Indentation>,
    /// Whether some special action is that of a rule which matches only the empty string.
    pub has_empty_rules: bool,
    /// The most modes that the stack holds.
    pub max_depth: usize,
    /// The lanes' table.
    pub lanes: Option<Lanes<'t>>,
    /// How much text an error covers.
    pub recovery: Recovery,
    /// What ends a line.
    pub line_ends: LineEnds,
    /// Whether a leading byte-order mark that no rule matches is dropped.
    pub skips_byte_order_mark: bool,
    /// Whether an error takes in the character that it stopped inside.
    pub round_errors_up: bool,
}

/// State numbers, little-endian and no wider than they need to be.
#[derive(Clone, Copy)]
pub enum Cells<'t> {
    /// One byte each.
    U8(&'t [u8]),
    /// Two bytes each.
    U16(&'t [[u8; 2]]),
    /// Four bytes each.
    U32(&'t [[u8; 4]]),
    /// For every eight cells, the number of the eight in `parts` that are the same.
    Folded {
        /// One for every eight cells.
        numbers: &'t [[u8; 2]],
        /// The distinct runs of eight cells.
        parts: &'t [[u8; 2]],
    },
}

/// A state that reads nothing, and goes one of two ways.
#[derive(Clone, Copy)]
pub struct Test {
    /// An index into `Machine::conditions`.
    pub condition: u32,
    /// Where it goes if that holds.
    pub yes: u32,
    /// Where it goes if not.
    pub no: u32,
}

/// A question about one position in the input.
#[derive(Clone, Copy)]
pub enum Condition {
    /// A bit for each pair of sides, before and after, that makes it true.
    Sides(u64),
    /// Whether the automaton that starts at this state accepts any prefix of what follows.
    Ahead(u32),
}

impl<'t> Machine<'t> {
    /// The state that `byte` leads to from one that reads.
    #[inline(never)]
    pub fn step(&self, state: u32, byte: u8) -> u32 {
        self.cell(state as usize * self.stride + usize::from(self.columns[usize::from(byte)]))
    }

    /// The action of a state that reads.
    #[inline(always)]
    pub fn action(&self, state: u32) -> Action {
        let [low, high] = self.actions[state as usize];
        low as Action | (high as Action) << 8
    }

    /// The test that `state` is, unless it reads.
    #[inline]
    pub fn test(&self, state: u32) -> Option<&'t Test> {
        Some(&self.tests[(state as usize).checked_sub(self.actions.len())?])
    }

    /// The program that finds the groups of a special action.
    #[inline]
    pub fn program(&self, action: Action) -> Option<&'t Program<'t>> {
        self.programs[usize::from(action - self.first_special)].as_ref()
    }

    /// Whether `action` is one of the grammar's special ones.
    #[inline(always)]
    pub fn is_special(&self, action: Action) -> bool {
        self.first_special <= action && action < FIRST_SIGNAL
    }

    /// Whether `action` is one that the lanes give to a token whose own depends on the context.
    #[inline(always)]
    pub fn is_choice(&self, action: Action) -> bool {
        matches!(&self.lanes, Some(Lanes { contexts: Some(contexts), .. })
            if !contexts.choices.is_empty() && contexts.first_choice <= action && action < FIRST_SIGNAL)
    }

    /// The action that such a choice comes to in `context`.
    #[inline(always)]
    pub fn chosen(&self, choice: Action, context: u16) -> Action {
        let Some(Lanes { contexts: Some(contexts), .. }) = &self.lanes else { return choice };
        let row = (choice - contexts.first_choice) as usize * contexts.set_of.len();
        let [low, high] = contexts.choices[row + context as usize];
        low as Action | (high as Action) << 8
    }

    /// The closer of `action`, if that is an opener's.
    #[inline(always)]
    pub fn closer(&self, action: Action) -> Option<&'t Closer> {
        match self.closers {
            [] => None,
            closers => closers.get(usize::from(action.wrapping_sub(self.first_special)))?.as_ref(),
        }
    }

    /// The `otherwise` rule of `context`.
    #[inline(always)]
    pub fn otherwise(&self, context: Context) -> Option<&'t Otherwise> {
        match self.otherwise {
            [] => None,
            rules => rules[usize::from(context)].as_ref(),
        }
    }

    /// The rules of `context` that repeat the tag.
    #[inline]
    pub fn tagged_in(&self, context: Context) -> impl Iterator<Item = (usize, &'t TaggedRule<'t>)> {
        self.tagged_rules
            .iter()
            .enumerate()
            .filter(move |(_, rule)| rule.contexts.contains(context))
    }

    /// Whether the driver has work to do for an error, and at the end of the input.
    #[inline(always)]
    pub const fn has_context(&self) -> bool {
        self.classes > 1
            || self.indentation.is_some()
            || !self.end_rules.is_empty()
            || !self.otherwise.is_empty()
            || !self.tagged_rules.is_empty()
    }

    /// How many modes there are.
    #[inline(always)]
    pub const fn modes(&self) -> usize {
        self.starts.len() / self.classes as usize
    }

    /// Whether no scan ever asks a question or needs the guard.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.conditions.is_empty() && self.patience.is_none()
    }

    /// Whether some byte leads on from `state`.
    pub fn can_go_on(&self, state: u32) -> bool {
        let row = state as usize * self.stride;
        (row..row + self.stride).any(|index| self.cell(index) != 0)
    }

    /// A cell of `next`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell(&self, index: usize) -> u32 {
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
    #[inline]
    pub const fn mode_bits(&self) -> usize {
        match self.modes() {
            0..=2 => 1,
            3..=4 => 2,
            5..=16 => 4,
            _ => 8,
        }
    }

    /// The room for the mode stack.
    #[inline]
    pub const fn stack_words(&self) -> usize {
        (self.max_depth * self.mode_bits()).div_ceil(64)
    }

    /// The room for the guard's sets of states: four for scans, and nine more for look-aheads.
    #[inline]
    pub const fn memo_words(&self) -> usize {
        if self.patience.is_none() {
            return 0;
        }
        let (mut sets, mut rest) = (4, self.conditions);
        while let [condition, others @ ..] = rest {
            if matches!(condition, Condition::Ahead(_)) {
                sets = 13;
            }
            rest = others;
        }
        sets * (1 + self.actions.len().div_ceil(64))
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
