//! What a simple action does to the driver's word of modes, in a form that takes no branch.
//!
//! From its low end, that word has the mode, the depth of the stack, two flags and the class of the
//! previous token. The saved modes follow.

use super::action::Action;
use super::effect::{Effect, Line, ModeChange};

/// The bits of the current mode.
pub const MODE: u32 = 0xFF;
/// Set once the line has been measured for indentation.
pub const IS_MEASURED: u32 = 1 << 14;
/// Set by an error that no rule matched, and cleared by every move. While it is set, the current
/// token was scanned in the current mode, which is all that a diagnosis needs to know.
pub const HAS_ERROR: u32 = 1 << 15;
/// Where the class lies.
pub const CLASS_SHIFT: u32 = 16;
/// The bits of the class.
pub const CLASS: u32 = 0xFF << CLASS_SHIFT;

/// The effect and the move of one action.
#[derive(Clone, Copy)]
pub struct Update {
    /// The bits that it keeps. The highest stands for all above it too.
    pub kept: u32,
    /// The bits that it then sets.
    pub set: u32,
    /// The action to hand out: a plain one, if that makes the same token.
    pub action: Action,
    /// How many modes it adds to the stack, plus one.
    pub growth: u8,
    /// `MEASURES` and `HAS_GROUPS`.
    pub flags: u8,
}

impl Update {
    /// Its line is measured at it, unless that has been done.
    pub const MEASURES: u8 = 1;
    /// Its rule has named groups.
    pub const HAS_GROUPS: u8 = 2;

    /// That of a match which hands out `action`.
    pub fn new(
        action: Action,
        effect: Effect,
        change: Option<ModeChange>,
        has_groups: bool,
    ) -> Self {
        let (mode, growth) = match change {
            Some(ModeChange::Push(mode)) => (mode, 2),
            Some(ModeChange::Switch(mode)) => (mode, 1),
            Some(ModeChange::Pop) => (0, 0),
            Some(ModeChange::PushDeferred) | None => (0, 1),
        };
        Self {
            kept: !(change.map_or(0, |_| MODE | HAS_ERROR)
                | effect.class.map_or(0, |_| CLASS)
                | if effect.line == Line::Ended { IS_MEASURED } else { 0 }),
            set: u32::from(mode) | u32::from(effect.class.unwrap_or(0)) << CLASS_SHIFT,
            action,
            growth,
            flags: if effect.line == Line::Measured { Self::MEASURES } else { 0 }
                | if has_groups { Self::HAS_GROUPS } else { 0 },
        }
    }
}
