//! The text around a token, from an input that is not kept.

use std::ops::Range;

use lexgen::Span;

/// How much input is kept from before the latest chunk.
const KEPT: usize = 64 << 10;
/// The most characters shown before a token, of it, and after it.
const WIDEST: usize = 32;
/// Enough bytes for more than `WIDEST` characters.
const ENOUGH: usize = 4 * (WIDEST + 2);

/// The end of the input that has been read so far.
#[derive(Default)]
pub struct Recent {
    bytes: Vec<u8>,
    /// The offset in the input of the first of `bytes`.
    start: usize,
}

/// The line on which a token starts, cut to fit a terminal and without control characters.
pub struct Excerpt {
    pub line: String,
    /// Where the token stands in `line`.
    pub marked: Range<usize>,
    /// Whether the token is longer than its marked part.
    pub goes_on: bool,
}

impl Recent {
    pub fn push(&mut self, chunk: &[u8]) {
        let dropped = self.bytes.len().saturating_sub(KEPT);
        self.bytes.drain(..dropped);
        self.start += dropped;
        self.bytes.extend_from_slice(chunk);
    }

    /// The excerpt for the token at `span`, if all of that token is here.
    pub fn excerpt(&self, span: &Span) -> Option<Excerpt> {
        let (before, rest) = self.bytes.split_at_checked(span.start.checked_sub(self.start)?)?;
        let (token, after) = rest.split_at_checked(span.len())?;
        Some(Excerpt::new(before, token, after))
    }
}

impl Excerpt {
    /// The excerpt for a token whose surroundings are gone.
    pub fn alone(token: &[u8]) -> Self {
        Self::new(b"", token, b"")
    }

    fn new(before: &[u8], token: &[u8], after: &[u8]) -> Self {
        let before = &before[before.len().saturating_sub(ENOUGH)..];
        let before = visible(before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default());
        let mut line = match before.len().saturating_sub(WIDEST) {
            0 => String::from_iter(&before),
            cut => format!("…{}", String::from_iter(&before[cut..])),
        };
        let start = line.len();
        let is_whole = push_first_line(&mut line, token);
        let marked = start..line.len();
        if is_whole {
            push_first_line(&mut line, after);
        }
        let goes_on = !is_whole && !token[..token.len().min(ENOUGH)].trim_ascii().is_empty();
        Self { line, marked, goes_on }
    }
}

/// Adds the start of `text` to `line`, and tells whether that was all of it.
fn push_first_line(line: &mut String, text: &[u8]) -> bool {
    let first = text[..text.len().min(ENOUGH)].split(|&byte| byte == b'\n').next();
    let first = first.unwrap_or_default();
    let is_only_line = first.len() == text.len();
    let characters =
        visible(if is_only_line { first } else { first.strip_suffix(b"\r").unwrap_or(first) });
    line.extend(characters.iter().take(WIDEST));
    if characters.len() > WIDEST {
        line.push('…');
    }
    is_only_line && characters.len() <= WIDEST
}

/// The characters of `bytes`, with a stand-in for each that a terminal would obey.
fn visible(bytes: &[u8]) -> Vec<char> {
    let stand_in = |c: char| match c {
        '\t' => c,
        // Unicode has a picture for each of these.
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    String::from_utf8_lossy(bytes).trim_start_matches('\u{FEFF}').chars().map(stand_in).collect()
}
