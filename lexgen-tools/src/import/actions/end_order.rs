//! Orders the `<<EOF>>` rules.
//!
//! If such a rule changes the start condition, flex goes on with the rule of the new one. A spec
//! tries each of its rules for the end once, in the order written, so that one must come later.

use lexgen_core::grammar::ModeChange;

use super::action::Action;
use crate::import::syntax::file::FlexFile;

/// The numbers here are indexes into `FlexFile::end_rules`.
pub struct EndOrder {
    /// The rules that cannot stay in their places, in the order in which they end the spec.
    pub moved: Vec<usize>,
    /// The rules after which flex may run one that a spec has tried already.
    pub leading_back: Vec<usize>,
}

impl EndOrder {
    /// `actions` has one for each of `file.actions()`.
    pub fn new(file: &FlexFile, actions: &[&Action]) -> Self {
        let may_push = |action: &Action| {
            action.may_set_mode || matches!(action.change, Some(ModeChange::Push(_)))
        };
        let mut may_be_stacked = vec![false; file.conditions.len()];
        for ((_, own), _) in file.actions().zip(actions).filter(|(_, action)| may_push(action)) {
            own.iter().for_each(|&condition| may_be_stacked[condition] = true);
        }
        let (rules, actions) = (&file.end_rules, &actions[file.rules.len()..]);
        let is_written =
            |&rule: &usize| !rules[rule].conditions.is_empty() && !actions[rule].does_nothing();
        let written: Vec<usize> = (0..rules.len()).filter(is_written).collect();
        let leads_to = |from: usize, to: usize| match actions[from].change {
            Some(ModeChange::Switch(next) | ModeChange::Push(next)) => {
                from != to && rules[to].conditions.contains(&next)
            }
            Some(_) => rules[to].conditions.iter().any(|&condition| may_be_stacked[condition]),
            None => actions[from].may_set_mode,
        };
        let before = |to: usize| written.iter().copied().filter(move |&from| leads_to(from, to));
        let direct: Vec<Vec<usize>> = (0..rules.len())
            .map(|to| if is_written(&to) { before(to).collect() } else { Vec::new() })
            .collect();

        // Only a rule that another leads back to can have as many sources as that one.
        let mut moved: Vec<(usize, usize)> = Vec::new();
        for &rule in &written {
            let sources = sources(rule, &direct);
            moved.extend(
                sources.iter().any(|&source| source > rule).then_some((sources.len(), rule)),
            );
        }
        moved.sort_unstable();
        let moved: Vec<usize> = moved.into_iter().map(|(_, rule)| rule).collect();

        let kept = written.iter().filter(|rule| !moved.contains(rule));
        let order: Vec<usize> = kept.chain(&moved).copied().collect();
        let leads_back = |&at: &usize| {
            actions[order[at]].change.is_some()
                && order[..=at].iter().any(|&to| leads_to(order[at], to))
        };
        let leading_back = (0..order.len()).filter(leads_back).map(|at| order[at]).collect();
        Self { moved, leading_back }
    }
}

/// `rule` and all that lead to it, given those that lead straight to each.
fn sources(rule: usize, direct: &[Vec<usize>]) -> Vec<usize> {
    let (mut found, mut is_found, mut next) = (vec![rule], vec![false; direct.len()], 0);
    is_found[rule] = true;
    while let Some(&one) = found.get(next) {
        found.extend(
            direct[one].iter().filter(|&&from| !std::mem::replace(&mut is_found[from], true)),
        );
        next += 1;
    }
    found
}
