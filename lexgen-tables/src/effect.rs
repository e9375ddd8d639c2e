//! What the driver does for an action, besides handing it to the lexer.

/// What a match does to the tokens that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// What becomes of its text.
    pub text: Text,
    /// The class of the previous token after it, unless that stays as it is.
    pub class: Option<u8>,
    /// What it means for indentation.
    pub line: Line,
    /// Whether the end of the input closes it, however many closers it lacks.
    pub closes_at_end: bool,
    /// The number of the group that becomes the tag.
    pub tag_group: Option<u32>,
    /// The mode that it puts on the waiting list.
    pub defers: Option<u8>,
}

impl Effect {
    /// That of a token and nothing more.
    pub const NONE: Self = Self {
        text: Text::Token,
        class: None,
        line: Line::Ignored,
        closes_at_end: false,
        tag_group: None,
        defers: None,
    };
}

/// What becomes of the text of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text {
    /// It ends a token.
    Token,
    /// It is that of a skip rule, so a pending join takes it in.
    Skipped,
    /// It becomes the start of the next token.
    Joined,
    /// It ends an error.
    Invalid,
}

/// What a match means for indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// Nothing.
    Ignored,
    /// If its line has not been measured, that is done here.
    Measured,
    /// It ends its line. Such an action is special.
    Ended,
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
    /// Pushes every mode on the waiting list, so that the first to have been put there is current.
    PushDeferred,
}
