//! What a parser or a callback can do, written once for the model and for the real lexer.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use lexgen::{ErrorKind, FilterResult, Location, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Word,
    If,
    Size,
    Bang,
    Slash,
    Comment,
    Quoted,
    Heading,
    Call,
    Semi,
    Quote,
    Text,
    Open,
    Close,
    Long,
    Tilde,
    Inserted,
    // Only the grammar with contexts has these.
    Newline,
    Indent,
    Dedent,
    Eof,
    Divide,
    Member,
    Remark,
    Bracket,
    Heredoc,
    Splice,
    Tag,
    Prose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Main,
    Str,
    Note,
    // Only the grammar with contexts has these.
    Inner,
    Body,
}

impl Mode {
    pub const ALL: [Self; 5] = [Self::Main, Self::Str, Self::Note, Self::Inner, Self::Body];

    pub fn has_rules_of(self, other: Self) -> bool {
        self == other || (self, other) == (Self::Inner, Self::Main)
    }
}

pub type Item = Result<Kind, ErrorKind>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// Takes so many tokens.
    Next(usize),
    Peek,
    PeekNth(usize),
    /// Takes so many tokens from a clone.
    ReadClone(usize),
    /// Takes so many tokens, and returns to a checkpoint.
    Backtrack(usize),
    Bump(usize),
    Truncate(usize),
    Join,
    /// With `false`, a token that cannot be inserted.
    Insert(bool),
    Push(Mode),
    Pop,
    Switch(Mode),
    Group,
    Location,
    /// Asks for the location of an offset in the current token.
    LocationIn(usize),
    Remainder,
    Source,
}

/// What a callback does, and what it then returns.
#[derive(Clone, Debug)]
pub struct Script {
    pub operations: Vec<Operation>,
    pub result: FilterResult<(), ()>,
}

/// The callbacks take the scripts in turns, and sum up all that they see.
#[derive(Clone)]
pub struct Extras {
    pub scripts: Rc<[Script]>,
    /// The offsets at which a token may end, so that a `bump` needs no look at the input.
    pub boundaries: Rc<[usize]>,
    pub seen: u64,
    pub calls: usize,
    pub is_nested: bool,
    /// How many more tokens may be cut to nothing, which could otherwise go on for ever.
    pub retries: usize,
}

/// The public operations of a lexer.
pub trait Subject: Clone {
    type Checkpoint: Clone;

    fn extras(&mut self) -> &mut Extras;
    fn next(&mut self) -> Option<Item>;
    fn peek(&mut self) -> Option<Item>;
    fn peek_nth(&mut self, n: usize) -> Option<(Item, Span)>;
    fn checkpoint(&self) -> Self::Checkpoint;
    fn restore(&mut self, checkpoint: Self::Checkpoint);
    fn starting_at(self, offset: usize, mode: Mode) -> Self;
    /// Goes on from `offset` in the state that `other` has.
    fn resume(self, offset: usize, other: &Self) -> Self;
    fn has_state_of(&self, other: &Self) -> bool;
    /// The offset in the diagnosis.
    fn diagnose(&self) -> Option<usize>;
    fn span(&self) -> Span;
    fn slice(&self) -> &[u8];
    fn remainder(&self) -> &[u8];
    fn source(&self) -> &[u8];
    fn bump(&mut self, bytes: usize);
    fn truncate(&mut self, len: usize);
    fn join_next(&mut self);
    fn insert(&mut self, has_no_field: bool);
    fn mode(&self) -> (Mode, usize);
    fn push_mode(&mut self, mode: Mode);
    fn pop_mode(&mut self);
    fn switch_mode(&mut self, mode: Mode);
    fn group_span(&self) -> Option<Span>;
    fn location(&mut self) -> Location;
    fn location_at(&mut self, offset: usize) -> Location;
}

/// What an operation showed. Only tokens and places are kept whole, for a readable failure.
#[derive(Debug, Default, PartialEq, Hash)]
pub struct Seen {
    pub tokens: Vec<Option<(Item, Span)>>,
    pub span: Span,
    pub mode: Option<(Mode, usize)>,
    pub group: Option<Span>,
    pub location: Option<Location>,
    pub text: Vec<u8>,
    pub is_same_state: bool,
    pub diagnosed_at: Option<usize>,
    pub by_callbacks: u64,
}

/// So that states differ only in what the lexer keeps.
impl PartialEq for Extras {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Extras {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Extras {
    /// The last offset up to `offset` at which a token may end.
    pub fn boundary(&self, offset: usize) -> usize {
        self.boundaries[self.boundaries.partition_point(|&at| at <= offset) - 1]
    }
}

/// The callback of every rule that has one.
pub fn callback(lexer: &mut impl Subject) -> FilterResult<(), ()> {
    let extras = lexer.extras();
    let script = extras.scripts[extras.calls % extras.scripts.len()].clone();
    extras.calls += 1;
    let was_nested = std::mem::replace(&mut extras.is_nested, true);
    for &operation in script.operations.iter().filter(|_| !was_nested) {
        let mut hasher = DefaultHasher::new();
        perform(lexer, operation).hash(&mut hasher);
        lexer.extras().seen = hasher.finish();
    }
    lexer.extras().is_nested = was_nested;
    script.result
}

pub fn perform(lexer: &mut impl Subject, operation: Operation) -> Seen {
    let (mut seen, span) = (Seen::default(), lexer.span());
    match operation {
        Operation::Next(count) => seen.tokens = take(lexer, count),
        Operation::Peek => seen.tokens = vec![lexer.peek().map(|item| (item, 0..0))],
        Operation::PeekNth(n) => seen.tokens = vec![lexer.peek_nth(n)],
        Operation::ReadClone(count) => seen.tokens = take(&mut lexer.clone(), count),
        Operation::Backtrack(count) => {
            let checkpoint = lexer.checkpoint();
            seen.tokens = take(lexer, count);
            lexer.restore(checkpoint);
        }
        Operation::Bump(bytes) => {
            let end = lexer.extras().boundary(span.end + bytes);
            lexer.bump(end - span.end);
        }
        Operation::Truncate(len) => {
            let extras = lexer.extras();
            let end = extras.boundary(span.end.min(span.start + len));
            if extras.retries > 0 {
                extras.retries -= 1;
                lexer.truncate(end - span.start);
            }
        }
        Operation::Join => lexer.join_next(),
        Operation::Insert(has_no_field) => lexer.insert(has_no_field),
        Operation::Push(mode) => lexer.push_mode(mode),
        Operation::Pop => lexer.pop_mode(),
        Operation::Switch(mode) => lexer.switch_mode(mode),
        Operation::Group => seen.group = lexer.group_span(),
        Operation::Location => seen.location = Some(lexer.location()),
        Operation::LocationIn(offset) => {
            let offset = lexer.extras().boundary(span.end.min(span.start + offset));
            seen.location = Some(lexer.location_at(offset));
        }
        Operation::Remainder => seen.text = lexer.remainder().iter().take(4).copied().collect(),
        Operation::Source => seen.text = lexer.source().get(span).unwrap_or(b"?").to_vec(),
    }
    seen.finish(lexer)
}

impl Seen {
    /// Adds what every operation shows.
    pub fn finish(mut self, lexer: &mut impl Subject) -> Self {
        self.text.extend(lexer.slice().iter().take(8));
        self.diagnosed_at = lexer.diagnose();
        let by_callbacks = lexer.extras().seen;
        Self { span: lexer.span(), mode: Some(lexer.mode()), by_callbacks, ..self }
    }
}

/// Up to `count` tokens, and a `None` if there are no more.
fn take(lexer: &mut impl Subject, count: usize) -> Vec<Option<(Item, Span)>> {
    let mut tokens = Vec::new();
    while tokens.len() < count && tokens.last() != Some(&None) {
        tokens.push(lexer.next().map(|item| (item, lexer.span())));
    }
    tokens
}
