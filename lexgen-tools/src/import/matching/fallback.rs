//! Finds the rules that leave a start condition on any byte that no other rule wants, and leave
//! that byte unread. flex has two ways to write one, and a spec has a rule for the empty string.

use lexgen_core::grammar::ModeChange;
use regex_syntax::hir::ClassBytesRange;

use super::flex_dfa::FlexDfa;
use crate::import::actions::{Action, Actions, Outcome};

use crate::import::syntax::file::FlexFile;
use crate::import::syntax::regex::{Pattern, Regex};

/// For each rule that is such a fallback, its pattern in the spec and its action.
pub fn find<'a>(
    file: &FlexFile,
    flex: &FlexDfa,
    actions: &'a Actions,
) -> Vec<Option<(Pattern, &'a Action)>> {
    // After `yymore()`, `yyless(0)` gives back the text so far as well.
    let joining = file.rules.iter().zip(&actions.of_rules).filter(|(_, action)| action.may_join);
    let may_follow_join = |condition: usize| {
        joining.clone().any(|(rule, action)| action.may_lead_to(condition, &rule.conditions))
    };
    let follows_join: Vec<bool> = (0..file.conditions.len()).map(may_follow_join).collect();
    // An empty match loses to every other, so the rule must not beat any in flex.
    let mut beats_another = vec![false; file.rules.len()];
    for &state in &flex.reached {
        if let [winner, _, ..] = flex.ends[state as usize].whole[..] {
            beats_another[winner] = true;
        }
    }
    let fallback = |index: usize| {
        let (rule, empty) = (&file.rules[index], Regex::text(Vec::new(), false));
        let (next, action) = match &rule.pattern.trail {
            None if rule.conditions.iter().any(|&condition| follows_join[condition]) => {
                return None;
            }
            None => (&rule.pattern.head, actions.after_rereading[index].as_ref()?),
            Some(trail) if rule.pattern.without_empty().is_none() => {
                (trail, &actions.of_rules[index])
            }
            Some(_) => return None,
        };
        let is_any = next.one_byte()?.ranges() == [ClassBytesRange::new(0, 255)];
        let is_fallback = !beats_another[index]
            && !action.may_join
            && !matches!(action.outcome, Outcome::Invalid(_))
            && matches!(action.change, Some(ModeChange::Pop | ModeChange::Switch(_)));
        let trail = (!is_any).then(|| next.clone());
        is_fallback.then_some((Pattern { head: empty, trail, ..rule.pattern }, action))
    };
    let mut found: Vec<_> = (0..file.rules.len()).map(fallback).collect();

    // A spec refuses a circle of such rules, so none may switch to where another switches on.
    let target = |found: &Option<(Pattern, &Action)>| match found.as_ref()?.1.change? {
        ModeChange::Switch(target) => Some(target),
        _ => None,
    };
    let switching = file.rules.iter().zip(&found).filter(|(_, found)| target(found).is_some());
    let sources: Vec<usize> = switching.flat_map(|(rule, _)| rule.conditions.clone()).collect();
    for one in &mut found {
        if target(one).is_some_and(|target| sources.contains(&target)) {
            *one = None;
        }
    }
    found
}
