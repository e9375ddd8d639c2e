//! Seeded random grammars and inputs. The build script uses them too.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// What inputs are made of: letters that fold beyond ASCII, every UTF-8 length, and line ends.
const CHARACTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "b", "k", "s", "A", "K", "ſ", "\u{212A}", "0", " ", " ", "\n", "\r",
    "-", "é", "€", "𝄞",
];
const LITERALS: &[&str] = &["a", "b", "ab", "ba", "aa", "k", "s", "0", " ", "-", "\n", "é", "€"];
const CLASSES: &[&str] =
    &["[ab]", "[a-z]", "[^a]", "[^b\\n]", ".", "(?s:.)", "[ \\n]", "[aé€]", "[0-9A-Z]", "(?i:k)"];
const LOOKS: &[&str] = &["(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"(?-u:\b)"];
const EDGE_LOOKS: &[&str] =
    &["(?m:^)", "(?m:$)", r"\b", r"\B", r"(?-u:\b)", r"\b{end-half}", r"\<"];
const KEYWORDS: &[&str] =
    &["a", "ab", "ask", "bak", "kk", "s", "bass", "b0", "aaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaab"];
/// The names of the modes.
pub const MODES: [&str; 3] = ["Main", "Two", "Three"];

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
}

/// One rule. Its variant is its index.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it consumes.
    pub head: Regex,
    /// A trailing look-ahead, and whether it must match.
    pub ahead: Option<(Regex, bool)>,
    /// For a literal head: whether it is written as a literal, and then whether in any case.
    pub literal: Option<bool>,
    /// Whether its text is dropped.
    pub skip: bool,
    /// Its priority.
    pub priority: u8,
    /// Its modes, as bits.
    pub modes: u8,
    /// `push`, `switch` or `pop`, and the mode.
    pub change: Option<(&'static str, usize)>,
}

/// A random grammar.
#[derive(Clone)]
pub struct Grammar {
    /// Whether it reads text.
    pub text: bool,
    /// Its rules.
    pub rules: Vec<Rule>,
}

/// How much a random grammar may use.
#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    /// Greedy regexes and literals only.
    Plain,
    /// Modes, context, lazy repeats and groups too.
    All,
}

impl Regex {
    /// The regex as regex-syntax reads it.
    pub fn source(&self) -> String {
        let all = |parts: &[Self]| parts.iter().map(Self::source).collect::<Vec<_>>();
        match self {
            Self::Literal(text) => text.replace('\n', r"\n"),
            Self::Class(source) | Self::Look(source) => (*source).into(),
            Self::Concat(parts) => all(parts).concat(),
            Self::Either(parts) => format!("(?:{})", all(parts).join("|")),
            Self::Repeat(inner, least, most, lazy) => {
                let most = most.map(|most| most.to_string()).unwrap_or_default();
                format!("(?:{}){{{least},{most}}}{}", inner.source(), if *lazy { "?" } else { "" })
            }
            Self::Group(inner) => format!("(?<g>{})", inner.source()),
        }
    }

    /// Whether a repeat in it is lazy, once regex-syntax has simplified it.
    pub fn is_lazy(&self) -> bool {
        fn is_lazy(hir: &regex_syntax::hir::Hir) -> bool {
            matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(r) if !r.greedy)
                || hir.kind().subs().iter().any(is_lazy)
        }
        is_lazy(&self.hir())
    }

    fn hir(&self) -> regex_syntax::hir::Hir {
        regex_syntax::ParserBuilder::new()
            .utf8(false)
            .build()
            .parse(&self.source())
            .expect("it is valid")
    }
}

impl Grammar {
    /// A plain grammar as an enum with the derive of the crate `name`.
    pub fn logos_enum(&self, name: &str) -> String {
        let (mut options, mut variants) =
            (format!("#[logos(crate = {name}, utf8 = {})]\n", self.text), String::new());
        for (index, rule) in self.rules.iter().enumerate() {
            let priority = if rule.priority > 0 {
                format!(", priority = {}", 3 + 2 * index)
            } else {
                String::new()
            };
            let regex = format!("{:?}, allow_greedy = true{priority}", rule.head.source());
            match (&rule.head, rule.literal) {
                _ if rule.skip => options += &format!("#[logos(skip({regex}))]\n"),
                (Regex::Literal(text), Some(true)) => {
                    variants += &format!("#[token({text:?}, ignore(case){priority})] ")
                }
                (Regex::Literal(text), Some(false)) => {
                    variants += &format!("#[token({text:?}{priority})] ")
                }
                _ => variants += &format!("#[regex({regex})] "),
            }
            variants += &format!("T{index},\n");
        }
        format!(
            "#[derive({name}::Logos)]\n{options}#[allow(dead_code)]\npub enum Token {{\n{variants}}}\n"
        )
    }

    /// The grammar as a spec.
    pub fn spec(&self) -> String {
        let mut spec = format!("lexer Token{}\n", if self.text { "" } else { " bytes" });
        spec.extend((0..self.rules.len()).map(|index| format!("token T{index}\n")));
        for (index, rule) in self.rules.iter().enumerate() {
            let pattern = match (&rule.head, rule.literal, &rule.ahead) {
                (Regex::Literal(text), Some(any_case), _) => {
                    format!("{text:?}{}", if any_case { " ignore_case" } else { "" })
                }
                (head, _, None) => format!("/{}/", head.source()),
                (head, _, Some((ahead, must))) => format!(
                    "/{}(?{}{})/",
                    head.source(),
                    if *must { '=' } else { '!' },
                    ahead.source()
                ),
            };
            let modes: Vec<_> =
                (0..3).filter(|mode| rule.modes >> mode & 1 == 1).map(|mode| MODES[mode]).collect();
            let name = if rule.skip { "skip".into() } else { format!("T{index} =") };
            let priority = if rule.priority > 0 {
                format!("priority {}", rule.priority)
            } else {
                String::new()
            };
            let change = match rule.change {
                Some(("pop", _)) => "pop".into(),
                Some((verb, mode)) => format!("{verb} {}", MODES[mode]),
                None => String::new(),
            };
            spec +=
                &format!("mode {} {{ {name} {pattern} {priority} {change} }}\n", modes.join(", "));
        }
        spec
    }
}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\n{}", self.spec())
    }
}

fn regex(features: Features, text: bool) -> impl Strategy<Value = Regex> {
    let all = features == Features::All;
    let classes = if text {
        CLASSES.to_vec()
    } else {
        [CLASSES, &[r"(?-u:[\x80-\xFF])", "(?-u:[^a])"]].concat()
    };
    let leaf = prop_oneof![
        select(LITERALS).prop_map(Regex::Literal),
        select(classes).prop_map(Regex::Class)
    ];
    leaf.prop_recursive(3, 8, 3, move |inner| {
        let counts = select(&[(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (2, Some(3)), (2, None)][..]);
        let middle = (inner.clone(), select(LOOKS), inner.clone(), prop::bool::weighted(0.3));
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::Concat),
            prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::Either),
            (inner, counts, prop::bool::weighted(0.3))
                .prop_map(move |(inner, (least, most), lazy)| Regex::Repeat(Box::new(inner), least, most, all && lazy)),
            middle.prop_map(move |(before, look, after, looks)| {
                Regex::Concat([Some(before), (all && looks).then_some(Regex::Look(look)), Some(after)].into_iter().flatten().collect())
            }),
        ]
    })
}

/// Makes one part of `regex` the group `g`: at each level, the one that `path` picks.
fn with_group(regex: Regex, path: usize) -> Regex {
    let in_part = |mut parts: Vec<Regex>| {
        let index = path / 3 % parts.len();
        parts[index] = with_group(parts[index].clone(), path / 7);
        parts
    };
    match regex {
        Regex::Concat(parts) if !path.is_multiple_of(3) => Regex::Concat(in_part(parts)),
        Regex::Either(parts) if !path.is_multiple_of(3) => Regex::Either(in_part(parts)),
        Regex::Repeat(inner, least, most, lazy) => {
            Regex::Repeat(Box::new(with_group(*inner, path / 7)), least, most, lazy)
        }
        other => Regex::Group(Box::new(other)),
    }
}

fn rule(features: Features, text: bool) -> impl Strategy<Value = Rule> {
    let chance = move |odds: f64| if features == Features::All { odds } else { 1e-12 };
    let look =
        |odds| prop::option::weighted(chance(odds), select(EDGE_LOOKS).prop_map(Regex::Look));
    let head = (
        look(0.12),
        regex(features, text),
        look(0.12),
        prop::option::weighted(chance(0.25), any::<usize>()),
    );
    let ahead = prop::option::weighted(
        chance(0.25),
        (regex(features, text), any::<bool>(), select(CLASSES)),
    );
    let literal = prop::option::weighted(0.5, prop::bool::weighted(0.3));
    let change =
        prop::option::weighted(chance(0.15), (select(&["push", "switch", "pop"][..]), 0..3usize));
    let modes = prop::option::weighted(chance(0.4), 1..8u8);
    (head, ahead, literal, prop::bool::weighted(0.2), prop::bool::weighted(0.15), modes, change)
        .prop_map(
            |((first, mut head, last, group), ahead, literal, skip, priority, modes, change)| {
                if head.hir().properties().minimum_len() == Some(0) {
                    head = Regex::Concat(vec![head, Regex::Literal("b")]);
                }
                if let Some(path) = group {
                    head = with_group(head, path);
                }
                if first.is_some() || last.is_some() {
                    head = Regex::Concat([first, Some(head), last].into_iter().flatten().collect());
                }
                // The oracle can only negate one character after a lazy head.
                let ahead = ahead.map(|(ahead, must, class)| {
                    (if !must && head.is_lazy() { Regex::Class(class) } else { ahead }, must)
                });
                let literal =
                    literal.filter(|_| matches!(head, Regex::Literal(_)) && ahead.is_none());
                Rule {
                    head,
                    ahead,
                    literal,
                    skip,
                    priority: priority.into(),
                    modes: modes.unwrap_or(1),
                    change,
                }
            },
        )
}

/// Keywords and an identifier rule, which the hash table is for.
fn words() -> impl Strategy<Value = Vec<Rule>> {
    let plain = |head, literal| Rule {
        head,
        ahead: None,
        literal,
        skip: false,
        priority: 0,
        modes: 1,
        change: None,
    };
    let letters = select(&["[a-z0]", "[a-zA-Z0]", "[a-zA-Z0ſ\u{212A}é]", "[^ -]"][..]);
    (prop::sample::subsequence(KEYWORDS, 5..10), letters, any::<bool>()).prop_map(
        move |(keywords, letters, any_case)| {
            let name = plain(Regex::Repeat(Box::new(Regex::Class(letters)), 1, None, false), None);
            keywords
                .into_iter()
                .map(|word| plain(Regex::Literal(word), Some(any_case)))
                .chain([name])
                .collect()
        },
    )
}

/// A valid grammar.
pub fn grammar(features: Features) -> impl Strategy<Value = Grammar> {
    prop::bool::weighted(0.8).prop_flat_map(move |text| {
        (prop::collection::vec(rule(features, text), 1..6), prop::option::weighted(0.3, words()))
            .prop_map(move |(mut rules, words)| {
                rules.extend(words.unwrap_or_default());
                let existing = rules.iter().fold(1, |modes, rule| modes | rule.modes);
                for rule in &mut rules {
                    rule.change = rule.change.filter(|(_, mode)| existing >> mode & 1 == 1);
                }
                Grammar { text, rules }
            })
    })
}

/// An input of up to `pieces` pieces, some of them runs longer than a vector if `long_runs`.
pub fn input(text: bool, pieces: usize, long_runs: bool) -> impl Strategy<Value = Vec<u8>> {
    let mut choices: Vec<&[u8]> =
        [CHARACTERS, CHARACTERS, &KEYWORDS[..8]].concat().into_iter().map(str::as_bytes).collect();
    if !text {
        choices.extend([&b"\xFF"[..], b"\xC3", b"\xE2\x82"]);
    }
    let count = prop_oneof![24 => Just(1), 1 => 1..if long_runs { 70usize } else { 4 }];
    let piece = (select(choices), count).prop_map(|(piece, count)| piece.repeat(count));
    prop::collection::vec(piece, pieces / 2..=pieces).prop_map(|pieces| pieces.concat())
}

/// A runner for `cases` cases that are the same on every run, unless the environment variable
/// `PROPTEST_RNG_SEED` picks others.
pub fn runner(cases: u32) -> TestRunner {
    let defaults = Config::default();
    let rng_seed =
        if defaults.rng_seed == RngSeed::Random { RngSeed::Fixed(2026) } else { defaults.rng_seed };
    TestRunner::new(Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 300,
        ..defaults
    })
}

/// `count` values of `strategy`, the same on every run.
pub fn samples<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count)
        .map(|_| strategy.new_tree(&mut runner).expect("nothing is filtered").current())
        .collect()
}

/// The grammars that the build script compiles for every back end.
pub fn compiled_grammars() -> Vec<Grammar> {
    [samples(grammar(Features::Plain), 16), samples(grammar(Features::All), 24)].concat()
}

/// The grammars that the build script gives to logos as well.
pub fn logos_grammars() -> Vec<Grammar> {
    samples(grammar(Features::Plain), 90)
}
