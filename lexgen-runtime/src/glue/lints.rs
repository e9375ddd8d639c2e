//! Lets a generated file satisfy lints that its crate may forbid, where `allow` is no way out.

// Where the user imports the public name, a path to it is an "unnecessary qualification".
pub use crate::lexer::SingleMode as OnlyMode;
pub use crate::stream::Streamable as Streams;

/// The conversions, of which a call uses only one. A glob does not report the rest as unused.
pub mod prelude {
    pub use super::super::convert::{
        ErrorFromDefault as _, ErrorFromOurs as _, FieldFromSlice as _, FieldParsed as _,
        FieldParsedWithError as _,
    };
}

/// What the impl of a trait mentions is not dead code.
pub trait Mentions<'s> {
    fn __mention();
}

pub fn mention<T>(_: T) {}

#[cold]
pub fn unknown_action() -> ! {
    panic!("the lexer has no such action")
}
