//! One unit of input, as a diagnosis speaks of it.

use core::fmt;
use core::iter::from_fn;

/// A character of the input, or a byte of it.
///
/// `Display` writes `` `q` `` for what can be seen, and `U+00A0` or `0xFF` for the rest.
///
/// ```
/// use lexgen::Symbol;
///
/// assert_eq!(Symbol::Char('q').to_string(), "`q`");
/// assert_eq!(Symbol::Byte(0xFF).to_string(), "0xFF");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A character. In a byte lexer, an ASCII one.
    Char(char),
    /// In a byte lexer, a byte that is not ASCII.
    Byte(u8),
}

impl Symbol {
    pub(super) fn first(is_text: bool, bytes: &[u8]) -> Option<Self> {
        if !is_text {
            return bytes.first().copied().map(Self::of_byte);
        }
        let start = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
        start.valid().chars().next().map(Self::Char)
    }

    pub(super) fn of_byte(byte: u8) -> Self {
        if byte.is_ascii() {
            Self::Char(byte.into())
        } else {
            Self::Byte(byte)
        }
    }

    /// Each symbol of which `may_begin` accepts the first byte, the first two, and so on.
    pub(super) fn all_with(
        is_text: bool,
        may_begin: impl Fn(&[u8]) -> bool + Clone,
    ) -> impl Iterator<Item = Self> + Clone {
        let (mut next, last) = (0, if is_text { char::MAX.into() } else { u32::from(u8::MAX) });
        from_fn(move || {
            while next <= last {
                let (code, mut room) = (next, [0; 4]);
                next += 1;
                let symbol = match char::from_u32(code) {
                    Some(character) if is_text => Self::Char(character),
                    Some(_) => Self::of_byte(code as u8),
                    None => continue,
                };
                let bytes = symbol.encode(&mut room);
                match (1..=bytes.len()).find(|&len| !may_begin(&bytes[..len])) {
                    // Passes over the characters that begin with the same bytes.
                    Some(len) => next = (code | ((1 << (6 * (bytes.len() - len))) - 1)) + 1,
                    None => return Some(symbol),
                }
            }
            None
        })
    }

    pub(super) fn encode(self, room: &mut [u8; 4]) -> &[u8] {
        match self {
            Self::Char(character) => character.encode_utf8(room).as_bytes(),
            Self::Byte(byte) => {
                room[0] = byte;
                &room[..1]
            }
        }
    }

    /// The code point, or the byte.
    pub(super) fn number(self) -> u32 {
        match self {
            Self::Char(character) => character.into(),
            Self::Byte(byte) => byte.into(),
        }
    }

    /// The character, if a message can hold it as it is.
    pub(super) fn visible(self) -> Option<char> {
        match self {
            Self::Char(c)
                if c.is_ascii_graphic() || (!c.is_ascii() && c.escape_debug().len() == 1) =>
            {
                Some(c)
            }
            _ => None,
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (*self, self.visible()) {
            (_, Some('`')) => f.write_str("`` ` ``"),
            (_, Some(character)) => write!(f, "`{character}`"),
            (Self::Char(' '), _) => f.write_str("` `"),
            (Self::Char(_), _) => write!(f, "U+{:04X}", self.number()),
            (Self::Byte(byte), _) => write!(f, "0x{byte:02X}"),
        }
    }
}
