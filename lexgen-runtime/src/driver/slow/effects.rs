//! Carries out a match: its move, its tag, what it is to later rules, and its part in a join.

use super::SlowPath;
use crate::driver::state::State;
use crate::grammar::Tables;
use crate::tables::action::{
    Action, END, FIRST_SIGNAL, INVALID, NO_MATCH, PENDING, SKIP, TAG_TOO_LONG, TOO_DEEP,
};
use crate::tables::context::LONGEST_TAG;
use crate::tables::effect::{Effect, Line, ModeChange, Text};

impl<G: Tables> SlowPath<'_, G> {
    /// Returns the final action for the match at the cursor, or `SKIP` if that has started a join.
    #[inline(always)]
    pub(super) fn carry_out(&mut self, found: Action) -> Action {
        if found == PENDING {
            return PENDING;
        }
        if let Some(token) = self.indent_before(found) {
            return token;
        }
        let (grammar, mut scan) = (self.grammar, self.cursor.scan(self.grammar, None));
        let moved = self.make_move(found);
        if moved == PENDING {
            return PENDING;
        }
        // A move that fails changes nothing, and makes an error of what may have been trivia.
        if let Some(token) = if moved == found { None } else { self.indent_before(moved) } {
            self.state.made(grammar).marks.grouped.take_if(|(_, it)| it.start >= scan.start);
            return token;
        }
        let effect = grammar.effect(moved);
        let is_at_end = self.cursor.start == self.input.len();
        if !grammar.machine().end_rules.is_empty() && is_at_end && found != END {
            self.state.made(grammar).progress.end_rules_tried += 1;
        }
        self.cursor.note_previous(grammar, moved);
        if effect.line == Line::Ended {
            self.cursor.modes = self.cursor.modes.with_measured(false);
        }
        let join = match (effect.text, self.state.get_mut()) {
            (Text::Joined, _) => {
                self.state.made(grammar).marks.join_from(self.cursor.start);
                return SKIP;
            }
            (Text::Token | Text::Invalid, Some(state)) => state.marks.join.take(),
            _ => None,
        };
        let action = match join {
            Some(join) if moved == END && join.start < self.cursor.end => NO_MATCH,
            _ if effect.text == Text::Invalid => INVALID,
            _ => moved,
        };
        let is_error = action >= FIRST_SIGNAL && action != END;
        // The context that a diagnosis needs is about to change, or a second scan would differ.
        let state = if effect.text == Text::Invalid || (is_error && grammar.outline().has_context) {
            Some(self.state.made(grammar))
        } else {
            self.state.get_mut().filter(|_| join.is_some())
        };
        if let Some(state) = state {
            (scan.end, scan.found) =
                (self.cursor.end, Some(if moved == END { action } else { moved }));
            state.marks.last_scan = Some(scan);
        }
        if is_error && grammar.outline().classes > 1 {
            self.cursor.modes = self.cursor.modes.with_class(grammar.machine().error_class);
        }
        if let Some(join) = join {
            self.cursor.start = join.start;
        }
        action
    }

    #[inline(always)]
    fn indent_before(&mut self, action: Action) -> Option<Action> {
        match self.grammar.machine().indentation {
            Some(indentation) => self.indent_with(indentation, action),
            None => None,
        }
    }

    /// Notes the groups and makes the move of a special action. Returns it, or the error that it is.
    #[inline(always)]
    fn make_move(&mut self, action: Action) -> Action {
        let (grammar, machine) = (self.grammar, &*self.grammar.machine());
        if machine.mode_changes.is_empty() || !machine.is_special(action) {
            return action;
        }
        if let Some(program) = machine.program(action) {
            let has_closer = machine.closer(action).is_some();
            let end = if has_closer { self.opener_end } else { self.cursor.end };
            let (state, matched) = (self.state.made(grammar), self.cursor.start..end);
            // A group may ask a question that the automaton had no need to.
            if state.is_partial()
                && !has_closer
                && program.has_tests()
                && state.group(machine, self.input, (action, matched.clone()), 0).is_err()
            {
                return self.wait();
            }
            state.marks.grouped = Some((action, matched));
        }
        let effect = grammar.effect(action);
        match machine.mode_changes[usize::from(action - machine.first_special)] {
            Some(ModeChange::Pop)
                if self.is_empty_match(action) && self.cursor.modes.depth() == 0 =>
            {
                self.reject_character()
            }
            change
                if effect.tag_group.is_some()
                    || effect.defers.is_some()
                    || change == Some(ModeChange::PushDeferred) =>
            {
                self.move_with_tags(effect, change).err().unwrap_or(action)
            }
            Some(change) if !self.cursor.change_mode(grammar, self.state, change) => TOO_DEEP,
            _ => action,
        }
    }

    /// Makes a move that sets the tag or uses the waiting list. After an `Err` nothing has changed.
    #[inline(never)]
    fn move_with_tags(&mut self, effect: Effect, change: Option<ModeChange>) -> Result<(), Action> {
        let (grammar, machine, input) = (self.grammar, &*self.grammar.machine(), self.input);
        let (depth, state) = (self.cursor.depth(self.state), self.state.made(grammar));
        let own_tag = effect.tag_group.zip(state.marks.grouped.clone()).map(|(group, matched)| {
            &input[state.group(machine, input, matched, group).ok().flatten().unwrap_or_default()]
        });
        let State { progress, .. } = state;
        let waiting = progress.deferred.len() + usize::from(effect.defers.is_some());
        let pushed = match change {
            Some(ModeChange::Push(_)) => 1,
            Some(ModeChange::PushDeferred) => waiting,
            _ => 0,
        };
        if own_tag.is_some_and(|tag| tag.len() > LONGEST_TAG) {
            return Err(TAG_TOO_LONG);
        }
        if waiting.max(depth + pushed) > machine.max_depth {
            return Err(TOO_DEEP);
        }
        if let Some(mode) = effect.defers {
            let current = progress.tags.last().map_or(&[][..], |(_, text)| text);
            progress.deferred.push(mode.into(), own_tag.unwrap_or(current));
        }
        match change {
            Some(ModeChange::PushDeferred) => self.push_deferred(),
            Some(ModeChange::Pop) => self.enter(ModeChange::Pop, None),
            Some(change) => self.enter(change, own_tag),
            None => {}
        }
        Ok(())
    }

    fn push_deferred(&mut self) {
        let Some(state) = self.state.get_mut() else { return };
        let mut deferred = state.progress.deferred.take();
        while let Some((mode, tag)) = deferred.last() {
            self.enter(ModeChange::Push(mode as u8), Some(tag));
            deferred.remove_last();
        }
    }

    fn enter(&mut self, change: ModeChange, tag: Option<&[u8]>) {
        self.cursor.change_mode(self.grammar, self.state, change);
        if let Some(tag) = tag {
            let depth = self.cursor.depth(self.state);
            self.state.made(self.grammar).set_tag(depth, tag);
        }
    }
}
