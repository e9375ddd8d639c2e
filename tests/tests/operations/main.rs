//! Random operations on lexers and random edits of token lists. They are a binary of their own so
//! that CI can build them a second time, with the code that an optimised program runs.

#![forbid(unsafe_code)]

mod edits;
mod model;
