//! Random inputs, and random things to do with them.

use lexgen::FilterResult;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::operations::{Extras, Mode, Operation, Script};

/// How far the callbacks of a case look past their tokens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    Nowhere,
    /// Less than `READ_AHEAD`.
    Near,
    /// Anywhere, but only in ways that a stream can check.
    Checked,
    Anywhere,
}

pub const READ_AHEAD: usize = 40;

/// Mostly the one that the lanes serve. The last two are of the grammar with contexts.
const MODES: [Mode; 8] = {
    use Mode::*;
    [Main, Main, Main, Main, Str, Note, Inner, Body]
};

/// What the parser does. The steps besides `Do` need the whole input.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Do(Operation),
    /// Keeps a checkpoint and a clone in one of two places.
    Save(usize),
    Restore(usize),
    /// Goes on with the clone in that place, and leaves the lexer there.
    Swap(usize),
    /// Asks whether the clone in that place has the same state.
    CompareState(usize),
    /// Goes on in the state of the clone in that place. Without an offset, from where that stands.
    Resume(usize, Option<usize>),
    /// Each offset is taken modulo the input's length.
    Restart(usize, Mode),
    LocationAt(usize),
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Whether it is for the second grammar.
    pub has_contexts: bool,
    pub input: String,
    pub reach: Reach,
    pub scripts: Vec<Script>,
    pub steps: Vec<Step>,
    /// The sizes of a stream's chunks, in turns.
    pub chunks: Vec<usize>,
}

impl Case {
    pub fn extras(&self, is_text: bool) -> Extras {
        let splits = |&at: &usize| !is_text || self.input.is_char_boundary(at);
        Extras {
            scripts: self.scripts.as_slice().into(),
            boundaries: (0..=self.input.len()).filter(splits).collect(),
            seen: 0,
            calls: 0,
            is_nested: false,
            retries: 60,
        }
    }
}

/// Short cases meet the ends of the input often, and long ones reach the lanes.
pub fn case(has_contexts: bool, is_long: bool) -> impl Strategy<Value = Case> {
    let reaches = vec![Reach::Nowhere, Reach::Near, Reach::Checked, Reach::Anywhere];
    let (pieces, stride, chunk) = if is_long { (3500..4500, 60, 9000) } else { (0..40, 3, 9) };
    let modes = &MODES[..if has_contexts { MODES.len() } else { MODES.len() - 2 }];
    let (scripts, steps) = (vec(script(modes), 1..8), vec(step(stride, modes), 20..90));
    let parts = (select(reaches), input(pieces, has_contexts), scripts, steps);
    (parts, vec(prop_oneof![1..4_usize, 1..chunk as usize], 1..5)).prop_map(
        move |((reach, input, mut scripts, steps), chunks)| {
            for script in &mut scripts {
                script.operations.retain(|&operation| allows(reach, operation));
            }
            Case { has_contexts, input, reach, scripts, steps, chunks }
        },
    )
}

fn allows(reach: Reach, operation: Operation) -> bool {
    use Operation::*;
    match operation {
        Bump(_) => reach != Reach::Nowhere,
        Remainder => matches!(reach, Reach::Near | Reach::Anywhere),
        Next(_) | Peek | PeekNth(_) | Backtrack(_) | Source => {
            matches!(reach, Reach::Checked | Reach::Anywhere)
        }
        ReadClone(_) => reach == Reach::Anywhere,
        _ => true,
    }
}

fn input(pieces: std::ops::Range<usize>, has_contexts: bool) -> impl Strategy<Value = String> {
    let common = ["a", "if", "word", "ite ", " ", "   ", "/", "'ab'", "/* é\n */"];
    let special =
        ["!", "\n", "12", "3px", ";", ";\n", "\n#", "@ ;", "\"é {a} \"", "<a <b>\n>", "}"];
    let rare = ["\"", "{", "{{{{{{{{{{{{{{", "<", ">", "'", "#", "@", "@    ", "/*", "*", "é", "𝄞"];
    let closed = ["[=[ ]] é\n]=]", "(* a (* \n *) *)", "[[]]", "~", "<a;", "[==", "[[", "*)"];
    let lines = ["\n", "\n ", "\n  ", "\n  ", "\n    ", "\n ~", "\n  %a", "|", "%", "(a\n b)", "?"];
    let tagged = ["&a", "&", "$a", "$if", "\na\n", "\n a\n", "\n  if\n", "&a\nb{a}\na\n", "(", ")"];
    let stairs = (1..34).map(|width| format!("\n{:width$}a", "")).collect();
    let extreme =
        [stairs, "&".repeat(16), format!("${}", "a".repeat(256)), format!("\n{:300}", "")];
    let odds = |odds: u32| if has_contexts { odds } else { 0 };
    let piece = prop_oneof![
        odds(14) => select(lines.to_vec()),
        odds(5) => select(tagged.to_vec()),
        24 => select(common.to_vec()),
        6 => select(special.to_vec()),
        3 => select(closed.to_vec()),
        2 => select(rare.to_vec()),
    ];
    let piece =
        prop_oneof![200 => piece.prop_map(String::from), odds(1) => select(extreme.to_vec())];
    (select(vec!["", "", "\u{FEFF}", "\u{FEFF}#"]), vec(piece, pieces))
        .prop_map(|(start, pieces)| start.to_owned() + &pieces.concat())
}

fn script(modes: &'static [Mode]) -> impl Strategy<Value = Script> {
    let results = [FilterResult::Emit(()), FilterResult::Skip, FilterResult::Error(())];
    let result = select([0, 0, 0, 1, 1, 2].map(|index| results[index]).to_vec());
    (vec(operation(modes), 0..4), result)
        .prop_map(|(operations, result)| Script { operations, result })
}

fn step(stride: usize, modes: &'static [Mode]) -> impl Strategy<Value = Step> {
    let offset = || prop_oneof![0..5_usize, 0..100_000_usize];
    prop_oneof![
        10 => (1..stride).prop_map(|count| Step::Do(Operation::Next(count))),
        14 => operation(modes).prop_map(Step::Do),
        2 => (0..2_usize).prop_map(Step::Save),
        1 => (0..2_usize).prop_map(Step::Restore),
        1 => (0..2_usize).prop_map(Step::Swap),
        1 => (offset(), select(modes)).prop_map(|(offset, mode)| Step::Restart(offset, mode)),
        2 => (0..2_usize).prop_map(Step::CompareState),
        1 => (0..2_usize, prop::option::of(offset())).prop_map(|(place, at)| Step::Resume(place, at)),
        1 => offset().prop_map(Step::LocationAt),
    ]
}

fn operation(modes: &'static [Mode]) -> impl Strategy<Value = Operation> {
    use Operation::*;
    let simple = [Peek, Peek, Join, Pop, Pop, Group, Group, Location, Remainder, Source];
    let counted: [fn(usize) -> Operation; 7] =
        [Next, PeekNth, ReadClone, Backtrack, Bump, Truncate, LocationIn];
    prop_oneof![
        10 => select(simple.to_vec()),
        9 => (select(counted.to_vec()), 0..4_usize).prop_map(|(make, count)| make(count)),
        1 => select(vec![Insert(true), Insert(true), Insert(false)]),
        1 => select(modes).prop_map(Push),
        2 => select(modes).prop_map(Switch),
    ]
}
