//! Short names for sets of characters: `a-z`, `[^\n]`, `[\w--0-9]`.

use lexgen_core::grammar::{Body, Grammar};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::characters::{CodeRange, joined};

/// A set of up to this many ranges is listed, with no search for a shorter name.
const FEW: usize = 6;
/// A list of more ranges than this is cut short.
const MOST_LISTED: usize = 24;
/// Each pair of classes is tried, so only so many of a grammar's are.
const MOST_CLASSES: usize = 10;

/// The sets that a name can start from, each as it is written inside brackets.
pub struct ClassNames(Vec<(String, ClassUnicode)>);

impl ClassNames {
    /// Knows the classes such as `\w` and `\p{Greek}` that `grammar` mentions.
    pub fn new(grammar: &Grammar) -> Self {
        let patterns = grammar.rules.iter().map(|rule| &rule.pattern);
        let mut classes: Vec<(String, ClassUnicode)> = Vec::new();
        for pattern in patterns.chain(grammar.named_patterns.iter().map(|(_, pattern)| pattern)) {
            let Body::Regex(regex) = &pattern.body else { continue };
            for name in regex.split('\\').skip(1).filter_map(class_escape) {
                if classes.len() < MOST_CLASSES && classes.iter().all(|(known, _)| *known != name) {
                    classes.extend(parse(&name).map(|class| (name, class)));
                }
            }
        }
        let mut bases = vec![(String::new(), ClassUnicode::empty())];
        bases.extend(classes.iter().cloned());
        for (index, (first, left)) in classes.iter().enumerate() {
            for (second, right) in &classes[..index] {
                let (mut either, mut both) = (left.clone(), left.clone());
                either.union(right);
                both.intersect(right);
                bases.extend([
                    (format!("{second}{first}"), either),
                    (format!("[{second}&&{first}]"), both),
                    (format!("[{first}--{second}]"), without(left, right)),
                    (format!("[{second}--{first}]"), without(right, left)),
                ]);
            }
        }
        Self(bases)
    }

    /// The name of a set, or `None` if a list of its ranges says it best.
    pub fn name(&self, ranges: &[CodeRange]) -> Option<String> {
        let count = |&(low, high): &CodeRange| high - low + 1;
        let is_small = ranges.iter().map(count).sum::<u32>() < 0x8_0000;
        if is_small && (ranges.len() <= FEW || ranges.iter().all(|&(_, high)| high < 0x80)) {
            return None;
        }
        let set = class(ranges);
        let others = without(&ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]), &set);
        if others.ranges().is_empty() {
            return Some("any".into());
        }
        let spellings = [("", &set), ("^", &others)].into_iter().flat_map(|(sign, set)| {
            self.0.iter().map(move |(base, members)| {
                let [added, removed] = [without(set, members), without(members, set)].map(codes);
                let cost = added.len() + removed.len() + base.matches('\\').count();
                (cost, sign.is_empty() != is_small, sign, base, added, removed)
            })
        });
        let (_, _, sign, base, added, removed) =
            spellings.min_by_key(|found| (found.0, found.1))?;
        let is_one_class = base.starts_with('[') || base.matches('\\').count() == 1;
        Some(match (sign, &added[..], &removed[..]) {
            ("", [], []) if is_one_class => base.clone(),
            (_, _, []) => format!("[{sign}{base}{}]", listed(&added)),
            _ => {
                let kept = if sign.is_empty() { &set } else { &others };
                format!("[{sign}{base}{}--{}]", listed(&added), self.exception(&removed, kept))
            }
        })
    }

    /// What to write after `--` to take out all of `removed` and none of `kept`.
    fn exception(&self, removed: &[CodeRange], kept: &ClassUnicode) -> String {
        let fits = |(name, members): &&(String, ClassUnicode)| {
            name.matches('\\').count() == 1
                && without(&class(removed), members).ranges().is_empty()
                && without(kept, members) == *kept
        };
        match self.0.iter().filter(|_| removed.len() > FEW).find(fits) {
            Some((name, _)) => name.clone(),
            None => format!("[{}]", listed(removed)),
        }
    }
}

/// A character as itself if that can be seen, and otherwise as an escape.
pub fn character_name(code: u32) -> String {
    match char::from_u32(code) {
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c @ '!'..='~') => c.into(),
        Some(c) if c.is_ascii() => format!(r"\x{code:02X}"),
        Some(c) if !c.is_whitespace() && c.escape_debug().len() == 1 => c.into(),
        _ => format!(r"\u{{{code:X}}}"),
    }
}

/// The class, not negated, that a backslash before `text` would name.
fn class_escape(text: &str) -> Option<String> {
    let mut characters = text.chars();
    match characters.next()?.to_ascii_lowercase() {
        letter @ ('d' | 's' | 'w') => Some(format!(r"\{letter}")),
        'p' if text[1..].starts_with('{') => Some(format!(r"\p{}", &text[1..=text.find('}')?])),
        'p' => Some(format!(r"\p{}", characters.next()?)),
        _ => None,
    }
}

fn parse(name: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        _ => None,
    }
}

fn without(set: &ClassUnicode, removed: &ClassUnicode) -> ClassUnicode {
    let mut rest = set.clone();
    rest.difference(removed);
    rest
}

fn class(ranges: &[CodeRange]) -> ClassUnicode {
    let range =
        |&(low, high)| Some(ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?));
    ClassUnicode::new(ranges.iter().filter_map(range))
}

fn codes(set: ClassUnicode) -> Vec<CodeRange> {
    joined(set.iter().map(|range| (range.start().into(), range.end().into())).collect())
}

/// `ranges` as they are written inside brackets.
fn listed(ranges: &[CodeRange]) -> String {
    let escaped = |code| match character_name(code) {
        name if name.len() == 1 && r"\[]^-".contains(&name) => format!(r"\{name}"),
        name => name,
    };
    let range = |&(low, high): &CodeRange| match high - low {
        0 | 1 => (low..=high).map(escaped).collect(),
        _ => format!("{}-{}", escaped(low), escaped(high)),
    };
    if ranges.len() <= MOST_LISTED {
        return ranges.iter().map(range).collect();
    }
    let first: String = ranges[..FEW].iter().map(range).collect();
    format!("{first} and {} more ranges", ranges.len() - FEW)
}
