//! Reads flex's escapes and its classes in brackets.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, ClassBytes, ClassBytesRange, Hir};

use super::regex::Class;

/// What is wrong with a class, and how far into it that is.
pub struct ClassError(pub &'static str, pub usize);

/// The byte that `text` starts with or escapes, and the length of its spelling. `None` at the end
/// of a line.
pub fn character(text: &[u8]) -> Option<(u8, usize)> {
    let number = |digits: &[u8], most: usize, radix: u32| {
        let values = digits.iter().take(most).map_while(|&digit| char::from(digit).to_digit(radix));
        values.fold((0, 0), |(sum, len), value| (sum * radix + value, len + 1))
    };
    Some(match *text {
        [] | [b'\n', ..] | [b'\\'] | [b'\\', b'\n', ..] => return None,
        [b'\\', b'0'..=b'7', ..] => {
            let (value, len) = number(&text[1..], 3, 8);
            (value as u8, len + 1)
        }
        [b'\\', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
            let (value, len) = number(&text[2..], 2, 16);
            (value as u8, len + 2)
        }
        // To flex, an `\x` with no digits is the number 0.
        [b'\\', letter, ..] => match b"abfnrtvx".iter().position(|&known| known == letter) {
            Some(index) => (b"\x07\x08\x0C\n\r\t\x0B\0"[index], 2),
            None => (letter, 2),
        },
        [byte, ..] => (byte, 1),
    })
}

pub fn dot(takes_line_feed: bool) -> Class {
    let mut set = ClassBytes::new((!takes_line_feed).then(|| ClassBytesRange::new(b'\n', b'\n')));
    set.negate();
    Class { set, spelling: if takes_line_feed { "(?s:.)" } else { "." }.into(), caseless: false }
}

/// The class that `text` starts with, taking in any `{-}` and `{+}` after it, and its length.
pub fn read(text: &[u8], caseless: bool) -> Result<(Class, usize), ClassError> {
    let mut at = 0;
    let (mut set, mut spelling) = brackets(text, &mut at, caseless)?;
    while let [b'{', operator @ (b'-' | b'+'), b'}', b'[', ..] = text[at..] {
        at += 3;
        let (other, other_spelling) = brackets(text, &mut at, caseless)?;
        if operator == b'-' {
            set.difference(&other);
            spelling = format!("[{spelling}--{other_spelling}]");
        } else {
            set.union(&other);
            spelling = format!("[{spelling}{other_spelling}]");
        }
    }
    // The author's spelling is kept wherever it means to us what it meant to flex.
    let wanted = Some(Hir::class(hir::Class::Bytes(set.clone())));
    let class = match [false, true].into_iter().find(|&flag| parse(&spelling, flag) == wanted) {
        Some(caseless) => Class { set, spelling, caseless },
        None => Class { spelling: listed(&set), set, caseless: false },
    };
    Ok((class, at))
}

fn brackets(
    text: &[u8],
    at: &mut usize,
    caseless: bool,
) -> Result<(ClassBytes, String), ClassError> {
    let (start, is_negated) = (*at, text[*at..].starts_with(b"[^"));
    let unclosed = || ClassError("this class is not closed", start);
    let mut spelling = String::from(if is_negated { "[^" } else { "[" });
    let mut set = ClassBytes::empty();
    *at += spelling.len();
    let first = *at;
    // A `]` that comes first is an ordinary character.
    while *at == first || text.get(*at) != Some(&b']') {
        if let Some(name) = posix_name(&text[*at..]) {
            let members = posix_class(&name, caseless);
            set.union(&members.ok_or(ClassError("there is no such named class", *at))?);
            spelling += &name;
            *at += name.len();
            continue;
        }
        let (low, len) = character(&text[*at..]).ok_or_else(unclosed)?;
        push_class_byte(&mut spelling, low);
        let (mut high, range_start) = (low, *at);
        *at += len;
        if matches!(text[*at..], [b'-', next, ..] if next != b']') {
            let (end, len) = character(&text[*at + 1..]).ok_or_else(unclosed)?;
            if end < low {
                return Err(ClassError("this range runs backward", range_start));
            }
            spelling.push('-');
            push_class_byte(&mut spelling, end);
            (high, *at) = (end, *at + 1 + len);
        }
        set.push(ClassBytesRange::new(low, high));
        // flex adds the other case only between two letters, and then by swapping both ends.
        let [other_low, other_high] = [low, high].map(|letter| letter ^ 0x20);
        if caseless && [low, high].iter().all(u8::is_ascii_alphabetic) && other_low <= other_high {
            set.push(ClassBytesRange::new(other_low, other_high));
        }
    }
    *at += 1;
    if is_negated {
        set.negate();
    }
    Ok((set, spelling + "]"))
}

/// The `[:name:]` or `[:^name:]` that `text` starts with.
fn posix_name(text: &[u8]) -> Option<String> {
    let start = if text.strip_prefix(b"[:")?.starts_with(b"^") { 3 } else { 2 };
    let end = start + text[start..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let is_closed = end > start && text[end..].starts_with(b":]");
    is_closed.then(|| String::from_utf8_lossy(&text[..end + 2]).to_ascii_lowercase())
}

fn posix_class(name: &str, caseless: bool) -> Option<ClassBytes> {
    const KNOWN: &str = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";
    KNOWN.split(' ').find(|&known| known == name.trim_matches(['[', ':', '^', ']']))?;
    if caseless && ["[:^lower:]", "[:^upper:]"].contains(&name) {
        // flex calls these ambiguous, and adds nothing.
        return Some(ClassBytes::empty());
    }
    match parse(&format!("[{name}]"), caseless)?.into_kind() {
        hir::HirKind::Class(hir::Class::Bytes(set)) => Some(set),
        _ => None,
    }
}

fn parse(spelling: &str, caseless: bool) -> Option<Hir> {
    let mut builder = ParserBuilder::new();
    builder.unicode(false).utf8(false).case_insensitive(caseless).build().parse(spelling).ok()
}

/// A spelling that lists the ranges of `set`.
fn listed(set: &ClassBytes) -> String {
    if set.ranges().is_empty() {
        return r"[^\x00-\xFF]".into();
    }
    let mut spelling = String::from("[");
    for range in set.iter() {
        push_class_byte(&mut spelling, range.start());
        if range.end() > range.start() {
            spelling.push('-');
            push_class_byte(&mut spelling, range.end());
        }
    }
    spelling + "]"
}

/// Adds `byte` to a class in brackets.
fn push_class_byte(class: &mut String, byte: u8) {
    // Doubled, these two are operators.
    let is_doubled = b"&~".contains(&byte) && class.as_bytes().last() == Some(&byte);
    let looks_named = byte == b':' && class.ends_with('[');
    push_byte(class, byte, is_doubled || looks_named || br"\[]^-".contains(&byte));
}

/// Adds `byte` to a regex in our notation.
pub fn push_byte(text: &mut String, byte: u8, is_special: bool) {
    match byte {
        b'\n' | b'\r' | b'\t' => text.extend(byte.escape_ascii().map(char::from)),
        b'\x0B' => *text += r"\v",
        b'\x0C' => *text += r"\f",
        b' '..=b'~' if is_special => text.extend(['\\', char::from(byte)]),
        b' '..=b'~' => text.push(char::from(byte)),
        _ => *text += &format!(r"\x{byte:02X}"),
    }
}
