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

/// Where a statement stands among those of an action that are left to port.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Last,
    First,
}

/// Marks such statements in `actions`, which has the steps of each of `file.rules`.
pub fn mark(actions: &mut [Vec<Step>], file: &FlexFile) -> Vec<Repeated> {
    // Rules that share an action count once.
    let starts = || file.rules.iter().map(|rule| rule.action.start);
    let with_code = starts().zip(&*actions).filter(|(_, steps)| !steps.is_empty());
    let with_code = BTreeSet::from_iter(with_code.map(|(start, _)| start)).len();
    let mut found = Vec::new();
    while found.len() < MOST {
        let mut uses: BTreeMap<(Place, Vec<&str>), BTreeSet<usize>> = BTreeMap::new();
        for (start, steps) in starts().zip(&*actions) {
            for place in [Place::First, Place::Last] {
                if let Some(at) = candidate(steps, place, file) {
                    uses.entry((place, code::texts(&steps[at].words))).or_default().insert(start);
                }
            }
        }
        uses.retain(|(_, statement), uses| {
            let is_common = 2 * uses.len() >= with_code || counts_position(statement);
            is_common && uses.len() >= with_code.clamp(2, FEWEST_USES)
        });
        let Some(((place, statement), uses)) = uses.into_iter().max_by_key(|(_, uses)| uses.len())
        else {
            break;
        };
        let is_everywhere = starts().all(|start| uses.contains(&start));
        let (index, counts_position) = (found.len(), counts_position(&statement));
        for (_, steps) in starts().zip(&mut *actions).filter(|(start, _)| uses.contains(start)) {
            let Some(at) = candidate(steps, place, file) else { continue };
            steps[at].effect = Effect::Repeated(index);
            if found.len() == index {
                let (text, start) = (steps[at].text(), steps[at].origin.start);
                found.push(Repeated { text, start, place, is_everywhere, counts_position });
            }
        }
    }
    found
}

/// The step at `place` of those that no rule can stand for, if it does the same in any action.
fn candidate(steps: &[Step], place: Place, file: &FlexFile) -> Option<usize> {
    let mut left = steps.iter().enumerate().filter(|(_, step)| match step.effect {
        Effect::Nothing | Effect::Repeated(_) | Effect::ChangeMode(_) | Effect::Join => false,
        Effect::Return(_) | Effect::ReportError => false,
        _ => true,
    });
    let (at, step) = if place == Place::First { left.next()? } else { left.next_back()? };
    let texts = code::texts(&step.words);
    let is_plain = step.effect == Effect::Unknown
        && step.is_sure
        && !texts.first().is_some_and(|first| CONTROL.contains(first))
        && !code::starts_with_two_names(&texts)
        && !step.may_set_mode(file)
        && ![&JUMPS[..], &MOVES_INPUT, &MODE_GETTERS].iter().any(|names| step.uses(names));
    is_plain.then_some(at)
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
