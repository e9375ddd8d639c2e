//! The three automata as pictures and tables, with the steps that built them.

use lexgen_tools::explain::{self, Graph, Stage, Subject, Table};
use serde::Serialize;

use crate::steps::{self, Step};

/// Past these, Graphviz takes seconds, and nobody could read the picture.
const MOST_DRAWN_STATES: usize = 150;
const MOST_DRAWN_ARROWS: usize = 600;
const MOST_LISTED_STATES: usize = 1000;

#[derive(Serialize)]
pub struct Automata {
    nfa: Automaton,
    dfa: Automaton,
    min: Automaton,
    /// `None` if there are too many steps to follow.
    subset: Option<Vec<Step>>,
    hopcroft: Option<Vec<Step>>,
}

#[derive(Serialize)]
struct Automaton {
    states: usize,
    /// `None` if it is too large to draw.
    dot: Option<String>,
    /// The header, and then a row for each state. `None` if it is too large even for that.
    table: Option<Vec<Vec<String>>>,
}

pub fn show(subject: &Subject) -> Automata {
    let is_followed = subject.state_count(Stage::Dfa) <= MOST_DRAWN_STATES;
    Automata {
        nfa: automaton(subject, Stage::Nfa),
        dfa: automaton(subject, Stage::Dfa),
        min: automaton(subject, Stage::Min),
        subset: is_followed.then(|| steps::of_subset_construction(subject)),
        hopcroft: is_followed.then(|| steps::of_hopcroft(subject)).flatten(),
    }
}

fn automaton(subject: &Subject, stage: Stage) -> Automaton {
    let states = subject.state_count(stage);
    if states > MOST_LISTED_STATES {
        return Automaton { states, dot: None, table: None };
    }
    let graph = Graph::new(subject, stage);
    let is_drawn = states <= MOST_DRAWN_STATES && graph.edge_count() <= MOST_DRAWN_ARROWS;
    let Table { header, rows } = Table::of_states(subject, &graph);
    let table = Some([header].into_iter().chain(rows).collect());
    Automaton { states, dot: is_drawn.then(|| explain::dot(&graph)), table }
}
