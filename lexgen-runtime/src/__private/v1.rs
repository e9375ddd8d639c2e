//! All that generated code names. Users check such code in, so nothing here may change its
//! meaning or its layout: a new need gets a `v2`.

pub use crate::driver::fast::{Driver, Driver as Scanner};
pub use crate::glue::call::call;
pub use crate::glue::convert::{
    ErrorFromDefault, ErrorFromOurs, ErrorSeed, FieldFromSlice, FieldParsed, FieldParsedWithError,
    FieldSeed,
};
pub use crate::glue::kinds;
pub use crate::glue::lints::{mention, prelude, unknown_action, Mentions, OnlyMode, Streams};
pub use crate::glue::outcome::{Absorb, BuiltInError, FieldResult, OwnError, Policy, UnitResult};
pub use crate::glue::results::Results;
pub use crate::hint::unlikely;
pub use crate::lexer::{join, Outcome};
pub use crate::scan::closer::fold::{fold_ascii, fold_unicode};
pub use crate::scan::direct::{inside, outside, past_character, run, run_if_any, ByteSet};
pub use crate::tables::action::{self, Action};
pub use crate::tables::closer::{Closer, Tag};
pub use crate::tables::grammar::{Grammar, Storage};
pub use crate::tables::keywords::{Case, Keywords};
pub use crate::tables::lanes::{Gaps, Lanes};
pub use crate::tables::machine::{Cells, Condition, Machine, Move, Test};
pub use crate::tables::options::{LineEnds, Recovery};
pub use crate::tables::program::{Instruction, Program, Thread};
pub use crate::tables::rows::{expand_rows, PackedRows};
pub use crate::{Error, Lex, Lexer, SingleMode, Span, Streamable};
