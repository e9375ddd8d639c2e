//! What every front end produces.

mod choices;
mod contexts;
mod definition;
mod kinds;
mod name;
mod options;
mod pattern;
mod previous;
mod rule;
mod token;

pub use self::choices::{LineEnds, Recovery};
pub use self::contexts::Contexts;
pub use self::definition::Grammar;
pub use self::name::Name;
pub(crate) use self::name::identifier;
pub use self::options::{Backend, EmptyMatch, Indentation, Kind, Options};
pub use self::pattern::{Body, Case, Pattern};
pub use self::previous::{Previous, PreviousToken};
pub use self::rule::{Closer, Join, ModeChange, Rule};
pub use self::token::{Field, Label, TokenType, Variant};
