//! Reads flex's patterns.
//!
//! flex fills in a definition as text, between parentheses. That is what a named pattern does too,
//! so the name can stay. Where flex leaves the parentheses out, the text is read in its place.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use lexgen_core::diagnostic::{Diagnostic, choices};

use super::class::{self, ClassError};
use super::regex::{Named, Pattern, Regex};
use super::shape::{self, Shape};
use crate::import::source::{Parsed, Source, name_len};

/// How deep a pattern may nest. It bounds every recursion over one.
const DEEPEST: usize = 100;
/// How large all the patterns of a file may be, with their definitions filled in.
const LARGEST: usize = 1 << 20;

/// What the first section says about patterns.
#[derive(Default)]
pub struct Definitions {
    /// Where the text of each definition stands.
    pub texts: HashMap<String, Range<usize>>,
    pub caseless: bool,
    /// Whether `{n}` repeats all that stands before it, as in POSIX.
    pub posix_repeats: bool,
    /// Whether every definition is filled in without parentheses, as in the original lex.
    pub bare_definitions: bool,
    parsed: HashMap<(String, Flags), Rc<Named>>,
    shapes: HashMap<String, Shape>,
    size: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flags {
    caseless: bool,
    dot_takes_line_feed: bool,
    ignores_space: bool,
}

impl Definitions {
    /// Reads the pattern at the offset `start`, and tells where it ends.
    pub fn pattern(&mut self, source: &Source, start: usize) -> Parsed<(Pattern, usize)> {
        let (flags, input) = (self.flags(), Vec::from_iter(Some(start..source.bytes.len())));
        let mut parser = Parser { source, definitions: self, input, depth: 0, in_trail: false };
        let pattern = parser.pattern(flags)?;
        let end = parser.input[0].start;
        for regex in [&pattern.head].into_iter().chain(&pattern.trail) {
            // Taking the empty string out can square a regex's size.
            let size = regex.size();
            let is_within = size < LARGEST && regex.depth() <= DEEPEST;
            let size =
                if is_within && regex.can_be_empty() { size * size.div_ceil(16) } else { size };
            self.size = self.size.saturating_add(size);
            if !is_within || self.size > LARGEST {
                return Err(too_large(source, start..end));
            }
        }
        Ok((pattern, end))
    }

    /// The shape of the definition `name`, which is used `depth` definitions deep.
    fn shape(&mut self, source: &Source, name: &str, depth: usize) -> Shape {
        if let Some(&shape) = self.shapes.get(name) {
            return shape;
        }
        let Some(text) = self.texts.get(name).filter(|_| depth < DEEPEST).cloned() else {
            return Shape::Open;
        };
        // This answers for a definition that uses itself.
        self.shapes.insert(name.into(), Shape::Open);
        let shape = shape::of(&source.bytes[text], self.posix_repeats, |inner| {
            self.shape(source, &String::from_utf8_lossy(inner), depth + 1)
        });
        self.shapes.insert(name.into(), shape);
        shape
    }

    fn flags(&self) -> Flags {
        Flags { caseless: self.caseless, dot_takes_line_feed: false, ignores_space: false }
    }
}

fn too_large(source: &Source, range: Range<usize>) -> Diagnostic {
    source
        .error("this pattern grows too large or too deep with its definitions filled in", range)
        .help("look for a definition that uses itself, or split the rule")
}

struct Parser<'a> {
    source: &'a Source,
    definitions: &'a mut Definitions,
    /// What is left to read, the last range first. All but the first are definitions.
    input: Vec<Range<usize>>,
    depth: usize,
    in_trail: bool,
}

impl<'a> Parser<'a> {
    fn pattern(&mut self, flags: Flags) -> Parsed<Pattern> {
        let at_line_start = self.peek(flags)? == Some(b'^') && self.eat(b"^");
        let (head, mut trail) = (self.choice(flags)?, None);
        if self.eat(b"/") {
            self.in_trail = true;
            trail = Some(self.choice(flags)?);
        } else if self.eat(b"$") {
            trail = Some(Regex::text(b"\n".into(), false));
        }
        match self.peek(flags)? {
            None => Ok(Pattern { at_line_start, head, trail }),
            Some(b')') => Err(self.error("this `)` has no `(`")),
            Some(_) => Err(self.error("a rule can have only one trailing context")),
        }
    }

    fn choice(&mut self, flags: Flags) -> Parsed<Regex> {
        let mut branches = vec![self.sequence(flags)?];
        while self.eat(b"|") {
            branches.push(self.sequence(flags)?);
        }
        Ok(Regex::choice(branches))
    }

    fn sequence(&mut self, flags: Flags) -> Parsed<Regex> {
        let mut parts = Vec::new();
        while let Some(next) = self.peek(flags)? {
            let start = self.at();
            let is_count = matches!(self.rest(), [b'{', b'0'..=b'9', ..]);
            if b"|)/".contains(&next) || (next == b'$' && self.ends_after(1)) {
                break;
            }
            if !is_count && !b"*+?".contains(&next) {
                parts.push(self.atom(flags)?);
                continue;
            }
            if is_count && self.definitions.posix_repeats && !parts.is_empty() {
                parts = vec![Regex::sequence(parts)];
            }
            let inner =
                parts.pop().ok_or_else(|| self.error("nothing stands before this repeat"))?;
            if inner.depth() > DEEPEST {
                return Err(too_large(self.source, start..start + 1));
            }
            let (min, max) = self.repeat()?;
            parts.push(Regex::Repeat { inner: Box::new(inner), min, max });
        }
        if parts.is_empty() {
            return Err(self.error("expected a pattern here"));
        }
        Ok(Regex::sequence(parts))
    }

    fn repeat(&mut self) -> Parsed<(u32, Option<u32>)> {
        let rest = self.rest();
        let (bounds, len) = match rest[0] {
            b'*' => (Some((0, None)), 1),
            b'+' => (Some((1, None)), 1),
            b'?' => (Some((0, Some(1))), 1),
            _ => {
                let len =
                    rest[1..].iter().take_while(|b| b.is_ascii_digit() || **b == b',').count();
                let counts = counts(&String::from_utf8_lossy(&rest[1..=len]));
                (counts.filter(|_| rest.get(len + 1) == Some(&b'}')), len + 2)
            }
        };
        let bounds = bounds.ok_or_else(|| {
            self.error("this is no valid count").help("write `{3}`, `{3,}` or `{3,5}`")
        })?;
        self.advance(len);
        Ok(bounds)
    }

    fn atom(&mut self, flags: Flags) -> Parsed<Regex> {
        let (start, rest) = (self.at(), self.rest());
        let (regex, len) = match rest[0] {
            b'(' => return self.group(flags),
            b'{' => return self.named(flags),
            b'}' => return Err(self.error("this `}` has no `{`")),
            b'.' => (Regex::Class(class::dot(flags.dot_takes_line_feed)), 1),
            b'[' => match class::read(rest, flags.caseless) {
                Ok((class, len)) => (Regex::Class(class), len),
                Err(ClassError(message, at)) => {
                    return Err(self.source.error(message, start + at..start + at + 1));
                }
            },
            b'"' => {
                let (mut bytes, mut len) = (Vec::new(), 1);
                while rest.get(len) != Some(&b'"') {
                    let (byte, more) = class::character(&rest[len..])
                        .ok_or_else(|| self.source.unclosed("string", start..start + len, "\""))?;
                    bytes.push(byte);
                    len += more;
                }
                (Regex::text(bytes, flags.caseless), len + 1)
            }
            _ => {
                let (byte, len) = class::character(rest)
                    .ok_or_else(|| self.error("nothing follows this backslash"))?;
                (Regex::text(vec![byte], flags.caseless), len)
            }
        };
        self.advance(len);
        Ok(regex)
    }

    fn group(&mut self, mut flags: Flags) -> Parsed<Regex> {
        let start = self.at();
        self.advance(1);
        if self.eat(b"?") {
            let mut is_on = true;
            while !self.eat(b":") {
                match self.rest().first() {
                    Some(b'i') => flags.caseless = is_on,
                    Some(b's') => flags.dot_takes_line_feed = is_on,
                    Some(b'x') => flags.ignores_space = is_on,
                    Some(b'-') => is_on = false,
                    _ => return Err(self.error("expected the flag `i`, `s` or `x`, or `:`")),
                }
                self.advance(1);
            }
        }
        if self.depth >= DEEPEST {
            return Err(too_large(self.source, start..start + 1));
        }
        self.depth += 1;
        let inner = self.choice(flags)?;
        self.depth -= 1;
        match self.peek(flags)? {
            Some(b'/') => Err(self.error("trailing context cannot stand inside parentheses")),
            _ if self.eat(b")") => Ok(inner),
            _ => Err(self.source.unclosed("parenthesis", start..start + 1, ")")),
        }
    }

    fn named(&mut self, flags: Flags) -> Parsed<Regex> {
        let Some((name, text)) = self.definition()? else {
            return Err(self.error("expected a name or a count, and `}`, after this `{`"));
        };
        let start = self.at();
        self.advance(name.len() + 2);
        let key = (name, flags);
        let named = match self.definitions.parsed.get(&key) {
            Some(named) => named.clone(),
            None if self.depth >= DEEPEST => return Err(too_large(self.source, start..self.at())),
            None => {
                let (source, definitions, depth) =
                    (self.source, &mut *self.definitions, self.depth + 1);
                let input = Vec::from_iter(Some(text));
                let mut parser = Parser { source, definitions, input, depth, in_trail: false };
                let regex = parser.choice(flags)?;
                if parser.peek(flags)?.is_some() || !parser.rest().is_empty() {
                    let help = "flex fills it in between parentheses, so it must be a whole regex";
                    return Err(parser.error("a definition cannot hold this here").help(help));
                }
                let named = Rc::new(Named::new(key.0.clone(), regex));
                self.definitions.parsed.entry(key).or_insert(named).clone()
            }
        };
        if flags == self.definitions.flags() {
            return Ok(Regex::Named(named));
        }
        // Under other flags it means something else than its `let`.
        self.spend(named.regex.size())?;
        Ok(named.regex.clone())
    }

    /// The name and the text of the definition, if the input starts with `{name}`.
    fn definition(&mut self) -> Parsed<Option<(String, Range<usize>)>> {
        let (start, rest) = (self.at(), self.rest());
        let len = rest.strip_prefix(b"{").map_or(0, name_len);
        if len == 0 || rest.get(len + 1) != Some(&b'}') {
            return Ok(None);
        }
        let (name, known) = (self.source.text(start + 1..start + 1 + len), &self.definitions.texts);
        let Some(text) = known.get(&name) else {
            let mut known: Vec<&str> = known.keys().map(String::as_str).collect();
            known.sort_unstable();
            let error =
                self.source.error(format!("`{name}` is not defined"), start..start + len + 2);
            let help = choices(&name, known).unwrap_or("define it before the first `%%`".into());
            return Err(error.help(help));
        };
        Ok(Some((name, text.clone())))
    }

    /// The next byte that means something, or `None` at the end of the pattern.
    fn peek(&mut self, flags: Flags) -> Parsed<Option<u8>> {
        loop {
            let (start, rest) = (self.at(), self.rest());
            let past = |closer: &[u8]| {
                let end = rest[2..].windows(closer.len()).position(|window| window == closer);
                let closer = String::from_utf8_lossy(closer);
                end.map(|end| 2 + end + closer.len())
                    .ok_or_else(|| self.source.unclosed("comment", start..start + 2, &closer))
            };
            match rest {
                [] => return Ok(None),
                [b'(', b'?', b'#', ..] => self.advance(past(b")")?),
                [b'/', b'*', ..] if flags.ignores_space => self.advance(past(b"*/")?),
                [b' ' | b'\t' | b'\n', ..] if flags.ignores_space => self.advance(1),
                [b' ' | b'\t' | b'\n', ..] => return Ok(None),
                [first, ..] => match self.definition()? {
                    Some((name, text)) if self.is_bare(&name, &text) => {
                        self.spend(text.len())?;
                        self.advance(name.len() + 2);
                        self.input.push(text);
                    }
                    _ => return Ok(Some(*first)),
                },
            }
        }
    }

    /// Whether flex fills in the definition at hand without parentheses, and that may matter.
    fn is_bare(&mut self, name: &str, text: &Range<usize>) -> bool {
        let (text, len) = (&self.source.bytes[text.clone()], name.len() + 2);
        if text[0] == b'^' || text.ends_with(b"$") {
            return true;
        }
        if !(self.definitions.bare_definitions || self.in_trail && self.ends_after(len)) {
            return false;
        }
        let shape = self.definitions.shape(self.source, name, 0);
        let next: Vec<u8> = self.ahead(len).take(2).collect();
        match next[..] {
            [b'{', b'-' | b'+'] => true,
            [b'*' | b'+' | b'?', ..] | [b'{', b'0'..=b'9'] => shape != Shape::Atom,
            _ => shape == Shape::Open,
        }
    }

    /// Whether the rule's pattern ends `len` bytes on.
    fn ends_after(&self, len: usize) -> bool {
        self.depth == 0 && self.ahead(len).next().is_none_or(|byte| b" \t\n".contains(&byte))
    }

    /// The input from `len` bytes on.
    fn ahead(&self, len: usize) -> impl Iterator<Item = u8> {
        self.input
            .iter()
            .rev()
            .flat_map(|range| &self.source.bytes[range.clone()])
            .copied()
            .skip(len)
    }

    fn spend(&mut self, size: usize) -> Parsed<()> {
        self.definitions.size = self.definitions.size.saturating_add(size);
        if self.definitions.size > LARGEST || self.input.len() > DEEPEST {
            return Err(too_large(self.source, self.at()..self.at() + 1));
        }
        Ok(())
    }

    fn at(&self) -> usize {
        self.input.last().map_or(0, |range| range.start)
    }

    /// What is left of the text at hand.
    fn rest(&self) -> &'a [u8] {
        self.input.last().map_or(&[], |range| &self.source.bytes[range.clone()])
    }

    fn advance(&mut self, len: usize) {
        if let Some(range) = self.input.last_mut() {
            range.start += len;
        }
        while self.input.len() > 1 && self.rest().is_empty() {
            self.input.pop();
        }
    }

    fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        self.advance(if found { expected.len() } else { 0 });
        found
    }

    fn error(&self, message: &str) -> Diagnostic {
        let len = usize::from(self.rest().first().is_some_and(|&next| next != b'\n'));
        self.source.error(message, self.at()..self.at() + len)
    }
}

/// The bounds in `3`, `3,` or `3,5`.
fn counts(text: &str) -> Option<(u32, Option<u32>)> {
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let min: u32 = min.parse().ok()?;
    let max = if max.is_empty() { None } else { Some(max.parse().ok()?) };
    max.is_none_or(|max| max >= min.max(1)).then_some((min, max))
}
