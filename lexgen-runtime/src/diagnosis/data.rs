//! What a diagnosis holds, and how that is worked out.

use core::fmt;

use super::message::{Cause, Message};
use super::search::Search;
use super::symbol::Symbol;
use crate::tables::action::{Action, NO_MATCH, WORD};
use crate::tables::closer::Closer;
use crate::tables::machine::{Machine, Move};

const MOST_RULES: usize = 8;
const LONGEST_MISSING: usize = 32;

/// Why no rule matched a token. Made by [`Lexer::diagnose`](crate::Lexer::diagnose).
///
/// `Display` gives a message that a compiler can print as it is. It borrows no text.
///
/// ```
/// use lexgen::{Lex, Symbol};
///
/// #[derive(Lex)]
/// enum Token {
///     #[regex("0b[01]+")] Binary,
/// }
///
/// let mut lexer = Token::lexer("0b2");
/// lexer.next();
/// let diagnosis = lexer.diagnose().unwrap();
/// assert_eq!(diagnosis.to_string(), "unexpected `2` in Binary: expected one of `01`");
/// assert!(diagnosis.rules().eq(["Binary"]));
/// assert_eq!((diagnosis.offset(), diagnosis.found()), (2, Some(Symbol::Char('2'))));
/// assert!(diagnosis.expected().eq(['0', '1'].map(Symbol::Char)));
/// ```
#[derive(Clone)]
pub struct Diagnosis {
    machine: &'static Machine,
    names: &'static str,
    offset: usize,
    found: Option<Symbol>,
    state: u32,
    cause: Cause,
    /// Padded with `NO_MATCH`.
    rules: [Action; MOST_RULES],
    missing: Missing,
}

/// The start of a text that would finish the token.
#[derive(Clone, Copy, Default)]
struct Missing {
    bytes: [u8; LONGEST_MISSING],
    len: u8,
}

/// How a scan ended with no match.
pub(crate) struct Failure<'a> {
    pub machine: &'static Machine,
    pub input: &'a [u8],
    pub at: usize,
    pub state: u32,
    /// Whether the scan took a character.
    pub has_read: bool,
    /// Whether it was to go on with a join, in a mode other than the first.
    pub is_in_joined_mode: bool,
    pub unclosed: Option<Unclosed<'a>>,
}

/// An opener that won, and has no closer.
pub(crate) struct Unclosed<'a> {
    pub action: Action,
    pub closer: &'static Closer,
    /// The text that the closer must repeat.
    pub tag: &'a [u8],
}

impl Diagnosis {
    /// `names` has a line for each action. A stream has dropped `base` bytes before the input.
    #[inline]
    pub(crate) fn new(failure: Failure<'_>, names: &'static [u8], base: usize) -> Self {
        let Failure { machine, input, state, has_read, .. } = failure;
        let at = if failure.unclosed.is_some() { input.len() } else { failure.at };
        let mut diagnosis = Self {
            machine,
            names: core::str::from_utf8(names).unwrap_or_default(),
            offset: base + at,
            found: Symbol::first(machine, &input[at..]),
            state,
            cause: Cause::NoWayOn,
            rules: [NO_MATCH; MOST_RULES],
            missing: Missing::default(),
        };
        if let Some(unclosed) = &failure.unclosed {
            diagnosis.aim_at_closer(unclosed);
        } else if has_read {
            diagnosis.aim_at(&|_| true);
            if machine.test(state).is_some() {
                diagnosis.cause = Cause::Context;
            }
        } else {
            // A token that is built in a mode of its own ends with what leaves that mode.
            let leaves = |action| leaves_mode(machine, action);
            if !(failure.is_in_joined_mode && diagnosis.aim_at(&leaves)) {
                diagnosis.cause = Cause::NoStart;
            }
        }
        diagnosis
    }

    /// The tokens that the text could still have become: each one's label, else its one literal,
    /// else its name. Empty if no token had begun.
    ///
    /// At most eight are given. Skip rules have no names, and neither has code that was generated
    /// by a version without diagnoses.
    pub fn rules(&self) -> impl Iterator<Item = &'static str> + Clone + '_ {
        self.rules.iter().filter_map(|&action| self.name(action))
    }

    /// The byte offset at which the scan stopped.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What stands at that offset. `None` at the end of the input.
    pub fn found(&self) -> Option<Symbol> {
        self.found
    }

    /// All that would have let the scan go on there, in ascending order. In a string that may be
    /// nearly every character. For an opener with no closer, it is what the closer starts with,
    /// unless that repeats a group.
    pub fn expected(&self) -> impl Iterator<Item = Symbol> + Clone {
        Symbol::all_from(self.machine, self.state)
    }

    /// The shortest text that would finish the token, as far as there is only one, and up to 32
    /// bytes of it: the quote of a string, or the end of a comment.
    pub fn missing(&self) -> &[u8] {
        let bytes = &self.missing.bytes[..usize::from(self.missing.len)];
        match core::str::from_utf8(bytes) {
            Err(cut) if self.machine.text => &bytes[..cut.valid_up_to()],
            _ => bytes,
        }
    }

    /// Fills in the rules and the missing text. Returns whether any wanted action is in reach.
    #[inline]
    fn aim_at(&mut self, is_wanted: &dyn Fn(Action) -> bool) -> bool {
        let (search, mut count) = (Search { machine: self.machine, is_wanted }, 0);
        let mut actions = search.actions_from(self.state).peekable();
        let is_in_reach = actions.peek().is_some();
        for action in actions {
            let is_new = |name| self.rules().all(|known| known != name);
            if count < MOST_RULES && self.name(action).is_some_and(is_new) {
                self.rules[count] = action;
                count += 1;
            }
        }
        self.missing.extend(search.only_way_on(self.state));
        is_in_reach
    }

    #[inline]
    fn aim_at_closer(&mut self, Unclosed { action, closer, tag: text }: &Unclosed<'_>) {
        let search = Search { machine: self.machine, is_wanted: &|_| true };
        (self.rules[0], self.state) = (*action, closer.whole);
        let Some(tag) = closer.tag.as_ref().filter(|_| !text.is_empty()) else {
            return self.missing.extend(search.only_way_on(closer.whole));
        };
        // `whole` knows nothing of the tag.
        self.state = 0;
        let parts = [tag.before, tag.between];
        if parts.iter().all(|&part| search.has_only_one_way(part)) {
            self.missing.extend(parts.into_iter().flat_map(|part| search.only_way_on(part)));
        }
        self.missing.extend(text.iter().copied().chain(search.only_way_on(tag.after)));
    }

    fn name(&self, action: Action) -> Option<&'static str> {
        let action = match &self.machine.keywords {
            Some(keywords) if action == WORD => keywords.otherwise,
            _ => action,
        };
        self.names.split('\n').nth(usize::from(action)).filter(|name| !name.is_empty())
    }
}

fn leaves_mode(machine: &Machine, action: Action) -> bool {
    let special = action.checked_sub(machine.first_special);
    let change = special.and_then(|special| machine.moves.get(usize::from(special)));
    matches!(change, Some(Some(Move::Pop | Move::Switch(_))))
}

impl Missing {
    fn extend(&mut self, bytes: impl Iterator<Item = u8>) {
        for (place, byte) in self.bytes[usize::from(self.len)..].iter_mut().zip(bytes) {
            *place = byte;
            self.len += 1;
        }
    }
}

impl PartialEq for Diagnosis {
    fn eq(&self, other: &Self) -> bool {
        let key = |this: &Self| (this.offset, this.found, this.state, this.cause);
        key(self) == key(other)
            && self.rules().eq(other.rules())
            && self.missing() == other.missing()
    }
}

impl Eq for Diagnosis {}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rules, expected, is_text) = (self.rules(), self.expected(), self.machine.text);
        let (cause, found, missing) = (self.cause, self.found, self.missing());
        Message { cause, rules, found, expected, missing, is_text }.write(f)
    }
}

impl fmt::Debug for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnosis")
            .field("offset", &self.offset)
            .field("message", &format_args!("{self}"))
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Diagnosis {}
