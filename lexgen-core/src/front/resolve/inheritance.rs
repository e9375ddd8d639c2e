//! Gives each mode the rules of the modes that it `extends`.

use std::collections::BTreeMap;
use std::iter::successors;

use crate::diagnostic::{Diagnostic, MOST_ERRORS};
use crate::front::Allowance;
use crate::grammar::{Grammar, Name, Rule};

pub(super) fn resolve(
    written: &[(Name, Name)],
    grammar: &mut Grammar,
    allowance: &mut Allowance,
    errors: &mut Vec<Diagnostic>,
) {
    // Past the limit on modes, which a later check reports, names share an index.
    if written.is_empty() || grammar.modes.len() > Grammar::MOST_MODES {
        return;
    }
    let mut parents = vec![None; grammar.modes.len()];
    for (child, parent) in written {
        if errors.len() < MOST_ERRORS {
            errors.extend(link(child, parent, grammar, &mut parents).err());
        }
    }
    let mut parents_first: Vec<(usize, usize)> =
        (0..parents.len()).map(|mode| (lineage(mode, &parents).count() - 1, mode)).collect();
    parents_first.sort_unstable();
    for rule in std::mem::take(&mut grammar.rules) {
        // Each mode has the rule once, from the nearest mode that declares it.
        let mut depths: Vec<Option<usize>> = vec![None; parents.len()];
        for &(depth, mode) in &parents_first {
            let own = rule.modes.binary_search(&mode).is_ok().then_some(depth);
            depths[mode] = own.or_else(|| depths[parents[mode]?]);
        }
        let mut by_depth = BTreeMap::<usize, Vec<usize>>::new();
        for (mode, depth) in depths.into_iter().enumerate() {
            depth.into_iter().for_each(|depth| by_depth.entry(depth).or_default().push(mode));
        }
        for (depth, modes) in by_depth {
            grammar.rules.push(Rule { modes, depth, ..rule.clone() });
            if let Err(error) = allowance.pay(grammar, &[]) {
                return errors.push(error);
            }
        }
    }
    grammar.parents = parents;
}

/// `mode`, and then its ancestors.
fn lineage(mode: usize, parents: &[Option<usize>]) -> impl Iterator<Item = usize> {
    successors(Some(mode), |&mode| parents[mode])
}

/// Makes `parent` the parent of `child`, unless that closes a circle.
fn link(
    child: &Name,
    parent: &Name,
    grammar: &Grammar,
    parents: &mut [Option<usize>],
) -> Result<(), Diagnostic> {
    let name = |mode: usize| grammar.modes[mode].text.as_str();
    let index = |mode: &Name| {
        let known = (0..grammar.modes.len()).map(name);
        let unknown = || Diagnostic::unknown("mode", &mode.text, mode.site.clone(), known);
        grammar.mode(&mode.text).ok_or_else(unknown)
    };
    let (heir, base) = (index(child)?, index(parent)?);
    if let Some(first) = parents[heir].filter(|&first| first != base) {
        let message = format!("`{}` already extends `{}`", child.text, name(first));
        return Err(Diagnostic::error(message, parent.site.clone()).help(format!(
            "a mode extends one other; let `{}` extend `{}`, or list both modes for the shared rules",
            name(first),
            parent.text
        )));
    }
    if let Some(steps) = lineage(base, parents).position(|mode| mode == heir) {
        let circle: Vec<String> =
            lineage(base, parents).take(steps + 1).map(|m| format!("`{}`", name(m))).collect();
        let message = format!("`{}` extends itself", child.text);
        let mut error = Diagnostic::error(message, parent.site.clone());
        if steps > 0 {
            error = error.note(format!("it extends {}", circle.join(", which extends ")));
        }
        return Err(error.help("put the shared rules in a mode that extends none, and extend that"));
    }
    parents[heir] = Some(base);
    Ok(())
}
