//! What the driver does for an action, besides handing it to the lexer.

/// What a match does to the tokens that follow it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effect {
    /// What becomes of its text.
    pub text: Text,
}

/// What becomes of the text of a match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Text {
    /// It ends a token.
    #[default]
    Token,
    /// It is that of a skip rule, so a pending join takes it in.
    Skipped,
    /// It becomes the start of the next token.
    Joined,
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Saves the current mode and enters this one.
    Push(u8),
    /// Returns to the mode saved last.
    Pop,
    /// Enters this mode.
    Switch(u8),
}
