//! The options that change what an error covers and where a line ends.

/// How much of the text that no rule matches is one error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// All that could have begun a token.
    Longest,
    /// As much, but no further than the first LF or CRLF after the first character.
    Line,
    /// One character.
    Char,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnds {
    /// LF, and so CRLF.
    Lf,
    /// A lone CR too.
    Any,
    /// U+0085, U+2028 and U+2029 too.
    Unicode,
}
