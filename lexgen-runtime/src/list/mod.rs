//! The tokens of a text that is being edited.
//!
//! The tokens are kept in `chunk`s of about 64. A chunk knows the lexer's state at its start and
//! how far its scans looked, and holds only lengths, so an edit moves nothing after it. The `tree`
//! sums the chunks up. An `edit` finds those that saw the changed text, and has the `scanner` make
//! new ones until position and state agree with an old one. The method is that of Wagner and
//! Graham, "General Incremental Lexical Analysis" (1997), with chunks in the place of tokens.

mod chunk;
mod edit;
mod iter;
mod scanner;
mod token_list;
mod tree;

pub use self::edit::{Change, EditError};
pub use self::iter::ListIter;
pub use self::token_list::TokenList;
