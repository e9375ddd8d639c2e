//! Random regexes, as trees.

use proptest::prelude::*;
use proptest::sample::select;
use regex_syntax::hir::{Hir, HirKind};

const LITERALS: &[&str] = &["a", "b", "ab", "ba", "aa", "k", "s", "0", " ", "-", "\n", "é", "€"];
pub(super) const CLASSES: &[&str] =
    &["[ab]", "[a-z]", "[^a]", "[^b\\n]", ".", "(?s:.)", "[ \\n]", "[aé€]", "[0-9A-Z]", "(?i:k)"];
const LOOKS: &[&str] = &["(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"(?-u:\b)", "^", "$"];
/// Classes that are negated, combined or predefined. None is empty under any flags.
const SETS: &[&str] = &[
    "[^k]",
    "[^A-Zé]",
    "[^[^s]]",
    "[a-z--[b-k]]",
    "[a-s&&[^A-K]]",
    "[a-k~~B-S]",
    "[é-ë~~É]",
    "[[:^lower:]]",
    r"\p{AHex}",
    r"\P{Soft_Dotted}",
    r"[\s\S]",
    r"[^\s\p{Lt}A]",
];
/// Classes that a text lexer takes under `(?-u)`.
const ASCII_CLASSES: &[&str] = &[r"\w", r"\s", "[k-s]", "[a-z--K]", "[[:upper:]]", "k"];
const FLAGS: &[&str] =
    &["i", "i", "-i", "x", "x", "-x", "s", "m", "R", "U", "u", "imsRUx", "mR-sU"];
const COUNTS: &[(u32, Option<u32>)] =
    &[(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (2, Some(3)), (2, None)];

/// A regex, kept as a tree so that the oracle can derive others from it.
#[derive(Clone, Debug)]
pub enum Regex {
    /// Matches itself.
    Literal(&'static str),
    /// One character.
    Class(&'static str),
    /// An anchor or a word boundary.
    Look(&'static str),
    /// A sequence.
    Concat(Vec<Regex>),
    /// A choice.
    Either(Vec<Regex>),
    /// From a least to a most count, lazily or not.
    Repeat(Box<Regex>, u32, Option<u32>, bool),
    /// The group called `g`.
    Group(Box<Regex>),
    /// Flags, and whether they are written as `(?flags)` rather than `(?flags:`.
    Flags(&'static str, bool, Box<Regex>),
    /// A named pattern.
    Named(Box<Regex>),
    /// A look-ahead, and whether it must match.
    Ahead(Box<Regex>, bool),
}

impl Regex {
    /// The regex as regex-syntax reads it, with its named patterns written out.
    pub fn source(&self) -> String {
        self.write(&mut |inner| format!("(?:{})", inner.source()))
    }

    /// The regex as a grammar has it. Its named patterns join `named`, each called `p` and its index.
    pub fn source_using(&self, named: &mut Vec<String>) -> String {
        self.write(&mut |inner| {
            let source = inner.source_using(named);
            named.push(source);
            format!("(?&p{})", named.len() - 1)
        })
    }

    fn write(&self, named: &mut dyn FnMut(&Self) -> String) -> String {
        let mut all = |parts: &[Self]| parts.iter().map(|p| p.write(named)).collect::<Vec<_>>();
        match self {
            Self::Literal(text) => text.replace('\n', r"\n"),
            Self::Class(source) | Self::Look(source) => (*source).into(),
            Self::Concat(parts) => all(parts).concat(),
            Self::Either(parts) => format!("(?:{})", all(parts).join("|")),
            Self::Repeat(inner, least, most, lazy) => {
                let most = most.map(|most| most.to_string()).unwrap_or_default();
                let lazy = if *lazy { "?" } else { "" };
                format!("(?:{}){{{least},{most}}}{lazy}", inner.write(named))
            }
            Self::Group(inner) => format!("(?<g>{})", inner.write(named)),
            Self::Flags(flags, true, inner) => format!("(?:(?{flags}){})", inner.write(named)),
            Self::Flags(flags, false, inner) => format!("(?{flags}:{})", inner.write(named)),
            Self::Named(inner) => named(inner),
            Self::Ahead(inner, true) => format!("(?={})", inner.write(named)),
            Self::Ahead(inner, false) => format!("(?!{})", inner.write(named)),
        }
    }

    /// Whether it has a look-ahead.
    pub fn has_look_ahead(&self) -> bool {
        let source = self.source();
        look_aheads_as_groups(&source) != source
    }

    /// Whether a repeat outside its look-aheads is lazy, once regex-syntax has simplified it.
    pub fn is_lazy(&self) -> bool {
        is_lazy(&self.hir())
    }

    pub(super) fn hir(&self) -> Hir {
        parse(&self.source())
    }
}

/// Reads a regex, with its look-aheads as groups.
pub fn parse(source: &str) -> Hir {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser.parse(&look_aheads_as_groups(source)).expect("it is valid")
}

/// Whether a repeat outside the look-aheads of `hir` is lazy.
pub fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        HirKind::Capture(group) if group.name.as_deref() != Some("g") => false,
        kind => kind.subs().iter().any(is_lazy),
    }
}

/// `source` as regex-syntax can read it: `(?=` opens a group whose name starts with `y`, and `(?!`
/// one whose name starts with `n`.
fn look_aheads_as_groups(source: &str) -> String {
    let opened = |(index, part): (usize, &str)| match part.split_at_checked(1) {
        _ if index == 0 => part.to_owned(),
        Some(("=", rest)) => format!("(?<y{index}>{rest}"),
        Some(("!", rest)) => format!("(?<n{index}>{rest}"),
        _ => format!("(?{part}"),
    };
    source.split("(?").enumerate().map(opened).collect()
}

/// A regex. With `all`, it may have anchors, lazy repeats, flags and named patterns.
pub(super) fn regex(all: bool, text: bool) -> impl Strategy<Value = Regex> {
    let bytes: &[_] = if text { &[] } else { &[r"(?-u:[\x80-\xFF])", "(?-u:[^a])"] };
    let weight = u32::from(all);
    let without_unicode = (select(ASCII_CLASSES), any::<bool>()).prop_map(|(class, is_named)| {
        let class = Box::new(Regex::Class(class));
        Regex::Flags("-u", false, if is_named { Box::new(Regex::Named(class)) } else { class })
    });
    let leaf = prop_oneof![
        8 => select(LITERALS).prop_map(Regex::Literal),
        8 - 3 * weight => select([CLASSES, bytes].concat()).prop_map(Regex::Class),
        3 * weight => select(SETS).prop_map(Regex::Class),
        weight => without_unicode,
    ];
    let leaf = in_scopes(leaf, all).boxed();
    leaf.prop_recursive(3, 8, 3, move |inner| {
        let middle = (inner.clone(), select(LOOKS), inner.clone(), prop::bool::weighted(0.3));
        let repeat = (inner.clone(), select(COUNTS), prop::bool::weighted(0.3));
        let compound = prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::Concat),
            prop::collection::vec(inner, 2..4).prop_map(Regex::Either),
            repeat.prop_map(move |(inner, (least, most), lazy)| {
                Regex::Repeat(Box::new(inner), least, most, all && lazy)
            }),
            middle.prop_map(move |(before, look, after, looks)| {
                let look = (all && looks).then_some(Regex::Look(look));
                Regex::Concat([Some(before), look, Some(after)].into_iter().flatten().collect())
            }),
        ];
        in_scopes(compound, all)
    })
}

/// `inner`, and if `all` then at times as a named pattern, or under flags, or both.
fn in_scopes(inner: impl Strategy<Value = Regex>, all: bool) -> impl Strategy<Value = Regex> {
    let flags = prop::option::weighted(0.25, (select(FLAGS), any::<bool>()));
    (inner, prop::bool::weighted(0.2), flags).prop_map(move |(mut regex, is_named, flags)| {
        if all && is_named {
            regex = Regex::Named(Box::new(regex));
        }
        match flags {
            Some((flags, is_bare)) if all => Regex::Flags(flags, is_bare, Box::new(regex)),
            _ => regex,
        }
    })
}

/// Makes one part of `regex` the group `g`: at each level, the one that `path` picks.
pub(super) fn with_group(regex: Regex, path: usize) -> Regex {
    with_part(regex, path, &|part| Regex::Group(Box::new(part)))
}

/// Changes one part of `regex`: at each level, the one that `path` picks.
pub(super) fn with_part(regex: Regex, path: usize, change: &dyn Fn(Regex) -> Regex) -> Regex {
    let in_part = |mut parts: Vec<Regex>| {
        let index = path / 3 % parts.len();
        parts[index] = with_part(parts[index].clone(), path / 7, change);
        parts
    };
    match regex {
        Regex::Concat(parts) if !path.is_multiple_of(3) => Regex::Concat(in_part(parts)),
        Regex::Either(parts) if !path.is_multiple_of(3) => Regex::Either(in_part(parts)),
        Regex::Repeat(inner, least, most, lazy) => {
            Regex::Repeat(Box::new(with_part(*inner, path / 7, change)), least, most, lazy)
        }
        Regex::Named(inner) => Regex::Named(Box::new(with_part(*inner, path / 7, change))),
        other => change(other),
    }
}
