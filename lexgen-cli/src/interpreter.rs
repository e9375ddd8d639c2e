//! Runs a plan on the runtime's own engine, with no compile step. Rust actions are not run.

use std::marker::PhantomData;

use lexgen::__private::v1 as runtime;
use lexgen::{Error, Lex, Lexer, Source, Streamable};
use lexgen_core::automata::nfa::{Guard, Mark};
use lexgen_core::grammar::{Case, Grammar, LineEnds, ModeChange, Recovery};
use lexgen_core::plan::gaps::Clues;
use lexgen_core::plan::tables::Question;
use lexgen_core::plan::{Plan, closers, groups, keywords, lanes};

/// A grammar that is ready to run: the extras of a lexer for [`Token`].
///
/// The engine wants static tables, so these are leaked. A command makes one or two.
#[derive(Clone, Copy)]
pub struct Interpreter {
    machine: &'static runtime::Machine,
    gaps: Option<&'static runtime::Gaps>,
    closers: &'static [Option<runtime::Closer>],
    effects: &'static [Effect],
    names: &'static str,
    has_empty_rules: bool,
    recovery: runtime::Recovery,
    line_ends: runtime::LineEnds,
}

/// What an action does.
#[derive(Clone, Copy)]
struct Effect {
    /// The variant that it makes, or `None` to drop the text.
    variant: Option<usize>,
    /// Whether a pending join takes its text in.
    is_skip_rule: bool,
    joins: bool,
}

/// A token of any grammar that reads `S`.
#[derive(Debug)]
pub struct Token<S: ?Sized> {
    /// An index into the grammar's variants.
    pub variant: usize,
    source: PhantomData<fn(&S)>,
}

impl Interpreter {
    /// Lays out `plan` as generated code would.
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let (tables, options) = (&plan.tables, &grammar.options);
        let next = leak(tables.next.iter().copied());
        let machine = runtime::Machine {
            text: options.text,
            columns: Box::leak(Box::new(tables.columns)),
            stride: tables.stride,
            next: match tables.width {
                1 => runtime::Cells::U8(next),
                2 => runtime::Cells::U16(next.as_chunks().0),
                _ => runtime::Cells::U32(next.as_chunks().0),
            },
            actions: little_endian(&tables.actions),
            tests: leak(tables.tests.iter().map(|&[condition, yes, no]| runtime::Test {
                condition,
                yes,
                no,
            })),
            conditions: leak(tables.conditions.iter().map(|question| match *question {
                Question::Sides(sides) => runtime::Condition::Sides(sides.0),
                Question::Ahead(start) => runtime::Condition::Ahead(start),
            })),
            starts: leak(tables.starts.iter().copied()),
            word: tables.word,
            patience: plan.patience,
            keywords: plan.keywords.as_ref().map(keywords),
            first_special: plan.actions.first_special,
            moves: leak(plan.actions.special().iter().map(|effect| effect.change.map(mode_move))),
            programs: leak(plan.programs.iter().map(|found| found.as_ref().map(program))),
            max_depth: grammar.stack_depth(),
            lanes: plan.lanes.as_ref().map(lanes),
            skip_mark: options.skip_mark,
            round_errors_up: options.round_errors_up,
        };
        let effect = |action: runtime::Action| {
            let variant = plan.actions.variant(grammar, action);
            let effect = usize::from(action).checked_sub(plan.actions.plain.len());
            let rule = effect.map(|effect| &grammar.rules[plan.actions.effects[effect].rule]);
            let joins = rule.is_some_and(|rule| rule.join.is_some());
            Effect { variant, is_skip_rule: variant.is_none(), joins }
        };
        let gaps = plan.lanes.as_ref().and_then(|lanes| lanes.gaps.as_ref()).map(gaps);
        Self {
            machine: Box::leak(Box::new(machine)),
            gaps,
            closers: leak(plan.closers.iter().map(|found| found.as_ref().map(closer))),
            effects: leak((0..plan.actions.count()).map(effect)),
            names: plan.names(grammar).leak(),
            has_empty_rules: plan.actions.has_empty_rules,
            recovery: match options.recovery {
                Recovery::Longest => runtime::Recovery::Longest,
                Recovery::Line => runtime::Recovery::Line,
                Recovery::Char => runtime::Recovery::Char,
            },
            line_ends: match options.line_ends {
                LineEnds::Lf => runtime::LineEnds::Lf,
                LineEnds::Any => runtime::LineEnds::Any,
                LineEnds::Unicode => runtime::LineEnds::Unicode,
            },
        }
    }

    /// Makes a join take in the variants for which `is_skipped` holds, as it does skipped text.
    pub fn joining_over(self, is_skipped: impl Fn(usize) -> bool) -> Self {
        let effect = |&effect: &Effect| Effect {
            is_skip_rule: effect.variant.is_none_or(&is_skipped),
            ..effect
        };
        Self { effects: leak(self.effects.iter().map(effect)), ..self }
    }

    /// Makes diagnoses use these names, which are as `Plan::names` gives them.
    pub fn with_names(self, names: String) -> Self {
        Self { names: names.leak(), ..self }
    }

    /// A lexer for `source`, which must be `str` exactly if the grammar reads text.
    pub fn lexer<S: Source + ?Sized>(self, source: &S) -> Lexer<'_, Token<S>> {
        Lexer::with_extras(source, self)
    }
}

impl runtime::Grammar for Interpreter {
    type Stack = Vec<u64>;
    type Memo = Vec<u64>;
    type Threads = Vec<runtime::Thread>;

    const HAS_KINDS: bool = true;
    const HAS_CLOSERS: bool = true;

    fn machine(self) -> &'static runtime::Machine {
        self.machine
    }

    fn gaps(self) -> Option<&'static runtime::Gaps> {
        self.gaps
    }

    fn is_skip_rule(self, action: runtime::Action) -> bool {
        self.effects.get(usize::from(action)).is_some_and(|effect| effect.is_skip_rule)
    }

    fn closers(self) -> &'static [Option<runtime::Closer>] {
        self.closers
    }

    fn has_empty_rules(self) -> bool {
        self.has_empty_rules
    }

    fn recovery(self) -> runtime::Recovery {
        self.recovery
    }

    fn line_ends(self) -> runtime::LineEnds {
        self.line_ends
    }
}

impl<'s, S: Source + ?Sized> Lex<'s> for Token<S> {
    type Source = S;
    type Extras = Interpreter;
    type Error = Error;
    type Mode = u8;
    type Grammar = Interpreter;

    const MODES: &'static [u8] = &{
        let (mut modes, mut mode) = ([0; 256], 0);
        while mode < modes.len() {
            modes[mode] = mode as u8;
            mode += 1;
        }
        modes
    };
    const PLAIN: runtime::Action = 0;

    fn __grammar(interpreter: &Interpreter) -> Interpreter {
        *interpreter
    }

    fn __names(interpreter: &Interpreter) -> &'static [u8] {
        interpreter.names.as_bytes()
    }

    fn __plain(_: runtime::Action) -> Self {
        unreachable!("no action is plain")
    }

    fn __number(&self) -> runtime::Action {
        runtime::action::BAD_INSERT
    }

    fn __act(
        lexer: &mut Lexer<'s, Self>,
        action: runtime::Action,
    ) -> runtime::Outcome<Self, Error> {
        let Effect { variant, is_skip_rule, joins } = lexer.extras.effects[usize::from(action)];
        if joins {
            lexer.join_next();
        }
        match variant {
            _ if joins || (is_skip_rule && lexer.__is_joining()) => runtime::Outcome::Skip,
            Some(variant) => runtime::Outcome::Token(Self { variant, source: PhantomData }),
            None => runtime::Outcome::Skip,
        }
    }

    fn __error(_: &mut Lexer<'s, Self>, error: Error) -> Error {
        error
    }
}

impl<S: Source + ?Sized> Streamable for Token<S> {
    type Token<'a> = Self;
}

fn leak<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    Vec::leak(items.collect())
}

fn little_endian(values: &[u16]) -> &'static [[u8; 2]] {
    leak(values.iter().map(|value| value.to_le_bytes()))
}

fn mode_move(change: ModeChange<u8>) -> runtime::Move {
    match change {
        ModeChange::Push(mode) => runtime::Move::Push(mode),
        ModeChange::Pop => runtime::Move::Pop,
        ModeChange::PushDeferred => unreachable!("no front end makes this move"),
        ModeChange::Switch(mode) => runtime::Move::Switch(mode),
    }
}

fn keywords(table: &keywords::Keywords) -> runtime::Keywords {
    runtime::Keywords {
        case: match table.case {
            Case::Exact => runtime::Case::Exact,
            Case::Ascii => runtime::Case::Ascii,
            Case::Unicode => runtime::Case::Unicode,
        },
        multipliers: table.multipliers,
        displacements: little_endian(&table.displacements),
        slots: leak(table.slots.iter().copied()),
        otherwise: table.otherwise,
    }
}

fn lanes(table: &lanes::Lanes) -> runtime::Lanes {
    runtime::Lanes {
        mode: table.mode as u8,
        columns: Box::leak(Box::new(table.columns)),
        cells: little_endian(&table.cells),
        actions: little_endian(&table.actions),
        action_shift: table.action_shift,
        first_fresh: table.first_fresh,
        first_skip: table.skips.start,
        end_skip: table.skips.end,
        has_words: table.has_words,
    }
}

fn gaps(table: &lanes::Gaps) -> &'static runtime::Gaps {
    let Clues { line, block, quote, marks, letters, settling, shunned } = table.clues;
    let [marks, letters, settling, shunned] = [marks, letters, settling, shunned].map(|set| set.0);
    let columns = Box::leak(Box::new(table.columns));
    Box::leak(Box::new(runtime::Gaps {
        columns,
        line,
        block,
        quote,
        marks,
        letters,
        settling,
        shunned,
    }))
}

fn closer(closer: &closers::Closer) -> runtime::Closer {
    let closers::Closer { whole, opener, firsts, ref tag, is_skipped } = *closer;
    let tag = tag.as_ref().map(|tag| {
        let closers::Tag { group, case, parts, most_blanks, firsts, may_lead } = *tag;
        let [before, blank, between, after] = parts;
        let fold: Option<fn(&[u8], usize) -> u8> = match case {
            Case::Exact => None,
            Case::Ascii => Some(runtime::fold_ascii),
            Case::Unicode => Some(runtime::fold_unicode),
        };
        runtime::Tag { group, fold, before, blank, most_blanks, between, after, firsts, may_lead }
    });
    runtime::Closer { whole, opener, firsts, tag, is_skipped }
}

fn program(program: &groups::Program) -> runtime::Program {
    use groups::Instruction;
    let instructions = program.instructions.iter().map(|instruction| match *instruction {
        Instruction::Bytes(ref moves) => runtime::Instruction::Bytes(leak(moves.iter().copied())),
        Instruction::Split(ref targets) => {
            runtime::Instruction::Split(leak(targets.iter().copied()))
        }
        Instruction::Mark(Mark::Open(group), next) => runtime::Instruction::Open { group, next },
        Instruction::Mark(Mark::Close(group), next) => runtime::Instruction::Close { group, next },
        Instruction::Test(Guard { condition, expect, .. }, next) => {
            runtime::Instruction::Test { condition, expect, next }
        }
        Instruction::InnerTest(Guard { condition, expect, .. }, next) => {
            runtime::Instruction::InnerTest { condition, expect, next }
        }
        Instruction::Accept => runtime::Instruction::Accept,
    });
    runtime::Program {
        names: leak(program.names.iter().map(|name| &*name.clone().leak())),
        instructions: leak(instructions),
        width: program.width,
    }
}
