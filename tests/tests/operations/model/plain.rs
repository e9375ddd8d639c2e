//! A lexer for the grammar in `real`, as the manual describes one, with no thought for speed.

use std::collections::VecDeque;
use std::sync::LazyLock;

use lexgen::{ErrorKind, FilterResult, Location, Span};
use regex_automata::meta::Regex;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

use super::operations::{Extras, Item, Kind, Mode, Subject, callback};

pub const MAX_DEPTH: usize = 30;
const MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Copy)]
enum Move {
    Stay,
    Push(Mode),
    Pop,
}

struct Rule {
    /// `None` for a skip rule.
    kind: Option<Kind>,
    modes: &'static [Mode],
    /// Its greedy match is its longest. The token ends where the group `ahead` starts.
    regex: Regex,
    change: Move,
    has_callback: bool,
}

/// In the order in which they win a tie.
static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    use {Kind::*, Mode::*, Move::*};
    let rules: [(_, &[Mode], _, _, _); 24] = [
        (Some(If), &[Main], "if|in|is|it", Stay, false),
        (Some(Word), &[Main], "[a-z]+", Stay, false),
        (Some(Size), &[Main], "[0-9]+(?<g>[a-z]+)?", Stay, true),
        (Some(Bang), &[Main, Str, Note], "!", Stay, true),
        (Some(Slash), &[Main], "/", Stay, false),
        (Some(Comment), &[Main], r"/\*[^*]*\*/", Stay, false),
        (Some(Quoted), &[Main], "'[a-z]*'", Stay, false),
        (Some(Heading), &[Main], "(?m)^#", Stay, false),
        (Some(Call), &[Main], "@(?<ahead> *;)", Stay, false),
        (Some(Semi), &[Main], "(?m);(?<g>$)?", Stay, true),
        (Some(Quote), &[Main], "\"", Push(Str), false),
        (Some(Quote), &[Str], "\"", Pop, false),
        (Some(Text), &[Str], "[^\"{!]+", Stay, false),
        (Some(Open), &[Main, Str], r"\{", Push(Main), false),
        (Some(Close), &[Main], r"\}", Pop, true),
        (Some(Long), &[Main], r"\[(?<g>=*)\[", Stay, true),
        (Some(Tilde), &[Main], "~", Stay, false),
        (None, &[Main], r"\(\*", Stay, false),
        (None, &[Note], "(?<ahead>;)", Pop, false),
        (None, &[Main], " +", Stay, false),
        (None, &[Main, Note], "\n", Stay, true),
        (None, &[Main, Note], "<", Push(Note), false),
        (None, &[Note], ">", Pop, false),
        (None, &[Note], "(?<g>[a-z ])", Stay, false),
    ];
    let mut builder = Regex::builder();
    builder.syntax(syntax::Config::new().unicode(false).utf8(false));
    let rule = |(kind, modes, pattern, change, has_callback)| Rule {
        kind,
        modes,
        regex: builder.build(pattern).unwrap(),
        change,
        has_callback,
    };
    rules.map(rule).into()
});

#[derive(Clone)]
pub struct Model<'s> {
    input: &'s [u8],
    is_text: bool,
    extras: Extras,
    span: Span,
    mode: Mode,
    stack: Vec<Mode>,
    inserted: VecDeque<Item>,
    has_too_many_inserted: bool,
    joined_from: Option<usize>,
    /// Where the last match of a rule with a group starts, and that group.
    group: Option<(usize, Option<Span>)>,
    /// Where the scan stopped, if no rule matched the current token.
    stopped_at: Option<usize>,
    has_skipped_mark: bool,
    has_ended: bool,
}

impl<'s> Model<'s> {
    pub fn new(input: &'s [u8], is_text: bool, extras: Extras) -> Self {
        Self {
            input,
            is_text,
            extras,
            span: 0..0,
            mode: Mode::Main,
            stack: Vec::new(),
            inserted: VecDeque::new(),
            has_too_many_inserted: false,
            joined_from: None,
            group: None,
            stopped_at: None,
            has_skipped_mark: false,
            has_ended: false,
        }
    }

    /// The rule that wins at `at`, with the end of its match and its group.
    fn winner(&self, at: usize) -> Option<(&'static Rule, usize, Option<Span>)> {
        let origin = if self.has_skipped_mark { MARK.len() } else { 0 };
        let input = Input::new(&self.input[origin..]).range(at - origin..).anchored(Anchored::Yes);
        let matches =
            RULES.iter().filter(|rule| rule.modes.contains(&self.mode)).filter_map(|rule| {
                let end = rule.regex.search_half(&input)?.offset();
                let mut found = rule.regex.create_captures();
                rule.regex.search_captures(&input, &mut found);
                let end = found.get_group_by_name("ahead").map_or(end, |ahead| ahead.start);
                let group = found.get_group_by_name("g").map(|g| origin + g.start..origin + g.end);
                Some((rule, origin + end, group))
            });
        let best = matches.reduce(|best, other| if other.1 > best.1 { other } else { best });
        // The one empty rule pops, which it cannot do with nothing on the stack.
        best.filter(|&(_, end, _)| end > at || !self.stack.is_empty())
    }

    /// The end of the token that begins with `matched`. `None` if that is an opener with no closer.
    fn closed(&self, matched: Span) -> Option<usize> {
        let (closer, nesting) = match &self.input[matched.clone()] {
            _ if self.mode != Mode::Main => return Some(matched.end),
            b"(*" => (b"*)".to_vec(), Some(b"(*")),
            [b'[', level @ .., b'['] => ([b"]", level, b"]"].concat(), None),
            _ => return Some(matched.end),
        };
        let (mut rest, mut depth) = (&self.input[matched.end..], 1);
        while depth > 0 {
            let opened = nesting.and_then(|opener| rest.strip_prefix(opener));
            (rest, depth) = match (rest.strip_prefix(&closer[..]), opened) {
                (Some(after), _) => (after, depth - 1),
                (None, Some(after)) => (after, depth + 1),
                (None, None) => (rest.get(1..)?, depth),
            };
        }
        Some(self.input.len() - rest.len())
    }

    /// The longest text that could have begun a token, and at least one character.
    fn error_end(&self, at: usize) -> usize {
        let after = &self.input[at + 1..];
        let further = match self.input[at] {
            b'[' if self.mode == Mode::Main => after.iter().take_while(|&&b| b == b'=').count(),
            b'\'' if self.mode == Mode::Main => {
                after.iter().take_while(|byte| byte.is_ascii_lowercase()).count()
            }
            _ if self.is_text => after.iter().take_while(|&byte| byte & 0xC0 == 0x80).count(),
            _ => 0,
        };
        at + 1 + further
    }

    fn starts_with_mark(&self) -> bool {
        self.is_text && self.input.starts_with(MARK)
    }

    fn joined(&self) -> Option<usize> {
        self.joined_from.map(|start| self.span.end.saturating_sub(start))
    }

    fn end_join(&mut self) {
        self.span.start = self.joined_from.take().unwrap_or(self.span.start);
    }

    fn wait(&mut self, item: Item) {
        let waiting = self.inserted.make_contiguous();
        if waiting.chunk_by(PartialEq::eq).count() == 8 && waiting.last() != Some(&item) {
            self.has_too_many_inserted = true;
        } else {
            self.inserted.push_back(item);
        }
    }

    fn try_push(&mut self, mode: Mode) -> bool {
        let has_room = self.stack.len() < MAX_DEPTH;
        if has_room {
            self.stack.push(std::mem::replace(&mut self.mode, mode));
        }
        has_room
    }

    /// What the current match yields, unless it is skipped.
    fn act(&mut self, rule: &Rule) -> Option<Item> {
        match rule.change {
            Move::Push(mode) if !self.try_push(mode) => {
                self.end_join();
                return Some(Err(ErrorKind::TooDeep));
            }
            Move::Pop => self.pop_mode(),
            _ => {}
        }
        if rule.kind.is_some() {
            self.end_join();
        }
        if rule.kind == Some(Kind::Tilde) {
            self.join_next();
            return None;
        }
        match if rule.has_callback { callback(self) } else { FilterResult::Emit(()) } {
            FilterResult::Emit(()) => rule.kind.map(Ok),
            FilterResult::Skip => None,
            FilterResult::Error(()) => {
                if rule.kind.is_none() && self.joined_from < Some(self.span.start) {
                    self.end_join();
                }
                Some(Err(ErrorKind::Rejected))
            }
        }
    }
}

impl Subject for Model<'_> {
    type Checkpoint = Self;

    fn extras(&mut self) -> &mut Extras {
        &mut self.extras
    }

    fn next(&mut self) -> Option<Item> {
        loop {
            let at = self.span.end;
            (self.span, self.stopped_at) = (at..at, None);
            if let Some(item) = self.inserted.pop_front() {
                return Some(item);
            }
            if std::mem::take(&mut self.has_too_many_inserted) {
                return Some(Err(ErrorKind::BadInsert));
            }
            if at == self.input.len() {
                self.end_join();
                if !self.span.is_empty() {
                    self.stopped_at = Some(at);
                    return Some(Err(ErrorKind::NoMatch));
                }
                if std::mem::replace(&mut self.has_ended, true) {
                    return None;
                }
                callback(self);
                continue;
            }
            self.has_skipped_mark &= at > 0;
            match self.winner(at) {
                Some((rule, end, group)) => {
                    let Some(end) = self.closed(at..end) else {
                        self.span.end = self.input.len();
                        self.stopped_at = Some(self.span.end);
                        self.end_join();
                        return Some(Err(ErrorKind::NoMatch));
                    };
                    self.span.end = end;
                    if rule.regex.group_info().all_names().any(|(.., name)| name == Some("g")) {
                        self.group = Some((at, group));
                    }
                    if let Some(item) = self.act(rule) {
                        return Some(item);
                    }
                }
                None if at == 0 && self.starts_with_mark() => {
                    (self.span.end, self.has_skipped_mark) = (MARK.len(), true);
                }
                None => {
                    self.span.end = self.error_end(at);
                    let has_begun = self.mode == Mode::Main && b"'@[(".contains(&self.input[at]);
                    self.stopped_at = Some(if has_begun { self.span.end } else { at });
                    // The byte lexer has `recover = char`.
                    if !self.is_text {
                        self.span.end = at + 1;
                    }
                    self.end_join();
                    return Some(Err(ErrorKind::NoMatch));
                }
            }
        }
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
        let has_skipped_mark = self.starts_with_mark() && offset > 0;
        let new = Self::new(self.input, self.is_text, self.extras);
        Self { span: offset..offset, mode, has_skipped_mark, ..new }
    }

    fn resume(self, offset: usize, other: &Self) -> Self {
        let splits = |&at: &usize| self.extras.boundary(at) == at;
        let joined_from =
            other.joined().and_then(|len| (offset.saturating_sub(len)..).find(splits));
        let Self { span, has_skipped_mark, .. } = self.starting_at(offset, other.mode);
        Self { span, has_skipped_mark, joined_from, group: None, stopped_at: None, ..other.clone() }
    }

    fn has_state_of(&self, other: &Self) -> bool {
        let state = |model: &Self| {
            let waiting = (model.inserted.clone(), model.has_too_many_inserted);
            (model.mode, model.stack.clone(), waiting, model.joined(), model.has_ended)
        };
        state(self) == state(other)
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
        self.wait(if has_no_field { Ok(Kind::Inserted) } else { Err(ErrorKind::BadInsert) });
    }

    fn mode(&self) -> (Mode, usize) {
        (self.mode, self.stack.len())
    }

    fn push_mode(&mut self, mode: Mode) {
        if !self.try_push(mode) {
            self.wait(Err(ErrorKind::TooDeep));
        }
    }

    fn pop_mode(&mut self) {
        self.mode = self.stack.pop().unwrap_or(self.mode);
    }

    fn switch_mode(&mut self, mode: Mode) {
        self.mode = mode;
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
