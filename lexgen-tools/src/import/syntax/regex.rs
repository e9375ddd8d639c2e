//! A flex pattern as a tree, in which every leaf has its exact meaning in bytes.

use std::rc::Rc;

use regex_syntax::hir::{self, ClassBytes, ClassBytesRange, Hir};

#[derive(Clone)]
pub enum Regex {
    /// It is `caseless` only if it has a letter.
    Text {
        bytes: Vec<u8>,
        caseless: bool,
    },
    Class(Class),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat {
        inner: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
    Named(Rc<Named>),
}

/// A set of bytes.
#[derive(Clone)]
pub struct Class {
    pub set: ClassBytes,
    /// In our notation, under `(?-u)`.
    pub spelling: String,
    /// Whether the spelling gives the set only under `(?i)`.
    pub caseless: bool,
}

/// A definition. The facts about it are kept, since a tree may use it exponentially often.
pub struct Named {
    pub name: String,
    pub regex: Regex,
    size: usize,
    depth: usize,
}

/// A rule's pattern.
pub struct Pattern {
    pub at_line_start: bool,
    /// The token's own text.
    pub head: Regex,
    /// The trailing context, which must follow it.
    pub trail: Option<Regex>,
}

impl Pattern {
    /// This pattern for tokens that are not empty, unless it has none. Without trailing context
    /// that is all of it, since flex's default rule takes a byte and so beats an empty match.
    pub fn without_empty(&self) -> Option<Self> {
        Some(Self { head: self.head.without_empty()?, trail: self.trail.clone(), ..*self })
    }

    /// Whether it is one text, with no context.
    pub fn is_literal(&self) -> bool {
        matches!(self.head, Regex::Text { .. }) && !self.at_line_start && self.trail.is_none()
    }
}

impl Named {
    pub fn new(name: String, regex: Regex) -> Self {
        Self { name, size: regex.size(), depth: regex.depth(), regex }
    }
}

impl Regex {
    pub fn text(bytes: Vec<u8>, caseless: bool) -> Self {
        Self::Text { caseless: caseless && bytes.iter().any(u8::is_ascii_alphabetic), bytes }
    }

    /// `parts` one after another, with neighbouring texts joined.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::Sequence(inner) => inner,
            part => vec![part],
        });
        let has_letter = |bytes: &[u8]| bytes.iter().any(u8::is_ascii_alphabetic);
        let mut joined: Vec<Self> = Vec::new();
        for part in flat {
            match (joined.last_mut(), part) {
                (_, Self::Text { bytes, .. }) if bytes.is_empty() => {}
                (
                    Some(Self::Text { bytes, caseless }),
                    Self::Text { bytes: more, caseless: also },
                ) if *caseless == also || !has_letter(if also { bytes } else { &more }) => {
                    bytes.extend(more);
                    *caseless |= also;
                }
                (_, part) => joined.push(part),
            }
        }
        match joined.len() {
            0 => Self::text(Vec::new(), false),
            1 => joined.remove(0),
            _ => Self::Sequence(joined),
        }
    }

    pub fn choice(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 { branches.remove(0) } else { Self::Choice(branches) }
    }

    /// The regexes directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Text { .. } | Self::Class(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { inner, .. } => std::slice::from_ref(inner),
            Self::Named(named) => std::slice::from_ref(&named.regex),
        }
    }

    /// How many nodes and bytes it has, with the definitions filled in.
    pub fn size(&self) -> usize {
        match self {
            Self::Named(named) => named.size.saturating_add(1),
            Self::Text { bytes, .. } => bytes.len() + 1,
            _ => self.parts().iter().map(Self::size).fold(1, usize::saturating_add),
        }
    }

    /// How deep it nests, with the definitions filled in.
    pub fn depth(&self) -> usize {
        match self {
            Self::Named(named) => named.depth + 1,
            _ => self.parts().iter().map(Self::depth).max().unwrap_or(0) + 1,
        }
    }

    /// Whether `test` holds for this regex or for one anywhere inside it.
    pub fn any(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// The bytes that it matches, if each of its matches is one byte.
    pub fn one_byte(&self) -> Option<ClassBytes> {
        match self {
            Self::Class(class) => Some(class.set.clone()),
            Self::Text { bytes, .. } if bytes.len() == 1 => {
                Some(ClassBytes::new([ClassBytesRange::new(bytes[0], bytes[0])]))
            }
            Self::Choice(_) | Self::Named(_) => {
                self.parts().iter().try_fold(ClassBytes::empty(), |mut set, part| {
                    set.union(&part.one_byte()?);
                    Some(set)
                })
            }
            _ => None,
        }
    }

    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Text { bytes, .. } => bytes.is_empty(),
            Self::Class(_) => false,
            Self::Choice(branches) => branches.iter().any(Self::can_be_empty),
            Self::Repeat { min: 0, .. } => true,
            _ => self.parts().iter().all(Self::can_be_empty),
        }
    }

    /// A regex for all that this one matches but the empty string, unless that leaves nothing.
    pub fn without_empty(&self) -> Option<Self> {
        let choice = |branches: Vec<Self>| (!branches.is_empty()).then(|| Self::choice(branches));
        match self {
            _ if !self.can_be_empty() => Some(self.clone()),
            Self::Text { .. } | Self::Class(_) => None,
            Self::Named(named) => named.regex.without_empty(),
            Self::Choice(branches) => {
                choice(branches.iter().filter_map(Self::without_empty).collect())
            }
            Self::Repeat { inner, max: Some(1), .. } => inner.without_empty(),
            Self::Repeat { inner, max, .. } => {
                Some(Self::Repeat { inner: Box::new(inner.without_empty()?), min: 1, max: *max })
            }
            // One branch for each part that can be the first to match something.
            Self::Sequence(parts) => {
                let from = |first: usize| {
                    let rest = parts[first + 1..].iter().cloned();
                    Some(Self::sequence(std::iter::once(parts[first].without_empty()?).chain(rest)))
                };
                choice((0..parts.len()).filter_map(from).collect())
            }
        }
    }

    pub fn to_hir(&self) -> Hir {
        let parts = || self.parts().iter().map(Self::to_hir).collect();
        match self {
            Self::Text { bytes, caseless: false } => Hir::literal(&bytes[..]),
            Self::Text { bytes, .. } => {
                let either_case = |&byte: &u8| {
                    let mut set = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
                    set.case_fold_simple();
                    Hir::class(hir::Class::Bytes(set))
                };
                Hir::concat(bytes.iter().map(either_case).collect())
            }
            Self::Class(class) => Hir::class(hir::Class::Bytes(class.set.clone())),
            Self::Sequence(_) | Self::Named(_) => Hir::concat(parts()),
            Self::Choice(_) => Hir::alternation(parts()),
            &Self::Repeat { ref inner, min, max } => {
                let sub = Box::new(inner.to_hir());
                Hir::repetition(hir::Repetition { min, max, greedy: true, sub })
            }
        }
    }
}
