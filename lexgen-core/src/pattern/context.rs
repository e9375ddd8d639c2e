//! Where in a pattern context may stand.

use regex_syntax::hir::{Hir, HirKind, LookSet};

use super::extensions::TAG;
use super::shape::can_read;
use crate::automata::thompson::Group;

/// The help where one pattern cannot say how a tagged text ends.
pub(super) const TAG_IN_A_MODE: &str = "let an opener with `(?<tag>...)` push a mode, and give that \
    `Text = otherwise` and a rule with `pop` for each way to end, which may hold `\\k<tag>`";

/// An anchor or a look-ahead where it cannot stand.
pub(super) struct Misplaced {
    /// The index, less one, of the innermost capture around it that has one.
    pub capture: Option<usize>,
    pub message: &'static str,
    pub help: &'static str,
}

/// Refuses context where it cannot stand.
pub(super) fn check_context(hir: &Hir) -> Result<(), Misplaced> {
    check(hir, Place::default())
}

#[derive(Clone, Copy, Default)]
struct Place {
    text_before: bool,
    text_after: bool,
    in_look_ahead: bool,
    capture: Option<usize>,
}

fn check(hir: &Hir, mut place: Place) -> Result<(), Misplaced> {
    let refuse = |capture, message, help| Err(Misplaced { capture, message, help });
    match hir.kind() {
        HirKind::Look(look) => {
            let in_middle = place.text_before && place.text_after && !place.in_look_ahead;
            if in_middle && LookSet::singleton(*look).contains_word_unicode() {
                let message = "a Unicode word boundary can only begin or end a pattern";
                return refuse(
                    place.capture,
                    message,
                    r"write `(?!\w)` for the end of a word, or `(?-u:\b)` for ASCII words",
                );
            }
        }
        HirKind::Capture(capture) => {
            if let Some(index) = capture.index.checked_sub(1) {
                place.capture = Some(index as usize);
            }
            match Group::of(capture) {
                Group::Named(TAG) if place.in_look_ahead => {
                    let message = r"`\k<name>` cannot stand in a look-ahead";
                    return refuse(place.capture, message, TAG_IN_A_MODE);
                }
                Group::Ahead(_) | Group::Named(_) if place.in_look_ahead => {
                    let message = "a look-ahead cannot hold another look-ahead or a named group";
                    return refuse(
                        place.capture,
                        message,
                        "write look-aheads side by side, and groups as `(?:...)`",
                    );
                }
                Group::Ahead(_) => place.in_look_ahead = true,
                Group::Named(_) | Group::Plain => {}
            }
        }
        HirKind::Repetition(repetition)
            if repetition.max != Some(1) && can_read(&repetition.sub) =>
        {
            (place.text_before, place.text_after) = (true, true);
        }
        HirKind::Concat(parts) => {
            let (first, last) = (parts.iter().position(can_read), parts.iter().rposition(can_read));
            return parts.iter().enumerate().try_for_each(|(index, part)| {
                let text_before = place.text_before || first.is_some_and(|first| first < index);
                let text_after = place.text_after || last.is_some_and(|last| last > index);
                check(part, Place { text_before, text_after, ..place })
            });
        }
        _ => {}
    }
    hir.kind().subs().iter().try_for_each(|sub| check(sub, place))
}
