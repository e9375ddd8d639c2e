//! The tables that the lanes scan with.

/// How many states 16 bits can name.
pub const STATES: usize = 1 << 16;
/// In a table of so many cells, every column of every state has one.
pub const PADDED_CELLS: usize = STATES + 256;

/// One mode's automaton, with the restart after each token built in, so that it never stops.
///
/// A state is the index of its row. Row 0 is the lost state.
#[derive(Clone, Copy)]
pub struct Lanes<'t> {
    /// The mode that it lexes.
    pub mode: u8,
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The rows. Empty where generated code holds them packed.
    pub cells: &'t [[u8; 2]],
    /// The action of a token that ends in a state is at `state >> action_shift`.
    pub actions: &'t [[u8; 2]],
    /// The most that keeps the states apart.
    pub action_shift: u8,
    /// States from here up are entered only on a token's first byte.
    pub first_fresh: u16,
    /// A token that ends in a state of `first_skip..end_skip` is skipped.
    pub first_skip: u16,
    /// See `first_skip`.
    pub end_skip: u16,
    /// Whether any state's action is `WORD`.
    pub has_words: bool,
    /// What can be crossed in one step.
    pub gaps: Option<Gaps<'t>>,
}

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
    pub settling: [u8; 16],
    /// Letters that begin with or follow one of these are no name.
    pub shunned: [u8; 16],
}
