//! The tables that the lanes scan with.

use super::action::Action;

/// How many states 16 bits can name.
pub const STATES: usize = 1 << 16;
/// In a table of so many cells, every column of every state has one.
pub const PADDED_CELLS: usize = STATES + 256;

/// The automaton, with the restart after each token built in, so that it never stops.
///
/// A state is the index of its row. Row 0 is a *lost* state: it ends a `FALLBACK` token, and takes
/// any byte as the first of the next.
#[derive(Clone, Copy)]
pub struct Lanes<'t> {
    /// The context that it lexes, unless it has `contexts`.
    pub only_context: u16,
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The rows. Empty where generated code holds them packed.
    pub cells: &'t [[u8; 2]],
    /// The action of a token that ends in a state is at `state >> action_shift`.
    pub actions: &'t [[u8; 2]],
    /// The most that keeps the states apart.
    pub action_shift: u8,
    /// States from here up are entered only on a token's first byte.
    pub first_boundary: u16,
    /// A token that ends in a state of `first_skip..end_skip` is skipped.
    pub first_skip: u16,
    /// See `first_skip`.
    pub end_skip: u16,
    /// Whether any state's action is `WORD`.
    pub has_words: bool,
    /// Less input than this is not worth a block, since the other scanner is as quick.
    pub shortest_block: u16,
    /// What can be crossed in one step.
    pub gaps: Option<Gaps<'t>>,
    /// What it knows of the context.
    pub contexts: Option<Contexts<'t>>,
    /// What gives the action of a token that depends on the text after it.
    pub decisions: Option<Decisions<'t>>,
}

/// The lanes read each token for a *set* of contexts, and it is right for any of those.
///
/// After an ordinary action the next set holds every context that can follow. After a special one
/// or a choice it is a guess, which the driver checks.
#[derive(Clone, Copy)]
pub struct Contexts<'t> {
    /// For each context, a set that holds it, or `NO_SET`.
    pub set_of: &'t [u8],
    /// A row for each set, with 1 for each context that it holds.
    pub members: &'t [u8],
    /// The lost state of each set.
    pub restarts: &'t [[u8; 2]],
    /// The set after a token that ends in a state, indexed as `Lanes::actions` is.
    pub sets_after: &'t [u8],
    /// Actions from here up are *choices*: tokens whose action depends on the context.
    pub first_choice: Action,
    /// A row for each choice, with its action in each context.
    pub choices: &'t [[u8; 2]],
}

/// The set of a context in which the lanes cannot begin.
pub const NO_SET: u8 = u8::MAX;

/// Small automata that read on from the end of a token. A state is the index of its row.
///
/// A row ends in the token's action, and then all of its moves lead back to it. Until the action is
/// known, that cell is `FALLBACK`. In row 0 it stays so.
#[derive(Clone, Copy)]
pub struct Decisions<'t> {
    /// Actions from here up to the signals stand for the rows.
    pub first: Action,
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The cells in a row.
    pub stride: usize,
    /// The rows.
    pub cells: &'t [[u8; 2]],
    /// For each of those cells, the action that it settles, or else the number of its own row.
    pub settled: &'t [[u8; 2]],
}

/// The most bytes that a decision reads.
pub const LONGEST_DECISION: usize = 64;

/// Where the lanes may cross a stretch of input in one step.
///
/// The sets are of ASCII bytes, as bit `byte / 16` of cell `byte % 16`.
#[derive(Clone, Copy)]
pub struct Gaps<'t> {
    /// As `Lanes::columns`, but 0xFD stands for one or more letters, 0xFE for spaces, and 0xFF for
    /// characters that are not marks. In the input, all three mean what 0xFC does.
    pub columns: &'t [u8; 256],
    /// What opens a comment that ends with its line.
    pub line: [u8; 2],
    /// What opens another comment, and what closes it.
    pub block: [[u8; 2]; 2],
    /// What opens and closes a string that can span lines.
    pub quote: Option<u8>,
    /// The bytes that matter inside a comment.
    pub marks: [u8; 16],
    /// The bytes that a name goes on with.
    pub letters: [u8; 16],
    /// The letters after which the rest of a name does not matter.
    pub non_keyword: [u8; 16],
    /// Letters that begin with or follow one of these are no name.
    pub non_name: [u8; 16],
}
