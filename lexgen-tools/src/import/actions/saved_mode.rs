//! Turns a start condition that is saved in a variable into a push and a pop.
//!
//! `back = YY_START; BEGIN(A);` and a later `BEGIN(back);` are that, provided that the scanner can
//! enter `A` and the conditions that it leads to in no other way, and leave them in no other way.

use std::collections::BTreeSet;

use lexgen_core::grammar::ModeChange;

use super::steps::{Effect, MODE_GETTERS, Step};
use super::symbols::Symbols;
use crate::import::syntax::file::FlexFile;

/// What an action does to the start condition, with respect to one variable.
enum Role {
    Keeps,
    SavesAndEnters(usize),
    Restores,
    Changes(ModeChange<usize>),
    Unknown,
}

/// `actions` has the steps of each of `file.actions()`.
pub fn use_the_stack(actions: &mut [Vec<Step>], file: &FlexFile, symbols: &Symbols) {
    let variables = actions.iter().flatten().filter_map(|step| match &step.effect {
        Effect::SaveMode(variable) => Some(variable.clone()),
        _ => None,
    });
    // Each variable that fits takes a start condition of its own.
    for variable in BTreeSet::from_iter(variables).into_iter().take(file.conditions.len()) {
        if !acts_as_stack(&variable, actions, file, symbols) {
            continue;
        }
        for steps in actions.iter_mut() {
            let change = match role(&variable, steps, file) {
                Role::SavesAndEnters(target) => ModeChange::Push(target),
                Role::Restores => ModeChange::Pop,
                _ => continue,
            };
            for step in steps {
                match step.effect {
                    Effect::SaveMode(_) => step.effect = Effect::Nothing,
                    Effect::ChangeMode(_) | Effect::RestoreMode(_) => {
                        step.effect = Effect::ChangeMode(change);
                    }
                    _ => {}
                }
            }
        }
    }
}

fn acts_as_stack(
    variable: &str,
    actions: &[Vec<Step>],
    file: &FlexFile,
    symbols: &Symbols,
) -> bool {
    let roles = actions.iter().map(|steps| role(variable, steps, file));
    let roles: Vec<(Role, &[usize])> = roles.zip(file.actions().map(|(_, all)| all)).collect();
    // The conditions that the scanner can be in between a save and its restore.
    let (mut inner, mut has_grown) = (BTreeSet::new(), true);
    while std::mem::take(&mut has_grown) {
        for (role, conditions) in &roles {
            let is_inner = conditions.iter().any(|condition| inner.contains(condition));
            match *role {
                Role::SavesAndEnters(target) => has_grown |= inner.insert(target),
                Role::Changes(ModeChange::Switch(target)) if is_inner => {
                    has_grown |= inner.insert(target);
                }
                _ => {}
            }
        }
    }
    let names: Vec<&str> = inner.iter().map(|&inner| &*file.conditions[inner].name).collect();
    let fits = |((role, conditions), steps): (&(Role, &[usize]), &Vec<Step>)| {
        let count = conditions.iter().filter(|condition| inner.contains(condition)).count();
        let uses = |names: &[&str]| steps.iter().any(|step| step.uses(names));
        match role {
            Role::Keeps => !uses(&[variable]),
            Role::SavesAndEnters(_) => count == 0,
            Role::Restores => count == conditions.len(),
            Role::Changes(ModeChange::Switch(_)) if count == conditions.len() => !uses(&[variable]),
            Role::Changes(_) | Role::Unknown => count == 0 && !uses(&names) && !uses(&[variable]),
        }
    };
    // The one mention outside the actions is the variable's declaration.
    symbols.mentions(variable) == 1
        && !inner.contains(&0)
        && names.iter().all(|name| symbols.mentions(name) == 0)
        && roles.iter().zip(actions).all(fits)
}

fn role(variable: &str, steps: &[Step], file: &FlexFile) -> Role {
    let matters = |step: &&Step| {
        step.effect != Effect::Nothing
            && (step.may_set_mode(file) || step.uses(&MODE_GETTERS) || step.uses(&[variable]))
    };
    let effects: Vec<&Effect> = steps.iter().filter(matters).map(|step| &step.effect).collect();
    match effects[..] {
        [] => Role::Keeps,
        [Effect::SaveMode(saved), &Effect::ChangeMode(ModeChange::Switch(target))]
            if saved == variable =>
        {
            Role::SavesAndEnters(target)
        }
        [Effect::RestoreMode(saved)] if saved == variable => Role::Restores,
        [&Effect::ChangeMode(change)] => Role::Changes(change),
        _ => Role::Unknown,
    }
}
