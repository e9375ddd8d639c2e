//! What code of version 1 names, and how its tables become today's. Nothing here may change its
//! meaning or its layout. All that it does not define is as in `v2`.

use core::ops::Deref;

pub use super::v2::{Driver as Scanner, ModeChange as Move, *};
use crate::tables;

pub mod action {
    pub use crate::tables::action::{FALLBACK as UNSURE, *};
}

pub type Cells = tables::machine::Cells<'static>;
pub type Keywords = tables::keywords::Keywords<'static>;
pub type Program = tables::program::Program<'static>;
pub type Instruction = tables::program::Instruction<'static>;

pub trait Grammar: Copy {
    type Stack: Storage<u64> + Eq + core::hash::Hash;
    type Memo: Storage<u64>;
    type Threads: Storage<Thread>;

    const IS_SMALL: bool = true;
    const HAS_CLOSERS: bool = false;
    const HAS_KINDS: bool = false;

    fn machine(self) -> &'static Machine;

    #[inline]
    fn lane_cells(self) -> &'static [[u8; 2]] {
        self.machine().lanes.as_ref().map_or(&[], |lanes| lanes.cells)
    }

    #[inline(always)]
    fn gaps(self) -> Option<&'static Gaps> {
        None
    }

    #[inline(always)]
    fn is_skip_rule(self, _action: Action) -> bool {
        false
    }

    #[inline(always)]
    fn closers(self) -> &'static [Option<Closer>] {
        &[]
    }

    #[inline(always)]
    fn has_empty_rules(self) -> bool {
        false
    }

    #[inline(always)]
    fn recovery(self) -> Recovery {
        Recovery::Longest
    }

    #[inline(always)]
    fn line_ends(self) -> LineEnds {
        LineEnds::Lf
    }

    #[inline]
    fn direct(self, _mode: u8, _input: &[u8], at: usize) -> (Action, Span) {
        (action::FALLBACK, at..at)
    }
}

pub struct Machine {
    pub text: bool,
    pub columns: &'static [u8; 256],
    pub stride: usize,
    pub next: Cells,
    pub actions: &'static [[u8; 2]],
    pub tests: &'static [Test],
    pub conditions: &'static [Condition],
    pub starts: &'static [u32],
    pub word: u32,
    pub patience: Option<usize>,
    pub keywords: Option<Keywords>,
    pub first_special: Action,
    pub moves: &'static [Option<Move>],
    pub programs: &'static [Option<Program>],
    pub max_depth: usize,
    pub lanes: Option<Lanes>,
    pub skip_mark: bool,
    pub round_errors_up: bool,
}

pub struct Lanes {
    pub mode: u8,
    pub columns: &'static [u8; 256],
    pub cells: &'static [[u8; 2]],
    pub actions: &'static [[u8; 2]],
    pub action_shift: u8,
    pub first_fresh: u16,
    pub first_skip: u16,
    pub end_skip: u16,
    pub has_words: bool,
}

#[derive(Clone, Copy)]
pub struct Gaps {
    pub columns: &'static [u8; 256],
    pub line: [u8; 2],
    pub block: [[u8; 2]; 2],
    pub quote: Option<u8>,
    pub marks: [u8; 16],
    pub letters: [u8; 16],
    pub settling: [u8; 16],
    pub shunned: [u8; 16],
}

impl Machine {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn word_action(&self, input: &[u8], span: Span) -> Action {
        word_action(&self.keywords, input, span)
    }

    pub const fn stack_words(&self) -> usize {
        self.upgraded(None).stack_words()
    }

    pub const fn memo_words(&self) -> usize {
        self.upgraded(None).memo_words()
    }

    pub const fn threads(&self) -> usize {
        self.upgraded(None).threads()
    }

    /// With the defaults for what the other methods of `Grammar` give.
    #[inline(always)]
    const fn upgraded(&self, gaps: Option<&Gaps>) -> tables::machine::Machine<'static> {
        tables::machine::Machine {
            text: self.text,
            columns: self.columns,
            stride: self.stride,
            next: self.next,
            actions: self.actions,
            tests: self.tests,
            conditions: self.conditions,
            starts: self.starts,
            classes: 1,
            error_class: 0,
            word: self.word,
            patience: self.patience,
            keywords: self.keywords,
            first_special: self.first_special,
            first_checked: self.first_special,
            updates: &[],
            has_simple_groups: false,
            mode_changes: self.moves,
            programs: self.programs,
            closers: &[],
            effects: &[],
            messages: &[],
            end_rules: &[],
            otherwise: &[],
            tagged_rules: &[],
            indentation: None,
            has_empty_rules: false,
            max_depth: self.max_depth,
            lanes: match &self.lanes {
                Some(lanes) => Some(lanes.upgraded(gaps)),
                None => None,
            },
            recovery: Recovery::Longest,
            line_ends: LineEnds::Lf,
            skips_byte_order_mark: self.skip_mark,
            round_errors_up: self.round_errors_up,
        }
    }
}

impl Lanes {
    #[inline(always)]
    const fn upgraded(&self, gaps: Option<&Gaps>) -> tables::lanes::Lanes<'static> {
        tables::lanes::Lanes {
            only_context: self.mode as u16,
            columns: self.columns,
            cells: self.cells,
            actions: self.actions,
            action_shift: self.action_shift,
            first_boundary: self.first_fresh,
            first_skip: self.first_skip,
            end_skip: self.end_skip,
            has_words: self.has_words,
            gaps: match gaps {
                Some(&Gaps { columns, line, block, quote, marks, letters, settling, shunned }) => {
                    Some(tables::lanes::Gaps {
                        columns,
                        line,
                        block,
                        quote,
                        marks,
                        letters,
                        non_keyword: settling,
                        non_name: shunned,
                    })
                }
                None => None,
            },
            shortest_block: 320,
            contexts: None,
            decisions: None,
        }
    }
}

/// A machine that has been made on the spot. An optimised build makes only the fields that it reads.
pub struct Upgraded<'t>(tables::machine::Machine<'t>);

impl<'t> Deref for Upgraded<'t> {
    type Target = tables::machine::Machine<'t>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn upgrade<G: Grammar>(grammar: G) -> tables::machine::Machine<'static> {
    tables::machine::Machine {
        closers: if G::HAS_CLOSERS { grammar.closers() } else { &[] },
        has_empty_rules: grammar.has_empty_rules(),
        recovery: grammar.recovery(),
        line_ends: grammar.line_ends(),
        ..grammar.machine().upgraded(grammar.gaps())
    }
}

impl StaticMachine for Machine {
    #[inline]
    fn get(&self) -> tables::machine::Machine<'_> {
        self.upgraded(None)
    }
}

impl<G: Grammar + 'static> Tables for G {
    type Stack = G::Stack;
    type Memo = G::Memo;
    type Threads = G::Threads;
    type Machine<'t> = Upgraded<'t>;

    const IS_SMALL: bool = G::IS_SMALL;
    const HAS_KINDS: bool = G::HAS_KINDS;

    #[inline(always)]
    fn machine(&self) -> Upgraded<'_> {
        Upgraded(upgrade(*self))
    }

    #[inline]
    fn static_machine(&self) -> Option<&'static dyn StaticMachine> {
        Some(Grammar::machine(*self))
    }

    #[inline]
    fn lane_cells(&self) -> &[[u8; 2]] {
        Grammar::lane_cells(*self)
    }

    #[inline(always)]
    fn direct(&self, context: u16, input: &[u8], at: usize) -> (Action, Span) {
        Grammar::direct(*self, context as u8, input, at)
    }

    #[inline(always)]
    fn outline(&self) -> Outline {
        let machine = Grammar::machine(*self);
        Outline {
            first_flagged: 0,
            first_checked: machine.first_special,
            has_updates: false,
            has_switches: false,
            has_simple_tokens: false,
            has_lanes: matches!(machine.lanes, Some(_)),
            classes: 1,
            has_indentation: false,
            has_context: false,
        }
    }

    #[inline(always)]
    fn effect(&self, action: Action) -> Effect {
        let text = if self.is_skip_rule(action) { Text::Skipped } else { Text::Token };
        Effect { text, ..Effect::NONE }
    }
}
