//! The programs that find named groups.

/// One rule's ε-NFA, with its choices in the order that the regex crate prefers them.
/// It starts at the first instruction.
pub struct Program<'t> {
    /// The groups' names, in the order of their numbers.
    pub names: &'t [&'t str],
    /// The states.
    pub instructions: &'t [Instruction<'t>],
    /// A bound on the threads alive at once, and on the choices waiting in one closure.
    pub width: usize,
}

/// A state of a `Program`.
#[allow(missing_docs, reason = "`group` and `condition` are indexes, and `next` is a state")]
pub enum Instruction<'t> {
    /// Ranges of bytes, each with the state that it leads to.
    Bytes(&'t [(u8, u8, u32)]),
    /// The states that it leads to without reading, most preferred first.
    Split(&'t [u32]),
    /// The start of a group.
    Open { group: u32, next: u32 },
    /// The end of a group.
    Close { group: u32, next: u32 },
    /// Goes on only if a condition has the expected answer.
    Test { condition: u32, expect: bool, next: u32 },
    /// The rule matches.
    Accept,
    /// As `Test`, for a look-ahead after which more of the token can be read.
    InnerTest { condition: u32, expect: bool, next: u32 },
}

impl Program<'_> {
    /// How many threads a search needs room for.
    pub const fn scratch(&self) -> usize {
        3 * self.width + self.instructions.len().div_ceil(32)
    }

    /// Whether a search may look beyond the token's own text.
    pub fn has_tests(&self) -> bool {
        use Instruction::{InnerTest, Test};
        self.instructions.iter().any(|step| matches!(step, Test { .. } | InnerTest { .. }))
    }
}
