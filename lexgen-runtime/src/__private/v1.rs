//! All that generated code names. Users check such code in, so nothing here may change its
//! meaning or its layout: a new need gets a `v2`.

pub use crate::engine::action::{self, Action};
pub use crate::engine::groups::{Instruction, Program, Thread};
pub use crate::engine::keywords::{Case, Keywords};
pub use crate::engine::machine::{Cells, Condition, Gaps, Lanes, Machine, Move, Test};
pub use crate::engine::run::{inside, outside, past_character, run, run_if_any};
pub use crate::engine::scanner::Scanner;
pub use crate::engine::{unlikely, Grammar, Storage};
pub use crate::glue::convert::{
    ErrorFromDefault, ErrorFromOurs, ErrorSeed, FieldFromSlice, FieldParsed, FieldParsedWithError,
    FieldSeed,
};
pub use crate::glue::lints::{mention, prelude, unknown_action, Mentions, OnlyMode, Streams};
pub use crate::glue::outcome::{
    call, Absorb, BuiltInError, FieldResult, Outcome, OwnError, Policy, UnitResult,
};
pub use crate::{Error, Lex, Lexer, SingleMode, Span, Streamable};
