//! Lays a plan out as the `Machine` that the runtime reads. The emitter prints that machine, and a
//! grammar that is built at run time borrows it.

use bumpalo::Bump;
use lexgen_tables::effect::{Effect, ModeChange, Text};
use lexgen_tables::keywords::{Case, Keywords};
use lexgen_tables::machine::{Cells, Machine};
use lexgen_tables::options::{LineEnds, Recovery};
use lexgen_tables::program::{Instruction, Program};

use super::actions::Action;
use super::{Plan, groups, keywords};
use crate::automata::nfa::{Guard, Mark};
use crate::grammar::{self, Grammar, Join, Rule};

impl Plan {
    /// The tables of `grammar`, which must be the one that was planned, in `arena`.
    pub fn machine<'t>(&self, grammar: &Grammar, arena: &'t Bump) -> Machine<'t> {
        let (tables, options) = (&self.tables, &grammar.options);
        let next: &[u8] = arena.alloc_slice_copy(&tables.next);
        let special = self.actions.special().iter().map(|&rule| &grammar.rules[rule]);
        let programs = self.programs.iter().map(|found| found.as_ref().map(|p| program(p, arena)));
        let mut effects: Vec<Effect> =
            (0..self.actions.count()).map(|action| self.effect(grammar, action)).collect();
        if effects.iter().all(|effect| *effect == Effect::default()) {
            effects.clear();
        }
        Machine {
            text: options.text,
            columns: arena.alloc(tables.columns),
            stride: tables.stride,
            next: match tables.width {
                1 => Cells::U8(next),
                2 => Cells::U16(next.as_chunks().0),
                _ => Cells::U32(next.as_chunks().0),
            },
            actions: little_endian(&tables.actions, arena),
            tests: arena.alloc_slice_copy(&tables.tests),
            conditions: arena.alloc_slice_copy(&tables.conditions),
            starts: arena.alloc_slice_copy(&tables.starts),
            word: tables.word,
            patience: self.patience,
            keywords: self.keywords.as_ref().map(|table| keywords(table, arena)),
            first_special: self.actions.first_special,
            mode_changes: arena.alloc_slice_fill_iter(special.map(|r| mode_change(grammar, r))),
            programs: arena.alloc_slice_fill_iter(programs.collect::<Vec<_>>()),
            closers: arena.alloc_slice_copy(&self.closers),
            effects: arena.alloc_slice_copy(&effects),
            has_empty_rules: self.actions.has_empty_rules,
            max_depth: grammar.stack_depth(),
            lanes: self.lanes.as_ref().map(|table| table.lay_out(arena)),
            recovery: match options.recovery {
                grammar::Recovery::Longest => Recovery::Longest,
                grammar::Recovery::Line => Recovery::Line,
                grammar::Recovery::Char => Recovery::Char,
            },
            line_ends: match options.line_ends {
                grammar::LineEnds::Lf => LineEnds::Lf,
                grammar::LineEnds::Any => LineEnds::Any,
                grammar::LineEnds::Unicode => LineEnds::Unicode,
            },
            skips_byte_order_mark: options.skips_byte_order_mark,
            round_errors_up: options.round_errors_up,
        }
    }

    fn effect(&self, grammar: &Grammar, action: Action) -> Effect {
        let rule = self.actions.rule(action).map(|rule| &grammar.rules[rule]);
        let text = match self.actions.variant(grammar, action) {
            _ if rule.is_some_and(|rule| rule.join == Some(Join::Always)) => Text::Joined,
            Some(_) => Text::Token,
            None => Text::Skipped,
        };
        Effect { text }
    }
}

pub(super) fn little_endian<'t>(values: &[u16], arena: &'t Bump) -> &'t [[u8; 2]] {
    arena.alloc_slice_fill_with(values.len(), |index| values[index].to_le_bytes())
}

pub(super) fn mode_change(grammar: &Grammar, rule: &Rule) -> Option<ModeChange> {
    let number = |name: &grammar::Name| grammar.mode(&name.text).unwrap_or(0) as u8;
    Some(match rule.change.as_ref()? {
        grammar::ModeChange::Push(mode) => ModeChange::Push(number(mode)),
        grammar::ModeChange::PushDeferred => return None,
        grammar::ModeChange::Pop => ModeChange::Pop,
        grammar::ModeChange::Switch(mode) => ModeChange::Switch(number(mode)),
    })
}

fn keywords<'t>(table: &keywords::Keywords, arena: &'t Bump) -> Keywords<'t> {
    Keywords {
        case: match table.case {
            grammar::Case::Exact => Case::Exact,
            grammar::Case::Ascii => Case::Ascii,
            grammar::Case::Unicode => Case::Unicode,
        },
        multipliers: table.multipliers,
        displacements: little_endian(&table.displacements, arena),
        slots: arena.alloc_slice_copy(&table.slots),
        otherwise: table.otherwise,
    }
}

fn program<'t>(program: &groups::Program, arena: &'t Bump) -> Program<'t> {
    use groups::Instruction as Planned;
    let instructions = program.instructions.iter().map(|instruction| match *instruction {
        Planned::Bytes(ref moves) => Instruction::Bytes(arena.alloc_slice_copy(moves)),
        Planned::Split(ref targets) => Instruction::Split(arena.alloc_slice_copy(targets)),
        Planned::Mark(Mark::Open(group), next) => Instruction::Open { group, next },
        Planned::Mark(Mark::Close(group), next) => Instruction::Close { group, next },
        Planned::Test(Guard { condition, expect, .. }, next) => {
            Instruction::Test { condition, expect, next }
        }
        Planned::InnerTest(Guard { condition, expect, .. }, next) => {
            Instruction::InnerTest { condition, expect, next }
        }
        Planned::Accept => Instruction::Accept,
    });
    let names = program.names.iter().map(|name| &*arena.alloc_str(name));
    Program {
        names: arena.alloc_slice_fill_iter(names.collect::<Vec<_>>()),
        instructions: arena.alloc_slice_fill_iter(instructions.collect::<Vec<_>>()),
        width: program.width,
    }
}
