//! Finds where a regex, a Rust string or bracketed Rust code ends.

/// How far a regex may reach.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// To the end of its line.
    Line,
    /// Over several lines, in which nothing after a `#` counts.
    Verbose,
}

/// Whether the regex that `text` starts with begins by turning on the flag `x`.
pub(super) fn starts_verbose(text: &str) -> bool {
    let flags = text.strip_prefix("/(?").unwrap_or_default();
    flags.chars().take_while(|flag| "imsRUux".contains(*flag)).any(|flag| flag == 'x')
}

/// The length of the regex that `text` starts with, slashes included.
pub(super) fn regex_len(text: &str, extent: Extent) -> Option<usize> {
    let (mut at, mut open_classes) = (1, 0);
    loop {
        at += match text.as_bytes().get(at..)? {
            [] => return None,
            [b'\n', ..] | [b'\\', b'\n', ..] if extent == Extent::Line => return None,
            [b'/', ..] if open_classes == 0 => return Some(at + 1),
            [b'\\', ..] => 2,
            [b'#', rest @ ..] if extent == Extent::Verbose => {
                1 + rest.iter().position(|&byte| byte == b'\n')?
            }
            [b'[', rest @ ..] => {
                open_classes += 1;
                // A `]` that comes first in a class is an ordinary character.
                match rest {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] if open_classes > 0 => {
                open_classes -= 1;
                1
            }
            _ => 1,
        };
    }
}

/// If `text` starts a Rust string: its length, or `None` inside if it is not closed.
pub(super) fn string_len(text: &str) -> Option<Option<usize>> {
    let after_kind = text.strip_prefix(['b', 'c']).unwrap_or(text);
    if let Some(raw) = after_kind.strip_prefix('r') {
        let hashes = raw.len() - raw.trim_start_matches('#').len();
        let content = raw[hashes..].strip_prefix('"')?;
        let closing = format!("\"{}", &raw[..hashes]);
        return Some(
            content.find(&closing).map(|end| text.len() - content.len() + end + closing.len()),
        );
    }
    let mut characters = after_kind.strip_prefix('"')?.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => return Some(Some(text.len() - characters.as_str().len())),
            '\\' => _ = characters.next(),
            _ => {}
        }
    }
    Some(None)
}

/// The length of the bracketed Rust code that `text` starts with.
pub(super) fn group_len(text: &str) -> Option<usize> {
    let (mut at, mut depth, mut open_comments) = (0, 0, 0);
    loop {
        let rest = &text[at..];
        let first = rest.chars().next()?;
        let mut len = first.len_utf8();
        if rest.starts_with("/*") {
            (open_comments, len) = (open_comments + 1, 2);
        } else if open_comments > 0 {
            if rest.starts_with("*/") {
                (open_comments, len) = (open_comments - 1, 2);
            }
        } else if rest.starts_with("//") {
            len = rest.find('\n')?;
        } else if let Some(string) = string_len(rest) {
            len = string?;
        } else if rest.starts_with("'\\") {
            len = 4 + rest.get(3..)?.find('\'')?;
        } else if let Some((end, '\'')) = rest.char_indices().nth(2).filter(|_| first == '\'') {
            len = end + 1;
        } else if "([{".contains(first) {
            depth += 1;
        } else if ")]}".contains(first) {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
        at += len;
    }
}
