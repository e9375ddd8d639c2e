//! All that generated code names. Users check such code in, so once it is released nothing here
//! may change its meaning or its layout: a new need then gets a `v3`.

pub use crate::driver::fast::Driver;
pub use crate::glue::call::call;
pub use crate::glue::convert::{
    ErrorFromDefault, ErrorFromOurs, ErrorSeed, FieldFromSlice, FieldParsed, FieldParsedWithError,
    FieldSeed,
};
pub use crate::glue::kinds;
pub use crate::glue::lints::{mention, prelude, unknown_action, Mentions, OnlyMode, Streams};
pub use crate::glue::outcome::{Absorb, BuiltInError, FieldResult, OwnError, Policy, UnitResult};
pub use crate::glue::requirements::{require_alloc, require_scanners};
pub use crate::glue::results::Results;
pub use crate::glue::rows::{expand_rows, PackedRows};
pub use crate::grammar::{MachineRef, Outline, StaticMachine, Storage, Tables};
pub use crate::hint::unlikely;
pub use crate::lexer::{join, Outcome};
pub use crate::scan::direct::{inside, outside, past_character, run, run_if_any, ByteSet};
pub use crate::scan::keywords::word_action;
pub use crate::scan::table::groups::Thread;
pub use crate::tables::action::{self, Action};
pub use crate::tables::closer::{Closer, Tag};
pub use crate::tables::context::{ContextSet, EndRule, Indentation, Otherwise, TaggedRule};
pub use crate::tables::effect::{Effect, Line, ModeChange, Text};
pub use crate::tables::fold::{fold_ascii, fold_unicode};
pub use crate::tables::keywords::{Case, Keywords};
pub use crate::tables::lanes::{Contexts, Decisions, Gaps, Lanes};
pub use crate::tables::machine::{Cells, Condition, Machine, Test};
pub use crate::tables::options::{LineEnds, Recovery};
pub use crate::tables::program::{Instruction, Program};
pub use crate::tables::update::Update;
pub use crate::{Error, Lex, Lexer, SingleMode, Span, Streamable};
