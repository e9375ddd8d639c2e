//! What a program can observe of each public type besides its methods. Programs written against a
//! release rely on it, so a failure to compile here is a breaking change.

mod auto_traits;
mod borrows;
mod tokens;
mod variance;
