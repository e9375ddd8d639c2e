//! Tries short texts on the automaton, with its anchors and look-aheads, to see what would fit.

use super::symbol::Symbol;
use crate::scan::table::blocked::BlockedWay;
use crate::scan::table::part::shortest_match;
use crate::scan::table::stop::holds;
use crate::scan::table::window::Window;
use crate::tables::action::NO_MATCH;
use crate::tables::machine::Machine;

/// Up to `N` bytes. What is added beyond that is lost.
#[derive(Clone, Copy)]
pub(super) struct ShortText<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

/// The place where a scan stopped, with all that decides what could have come next.
#[derive(Clone, Copy)]
pub(super) struct Continuation {
    pub state: u32,
    /// The character before, which anchors ask about. Empty at the start of the text.
    pub before: ShortText<4>,
    /// Whether a match that ends here would be a token, as an empty one is not.
    pub may_end: bool,
    /// A look-ahead from earlier in the token, whose answer the next character may change.
    pub undecided: Option<Undecided>,
}

#[derive(Clone, Copy)]
pub(super) struct Undecided {
    look_ahead: u32,
    /// The answer that the scan did not get, and the state in which that would have left it.
    other_answer: bool,
    other_state: u32,
}

/// Where anchors let a text stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    InputStart,
    LineStart,
    WholeLine,
    LineEnd,
    InputEnd,
    /// Anywhere, or in places that have no short name.
    Other,
}

impl Continuation {
    pub fn at_start_of(state: u32) -> Self {
        Self { state, before: ShortText::EMPTY, may_end: true, undecided: None }
    }

    /// Each symbol with which a match may go on or end.
    pub fn symbols(self, machine: Machine<'_>) -> impl Iterator<Item = Symbol> + Clone + '_ {
        Symbol::all_with(machine.text, move |bytes| self.allows(&machine, bytes))
    }

    /// Whether a match may go on with `bytes`, which are one character or the start of one.
    pub fn allows(&self, machine: &Machine<'_>, bytes: &[u8]) -> bool {
        let text = ShortText::<8>::of(&[self.before.as_slice(), bytes]);
        let (window, at) = (text.window(machine, true), self.before.as_slice().len());
        let state = match self.undecided {
            Some(it) if holds_from(window, it.look_ahead, at) == Some(it.other_answer) => {
                it.other_state
            }
            _ => self.state,
        };
        can_match(window, state, at, at + usize::from(!self.may_end))
    }
}

impl Undecided {
    pub fn of(way: &BlockedWay) -> Option<Self> {
        let &BlockedWay { look_ahead, needs, state, .. } = way;
        (look_ahead != 0).then_some(Self { look_ahead, other_answer: needs, other_state: state })
    }
}

/// The answer of a look-ahead that is in `state` at `at`. `None` if that depends on further text.
fn holds_from(window: Window<'_>, state: u32, at: usize) -> Option<bool> {
    shortest_match(window, state, at).ok().map(|end| end.is_some())
}

/// Whether `state` leads from `at` to a match that ends at `least_end` or later. In a partial
/// window it is enough to come to the end alive.
pub(super) fn can_match(window: Window<'_>, state: u32, at: usize, least_end: usize) -> bool {
    let machine = window.machine;
    if window.partial && at == window.bytes.len() {
        return state != 0;
    }
    if let Some(test) = machine.test(state) {
        let answer = holds(window, test.condition, at);
        return (answer != Some(false) && can_match(window, test.yes, at, least_end))
            || (answer != Some(true) && can_match(window, test.no, at, least_end));
    }
    match window.bytes.get(at) {
        _ if state == 0 => false,
        _ if at >= least_end && machine.action(state) != NO_MATCH => true,
        Some(&byte) => can_match(window, machine.step(state, byte), at + 1, least_end),
        None => false,
    }
}

impl Placement {
    /// `fits` says whether the text can stand between two others. An empty one is an end of the input.
    pub fn of(fits: impl Fn(&[u8], &[u8]) -> bool) -> Self {
        let inside: [&[u8]; 2] = [b" ", b"a"];
        let starts_line = !inside.iter().any(|before| fits(before, b""));
        let ends_line = !inside.iter().any(|after| fits(b"", after));
        match (starts_line, ends_line) {
            _ if !fits(b"", b"") => Self::Other,
            (true, true) => Self::WholeLine,
            (true, false) if fits(b"\n", b"") => Self::LineStart,
            (true, false) => Self::InputStart,
            (false, true) if fits(b"", b"\n") => Self::LineEnd,
            (false, true) => Self::InputEnd,
            (false, false) => Self::Other,
        }
    }
}

impl<const N: usize> ShortText<N> {
    pub const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    pub fn of(parts: &[&[u8]]) -> Self {
        let mut text = Self::EMPTY;
        text.extend(parts.iter().copied().flatten().copied());
        text
    }

    pub fn extend(&mut self, bytes: impl Iterator<Item = u8>) {
        for (place, byte) in self.bytes[usize::from(self.len)..].iter_mut().zip(bytes) {
            *place = byte;
            self.len += 1;
        }
    }

    pub fn as_slice(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len)]
    }

    /// The text as a whole input, or if `is_partial` as the start of one.
    pub fn window<'a>(&'a self, machine: &'a Machine<'a>, is_partial: bool) -> Window<'a> {
        Window::new(machine, self.as_slice(), is_partial)
    }
}
