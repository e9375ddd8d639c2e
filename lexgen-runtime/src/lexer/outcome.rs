//! What generated code makes of a match.

/// What an action made of a match.
pub enum Outcome<T, E> {
    Token(T),
    Skip,
    Error(E),
    /// An error that the lexer builds from the span.
    Rejected,
}
