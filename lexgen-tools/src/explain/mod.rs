//! The automata of a grammar, how they were built, and why an input gives its tokens.
//!
//! Everything starts from a [`Subject`], and gives states by the numbers that they are shown with.

mod alphabet;
mod steps;
mod subject;
mod tokens;
mod views;

pub use self::steps::hopcroft::{HopcroftStep, hopcroft_steps};
pub use self::steps::subset::{SubsetStep, subset_steps};
pub use self::subject::narrow::{keep_mode, keep_token, token_names};
pub use self::subject::{Stage, Subject, Unit};
pub use self::tokens::matcher::Matcher;
pub use self::tokens::matches::Match;
pub use self::tokens::trace::{Trace, Word, trace, trace_word};
pub use self::tokens::walk::{Position, walk};
pub use self::tokens::why::{Contender, Explanation, Outcome, Why, why};
pub use self::views::graph::{Graph, Node};
pub use self::views::pictures::{dot, mermaid};
pub use self::views::slow_rules::slow_rules;
pub use self::views::summary::{back_end, backing_up, stage_result};
pub use self::views::table::Table;
