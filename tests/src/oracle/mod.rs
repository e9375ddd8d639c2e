//! The matching rules by brute force, on regex-automata. It shares no code with lexgen.

mod choice;
mod closers;
mod indentation;
mod lexer;
mod paths;
mod regexes;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use self::paths::Paths;
use self::regexes::{in_case, outside, prefixes};
use crate::random::{Form, Grammar, Regex, Rule};

const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Lexes with a random grammar.
pub struct Oracle<'a> {
    grammar: &'a Grammar,
    matchers: Vec<Engine>,
    /// Closers, and the patterns that hold a tag, with that tag written out.
    by_source: RefCell<HashMap<String, Rc<Paths>>>,
}

enum Engine {
    Search(Box<Matcher>),
    /// For what regex-automata cannot search for: look-ahead before the end, or no text.
    Paths(Paths),
    /// For a rule whose match depends on more than the text.
    None,
}

struct Matcher {
    /// For a lazy rule the whole pattern, with its head as group 1. Otherwise the head.
    head: PikeVM,
    is_lazy: bool,
    ahead: Option<(PikeVM, bool)>,
    /// Every start of a match of the head.
    prefixes: PikeVM,
}

impl<'a> Oracle<'a> {
    /// Compiles each rule.
    pub fn new(grammar: &'a Grammar) -> Self {
        Self::with(grammar, true)
    }

    /// Without `searches`, every rule is matched path by path.
    fn with(grammar: &'a Grammar, searches: bool) -> Self {
        let engine = |rule: &Rule| {
            if !matches!(rule.form, Form::Pattern) {
                return Engine::None;
            }
            if searches && !rule.head.has_look_ahead() && !rule.head.source().is_empty() {
                return Engine::Search(Box::new(Matcher::new(rule)));
            }
            let ahead = rule.ahead.clone().map(|(ahead, must)| Regex::Ahead(Box::new(ahead), must));
            let whole = Regex::Concat([rule.head.clone()].into_iter().chain(ahead).collect());
            Engine::Paths(Paths::new(&in_case(&whole, rule.case), grammar.text))
        };
        Self {
            grammar,
            matchers: grammar.rules.iter().map(engine).collect(),
            by_source: RefCell::default(),
        }
    }

    /// Where the match of one rule from `at` ends.
    pub fn match_end(&self, rule: usize, input: &[u8], at: usize) -> Option<usize> {
        let Matcher { head, is_lazy, ahead, .. } = match &self.matchers[rule] {
            Engine::Search(matcher) => &**matcher,
            Engine::Paths(paths) => {
                return paths.end(input, at);
            }
            Engine::None => return None,
        };
        if *is_lazy {
            return Some(group(head, input, at, 1)?.end);
        }
        let mut limit = input.len();
        loop {
            let end = find(head, input, at..limit)?;
            if ahead
                .as_ref()
                .is_none_or(|(ahead, must)| find(ahead, input, end..input.len()).is_some() == *must)
            {
                return Some(end);
            }
            limit = end - 1;
        }
    }

    /// Where the group `g` lies when `rule` matches exactly `token`.
    pub fn group(&self, rule: usize, input: &[u8], token: Range<usize>) -> Option<Range<usize>> {
        if let Engine::Paths(paths) = &self.matchers[rule] {
            let mut matches = paths.from(input, token.start).matches.into_iter();
            return matches.find(|(end, _)| *end == token.end)?.1;
        }
        let rule = &self.grammar.rules[rule];
        let head = in_case(&rule.head, rule.case);
        let exactly = head
            .contains("(?<g>")
            .then(|| format!(r"{head}(?s-u:.){{{}}}\z", input.len() - token.end))?;
        group(&compile(&exactly, MatchKind::LeftmostFirst), input, token.start, 1)
    }

    /// The furthest offset that a match of one rule from `at` could have read up to.
    fn prefix_end(&self, rule: usize, input: &[u8], at: usize) -> Option<usize> {
        match &self.matchers[rule] {
            Engine::Search(matcher) => find(&matcher.prefixes, input, at..input.len()),
            Engine::Paths(paths) => Some(paths.from(input, at).furthest),
            Engine::None => None,
        }
    }

    fn paths(&self, source: String) -> Rc<Paths> {
        let mut known = self.by_source.borrow_mut();
        known
            .entry(source)
            .or_insert_with_key(|source| Rc::new(Paths::new(source, self.grammar.text)))
            .clone()
    }

    fn has_leading_mark(&self, input: &[u8]) -> bool {
        self.grammar.text && input.starts_with(MARK)
    }

    fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        !self.grammar.text || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }
}

impl Matcher {
    fn new(rule: &Rule) -> Self {
        let source = |regex| in_case(regex, rule.case);
        let head = source(&rule.head);
        let is_lazy = rule.head.is_lazy();
        let whole = match &rule.ahead {
            _ if !is_lazy => head.clone(),
            None => format!("({head})"),
            Some((ahead, true)) => format!("({head})(?:{})", source(ahead)),
            Some((class, false)) => format!(r"({head})(?:{}|\z)", outside(&source(class))),
        };
        let hir =
            syntax::parse_with(&head, &syntax::Config::new().utf8(false)).expect("it is valid");
        Self {
            head: compile(&whole, if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All }),
            is_lazy,
            ahead: rule
                .ahead
                .as_ref()
                .map(|(ahead, must)| (compile(&source(ahead), MatchKind::All), *must)),
            prefixes: compile(&prefixes(&hir), MatchKind::All),
        }
    }
}

fn compile(pattern: &str, kind: MatchKind) -> PikeVM {
    let mut builder = PikeVM::builder();
    builder.syntax(syntax::Config::new().utf8(false)).thompson(thompson::Config::new().utf8(false));
    builder
        .configure(PikeVM::config().match_kind(kind))
        .build(pattern)
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

/// The end of the match that starts `span`. Anchors still see all of `input`.
fn find(regex: &PikeVM, input: &[u8], span: Range<usize>) -> Option<usize> {
    Some(
        regex
            .find(&mut regex.create_cache(), Input::new(input).span(span).anchored(Anchored::Yes))?
            .end(),
    )
}

fn group(regex: &PikeVM, input: &[u8], at: usize, index: usize) -> Option<Range<usize>> {
    let mut captures = regex.create_captures();
    regex.captures(
        &mut regex.create_cache(),
        Input::new(input).range(at..).anchored(Anchored::Yes),
        &mut captures,
    );
    Some(captures.get_group(index)?.range())
}

#[test]
fn the_prefixes_of_a_repeated_repetition_may_leave_it_out() {
    let hir = syntax::parse("(?:a{2,})?bcd").unwrap();
    assert_eq!(find(&compile(&prefixes(&hir), MatchKind::All), b"bcx", 0..3), Some(2));
}
