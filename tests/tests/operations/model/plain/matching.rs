//! Finds the next match, and changes nothing.

use lexgen::Span;
use regex_automata::{Anchored, Input};

use super::super::operations::Mode;
use super::rules::{Pattern, Rule, rules};
use super::{MARK, Model};

pub enum Found {
    Match(Match),
    /// No rule matches. The scan stopped at `stopped_at`.
    Error {
        end: usize,
        stopped_at: usize,
    },
    /// The byte-order mark that starts the input, which no rule takes.
    Mark,
}

pub struct Match {
    pub rule: &'static Rule,
    pub end: usize,
    /// If the rule has any group, where `g` lies.
    pub group: Option<Option<Span>>,
    pub tag: Option<Span>,
}

impl Match {
    pub fn without_groups(rule: &'static Rule, end: usize) -> Self {
        Self { rule, end, group: None, tag: None }
    }
}

impl Model<'_> {
    /// What stands at `at`, which is before the end.
    pub(super) fn find(&self, at: usize) -> Found {
        let len = self.input.len();
        if let Some(found) = self.winner(at) {
            let unclosed = Found::Error { end: len, stopped_at: len };
            return self
                .closed(at..found.end)
                .map_or(unclosed, |end| Found::Match(Match { end, ..found }));
        }
        if let Some(rule) = self.tried().find(|rule| matches!(rule.pattern, Pattern::Otherwise)) {
            let end = (at + 1..len).find(|&end| self.winner(end).is_some()).unwrap_or(len);
            return Found::Match(Match::without_groups(rule, end));
        }
        if at == 0 && self.starts_with_mark() {
            return Found::Mark;
        }
        let (end, has_begun) =
            (self.error_end(at), self.is_in_code() && b"'@[(".contains(&self.input[at]));
        // A byte lexer has `recover = char`.
        Found::Error {
            end: if self.is_text { end } else { at + 1 },
            stopped_at: if has_begun { end } else { at },
        }
    }

    fn tried(&self) -> impl Iterator<Item = &'static Rule> {
        let rules = rules(self.has_contexts).iter();
        rules.filter(|rule| rule.is_tried(self.state.mode, self.state.previous))
    }

    fn winner(&self, at: usize) -> Option<Match> {
        let matches = self.tried().filter_map(|rule| self.match_of(rule, at));
        let best = matches.reduce(|best, other| if other.end > best.end { other } else { best });
        // The one empty rule pops, which it cannot do with nothing on the stack.
        best.filter(|best| best.end > at || !self.state.stack.is_empty())
    }

    fn match_of(&self, rule: &'static Rule, at: usize) -> Option<Match> {
        let origin = if self.starts_with_mark() && at >= MARK.len() { MARK.len() } else { 0 };
        let regex = match &rule.pattern {
            Pattern::Regex(regex) => regex,
            Pattern::TagLine if at == origin || self.input[at - 1] == b'\n' => {
                let line = self.input[at..].split(|&byte| byte == b'\n').next()?;
                let spaces = line.strip_suffix(&self.state.tag[..])?;
                let is_match = !line.is_empty() && spaces.iter().all(|&byte| byte == b' ');
                return is_match.then(|| Match::without_groups(rule, at + line.len()));
            }
            _ => return None,
        };
        let input = Input::new(&self.input[origin..]).range(at - origin..).anchored(Anchored::Yes);
        let (end, mut found) =
            (origin + regex.search_half(&input)?.offset(), regex.create_captures());
        regex.search_captures(&input, &mut found);
        let group =
            |name| found.get_group_by_name(name).map(|at| origin + at.start..origin + at.end);
        let has_group =
            regex.group_info().all_names().any(|(.., name)| matches!(name, Some("g" | "tag")));
        let end = group("ahead").map_or(end, |ahead| ahead.start);
        Some(Match { rule, end, group: has_group.then(|| group("g")), tag: group("tag") })
    }

    /// The end of the token that begins with `matched`. `None` if that is an opener with no closer.
    fn closed(&self, matched: Span) -> Option<usize> {
        let (closer, nesting) = match &self.input[matched.clone()] {
            _ if !self.is_in_code() => return Some(matched.end),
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
            b'[' if self.is_in_code() => after.iter().take_while(|&&b| b == b'=').count(),
            b'\'' if self.is_in_code() => {
                after.iter().take_while(|byte| byte.is_ascii_lowercase()).count()
            }
            _ if self.is_text => after.iter().take_while(|&byte| byte & 0xC0 == 0x80).count(),
            _ => 0,
        };
        at + 1 + further
    }

    fn is_in_code(&self) -> bool {
        self.state.mode.has_rules_of(Mode::Main)
    }
}
