//! Finds the rules that leave a start condition on any byte that no other rule wants, and leave
//! that byte unread. flex has two ways to write one, and a spec has a rule for the empty string.

use lexgen_core::grammar::ModeChange;
use regex_syntax::hir::{ClassBytes, ClassBytesRange};

use super::flex_dfa::FlexDfa;
use crate::import::actions::action::Action;
use crate::import::source::Source;
use crate::import::syntax::file::FlexFile;
use crate::import::syntax::regex::{Pattern, Regex};

/// For each rule that is such a fallback, its pattern in the spec and its action.
pub fn find(
    source: &Source,
    file: &FlexFile<'_>,
    flex: &FlexDfa,
) -> Vec<Option<(Pattern, Action)>> {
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
            None => (&rule.pattern.head, Action::read_rereading(source, rule, file)?),
            Some(trail) if rule.pattern.without_empty().is_none() => {
                (trail, Action::read(source, rule, file))
            }
            Some(_) => return None,
        };
        let is_any = one_byte(next)?.ranges() == [ClassBytesRange::new(0, 255)];
        let is_fallback = !beats_another[index]
            && !action.joins
            && matches!(action.change, Some(ModeChange::Pop | ModeChange::Switch(_)));
        let trail = (!is_any).then(|| next.clone());
        is_fallback.then_some((Pattern { head: empty, trail, ..rule.pattern }, action))
    };
    let mut found: Vec<_> = (0..file.rules.len()).map(fallback).collect();

    // A spec refuses a circle of such rules, so none may switch to where another switches on.
    let target = |found: &Option<(Pattern, Action)>| match found.as_ref()?.1.change? {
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

/// The bytes that `regex` matches, if each of its matches is one byte.
fn one_byte(regex: &Regex) -> Option<ClassBytes> {
    match regex {
        Regex::Class(class) => Some(class.set.clone()),
        Regex::Text { bytes, .. } if bytes.len() == 1 => {
            Some(ClassBytes::new([ClassBytesRange::new(bytes[0], bytes[0])]))
        }
        Regex::Choice(_) | Regex::Named(_) => {
            regex.parts().iter().try_fold(ClassBytes::empty(), |mut set, part| {
                set.union(&one_byte(part)?);
                Some(set)
            })
        }
        _ => None,
    }
}
