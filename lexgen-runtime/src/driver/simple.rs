//! Takes a token from the lanes' queue that needs a little work: a push or a pop, a choice, a note
//! of its groups, or the measure of its line.
//!
//! Such tokens are common, and the slow path takes ten times as long for them. It does all of this
//! too, so wherever something is out of the ordinary, this leaves the token to it.
#![cfg_attr(lexgen_without = "lanes", never_called)]

use super::fast::Driver;
use super::modes::Modes;
use super::state::State;
use crate::grammar::Tables;
use crate::simd::{Native, Platform, Vector};
use crate::source::Span;
use crate::tables::action::{Action, FALLBACK, SKIP};
use crate::tables::context::{Indentation, TAB_STOP};
use crate::tables::update::Update;

/// A token, and what taking it does.
struct Step {
    action: Action,
    span: Span,
    modes: Modes,
    work: Work,
}

enum Work {
    /// It is the queue's token, which ends in this state of the lanes.
    Pop {
        last_state: u16,
        grouped: Option<Action>,
    },
    /// It opens a block of this width.
    Indent(usize),
    Dedent,
}

impl<G: Tables> Driver<G> {
    /// Moves to the queue's next token, which may be `SKIP`. `FALLBACK` if it has changed nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_simple(&mut self, input: &[u8]) -> Action {
        let Some(Step { action, span, modes, work }) = self.simple_step(input) else {
            return FALLBACK;
        };
        let Self { grammar, cursor, state } = self;
        cursor.modes = modes;
        match (work, state.get_mut()) {
            (Work::Pop { last_state, grouped }, state) => {
                if let (Some(action), Some(state)) = (grouped, state) {
                    state.marks.grouped = Some((action, span.clone()));
                }
                cursor.queue.pop();
                // After such a token the lanes could only guess the context.
                if !cursor.queue.goes_on_in(&grammar.machine(), last_state, cursor.context(grammar))
                {
                    cursor.stop();
                }
            }
            (Work::Indent(width), Some(state)) => state.progress.blocks.push(width),
            (Work::Dedent, Some(State { progress, .. })) => {
                progress.blocks.truncate(progress.blocks.len() - 1);
            }
            (_, None) => {}
        }
        cursor.enter((action, span))
    }

    /// What `take_simple` would return.
    #[inline(always)]
    pub(super) fn peek_simple(&self, input: &[u8]) -> Action {
        self.simple_step(input).map_or(FALLBACK, |step| step.action)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn simple_step(&self, input: &[u8]) -> Option<Step> {
        let (machine, mut modes) = (&*self.grammar.machine(), self.cursor.modes);
        let (mut action, span, last_state) = self.cursor.queue.front()?;
        if machine.is_choice(action) {
            action = machine.chosen(action, self.cursor.context(&self.grammar));
            if action == SKIP {
                return Some(Step {
                    action,
                    span,
                    modes,
                    work: Work::Pop { last_state, grouped: None },
                });
            }
        }
        let update = machine.updates.get(action as usize)?;
        if let Some(indentation) = machine.indentation {
            if !modes.is_measured() && update.flags & Update::MEASURES != 0 {
                modes = modes.with_measured(true);
                if let Some((action, work)) =
                    self.change_of_block(indentation, input, span.start)?
                {
                    return Some(Step { action, span: span.start..span.start, modes, work });
                }
            }
        }
        let has_groups = machine.has_simple_groups && update.flags & Update::HAS_GROUPS != 0;
        // In a stream, a group may have to wait for more input.
        if has_groups && self.state.get().is_none_or(State::is_partial) {
            return None;
        }
        // A pop may end a tag.
        let has_tags = |state: &State<G>| state.progress.tags.len() > 0;
        if !machine.tagged_rules.is_empty() && self.state.get().is_some_and(has_tags) {
            return None;
        }
        let work = Work::Pop { last_state, grouped: has_groups.then_some(action) };
        Some(Step { action: update.action, span, modes: modes.moved(machine, update)?, work })
    }

    /// The token that comes before the first of a line, at `start`. `Some(None)` if none does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_of_block(
        &self,
        Indentation { indent, dedent, max_depth }: Indentation,
        input: &[u8],
        start: usize,
    ) -> Option<Option<(Action, Work)>> {
        let state = self.state.get()?;
        if state.read_log().is_some() || state.marks.column.is_some() {
            return None;
        }
        let (width, blocks) = (width_of_margin(input, start)?, &state.progress.blocks[..]);
        let (inner, outer) = blocks.split_last().map_or((0, blocks), |(&last, rest)| (last, rest));
        if width == inner {
            Some(None)
        } else if width > inner {
            (blocks.len() < max_depth).then_some(Some((indent, Work::Indent(width))))
        } else {
            (width == outer.last().copied().unwrap_or(0)).then_some(Some((dedent, Work::Dedent)))
        }
    }
}

/// The width of the line before `offset`, if that is all spaces or all tabs.
#[cfg_attr(not(debug_assertions), inline(always))]
fn width_of_margin(input: &[u8], offset: usize) -> Option<usize> {
    type Simd = <Native as Platform>::Baseline;
    let simd = Native::BASELINE;
    let is_tabbed = *input.get(offset.wrapping_sub(1))? == b'\t';
    let (mut at, all) = (offset, simd.mask(simd.splat(0xFF)));
    loop {
        at = at.checked_sub(Simd::WIDTH)?;
        let bytes = simd.load(input, at)?;
        let tabs = simd.mask(simd.equal(bytes, simd.splat(b'\t')));
        let spaces = simd.mask(simd.equal(bytes, simd.splat(b' ')));
        let others = all ^ if is_tabbed { tabs } else { spaces };
        if others != 0 {
            let last = at + others.ilog2() as usize / Simd::BITS_PER_BYTE;
            return (*input.get(last)? == b'\n').then_some(
                (offset - last - 1).saturating_mul(if is_tabbed { TAB_STOP } else { 1 }),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::width_of_margin;

    #[test]
    fn a_margin_is_all_spaces_or_all_tabs() {
        for count in 0..70 {
            for (before, blank, expected) in [
                (b'\n', b' ', Some(count)),
                (b'\n', b'\t', Some(8 * count)),
                (b'!', b' ', None),
                (b'\t', b' ', None),
            ] {
                let mut input = [blank; 160];
                input[..64].fill(b'x');
                input[64] = before;
                assert_eq!(width_of_margin(&input, 65 + count), expected, "{count}");
            }
        }
    }
}
