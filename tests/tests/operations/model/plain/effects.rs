//! Carries out a match, after the tokens of indentation that come before it.

use lexgen::{ErrorKind, FilterResult};

use super::super::operations::{Item, Kind, Subject, callback};
use super::matching::{Found, Match};
use super::rules::{Makes, Move, Pattern, Previous, rules};
use super::{MARK, MAX_DEPTH, Model};

const LONGEST_TAG: usize = 255;

impl Model<'_> {
    pub(super) fn advance(&mut self) -> Option<Item> {
        loop {
            (self.span, self.stopped_at) = (self.span.end..self.span.end, None);
            if let Some(item) = self.state.inserted.pop_front() {
                return Some(item);
            }
            if std::mem::take(&mut self.state.has_too_many_inserted) {
                return Some(Err(ErrorKind::BadInsert));
            }
            let at = self.span.end.max(std::mem::take(&mut self.put_back_at));
            self.span = at..at;
            let found = match at == self.input.len() {
                true => self.find_at_end(),
                false => Some(self.find(at)),
            };
            if self.indent_before(found.as_ref()) {
                continue;
            }
            let item = match found {
                Some(Found::Match(found)) => self.act(found),
                Some(Found::Error { end, stopped_at }) => {
                    (self.span.end, self.stopped_at) = (end, Some(stopped_at));
                    self.fail(ErrorKind::NoMatch)
                }
                Some(Found::Mark) => {
                    self.span.end = MARK.len();
                    None
                }
                None => {
                    self.joined_from = None;
                    if std::mem::replace(&mut self.state.has_ended, true) {
                        return None;
                    }
                    callback(self);
                    None
                }
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// The next rule for the end, and after all of them the error of a join that is left open.
    fn find_at_end(&mut self) -> Option<Found> {
        let (state, end) = (&mut self.state, self.input.len());
        let for_end =
            rules(self.has_contexts).iter().filter(|it| matches!(it.pattern, Pattern::End));
        for rule in for_end.skip(state.end_rules_tried) {
            if rule.is_tried(state.mode, state.previous) {
                return Some(Found::Match(Match::without_groups(rule, end)));
            }
            state.end_rules_tried += 1;
        }
        self.joined_from.filter(|&start| start < end).map(|_| Found::Error { end, stopped_at: end })
    }

    /// Returns `true` if `found` is put back, since tokens of indentation come first.
    fn indent_before(&mut self, found: Option<&Found>) -> bool {
        let start = self.joined_from.unwrap_or(self.span.start);
        let is_at_end = start == self.input.len();
        let counts = match found {
            Some(Found::Mark) => false,
            Some(Found::Match(found)) if self.error_of(found).is_none() => {
                found.rule.makes == Makes::Invalid
                    || found.rule.leaves().is_some_and(|kind| kind != Kind::Newline)
            }
            _ => true,
        };
        if !self.has_contexts
            || !counts
            || (!is_at_end && std::mem::replace(&mut self.state.is_measured, true))
        {
            return false;
        }
        self.go_to_width(if is_at_end { 0 } else { self.width_at(start) });
        if !self.state.inserted.is_empty() {
            self.put_back_at = self.joined_from.map_or(0, |_| self.span.start);
            self.span = start..start;
        }
        !self.state.inserted.is_empty()
    }

    fn go_to_width(&mut self, width: usize) {
        let (blocks, tokens) = (&mut self.state.blocks, &mut self.state.inserted);
        while blocks.pop_if(|open| *open > width).is_some() {
            tokens.push_back(Ok(Kind::Dedent));
        }
        if blocks.last().copied().unwrap_or(0) != width {
            let opens = tokens.pop_back().map_or(Ok(Kind::Indent), |_| Err(ErrorKind::BadIndent));
            let has_room = blocks.len() < MAX_DEPTH;
            blocks.extend(has_room.then_some(width));
            tokens.push_back(if has_room { opens } else { Err(ErrorKind::TooDeep) });
        }
    }

    /// The inputs have no tabs, and a byte-order mark only at their start.
    fn width_at(&self, offset: usize) -> usize {
        let first = if self.input[..offset].starts_with(MARK) { MARK.len() } else { 0 };
        let line = self.input[first..offset].iter().rev().take_while(|&&byte| byte != b'\n');
        line.filter(|&byte| !self.is_text || byte & 0xC0 != 0x80).count()
    }

    /// What forbids the move of `found`.
    fn error_of(&self, found: &Match) -> Option<ErrorKind> {
        let (depth, waiting) = (self.state.stack.len(), self.state.waiting.len());
        let needed = match found.rule.change {
            Move::Push(_) => depth + 1,
            Move::Defer(_) => waiting + 1,
            Move::PushDeferred => depth + waiting,
            Move::Stay | Move::Pop => 0,
        };
        let is_too_long = found.tag.as_ref().is_some_and(|tag| tag.len() > LONGEST_TAG);
        let too_deep = (needed > MAX_DEPTH).then_some(ErrorKind::TooDeep);
        is_too_long.then_some(ErrorKind::TagTooLong).or(too_deep)
    }

    /// What the match yields, unless it is skipped.
    fn act(&mut self, found: Match) -> Option<Item> {
        let (rule, start) = (found.rule, self.span.start);
        self.span.end = found.end;
        self.state.end_rules_tried += usize::from(matches!(rule.pattern, Pattern::End));
        if let Some(group) = found.group.clone() {
            self.group = Some((start, group));
        }
        if let Some(error) = self.error_of(&found) {
            return self.fail(error);
        }
        self.make_move(&found);
        if let (true, Some(kind)) = (self.has_contexts, rule.leaves()) {
            self.state.previous = Previous::of(kind);
            self.state.is_measured &= kind != Kind::Newline;
        }
        let kind = match rule.makes {
            Makes::Invalid => {
                self.stopped_at = Some(start);
                return self.fail(ErrorKind::Invalid);
            }
            Makes::Token(Kind::Tilde) => {
                self.join_next();
                return None;
            }
            Makes::Token(kind) => {
                self.end_join();
                Some(kind)
            }
            Makes::Nothing => None,
        };
        match if rule.has_callback { callback(self) } else { FilterResult::Emit(()) } {
            FilterResult::Emit(()) => kind.map(Ok),
            FilterResult::Skip => None,
            FilterResult::Error(()) => {
                if kind.is_none() && self.joined_from < Some(self.span.start) {
                    self.end_join();
                }
                Some(Err(ErrorKind::Rejected))
            }
        }
    }

    fn make_move(&mut self, found: &Match) {
        let state = &mut self.state;
        let tag = found.tag.clone().map_or(state.tag.clone(), |tag| self.input[tag].to_vec());
        match found.rule.change {
            Move::Stay => {}
            Move::Push(mode) => state.push(mode, tag),
            Move::Pop => self.pop_mode(),
            Move::Defer(mode) => state.waiting.push((mode, tag)),
            Move::PushDeferred => {
                while let Some((mode, tag)) = state.waiting.pop() {
                    state.push(mode, tag);
                }
            }
        }
    }

    fn fail(&mut self, error: ErrorKind) -> Option<Item> {
        if self.has_contexts {
            self.state.previous = Previous::Other;
        }
        self.end_join();
        Some(Err(error))
    }

    fn end_join(&mut self) {
        self.span.start = self.joined_from.take().unwrap_or(self.span.start);
    }
}
