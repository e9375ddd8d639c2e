//! Lays a plan out as the `Machine` that the runtime reads. The emitter prints that machine, and a
//! grammar that is built at run time borrows it.

use bumpalo::Bump;
use lexgen_tables::context::{ContextSet, EndRule, Indentation, TaggedRule};
use lexgen_tables::effect::{Effect, ModeChange};
use lexgen_tables::keywords::{Case, Keywords};
use lexgen_tables::machine::{Cells, Machine};
use lexgen_tables::options::{LineEnds, Recovery};
use lexgen_tables::program::{Instruction, Program};
use lexgen_tables::update::Update;

use super::Plan;
use super::actions::{Action, Actions};
use super::special::groups;
use super::special::unscanned::Unscanned;
use super::table::keywords;
use crate::automata::nfa::{Assertion, Mark};
use crate::grammar::{self, Grammar, PreviousToken, Rule};

impl Plan {
    /// The tables of `grammar`, which must be the one that was planned, in `arena`.
    pub fn machine<'t>(&self, grammar: &Grammar, arena: &'t Bump) -> Machine<'t> {
        let (tables, options) = (&self.tables, &grammar.options);
        let next: &[u8] = arena.alloc_slice_copy(&tables.next);
        let special = self.actions.special().iter().map(|&rule| &grammar.rules[rule]);
        let programs = self.programs.iter().map(|found| found.as_ref().map(|p| program(p, arena)));
        let Unscanned { end_rules, otherwise, tagged } = &self.unscanned;
        let set = |members: &[usize]| context_set(members, self.contexts.count(), arena);
        let end_rules = end_rules
            .iter()
            .map(|(action, contexts)| EndRule { action: *action, contexts: set(contexts) });
        let tagged_rules = tagged.iter().map(|rule| TaggedRule {
            action: rule.action,
            contexts: set(&rule.contexts),
            pattern: rule.pattern,
            outranked_by: arena.alloc_slice_copy(&rule.outranked_by),
        });
        let mut messages: Vec<&str> = special
            .clone()
            .map(|rule| &*arena.alloc_str(rule.invalid.as_deref().unwrap_or("")))
            .collect();
        if messages.iter().all(|message| message.is_empty()) {
            messages.clear();
        }
        let plain = |variant| self.actions.plain.partition_point(|&it| it < variant) as Action;
        let updates = self.updates(grammar);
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
            classes: self.contexts.classes() as u16,
            error_class: self.contexts.class(PreviousToken::Error) as u8,
            word: tables.word,
            patience: self.patience,
            keywords: self.keywords.as_ref().map(|table| keywords(table, arena)),
            first_special: self.actions.first_special,
            first_checked: self.actions.first_checked,
            updates: arena.alloc_slice_copy(&updates),
            has_simple_groups: updates.iter().any(|it| it.flags & Update::HAS_GROUPS != 0),
            mode_changes: arena.alloc_slice_fill_iter(special.map(|r| mode_change(grammar, r))),
            programs: arena.alloc_slice_fill_iter(programs.collect::<Vec<_>>()),
            closers: arena.alloc_slice_copy(&self.closers),
            effects: arena.alloc_slice_copy(&self.effects),
            messages: arena.alloc_slice_copy(&messages),
            end_rules: arena.alloc_slice_copy(&end_rules.collect::<Vec<_>>()),
            otherwise: arena.alloc_slice_copy(otherwise),
            tagged_rules: arena.alloc_slice_copy(&tagged_rules.collect::<Vec<_>>()),
            indentation: options.indentation.as_ref().map(|tokens| Indentation {
                indent: plain(tokens.indent),
                dedent: plain(tokens.dedent),
                max_depth: options.max_depth,
            }),
            has_empty_rules: self.actions.has_empty_rules,
            max_depth: grammar.stack_depth(),
            lanes: self.lanes.as_ref().map(|table| table.lay_out(self.direct.is_some(), arena)),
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

    fn updates(&self, grammar: &Grammar) -> Vec<Update> {
        let Actions { ref plain, first_special, end_simple, .. } = self.actions;
        let is_needed = end_simple > first_special
            || self.contexts.count() > 1
            || grammar.options.indentation.is_some();
        let update = |action: Action| {
            let effect = self.effects.get(usize::from(action)).copied().unwrap_or(Effect::NONE);
            let rule = self.actions.rule(action).map(|rule| &grammar.rules[rule]);
            let Some(rule) = rule.filter(|_| action >= first_special) else {
                return Update::new(action, effect, None, false);
            };
            let variant = rule.variant.filter(|_| !rule.runs_code());
            let same = variant.and_then(|variant| plain.binary_search(&variant).ok());
            let has_groups = self.programs[usize::from(action - first_special)].is_some();
            let action = same.map_or(action, |plain| plain as Action);
            Update::new(action, effect, mode_change(grammar, rule), has_groups)
        };
        (0..if is_needed { end_simple } else { 0 }).map(update).collect()
    }
}

pub(super) fn little_endian<'t>(values: &[u16], arena: &'t Bump) -> &'t [[u8; 2]] {
    arena.alloc_slice_fill_with(values.len(), |index| values[index].to_le_bytes())
}

pub(super) fn mode_change(grammar: &Grammar, rule: &Rule) -> Option<ModeChange> {
    let number = |name: &grammar::Name| grammar.mode(&name.text).unwrap_or(0) as u8;
    Some(match rule.change.as_ref()? {
        grammar::ModeChange::Push(mode) => ModeChange::Push(number(mode)),
        grammar::ModeChange::PushDeferred => ModeChange::PushDeferred,
        grammar::ModeChange::Pop => ModeChange::Pop,
        grammar::ModeChange::Switch(mode) => ModeChange::Switch(number(mode)),
    })
}

fn context_set<'t>(members: &[usize], count: usize, arena: &'t Bump) -> ContextSet<'t> {
    let bits = arena.alloc_slice_fill_copy(count.div_ceil(8), 0);
    members.iter().for_each(|context| bits[context / 8] |= 1 << (context % 8));
    ContextSet(bits)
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
        Planned::Test(Assertion { condition, expect, .. }, next) => {
            Instruction::Test { condition, expect, next }
        }
        Planned::InnerTest(Assertion { condition, expect, .. }, next) => {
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
