//! The rules that no automaton can match alone, and the tokens of indentation.
//!
//! A *context* is a mode together with a *class* of previous token. Two tokens are of one class if
//! no rule tells them apart. Its number is `mode * Machine::classes + class`.

use super::action::Action;
use super::closer::{ByteBits, Closer};

/// The number of a context.
pub type Context = u16;

/// The most bytes in a tag.
pub const LONGEST_TAG: usize = 255;
/// In indentation, a tab goes on to the next multiple of this.
pub const TAB_STOP: usize = 8;

/// A set of contexts, as bit `context % 8` of byte `context / 8`.
#[derive(Clone, Copy)]
pub struct ContextSet<'t>(pub &'t [u8]);

/// A rule whose whole pattern is the end of the input.
#[derive(Clone, Copy)]
pub struct EndRule<'t> {
    /// Its action, which is special.
    pub action: Action,
    /// Where it applies.
    pub contexts: ContextSet<'t>,
}

/// The rule that takes the text which no other rule of a context matches.
#[derive(Clone, Copy)]
pub struct Otherwise {
    /// Its action, which is special.
    pub action: Action,
    /// The context whose rules end that text: the same mode, after this rule's own token.
    pub next: Context,
    /// The bytes before which the automaton of `next` can match.
    pub firsts: ByteBits,
}

/// A rule whose pattern repeats the lexer's tag.
#[derive(Clone, Copy)]
pub struct TaggedRule<'t> {
    /// Its action, which is special.
    pub action: Action,
    /// Where it applies.
    pub contexts: ContextSet<'t>,
    /// Its pattern, taken apart as a closer is.
    pub pattern: Closer,
    /// The actions of the automaton that win if they match as much.
    pub outranked_by: &'t [Action],
}

/// The option `indentation`.
#[derive(Clone, Copy)]
pub struct Indentation {
    /// The action that opens a block.
    pub indent: Action,
    /// The action that closes one.
    pub dedent: Action,
    /// The most blocks that can be open.
    pub max_depth: usize,
}

impl ContextSet<'_> {
    /// Whether it holds `context`.
    #[inline]
    pub fn contains(self, context: Context) -> bool {
        (self.0[usize::from(context / 8)] >> (context % 8)) & 1 == 1
    }
}
