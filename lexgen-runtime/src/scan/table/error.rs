//! What becomes of text that no rule matches.

use crate::source::{is_continuation, Span, BYTE_ORDER_MARK};
use crate::tables::action::{Action, NO_MATCH, SKIP};
use crate::tables::machine::Machine;
use crate::tables::options::Recovery;

/// The action and the end for a scan from `start` that stopped at `stopped` with no match.
///
/// An error covers the whole characters that could have begun a token, and at least one. The only
/// `SKIP` is that of a leading byte-order mark.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn unmatched(
    machine: &Machine<'_>,
    bytes: &[u8],
    start: usize,
    stopped: usize,
) -> (Action, usize) {
    if is_leading_mark(machine, bytes, start) {
        return (SKIP, BYTE_ORDER_MARK.len());
    }
    let inside = |at: usize| machine.text && at < bytes.len() && is_continuation(bytes[at]);
    let mut end = stopped;
    while !machine.round_errors_up && inside(end) {
        end -= 1;
    }
    end = end.max(start + 1);
    while inside(end) {
        end += 1;
    }
    (NO_MATCH, end)
}

/// Whether a byte-order mark that the grammar skips stands at `at`.
#[inline]
pub(crate) fn is_leading_mark(machine: &Machine<'_>, bytes: &[u8], at: usize) -> bool {
    at == 0 && machine.text && machine.skips_byte_order_mark && bytes.starts_with(BYTE_ORDER_MARK)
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
