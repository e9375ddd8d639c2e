//! The matching rules by brute force, on regex-automata. It shares no code with lexgen.

mod closers;
mod paths;

use std::cmp::Reverse;
use std::ops::Range;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use self::paths::Paths;
use crate::Token;
use crate::random::{Case, Grammar, Regex, Rule};

/// Lexes with a random grammar.
pub struct Oracle<'a> {
    grammar: &'a Grammar,
    matchers: Vec<Engine>,
}

enum Engine {
    Search(Box<Matcher>),
    /// For what regex-automata cannot search for: look-ahead before the end, or no text.
    Paths(Paths),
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
        let engine = |rule: &Rule| {
            if !rule.head.has_look_ahead() && !rule.head.source().is_empty() {
                return Engine::Search(Box::new(Matcher::new(rule)));
            }
            let ahead = rule.ahead.clone().map(|(ahead, must)| Regex::Ahead(Box::new(ahead), must));
            let whole = Regex::Concat([rule.head.clone()].into_iter().chain(ahead).collect());
            Engine::Paths(Paths::new(&in_case(&whole, rule.case)))
        };
        Self { grammar, matchers: grammar.rules.iter().map(engine).collect() }
    }

    /// The tokens of `input`.
    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        let (mut tokens, mut at, mut mode, mut stack) = (Vec::new(), 0, 0, Vec::new());
        let mut joined = None;
        while at < input.len() {
            let (index, end) = self.next_match(input, at, mode, stack.len());
            let start = std::mem::replace(&mut at, end);
            let Some(rule) = index.map(|index| &self.grammar.rules[index]) else {
                tokens.push((None, joined.take().unwrap_or(start), end));
                continue;
            };
            if rule.joins {
                joined.get_or_insert(start);
            } else if !rule.skip {
                tokens.push((index, joined.take().unwrap_or(start), end));
            }
            match rule.change {
                Some(("push", target)) => stack.push(std::mem::replace(&mut mode, target)),
                Some(("switch", target)) => mode = target,
                Some(_) => mode = stack.pop().unwrap_or(mode),
                None => {}
            }
        }
        tokens.extend(joined.map(|start| (None, start, at)));
        tokens
    }

    /// The rule that takes the text at `at`, or `None` for an error, and where that text ends.
    fn next_match(
        &self,
        input: &[u8],
        at: usize,
        mode: usize,
        depth: usize,
    ) -> (Option<usize>, usize) {
        let Some((index, end)) = self.winner(input, at, mode) else {
            let longest = self.error_end(input, at, mode);
            let stops = |&end: &usize| match self.grammar.recover {
                Some("line") => {
                    input[end..].starts_with(b"\n") || input[end..].starts_with(b"\r\n")
                }
                Some(_) => self.is_boundary(input, end),
                None => false,
            };
            return (None, (at + 1..longest).find(stops).unwrap_or(longest));
        };
        if end == at && depth == 0 && matches!(self.grammar.rules[index].change, Some(("pop", _))) {
            let end = (at + 1..).find(|&end| self.is_boundary(input, end));
            return (None, end.expect("the input ends on a boundary"));
        }
        self.closed(index, input, at..end).map_or((None, input.len()), |end| (Some(index), end))
    }

    /// The rule that wins at `at`, and where it ends.
    pub fn winner(&self, input: &[u8], at: usize, mode: usize) -> Option<(usize, usize)> {
        let matches = self
            .rules_of(mode)
            .filter_map(|index| Some((index, self.match_end(index, input, at)?)));
        matches.max_by_key(|&(index, end)| {
            let rule = &self.grammar.rules[index];
            (end, rule.priority, rule.is_literal, Reverse(index))
        })
    }

    /// Where the match of one rule from `at` ends.
    pub fn match_end(&self, rule: usize, input: &[u8], at: usize) -> Option<usize> {
        let Matcher { head, is_lazy, ahead, .. } = match &self.matchers[rule] {
            Engine::Search(matcher) => &**matcher,
            Engine::Paths(paths) => {
                return paths.end(input, at, self.grammar.rules[rule].head.is_lazy());
            }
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

    fn error_end(&self, input: &[u8], at: usize, mode: usize) -> usize {
        let ends = self.rules_of(mode).filter_map(|index| match &self.matchers[index] {
            Engine::Search(matcher) => find(&matcher.prefixes, input, at..input.len()),
            Engine::Paths(paths) => Some(paths.from(input, at).furthest),
        });
        let is_boundary = |&end: &usize| self.is_boundary(input, end);
        let longest = (at + 1..=ends.max().unwrap_or(at)).rev().find(is_boundary);
        longest.or_else(|| (at + 1..).find(is_boundary)).expect("the input ends on a boundary")
    }

    fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        !self.grammar.text || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn rules_of(&self, mode: usize) -> impl Iterator<Item = usize> {
        (0..self.grammar.rules.len())
            .filter(move |&index| self.grammar.rules[index].modes >> mode & 1 == 1)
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

/// A regex for regex-syntax that matches what `regex` does in a rule with the option `case`.
fn in_case(regex: &Regex, case: Case) -> String {
    match case {
        Case::Exact => format!("(?:{})", regex.source()),
        Case::Unicode => format!("(?i:{})", regex.source()),
        Case::Ascii => format!("(?:{})", in_ascii_case(regex, "").source()),
    }
}

/// `regex`, which stands under the flag groups `flags`, with both cases of its ASCII letters.
fn in_ascii_case(regex: &Regex, flags: &str) -> Regex {
    let inner = |inner: &Regex| Box::new(in_ascii_case(inner, flags));
    let all = |parts: &[Regex]| parts.iter().map(|part| in_ascii_case(part, flags)).collect();
    match regex {
        Regex::Literal(text) => Regex::Concat(
            text.split_inclusive(|_| true)
                .map(|c| match c.as_bytes()[0].is_ascii_alphabetic() {
                    true => Regex::Flags("i-u", false, Box::new(Regex::Literal(c))),
                    false => Regex::Literal(c),
                })
                .collect(),
        ),
        Regex::Class(class) => Regex::Class(class_in_ascii_case(class, flags).leak()),
        Regex::Concat(parts) => Regex::Concat(all(parts)),
        Regex::Either(parts) => Regex::Either(all(parts)),
        Regex::Repeat(body, least, most, lazy) => Regex::Repeat(inner(body), *least, *most, *lazy),
        Regex::Group(body) => Regex::Group(inner(body)),
        Regex::Ahead(body, must) => Regex::Ahead(inner(body), *must),
        Regex::Named(body) => Regex::Named(inner(body)),
        Regex::Flags(own, is_bare, body) if !own.contains('i') => {
            Regex::Flags(own, *is_bare, Box::new(in_ascii_case(body, &format!("{flags}(?{own})"))))
        }
        // `(?i)` and `(?-i)` take the option's place.
        Regex::Flags(..) | Regex::Look(_) => regex.clone(),
    }
}

/// Within ASCII the class is as under `(?i)`, and beyond it as written. That holds for any class
/// that has `ſ` or the Kelvin sign only along with `s` or `K`, as the random ones do.
fn class_in_ascii_case(class: &str, flags: &str) -> String {
    use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
    let parse = |case: &str| {
        let regex = format!("{flags}{case}{class}");
        syntax::parse_with(&regex, &syntax::Config::new().utf8(false)).expect("it is valid")
    };
    let members = |hir: regex_syntax::hir::Hir| match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            let only = std::str::from_utf8(&only.0).ok()?.chars();
            Some(ClassUnicode::new(only.map(|c| ClassUnicodeRange::new(c, c))))
        }
        _ => None,
    };
    let (Some(mut exact), Some(mut folded)) = (members(parse("")), members(parse("(?i)"))) else {
        // Bytes have only ASCII's cases.
        return format!("(?i:{class})");
    };
    let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
    folded.intersect(&ascii);
    exact.difference(&ascii);
    exact.union(&folded);
    let range =
        |r: &ClassUnicodeRange| format!(r"\x{{{:X}}}-\x{{{:X}}}", r.start() as u32, r.end() as u32);
    format!("[{}]", exact.iter().map(range).collect::<String>())
}

/// What begins with no character of `class`: another character, or the test inputs' broken UTF-8.
fn outside(class: &str) -> String {
    use regex_syntax::hir::{Class, Hir, HirKind};
    let HirKind::Class(Class::Unicode(mut class)) =
        syntax::parse(class).expect("it is valid").into_kind()
    else {
        panic!("{class} is a class");
    };
    class.negate();
    let broken = r"(?-u:\xFF|\xC3(?:[^\x80-\xBF]|\z)|\xE2\x82(?:[^\x80-\xBF]|\z)|[\x80-\xBF])";
    format!("{}|{broken}", Hir::class(Class::Unicode(class)))
}

/// A regex for every prefix, in bytes, of what `hir` matches.
fn prefixes(hir: &regex_syntax::hir::Hir) -> String {
    use regex_syntax::hir::{Class, HirKind};
    let nested = |bytes: Vec<String>| {
        bytes.iter().rev().fold(String::new(), |rest, byte| format!("(?-u:{byte}{rest})?"))
    };
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => {
            nested(literal.0.iter().map(|byte| format!(r"\x{byte:02X}")).collect())
        }
        HirKind::Class(Class::Bytes(_)) => format!("{hir}?"),
        HirKind::Class(Class::Unicode(class)) => {
            let sequences = class
                .iter()
                .flat_map(|r| regex_syntax::utf8::Utf8Sequences::new(r.start(), r.end()));
            let choices = sequences.map(|s| {
                nested(
                    s.into_iter()
                        .map(|r| format!(r"[\x{:02X}-\x{:02X}]", r.start, r.end))
                        .collect(),
                )
            });
            format!("(?:{})", choices.collect::<Vec<_>>().join("|"))
        }
        HirKind::Capture(capture) => prefixes(&capture.sub),
        HirKind::Alternation(branches) => {
            format!("(?:{})", branches.iter().map(prefixes).collect::<Vec<_>>().join("|"))
        }
        HirKind::Concat(parts) => parts.iter().rev().fold(String::new(), |rest, part| {
            format!("(?:{}|{}{rest})", prefixes(part), plain(part))
        }),
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map(|most| (most - 1).to_string()).unwrap_or_default();
            format!("(?:{}){{0,{most}}}{}", plain(&repetition.sub), prefixes(&repetition.sub))
        }
    }
}

/// `hir` without its groups. regex-syntax itself prints `(?:a+)?` as `a+?`, which needs an `a`.
fn plain(hir: &regex_syntax::hir::Hir) -> String {
    use regex_syntax::hir::HirKind;
    let joined = |parts: &[_], by| parts.iter().map(plain).collect::<Vec<_>>().join(by);
    let source = match hir.kind() {
        HirKind::Capture(capture) => plain(&capture.sub),
        HirKind::Alternation(branches) => joined(branches, "|"),
        HirKind::Concat(parts) => joined(parts, ""),
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map(|most| most.to_string()).unwrap_or_default();
            format!("{}{{{},{most}}}", plain(&repetition.sub), repetition.min)
        }
        _ => hir.to_string(),
    };
    format!("(?:{source})")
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
