//! A pattern, and what a match of it does.

use super::text::Text;

/// What a rule matches.
#[derive(Clone, Debug)]
pub struct Pattern(pub(super) Text);

/// A rule for [`Builder::rule`](crate::Builder::rule). Each method is the option of a spec's rule
/// that has its name.
///
/// ```
/// use lexgen_dynamic::{Grammar, Pattern, Rule};
///
/// let grammar = Grammar::builder()
///     .rule(Rule::new("Comment", Pattern::text("(*")).until(Pattern::text("*)")).nested())
///     .rule(Rule::new("Begin", Pattern::text("begin")).ignore_case())
///     .build()?;
/// assert_eq!(grammar.lexer("(* (* *) *)BEGIN").flatten().count(), 2);
/// # Ok::<(), lexgen_dynamic::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(super) line: Text,
    /// `None` for `Main` alone.
    pub(super) modes: Option<Text>,
}

impl Pattern {
    /// Matches `text` itself. No character in it is special.
    pub fn text(text: &str) -> Self {
        Self::written(|spec| spec.string(text))
    }

    /// Matches `bytes` themselves. Unless they are UTF-8, the grammar must read bytes.
    pub fn bytes(bytes: &[u8]) -> Self {
        Self::written(|spec| spec.syntax(format_args!("b\"{}\"", bytes.escape_ascii())))
    }

    /// Matches a regex, which is given without the slashes that a spec puts around it.
    pub fn regex(regex: &str) -> Self {
        Self::written(|spec| spec.regex(regex))
    }

    /// Matches where no other rule of the mode does, up to the next place where one does.
    pub fn otherwise() -> Self {
        Self::written(|spec| spec.syntax("otherwise"))
    }

    fn written(write: impl FnOnce(&mut Text) -> &mut Text) -> Self {
        let mut text = Text::default();
        write(&mut text);
        Self(text)
    }
}

impl Rule {
    /// A rule whose matches are tokens of the kind `name`. Several rules may share a name.
    pub fn new(name: &str, pattern: Pattern) -> Self {
        Self::empty().with(|line| line.name(name).syntax(" = ").append(&pattern.0))
    }

    /// A rule whose matches are dropped.
    pub fn skip(pattern: Pattern) -> Self {
        Self::empty().with(|line| line.syntax("skip ").append(&pattern.0))
    }

    /// A rule whose matches are errors, and whose diagnosis is `message`.
    pub fn invalid(pattern: Pattern, message: &str) -> Self {
        Self::empty()
            .with(|line| line.syntax("invalid ").append(&pattern.0).syntax(" ").string(message))
    }

    /// Puts it in these modes, in the place of `Main`.
    pub fn in_modes(mut self, modes: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.modes.insert(Text::default()).names(modes);
        self
    }

    /// Lets it win over a match of the same length and a lower priority. The default is 0.
    pub fn priority(self, priority: i64) -> Self {
        self.with(|line| line.syntax(" priority ").syntax(priority))
    }

    /// Compares letters by Unicode's simple case folding.
    pub fn ignore_case(self) -> Self {
        self.with(|line| line.syntax(" ignore_case"))
    }

    /// Ignores the case of ASCII letters.
    pub fn ignore_ascii_case(self) -> Self {
        self.with(|line| line.syntax(" ignore_ascii_case"))
    }

    /// Saves the current mode and enters `mode`.
    pub fn push(self, mode: &str) -> Self {
        self.with(|line| line.syntax(" push ").name(mode))
    }

    /// Returns to the mode saved last.
    pub fn pop(self) -> Self {
        self.with(|line| line.syntax(" pop"))
    }

    /// Enters `mode` and leaves the stack as it is.
    pub fn switch(self, mode: &str) -> Self {
        self.with(|line| line.syntax(" switch ").name(mode))
    }

    /// Puts `mode` on the waiting list.
    pub fn defer(self, mode: &str) -> Self {
        self.with(|line| line.syntax(" defer ").name(mode))
    }

    /// Pushes all the modes that wait, so that the first is on top.
    pub fn push_deferred(self) -> Self {
        self.with(|line| line.syntax(" push_deferred"))
    }

    /// Makes its pattern an opener, whose token goes on to the end of `closer`.
    pub fn until(self, closer: Pattern) -> Self {
        self.with(|line| line.syntax(" until ").append(&closer.0))
    }

    /// Makes each further opener need a closer of its own.
    pub fn nested(self) -> Self {
        self.with(|line| line.syntax(" nested"))
    }

    /// As [`nested`](Self::nested), where what nests is `opener`.
    pub fn nested_by(self, opener: Pattern) -> Self {
        self.with(|line| line.syntax(" nested ").append(&opener.0))
    }

    /// Makes its match the start of the next token.
    pub fn join(self) -> Self {
        self.with(|line| line.syntax(" join"))
    }

    /// Lets it match only after one of these kinds or sets. `start` stands for no token yet.
    pub fn after(self, previous: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.with(|line| line.syntax(" after ").names(previous))
    }

    /// The opposite of [`after`](Self::after).
    pub fn not_after(self, previous: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.with(|line| line.syntax(" not_after ").names(previous))
    }

    /// Says what messages call its kind, such as "a name".
    pub fn label(self, label: &str) -> Self {
        self.with(|line| line.syntax(" label ").string(label))
    }

    /// Keeps tokens of its kind from counting as the previous token.
    pub fn trivia(self) -> Self {
        self.with(|line| line.syntax(" trivia"))
    }

    /// Turns off the warning of this name for this rule.
    pub fn allow(self, warning: &str) -> Self {
        self.with(|line| line.syntax(" allow ").name(warning))
    }

    fn empty() -> Self {
        Self { line: Text::default(), modes: None }
    }

    fn with(mut self, write: impl FnOnce(&mut Text) -> &mut Text) -> Self {
        write(&mut self.line);
        self
    }
}
