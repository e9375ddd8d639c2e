//! Tells whether the parentheses around a definition matter, where flex leaves them out.

use super::class;
use crate::import::source::name_len;

/// How the text of a definition binds when it stands bare, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// It reaches into what stands around it, as with a `|`.
    Open,
    /// Parentheses matter only before a repeat.
    Sequence,
    /// Parentheses change nothing.
    Atom,
}

/// The shape of `text`, given that of each definition that it uses.
pub fn of(text: &[u8], posix_repeats: bool, mut of_name: impl FnMut(&[u8]) -> Shape) -> Shape {
    let (mut at, mut depth, mut parts, mut shape) = (0, 0usize, 0, Shape::Atom);
    while let Some(&first) = text.get(at) {
        let rest = &text[at..];
        parts += usize::from(depth == 0);
        let name = if first == b'{' { name_len(&rest[1..]) } else { 0 };
        let len = match first {
            b'[' => class::read(rest, false).ok().map(|(_, len)| len),
            b'"' => string_len(rest),
            b'{' if name > 0 => {
                let inner = of_name(&rest[1..=name]);
                shape = if depth == 0 { shape.min(inner) } else { shape };
                Some(name + 2)
            }
            b'(' => {
                depth += 1;
                Some(1)
            }
            b')' if depth > 0 => {
                depth -= 1;
                Some(1)
            }
            _ if depth > 0 => class::character(rest).map(|(_, len)| len),
            b')' | b'|' | b'/' | b' ' | b'\t' => None,
            b'*' | b'+' | b'?' | b'^' | b'{' if at == 0 => None,
            b'{' if posix_repeats => None,
            b'$' if rest.len() == 1 => None,
            _ => class::character(rest).map(|(_, len)| len),
        };
        let Some(len) = len else { return Shape::Open };
        at += len;
    }
    match (depth, parts) {
        (0, 1) => shape,
        (0, _) => shape.min(Shape::Sequence),
        _ => Shape::Open,
    }
}

fn string_len(text: &[u8]) -> Option<usize> {
    let mut len = 1;
    while text.get(len) != Some(&b'"') {
        len += class::character(&text[len..])?.1;
    }
    Some(len + 1)
}
