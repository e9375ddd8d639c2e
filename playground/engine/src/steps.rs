//! What to say, and which states to light, at each step of an algorithm or along the input.

use lexgen_tools::explain::{self, HopcroftStep, Position, Subject, SubsetStep};
use serde::Serialize;

use crate::session::Session;
use crate::text::Extent;
use crate::why::{Place, Target};

/// How far one walk along the input goes.
const MOST_STEPS: usize = 500;

#[derive(Default, Serialize)]
pub struct Step {
    text: String,
    /// The states that are lit in each automaton.
    nfa: Vec<usize>,
    dfa: Vec<usize>,
    min: Vec<usize>,
    /// The state of the subset DFA that the step leaves.
    source: Option<usize>,
    /// States of the subset DFA that form a new block from this step on.
    block: Vec<usize>,
    /// The text that the scan has read.
    read: Option<Extent>,
}

pub fn of_subset_construction(subject: &Subject) -> Vec<Step> {
    let step = |SubsetStep { text, from, to, subset, is_move }| Step {
        text,
        nfa: subset,
        dfa: to.or(from).into_iter().collect(),
        source: from.filter(|_| is_move),
        ..Step::default()
    };
    explain::subset_steps(subject).into_iter().map(step).collect()
}

pub fn of_hopcroft(subject: &Subject) -> Option<Vec<Step>> {
    let step = |step: HopcroftStep| {
        let text = step.to_string();
        let (dfa, block) = match step {
            HopcroftStep::Block(states) | HopcroftStep::Split { queued: states, .. } => {
                (states.clone(), states)
            }
            HopcroftStep::Splitter(states) => (states, Vec::new()),
            HopcroftStep::End => Default::default(),
        };
        Step { text, min: subject.merged(&dfa), dfa, block, ..Step::default() }
    };
    Some(explain::hopcroft_steps(subject)?.into_iter().map(step).collect())
}

/// The scans from `place` on, in the automata of `token` or else of all the rules.
pub fn along_input(
    session: &Session,
    token: Option<&str>,
    place: Place,
) -> Result<Vec<Step>, String> {
    let (subject, input) = (session.grammar.subject(token)?, session.input.as_str());
    let mut target = Target::new(session, place);
    let matches = session.grammar.matches(input).skip_while(|found| !target.is_next(found));
    let scans = matches.flat_map(|found| {
        let start = found.span.start;
        let step = move |Position { at, nfa, dfa, min, text }| Step {
            text,
            nfa,
            dfa: vec![dfa],
            min: min.into_iter().collect(),
            read: Some(session.input.extent(&(start..at))),
            ..Step::default()
        };
        explain::walk(&subject, input.as_bytes(), &found).map(step)
    });
    Ok(scans.take(MOST_STEPS).collect())
}
