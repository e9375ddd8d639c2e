//! The options `recover` and `line_ends`, each of which takes one of a few words.

use super::name::Name;
use crate::diagnostic::Diagnostic;

/// How much of the text that no rule matches is one error. The runtime has the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// All that could have begun a token.
    Longest,
    /// As much, but no further than the first LF or CRLF after the first character.
    Line,
    /// One character.
    Char,
}

/// What ends a line. The runtime has the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnds {
    /// LF, and so CRLF.
    Lf,
    /// A lone CR too.
    Any,
    /// U+0085, U+2028 and U+2029 too.
    Unicode,
}

impl Recovery {
    pub(crate) fn named(name: Name) -> Result<Self, Diagnostic> {
        let known = [("line", Self::Line), ("char", Self::Char), ("longest", Self::Longest)];
        choose("way to recover", name, known)
    }
}

impl LineEnds {
    pub(crate) fn named(name: Name) -> Result<Self, Diagnostic> {
        let known = [("any", Self::Any), ("unicode", Self::Unicode), ("lf", Self::Lf)];
        choose("set of line ends", name, known)
    }
}

fn choose<T: Copy>(what: &str, name: Name, known: [(&str, T); 3]) -> Result<T, Diagnostic> {
    match known.iter().find(|(word, _)| word.eq_ignore_ascii_case(&name.text)) {
        Some(&(_, value)) => Ok(value),
        None => Err(Diagnostic::unknown(what, &name.text, name.site, known.map(|(word, _)| word))),
    }
}
