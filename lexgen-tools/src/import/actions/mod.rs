//! Works out what the C code of the actions does.
//!
//! `steps` takes each action apart. `saved_mode`, `repeated` and `needless_joins` then look at all
//! the actions together, and `action` decides what a rule can say and what is left to port.

mod action;
mod code;
mod end_order;
mod macros;
mod needless_joins;
mod repeated;
mod reports;
mod returned;
mod saved_mode;
mod steps;
mod symbols;

use self::action::ActionReader;
pub use self::action::{Action, Outcome, Rest, RestKind};
pub use self::end_order::EndOrder;
pub use self::repeated::{Place, Repeated};
pub use self::returned::Returned;
use self::steps::{Effect, Step, StepReader};
use self::symbols::Symbols;
use crate::import::source::Source;
use crate::import::syntax::file::{FlexFile, Rule};

pub struct Actions {
    /// One for each of `FlexFile::rules`.
    pub of_rules: Vec<Action>,
    /// For each of those that starts by calling `yyless(0)`, what it does besides.
    pub after_rereading: Vec<Option<Action>>,
    /// One for each of `FlexFile::end_rules`.
    pub of_end_rules: Vec<Action>,
    pub repeated: Vec<Repeated>,
}

impl Actions {
    pub fn read(source: &Source, file: &FlexFile) -> Self {
        let symbols = &Symbols::read(source, file);
        let reader = StepReader::new(source, file, symbols);
        let mut steps: Vec<_> =
            file.actions().map(|(action, _)| reader.read(action.clone())).collect();
        saved_mode::use_the_stack(&mut steps, file, symbols);
        let (steps, steps_at_end) = steps.split_at_mut(file.rules.len());
        let repeated = repeated::mark(steps, file);

        let reader = ActionReader { source, file, symbols };
        let read_all = |steps: &[Vec<Step>]| -> Vec<Action> {
            file.rules
                .iter()
                .zip(steps)
                .map(|(rule, steps)| reader.read(rule.action.clone(), steps, false))
                .collect()
        };
        for (is_needless, steps) in
            needless_joins::find(&read_all(steps), file).into_iter().zip(&mut *steps)
        {
            for step in steps.iter_mut().filter(|step| is_needless && step.effect == Effect::Join) {
                step.effect = Effect::Nothing;
            }
        }
        let after_rereading = |(rule, steps): (&Rule, &Vec<Step>)| {
            // Code that comes before it would see the text.
            let sees_no_text =
                |effect: &Effect| matches!(effect, Effect::ChangeMode(_) | Effect::Nothing);
            let first = steps.iter().position(|step| !sees_no_text(&step.effect))?;
            (steps[first].effect == Effect::Reread).then(|| {
                let mut steps = steps.clone();
                steps[first].effect = Effect::Nothing;
                reader.read(rule.action.clone(), &steps, false)
            })
        };
        let end_rules = file.end_rules.iter().zip(steps_at_end);
        Self {
            of_rules: read_all(steps),
            after_rereading: file.rules.iter().zip(&*steps).map(after_rereading).collect(),
            of_end_rules: end_rules
                .map(|(rule, steps)| reader.read(rule.action.clone(), steps, true))
                .collect(),
            repeated,
        }
    }
}
