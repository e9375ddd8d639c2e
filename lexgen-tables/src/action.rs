//! What to do with a match. A grammar numbers its own actions from 0; the rest are signals.

/// One of a grammar's actions, or a signal.
pub type Action = u16;

/// Every action of a grammar is below this.
pub const FIRST_SIGNAL: Action = 0xFFF0;
/// Drop the text.
pub const SKIP: Action = 0xFFF0;
/// Look the text up among the keywords.
pub const WORD: Action = 0xFFF1;
/// A fast scanner leaves this token to the table scanner.
pub const FALLBACK: Action = 0xFFF2;
/// The input is used up.
pub const END: Action = 0xFFF3;
/// Partial input must grow before the next token is certain.
pub const PENDING: Action = 0xFFF4;
/// A stack is full.
pub const TOO_DEEP: Action = 0xFFF5;
/// A token could not be inserted.
pub const BAD_INSERT: Action = 0xFFF6;
/// A line falls between two blocks.
pub const BAD_INDENT: Action = 0xFFF7;
/// An `invalid` rule has matched.
pub const INVALID: Action = 0xFFF8;
/// A rule's group is too long to be the tag.
pub const TAG_TOO_LONG: Action = 0xFFF9;
/// No rule matches. In a table: this state does not accept.
pub const NO_MATCH: Action = 0xFFFF;
