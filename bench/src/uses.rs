//! The ways in which parsers use a lexer. Each gives a checksum, which must equal logos' own.

use std::iter::Peekable;
use std::ops::Range;

pub type Way = fn(&str) -> u64;

/// The names of the ways, in the order of `Ways`.
pub const NAMES: [&str; 6] = [
    "a loop over `spanned()`",
    "a recursive parser that peeks",
    "clone, read two tokens, go back, at every 16th token",
    "`clone().next()` before each token",
    "a `Reader` over bytes in memory",
    "the line of each token",
];

pub type Ways = [Way; NAMES.len()];

const ERROR: u32 = 0xFFFF;
/// Macros can leave brackets unbalanced.
const DEEPEST: usize = 200;

/// What the parser needs to know of a token type.
pub trait Kind: Copy {
    const OPENERS: [u32; 2];
    const CLOSERS: [u32; 2];
    const NAME: u32;

    fn number(self) -> u32;
}

/// One token of look-ahead.
pub trait Tokens {
    type Kind: Kind;

    fn peek(&mut self) -> Option<u32>;
    fn take(&mut self) -> Option<u32>;
}

impl<'s, T: lexgen::Lex<'s, Extras = ()> + Kind> Tokens for lexgen::Lexer<'s, T> {
    type Kind = T;

    fn peek(&mut self) -> Option<u32> {
        self.peek().map(number)
    }

    fn take(&mut self) -> Option<u32> {
        self.next().map(number)
    }
}

impl<T: Kind, L: Iterator<Item = Result<T, ()>>> Tokens for Peekable<L> {
    type Kind = T;

    fn peek(&mut self) -> Option<u32> {
        self.peek().copied().map(number)
    }

    fn take(&mut self) -> Option<u32> {
        self.next().map(number)
    }
}

/// `Ways` for the enum `$token` under `lexgen`, or under a crate with logos' interface.
macro_rules! ways {
    (lexgen, $token:ty) => {
        $crate::uses::ways!(
            $token,
            |text| lexgen::Lexer::<$token>::new(text),
            std::convert::identity,
            $crate::uses::read::<$token>,
            |text| {
                let (mut lexer, mut sum) = (lexgen::Lexer::<$token>::new(text), 0);
                while let Some(token) = lexer.next() {
                    sum = $crate::uses::mix(sum, token, lexer.location().line);
                }
                sum
            }
        )
    };
    ($logos:ident, $token:ty) => {
        $crate::uses::ways!(
            $token,
            |text| $logos::Lexer::<$token>::new(text),
            Iterator::peekable,
            |text| {
                let text = std::str::from_utf8(std::hint::black_box(text.as_bytes())).unwrap();
                $crate::uses::sum($logos::Lexer::<$token>::new(text).spanned())
            },
            |text| $crate::uses::count_lines(text, $logos::Lexer::<$token>::new(text).spanned())
        )
    };
    ($token:ty, |$text:ident| $lexer:expr, $peeking:expr, $read:expr, $lines:expr) => {{
        #[allow(non_local_definitions, reason = "the macro is used once for each enum")]
        impl $crate::uses::Kind for $token {
            const OPENERS: [u32; 2] = [Self::LParen as u32, Self::LBrace as u32];
            const CLOSERS: [u32; 2] = [Self::RParen as u32, Self::RBrace as u32];
            const NAME: u32 = Self::Ident as u32;

            #[inline(always)]
            fn number(self) -> u32 {
                self as u32
            }
        }
        [
            |$text| $crate::uses::sum($lexer.spanned()),
            |$text| $crate::uses::parse($peeking($lexer)),
            |$text| $crate::uses::backtrack($lexer),
            |$text| $crate::uses::clone_each($lexer),
            $read,
            $lines,
        ]
    }};
}
pub(crate) use ways;

#[inline(always)]
fn number<T: Kind, E>(token: Result<T, E>) -> u32 {
    match token {
        Ok(token) => token.number(),
        Err(_) => ERROR,
    }
}

#[inline(always)]
#[allow(clippy::manual_rotate, reason = "`rotate_left` is a call in a debug build")]
pub fn mix<T: Kind, E>(sum: u64, token: Result<T, E>, place: usize) -> u64 {
    (sum << 1 | sum >> 63) ^ number(token) as u64 ^ (place as u64) << 16
}

pub fn sum<T: Kind, E>(tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>) -> u64 {
    let mut sum = 0;
    for (token, span) in tokens {
        sum = mix(sum, token, span.start + span.end);
    }
    sum
}

pub fn read<T>(text: &str) -> u64
where
    T: lexgen::Streamable<Extras = ()> + Kind,
    for<'a> lexgen::Reader<T, &'a [u8]>: Iterator<Item = lexgen::StreamItem<T, lexgen::Error>>,
{
    let mut sum = 0;
    for item in lexgen::Reader::<T, _>::new(text.as_bytes()) {
        let Ok((token, span)) = item else { return 0 };
        sum = mix(sum, token, span.start + span.end);
    }
    sum
}

pub fn count_lines<T: Kind>(
    text: &str,
    tokens: impl Iterator<Item = (Result<T, ()>, Range<usize>)>,
) -> u64 {
    let (bytes, mut sum, mut line, mut at) = (text.as_bytes(), 0, 1, 0);
    for (token, span) in tokens {
        line += bytes[at..span.start].iter().filter(|&&byte| byte == b'\n').count();
        (sum, at) = (mix(sum, token, line), span.start);
    }
    sum
}

pub fn backtrack<T: Kind, E>(mut lexer: impl Iterator<Item = Result<T, E>> + Clone) -> u64 {
    let (mut sum, mut count) = (0, 0);
    while let Some(token) = lexer.next() {
        (sum, count) = (mix(sum, token, 0), count + 1);
        if count % 16 == 0 {
            let saved = lexer.clone();
            for token in lexer.by_ref().take(2) {
                sum = mix(sum, token, 1);
            }
            lexer = saved;
        }
    }
    sum
}

pub fn clone_each<T: Kind, E>(mut lexer: impl Iterator<Item = Result<T, E>> + Clone) -> u64 {
    let mut sum = 0;
    while let Some(ahead) = lexer.clone().next() {
        sum = mix(sum, ahead, lexer.next().map_or(0, number) as usize);
    }
    sum
}

/// Parses nested brackets, and calls among the names.
pub fn parse(mut tokens: impl Tokens) -> u64 {
    let mut sum = 0;
    while tokens.peek().is_some() {
        items(&mut tokens, 0, &mut sum);
        tokens.take();
    }
    sum
}

fn items<L: Tokens>(tokens: &mut L, depth: usize, sum: &mut u64) {
    while let Some(kind) = tokens.peek() {
        if kind == L::Kind::CLOSERS[0] || kind == L::Kind::CLOSERS[1] {
            return;
        }
        if depth < DEEPEST && (kind == L::Kind::OPENERS[0] || kind == L::Kind::OPENERS[1]) {
            group(tokens, depth, sum);
            continue;
        }
        *sum = sum.wrapping_mul(3).wrapping_add(tokens.take().unwrap_or(0) as u64);
        if kind == L::Kind::NAME && depth < DEEPEST && tokens.peek() == Some(L::Kind::OPENERS[0]) {
            *sum ^= 1;
            group(tokens, depth, sum);
        }
    }
}

#[inline(never)]
fn group<L: Tokens>(tokens: &mut L, depth: usize, sum: &mut u64) {
    tokens.take();
    items(tokens, depth + 1, sum);
    *sum = sum.wrapping_add(tokens.take().unwrap_or(0) as u64 + depth as u64);
}
