//! A lexer for the grammars in `real`, as the manual describes one, with no thought for speed.

mod effects;
mod matching;
mod rules;

use std::collections::VecDeque;

use lexgen::{ErrorKind, Location, Span};

use self::rules::Previous;
use super::operations::{Extras, Item, Kind, Mode, Subject};

const MAX_DEPTH: usize = 30;
const MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone)]
pub struct Model<'s> {
    input: &'s [u8],
    is_text: bool,
    has_contexts: bool,
    extras: Extras,
    span: Span,
    state: State,
    joined_from: Option<usize>,
    /// Where the match starts that tokens of indentation have put back in a join, or else 0.
    put_back_at: usize,
    /// Where the last match of a rule with a group starts, and its group `g`.
    group: Option<(usize, Option<Span>)>,
    /// The offset in the diagnosis of the current token.
    stopped_at: Option<usize>,
}

/// What decides the next tokens, and holds no offset.
#[derive(Clone, PartialEq)]
struct State {
    mode: Mode,
    tag: Vec<u8>,
    stack: Vec<(Mode, Vec<u8>)>,
    waiting: Vec<(Mode, Vec<u8>)>,
    previous: Previous,
    blocks: Vec<usize>,
    is_measured: bool,
    inserted: VecDeque<Item>,
    has_too_many_inserted: bool,
    end_rules_tried: usize,
    has_ended: bool,
}

impl State {
    fn new(mode: Mode) -> Self {
        Self {
            mode,
            tag: Vec::new(),
            stack: Vec::new(),
            waiting: Vec::new(),
            previous: Previous::NewlineOrStart,
            blocks: Vec::new(),
            is_measured: false,
            inserted: VecDeque::new(),
            has_too_many_inserted: false,
            end_rules_tried: 0,
            has_ended: false,
        }
    }

    fn push(&mut self, mode: Mode, tag: Vec<u8>) {
        self.stack.push((self.mode, std::mem::replace(&mut self.tag, tag)));
        self.mode = mode;
    }

    fn wait(&mut self, item: Item) {
        let waiting = self.inserted.make_contiguous();
        if waiting.chunk_by(PartialEq::eq).count() == 8 && waiting.last() != Some(&item) {
            self.has_too_many_inserted = true;
        } else {
            self.inserted.push_back(item);
        }
    }
}

impl<'s> Model<'s> {
    pub fn new(input: &'s [u8], is_text: bool, has_contexts: bool, extras: Extras) -> Self {
        Self {
            input,
            is_text,
            has_contexts,
            extras,
            span: 0..0,
            state: State::new(Mode::Main),
            joined_from: None,
            put_back_at: 0,
            group: None,
            stopped_at: None,
        }
    }

    fn starts_with_mark(&self) -> bool {
        self.is_text && self.input.starts_with(MARK)
    }

    /// How far behind the lexer a pending join starts, and how far ahead it goes on.
    fn joined(&self) -> Option<(usize, usize)> {
        let ahead = self.put_back_at.saturating_sub(self.span.end);
        self.joined_from.map(|start| (self.span.end.saturating_sub(start), ahead))
    }
}

impl Subject for Model<'_> {
    type Checkpoint = Self;

    fn extras(&mut self) -> &mut Extras {
        &mut self.extras
    }

    fn next(&mut self) -> Option<Item> {
        self.advance()
    }

    fn peek(&mut self) -> Option<Item> {
        self.clone().next()
    }

    fn peek_nth(&mut self, n: usize) -> Option<(Item, Span)> {
        let mut copy = self.clone();
        (0..n).try_for_each(|_| copy.next().map(drop))?;
        Some((copy.next()?, copy.span))
    }

    fn checkpoint(&self) -> Self {
        self.clone()
    }

    fn restore(&mut self, checkpoint: Self) {
        *self = checkpoint;
    }

    fn starting_at(self, offset: usize, mode: Mode) -> Self {
        let new = Self::new(self.input, self.is_text, self.has_contexts, self.extras);
        Self { span: offset..offset, state: State::new(mode), ..new }
    }

    fn resume(self, offset: usize, other: &Self) -> Self {
        let mut new = Self { span: offset..offset, group: None, stopped_at: None, ..other.clone() };
        if let Some((behind, ahead)) = other.joined() {
            let splits = |&at: &usize| self.extras.boundary(at) == at;
            new.joined_from = (offset.saturating_sub(behind)..).find(splits);
            new.put_back_at = self.extras.boundary(offset + ahead);
        }
        if offset < self.input.len() {
            new.state.end_rules_tried = 0;
        }
        new
    }

    fn has_state_of(&self, other: &Self) -> bool {
        self.state == other.state && self.joined() == other.joined()
    }

    fn diagnose(&self) -> Option<usize> {
        self.stopped_at
    }

    fn span(&self) -> Span {
        self.span.clone()
    }

    fn slice(&self) -> &[u8] {
        &self.input[self.span()]
    }

    fn remainder(&self) -> &[u8] {
        &self.input[self.span.end..]
    }

    fn source(&self) -> &[u8] {
        self.input
    }

    fn bump(&mut self, bytes: usize) {
        self.stopped_at.take_if(|_| bytes > 0);
        self.span.end += bytes;
    }

    fn truncate(&mut self, len: usize) {
        self.stopped_at.take_if(|_| len < self.span.len());
        self.span.end = self.span.start + len;
        self.group.take_if(|(start, _)| *start >= self.span.end);
    }

    fn join_next(&mut self) {
        self.joined_from.get_or_insert(self.span.start);
    }

    fn insert(&mut self, has_no_field: bool) {
        self.state.wait(if has_no_field { Ok(Kind::Inserted) } else { Err(ErrorKind::BadInsert) });
    }

    fn mode(&self) -> (Mode, usize) {
        (self.state.mode, self.state.stack.len())
    }

    fn push_mode(&mut self, mode: Mode) {
        match self.state.stack.len() {
            MAX_DEPTH => self.state.wait(Err(ErrorKind::TooDeep)),
            _ => self.state.push(mode, self.state.tag.clone()),
        }
    }

    fn pop_mode(&mut self) {
        if let Some(below) = self.state.stack.pop() {
            (self.state.mode, self.state.tag) = below;
        }
    }

    fn switch_mode(&mut self, mode: Mode) {
        self.state.mode = mode;
    }

    fn group_span(&self) -> Option<Span> {
        let (start, group) = self.group.clone()?;
        group.filter(|group| self.span.contains(&start) && group.end <= self.span.end)
    }

    fn location(&mut self) -> Location {
        self.location_at(self.span.start)
    }

    fn location_at(&mut self, offset: usize) -> Location {
        let before = &self.input[..offset];
        let before = before.strip_prefix(MARK).filter(|_| self.is_text).unwrap_or(before);
        let last = before.rsplit(|&byte| byte == b'\n').next().unwrap();
        let (chars, utf16) = match std::str::from_utf8(last) {
            Ok(text) if self.is_text => (text.chars().count(), text.encode_utf16().count()),
            _ => (last.len(), last.len()),
        };
        let line = before.split(|&byte| byte == b'\n').count();
        Location { line, column: chars + 1, utf16_column: utf16 + 1 }
    }
}
