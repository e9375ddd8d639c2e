//! What becomes of text that no rule matches.

use crate::source::{is_continuation, Span};
use crate::tables::machine::Machine;
use crate::tables::options::Recovery;

/// The end of the error for a scan from `start` that stopped at `stopped` with no match.
///
/// An error covers the whole characters that could have begun a token, and at least one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn end(machine: &Machine<'_>, bytes: &[u8], start: usize, stopped: usize) -> usize {
    let inside = |at: usize| machine.text && at < bytes.len() && is_continuation(bytes[at]);
    let mut end = stopped;
    while !machine.round_errors_up && inside(end) {
        end -= 1;
    }
    end = end.max(start + 1);
    while inside(end) {
        end += 1;
    }
    end
}

/// Where `recovery` ends the error that would otherwise cover `error`.
pub(crate) fn shortened(
    machine: &Machine<'_>,
    bytes: &[u8],
    error: Span,
    recovery: Recovery,
) -> usize {
    let mut rest = error.start + 1..error.end;
    let end = match recovery {
        Recovery::Longest => None,
        Recovery::Line => rest.find(|&at| matches!(bytes[at..], [b'\n', ..] | [b'\r', b'\n', ..])),
        Recovery::Char => rest.find(|&at| !(machine.text && is_continuation(bytes[at]))),
    };
    end.unwrap_or(error.end)
}
