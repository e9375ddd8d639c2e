//! Seeded random grammars and inputs. The build script uses them too.

mod contexts;
mod derive;
mod dice;
pub mod gaps;
mod grammar;
mod languages;
mod reduce;
mod regex;
mod source_code;
mod tags;
mod text;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use self::dice::dice;
pub use self::grammar::{After, Case, Closer, Form, Grammar, MODES, Rule};
pub use self::reduce::reduced;
use self::regex::{CLASSES, regex, with_group};
pub use self::regex::{Regex, is_lazy, parse};

/// What inputs are made of: letters that fold beyond ASCII, every UTF-8 length, and line ends.
const CHARACTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "b", "k", "s", "A", "K", "ſ", "\u{212A}", "0", " ", " ", "\n", "\r",
    "-", "é", "€", "𝄞", "B", "S", "É",
];
const LINE_STARTS: &[&str] = &[
    "\n",
    "\n",
    "\r\n",
    "\n ",
    "\n ",
    "\n  ",
    "\n  ",
    "\n   ",
    "\n    ",
    "\n    ",
    "\n        ",
    "\n\t",
    "\n \t",
    "\n\t ",
    "\n\x0C ",
    "\n€",
];
const EDGE_LOOKS: &[&str] =
    &["(?m:^)", "(?m:$)", r"\b", r"\B", r"(?-u:\b)", r"\b{end-half}", r"\<"];
const KEYWORDS: &[&str] =
    &["a", "ab", "ask", "bak", "kk", "s", "bass", "b0", "aaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaab"];

/// So many pieces of input make a full block of the lanes, some short ones and a tail.
pub const LONG: usize = 4000;

/// How much a random grammar may use.
#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    /// Greedy regexes and literals only.
    Plain,
    /// Modes, context, lazy repeats, groups, flags, set operations and named patterns too.
    All,
    /// Closers, look-ahead anywhere, joins, rules for the empty string and recovery as well.
    Languages,
    /// Rules like those of a programming language, which the fast scanners serve, with short
    /// look-aheads, modes that extend others, the previous token, indentation and rules for the end.
    Contexts,
    /// All of the above, with tags, deferred modes and `otherwise`.
    Everything,
}

fn rule(features: Features, text: bool) -> impl Strategy<Value = Rule> {
    let all = features == Features::All;
    let chance = move |odds: f64| if all { odds } else { 1e-12 };
    let look =
        |odds| prop::option::weighted(chance(odds), select(EDGE_LOOKS).prop_map(Regex::Look));
    let group = prop::option::weighted(chance(0.25), any::<usize>());
    let head = (look(0.12), regex(all, text), look(0.12), group).prop_map(whole_head);
    let ahead = (regex(all, text), any::<bool>(), select(CLASSES));
    let ahead = (prop::option::weighted(chance(0.25), ahead), prop::bool::weighted(0.3));
    let case = prop_oneof![6 => Just(Case::Exact), 2 * u32::from(all) => Just(Case::Ascii), 2 => Just(Case::Unicode)];
    let change =
        prop::option::weighted(chance(0.15), (select(&["push", "switch", "pop"][..]), 0..3usize));
    let modes = prop::option::weighted(chance(0.4), 1..8u8);
    let (skip, priority) = (prop::bool::weighted(0.2), prop::bool::weighted(0.15));
    (head, ahead, any::<bool>(), case, skip, priority, modes, change).prop_map(
        move |(head, (ahead, is_spaced), is_literal, case, skip, priority, modes, change)| {
            // The oracle can only negate one character after a lazy head.
            let ahead = ahead.map(|(ahead, must, class)| {
                (if !must && head.is_lazy() { Regex::Class(class) } else { ahead }, must)
            });
            let is_literal = is_literal && matches!(head, Regex::Literal(_)) && ahead.is_none();
            let case = if all || (is_literal && !skip) { case } else { Case::Exact };
            let (priority, modes) = (priority.into(), modes.unwrap_or(1));
            Rule {
                ahead,
                is_spaced,
                is_literal,
                skip,
                priority,
                modes,
                change,
                ..Rule::plain(head, case)
            }
        },
    )
}

/// `head`, which is made to read something, with the group at `path` and between two anchors.
fn whole_head(
    (first, mut head, last, path): (Option<Regex>, Regex, Option<Regex>, Option<usize>),
) -> Regex {
    if head.hir().properties().minimum_len() == Some(0) {
        head = Regex::Concat(vec![head, Regex::Literal("b")]);
    }
    if let Some(path) = path {
        head = with_group(head, path);
    }
    if first.is_none() && last.is_none() {
        return head;
    }
    Regex::Concat([first, Some(head), last].into_iter().flatten().collect())
}

/// Keywords and an identifier rule, which the hash table is for.
fn words(features: Features) -> impl Strategy<Value = Vec<Rule>> {
    let plain = Rule::plain;
    let cases = [Case::Exact, Case::Unicode, Case::Ascii];
    let case = select(cases[..if features == Features::All { 3 } else { 2 }].to_vec());
    let letters = select(&["[a-z0]", "[a-zA-Z0]", "[a-zA-Z0ſ\u{212A}é]", "[^ -]"][..]);
    (prop::sample::subsequence(KEYWORDS, 5..10), letters, case).prop_map(
        move |(keywords, letters, case)| {
            let name =
                plain(Regex::Repeat(Box::new(Regex::Class(letters)), 1, None, false), Case::Exact);
            keywords
                .into_iter()
                .map(|word| plain(Regex::Literal(word), case))
                .chain([name])
                .collect()
        },
    )
}

/// A valid grammar.
pub fn grammar(features: Features) -> impl Strategy<Value = Grammar> {
    match features {
        Features::Languages => of_regexes(Features::All).prop_flat_map(languages::extended).boxed(),
        Features::Contexts => in_contexts(source_code::grammar()).boxed(),
        Features::Everything => {
            let base = prop_oneof![source_code::grammar(), grammar(Features::Languages)];
            in_contexts(base.prop_flat_map(tags::extended)).boxed()
        }
        _ => of_regexes(features).boxed(),
    }
}

fn in_contexts(base: impl Strategy<Value = Grammar>) -> impl Strategy<Value = Grammar> {
    (base, dice()).prop_map(|(grammar, mut dice)| contexts::extended(grammar, &mut dice))
}

fn of_regexes(features: Features) -> impl Strategy<Value = Grammar> {
    prop::bool::weighted(0.8).prop_flat_map(move |text| {
        (
            prop::collection::vec(rule(features, text), 1..6),
            prop::option::weighted(0.3, words(features)),
        )
            .prop_map(move |(mut rules, words)| {
                rules.extend(words.unwrap_or_default());
                let existing = rules.iter().fold(1, |modes, rule| modes | rule.modes);
                for rule in &mut rules {
                    rule.change = rule.change.filter(|(_, mode)| existing >> mode & 1 == 1);
                }
                Grammar::new(text, rules)
            })
    })
}

/// An input of up to `pieces` pieces, some of them runs longer than a vector if `long_runs`.
pub fn input(text: bool, pieces: usize, long_runs: bool) -> impl Strategy<Value = Vec<u8>> {
    input_with(&[], text, pieces, long_runs)
}

impl Grammar {
    /// As [`input`], with indented lines if they matter to this grammar.
    pub fn input(&self, pieces: usize, long_runs: bool) -> impl Strategy<Value = Vec<u8>> + use<> {
        let lines = if self.newline.is_some() { LINE_STARTS } else { &[] };
        input_with(lines, self.text, pieces, long_runs)
    }
}

fn input_with(
    more: &'static [&str],
    text: bool,
    pieces: usize,
    long_runs: bool,
) -> impl Strategy<Value = Vec<u8>> {
    let mut choices: Vec<&[u8]> = [CHARACTERS, CHARACTERS, &KEYWORDS[..8], more]
        .concat()
        .into_iter()
        .map(str::as_bytes)
        .collect();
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
    let counts = [
        (Features::Plain, 16),
        (Features::All, 18),
        (Features::Languages, 10),
        (Features::Contexts, 6),
        (Features::Everything, 6),
    ];
    counts.into_iter().flat_map(|(features, count)| samples(grammar(features), count)).collect()
}

/// The grammars that the build script gives to logos as well.
pub fn logos_grammars() -> Vec<Grammar> {
    samples(grammar(Features::Plain), 90)
}
