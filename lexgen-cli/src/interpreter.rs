//! Runs a plan on the runtime's own engine, with no compile step. Rust actions are not run.

use std::marker::PhantomData;

use lexgen::__private::v2 as runtime;
use lexgen::{Error, Lex, Lexer, Source, Streamable};
use lexgen_core::Bump;
use lexgen_core::grammar::Grammar;
use lexgen_core::plan::Plan;

/// A grammar that is ready to run: the extras of a lexer for [`Token`].
///
/// The engine wants static tables, so these are leaked. A command makes one or two.
#[derive(Clone, Copy)]
pub struct Interpreter {
    machine: &'static runtime::Machine<'static>,
    /// The variant that each action makes, or `None` to drop the text.
    variants: &'static [Option<usize>],
    names: &'static str,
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
        let mut machine = plan.machine(grammar, Box::leak(Box::new(Bump::new())));
        let actions = 0..plan.actions.count();
        // No function of the user's is run, so in a derive too `join` is always the option.
        machine.effects = leak(actions.clone().map(|action| {
            let effect = machine.effects.get(usize::from(action)).copied().unwrap_or_default();
            match plan.actions.rule(action).and_then(|rule| grammar.rules[rule].join) {
                Some(_) => runtime::Effect { text: runtime::Text::Joined, ..effect },
                None => effect,
            }
        }));
        Self {
            machine: Box::leak(Box::new(machine)),
            variants: leak(actions.map(|action| plan.actions.variant(grammar, action))),
            names: plan.names(grammar).leak(),
        }
    }

    /// Makes a join take in the variants for which `is_skipped` holds, as it does skipped text.
    pub fn joining_over(self, is_skipped: impl Fn(usize) -> bool) -> Self {
        let effects = self.machine.effects.iter().zip(self.variants).map(|(&effect, variant)| {
            match effect.text {
                runtime::Text::Token if variant.is_some_and(&is_skipped) => {
                    runtime::Effect { text: runtime::Text::Skipped, ..effect }
                }
                _ => effect,
            }
        });
        let machine = runtime::Machine { effects: leak(effects), ..*self.machine };
        Self { machine: Box::leak(Box::new(machine)), ..self }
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

impl runtime::Tables for Interpreter {
    type Stack = Vec<u64>;
    type Memo = Vec<u64>;
    type Threads = Vec<runtime::Thread>;
    type Machine<'t> = runtime::MachineRef<'t>;

    const IS_SMALL: bool = true;
    const HAS_KINDS: bool = true;

    fn machine(&self) -> runtime::MachineRef<'_> {
        runtime::MachineRef(self.machine)
    }

    fn static_machine(&self) -> Option<&'static dyn runtime::StaticMachine> {
        Some(self.machine)
    }

    fn lane_cells(&self) -> &[[u8; 2]] {
        self.machine.lanes.as_ref().map_or(&[], |lanes| lanes.cells)
    }

    fn direct(&self, _: u16, _: &[u8], at: usize) -> (runtime::Action, runtime::Span) {
        (runtime::action::FALLBACK, at..at)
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
        let is_skipped =
            runtime::Tables::effect(&lexer.extras, action).text == runtime::Text::Skipped;
        match lexer.extras.variants[usize::from(action)] {
            _ if is_skipped && lexer.__is_joining() => runtime::Outcome::Skip,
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
