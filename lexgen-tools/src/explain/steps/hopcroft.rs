//! Hopcroft's algorithm, a step at a time.

use std::fmt;

use lexgen_core::automata::classes::ByteClasses;
use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use lexgen_core::automata::hopcroft::{self, Event};

use crate::explain::alphabet::Letters;
use crate::explain::subject::names::braces;
use crate::explain::subject::{Stage, Subject};

/// One thing that Hopcroft's algorithm does, to states of the subset DFA. `Display` narrates it.
pub enum HopcroftStep {
    /// The first partition has this block.
    Block(Vec<usize>),
    /// This block is taken off the work list.
    Splitter(Vec<usize>),
    /// A move into the splitter tells two parts of a block apart.
    Split {
        /// What the move reads.
        symbol: String,
        /// The larger part.
        kept: Vec<usize>,
        /// The smaller part, which joins the work list.
        queued: Vec<usize>,
    },
    /// The work list is empty.
    End,
}

impl fmt::Display for HopcroftStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = |states: &[usize]| braces(&Vec::from_iter(states.iter().map(usize::to_string)));
        match self {
            Self::Block(states) => {
                write!(f, "start with the block {} on the work list", set(states))
            }
            Self::Splitter(states) => write!(f, "take {} off the work list", set(states)),
            Self::Split { symbol, kept, queued } => write!(
                f,
                "moving into it on {symbol} tells {} from {}; the latter joins the work list",
                set(kept),
                set(queued),
            ),
            Self::End => f.write_str("the work list is empty"),
        }
    }
}

/// The steps from the subset DFA to the minimal one. `None` if the automata tell more than 256
/// classes of characters apart.
pub fn hopcroft_steps(subject: &Subject) -> Option<Vec<HopcroftStep>> {
    let dfa = &as_shown(subject)?;
    let block = |states: &[DfaId]| {
        let mut numbers: Vec<usize> = states.iter().map(|&state| state as usize - 1).collect();
        numbers.sort_unstable();
        numbers
    };
    let symbol_name = |symbol: usize| match symbol.checked_sub(dfa.classes.count()) {
        Some(answer) => ["yes", "no"][answer].into(),
        None => {
            let numbered = (0..=255).zip(&subject.alphabet.symbols);
            let members = numbered.filter(|&(number, _)| dfa.classes.class(number) == symbol);
            subject.alphabet.names(members.map(|(_, member)| member)).join(" ")
        }
    };
    let mut steps = Vec::new();
    hopcroft::minimize_observed(dfa, |rule| rule, &mut |event| {
        steps.push(match event {
            Event::Block(states) => HopcroftStep::Block(block(states)),
            Event::Splitter(states) => HopcroftStep::Splitter(block(states)),
            Event::Split { symbol, kept, queued } => HopcroftStep::Split {
                symbol: symbol_name(symbol),
                kept: block(kept),
                queued: block(queued),
            },
        });
    });
    steps.push(HopcroftStep::End);
    Some(steps)
}

/// The subset DFA with the states that are shown, and reading each symbol as its number.
fn as_shown(subject: &Subject) -> Option<Dfa> {
    let ((dfa, numbers), symbols) = (subject.dfa(Stage::Dfa), &subject.alphabet.symbols);
    let Letters::Character(_) = subject.alphabet.letters else { return Some(dfa.clone()) };
    let last = u8::try_from(symbols.len().saturating_sub(1)).ok()?;
    let renumbered = |state| numbers.get(state).map_or(DEAD, |number| number as DfaId + 1);
    let states = || std::iter::once(DEAD).chain(numbers.order.iter().copied());
    let kind = |state: DfaId| match dfa.states[state as usize] {
        Kind::Test { condition, yes, no } => {
            Kind::Test { condition, yes: renumbered(yes), no: renumbered(no) }
        }
        read => read,
    };
    let row = |state| symbols.iter().map(move |symbol| renumbered(symbol.step(dfa, state)));
    let mut shown = Dfa::new(ByteClasses::by_key(|number| number.min(last)));
    shown.starts = dfa.starts.iter().map(|&state| renumbered(state)).collect();
    for (number, state) in (0..).zip(states()) {
        shown.states.push(kind(state));
        shown.set_row(number, &row(state).collect::<Vec<_>>());
    }
    Some(shown)
}
