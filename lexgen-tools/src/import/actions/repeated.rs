//! Finds the statements that most actions have, and those that count lines in several.
//!
//! Only the first or the last statement that is left to port can be one, so that the order stays
//! plain.

use std::collections::{BTreeMap, BTreeSet};

use super::code::{self, CONTROL, Code};
use super::steps::{Effect, MODE_GETTERS, Step};
use super::symbols::JUMPS;
use crate::import::syntax::file::FlexFile;

/// More than this many would be the actions themselves.
const MOST: usize = 4;
/// How many actions must have a statement, unless the file has fewer.
const FEWEST_USES: usize = 3;
const MOVES_INPUT: [&str; 6] = ["yyless", "yymore", "unput", "yyunput", "input", "yyinput"];
/// How a word in the name of a counter of lines or columns ends.
const COUNTERS: [&str; 7] = ["line", "lines", "lineno", "linenum", "col", "column", "columns"];

pub struct Repeated {
    pub text: String,
    /// Where its first use stands.
    pub start: usize,
    pub place: Place,
    /// Whether the action of every rule with a pattern has it.
    pub is_everywhere: bool,
    /// Whether it seems to count lines or columns.
    pub counts_position: bool,
}

/// Where a statement stands among those that are left to port, in the actions that have it.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    First,
    Last,
    FirstOrLast,
}

/// Marks such statements in `actions`, which has the steps of each of `file.rules`.
pub fn mark(actions: &mut [Vec<Step>], file: &FlexFile) -> Vec<Repeated> {
    // Rules that share an action count once.
    let starts = file.rules.iter().map(|rule| rule.action.start);
    let with_code = starts.zip(&*actions).filter(|(_, steps)| !steps.is_empty());
    let with_code = BTreeSet::from_iter(with_code.map(|(start, _)| start)).len();
    let mut found = Vec::new();
    while found.len() < MOST {
        // For each statement, the rules that have it, and its index among their steps.
        let mut uses: BTreeMap<Vec<&str>, BTreeMap<usize, usize>> = BTreeMap::new();
        for (rule, steps) in actions.iter().enumerate() {
            for at in outermost(steps).into_iter().flatten().rev() {
                if is_plain(&steps[at], file) {
                    uses.entry(code::texts(&steps[at].words)).or_default().insert(rule, at);
                }
            }
        }
        let count = |uses: &BTreeMap<usize, usize>| {
            BTreeSet::from_iter(uses.keys().map(|&rule| file.rules[rule].action.start)).len()
        };
        uses.retain(|statement, uses| {
            let is_common = 2 * count(uses) >= with_code || counts_position(statement);
            is_common && count(uses) >= with_code.clamp(2, FEWEST_USES)
        });
        let Some((statement, uses)) = uses.into_iter().max_by_key(|(_, uses)| count(uses)) else {
            break;
        };
        let Some((&rule, &at)) = uses.first_key_value() else { break };
        let is_always = |end: usize| {
            uses.iter().all(|(&rule, &at)| outermost(&actions[rule]).is_some_and(|o| o[end] == at))
        };
        found.push(Repeated {
            text: actions[rule][at].text(),
            start: actions[rule][at].origin.start,
            place: match [0, 1].map(is_always) {
                [true, _] => Place::First,
                [_, true] => Place::Last,
                _ => Place::FirstOrLast,
            },
            is_everywhere: uses.len() == file.rules.len(),
            counts_position: counts_position(&statement),
        });
        for (rule, at) in uses {
            actions[rule][at].effect = Effect::Repeated(found.len() - 1);
        }
    }
    found
}

/// The first and the last of the steps that no rule can stand for.
fn outermost(steps: &[Step]) -> Option<[usize; 2]> {
    let is_left = |step: &Step| {
        use Effect::{ChangeMode, Join, Nothing, Repeated, ReportError, Return};
        !matches!(
            step.effect,
            Nothing | Repeated(_) | ChangeMode(_) | Join | Return(_) | ReportError
        )
    };
    Some([steps.iter().position(is_left)?, steps.iter().rposition(is_left)?])
}

/// Whether `step` does the same in any action.
fn is_plain(step: &Step, file: &FlexFile) -> bool {
    let texts = code::texts(&step.words);
    step.effect == Effect::Unknown
        && step.is_sure
        && !texts.first().is_some_and(|first| CONTROL.contains(first))
        && !code::starts_with_two_names(&texts)
        && !step.may_set_mode(file)
        && ![&JUMPS[..], &MOVES_INPUT, &MODE_GETTERS].iter().any(|names| step.uses(names))
}

/// Whether `statement` adds to a counter of lines or columns, or moves one of Bison's locations.
fn counts_position(statement: &Code<'_>) -> bool {
    match code::bare(statement) {
        [.., "." | "->", "step" | "lines" | "columns", "(", ")"]
        | [.., "." | "->", "lines" | "columns", "(", _, ")"] => true,
        ["++", .., counter] | [.., counter, "++"] | [.., counter, "+=", "1" | "yyleng"] => {
            let words = code::name_words(counter);
            words.iter().any(|word| COUNTERS.iter().any(|end| word.ends_with(end)))
        }
        _ => false,
    }
}
