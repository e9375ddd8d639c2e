//! Finds the statements that start most actions, such as one that counts columns.
//!
//! Only the first statement that is left to port can be one, so that the order stays plain.

use std::collections::{BTreeMap, BTreeSet};

use super::code;
use super::steps::{Effect, MODE_GETTERS, Step};
use super::symbols::JUMPS;
use crate::import::syntax::file::FlexFile;

/// More than this many would be the actions themselves.
const MOST: usize = 4;
const CONTROL: [&str; 5] = ["if", "for", "while", "do", "switch"];
const MOVES_INPUT: [&str; 6] = ["yyless", "yymore", "unput", "yyunput", "input", "yyinput"];

pub struct Repeated {
    pub text: String,
    /// Where its first use stands.
    pub start: usize,
    /// Whether the action of every rule with a pattern has it.
    pub is_everywhere: bool,
}

/// Marks such statements in `actions`, which has the steps of each of `file.rules`.
pub fn mark(actions: &mut [Vec<Step>], file: &FlexFile) -> Vec<Repeated> {
    let starts = || file.rules.iter().map(|rule| rule.action.start);
    let with_code = starts().zip(&*actions).filter(|(_, steps)| !steps.is_empty());
    let with_code = BTreeSet::from_iter(with_code.map(|(start, _)| start)).len();
    let mut found = Vec::new();
    while found.len() < MOST {
        // Rules that share an action count once.
        let mut uses: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
        for (start, steps) in starts().zip(actions.iter_mut()) {
            if let Some(step) = first_to_port(steps, file) {
                uses.entry(code::texts(&step.words).join(" ")).or_default().insert(start);
            }
        }
        let Some((wanted, uses)) = uses.into_iter().max_by_key(|(_, uses)| uses.len()) else {
            break;
        };
        if uses.len() < 3.min(with_code).max(2) || 2 * uses.len() < with_code {
            break;
        }
        let is_everywhere = starts().all(|start| uses.contains(&start));
        let steps = actions.iter_mut().filter_map(|steps| first_to_port(steps, file));
        let index = found.len();
        for step in steps.filter(|step| code::texts(&step.words).join(" ") == wanted) {
            step.effect = Effect::Repeated(index);
            if found.len() == index {
                found.push(Repeated { text: step.text(), start: step.origin.start, is_everywhere });
            }
        }
    }
    found
}

/// The first step that no rule can stand for, if it does the same wherever it stands.
fn first_to_port<'a>(steps: &'a mut [Step], file: &FlexFile) -> Option<&'a mut Step> {
    let is_passed = |effect: &Effect| {
        matches!(
            effect,
            Effect::Nothing | Effect::Repeated(_) | Effect::ChangeMode(_) | Effect::Join
        )
    };
    steps.iter_mut().find(|step| !is_passed(&step.effect)).filter(|step| {
        let texts = code::texts(&step.words);
        step.effect == Effect::Unknown
            && step.is_sure
            && !texts.first().is_some_and(|first| CONTROL.contains(first))
            && !code::starts_with_two_names(&texts)
            && !step.may_set_mode(file)
            && ![&JUMPS[..], &MOVES_INPUT, &MODE_GETTERS].iter().any(|names| step.uses(names))
    })
}
