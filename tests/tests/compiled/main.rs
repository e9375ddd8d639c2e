//! The lexers that the build script generates for random grammars. They are megabytes of code, and
//! stand apart so that the other tests compile without them.

#![forbid(unsafe_code)]

mod back_ends;
mod logos;
