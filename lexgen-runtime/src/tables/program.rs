//! The programs that find named groups.

/// One rule's ε-NFA, with its choices in the order that the regex crate prefers them.
/// It starts at the first instruction.
pub struct Program {
    pub names: &'static [&'static str],
    pub instructions: &'static [Instruction],
    /// A bound on the threads alive at once, and on the choices waiting in one closure.
    pub width: usize,
}

/// A state of a `Program`. The numbers are states, unless they are named.
pub enum Instruction {
    /// Ranges of bytes, each with the state that it leads to.
    Bytes(&'static [(u8, u8, u32)]),
    Split(&'static [u32]),
    Open {
        group: u32,
        next: u32,
    },
    Close {
        group: u32,
        next: u32,
    },
    Test {
        condition: u32,
        expect: bool,
        next: u32,
    },
    Accept,
    /// As `Test`, for a look-ahead after which more of the token can be read.
    InnerTest {
        condition: u32,
        expect: bool,
        next: u32,
    },
}

/// One path through a `Program`.
#[derive(Clone, Copy, Default)]
pub struct Thread {
    pub(crate) state: u32,
    /// The group's ends, plus one; 0 until it has taken part.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Program {
    /// How many threads a search needs room for.
    pub(crate) const fn scratch(&self) -> usize {
        3 * self.width + self.instructions.len().div_ceil(32)
    }
}
