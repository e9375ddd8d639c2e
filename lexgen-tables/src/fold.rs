//! The ways to compare a tag without regard to case. A lexer links only the one that it names.

/// Gives the byte at an offset as it would be if its character were in lower case.
pub type Fold = fn(&[u8], usize) -> u8;

/// Folds ASCII letters only.
#[inline(never)]
pub fn fold_ascii(bytes: &[u8], at: usize) -> u8 {
    bytes[at].to_ascii_lowercase()
}

/// A character keeps its case if the other has another length in UTF-8, so offsets stay true.
#[inline(never)]
pub fn fold_unicode(bytes: &[u8], at: usize) -> u8 {
    let Some((start, character)) = character_around(bytes, at) else {
        return fold_ascii(bytes, at);
    };
    // By way of upper case, so that both small sigmas come to one.
    let upper = same_size(character, character.to_uppercase());
    same_size(upper, upper.to_lowercase()).encode_utf8(&mut [0; 4]).as_bytes()[at - start]
}

/// The character beyond ASCII that holds the byte at `at`, and its offset.
fn character_around(bytes: &[u8], at: usize) -> Option<(usize, char)> {
    let start = (at.saturating_sub(3)..=at).rfind(|&start| bytes[start] & 0xC0 != 0x80)?;
    let end = start + bytes[start].leading_ones() as usize;
    let text = core::str::from_utf8(bytes.get(start..end).filter(|_| at < end)?).ok()?;
    Some((start, text.chars().next()?))
}

fn same_size(character: char, mut other: impl Iterator<Item = char>) -> char {
    match (other.next(), other.next()) {
        (Some(only), None) if only.len_utf8() == character.len_utf8() => only,
        _ => character,
    }
}
