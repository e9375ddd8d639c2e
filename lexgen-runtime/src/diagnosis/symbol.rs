//! One unit of input, as a diagnosis speaks of it.

use core::fmt;
use core::iter::from_fn;

use crate::tables::machine::Machine;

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
    pub(super) fn first(machine: &Machine<'_>, bytes: &[u8]) -> Option<Self> {
        if !machine.text {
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

    /// Each symbol on which `state` goes on. A test goes on with none.
    pub(super) fn all_from(
        machine: Machine<'static>,
        state: u32,
    ) -> impl Iterator<Item = Self> + Clone {
        let last = if machine.text { char::MAX.into() } else { u32::from(u8::MAX) };
        let mut next = if machine.test(state).is_some() { last + 1 } else { 0 };
        from_fn(move || {
            while next <= last {
                let (code, mut room) = (next, [next as u8; 4]);
                next += 1;
                let (symbol, len) = match char::from_u32(code) {
                    Some(c) if machine.text => (Self::Char(c), c.encode_utf8(&mut room).len()),
                    Some(_) => (Self::of_byte(code as u8), 1),
                    None => continue,
                };
                let mut at = state;
                let dead_at = room[..len].iter().position(|&byte| {
                    // Only a byte pattern can put a test inside a character.
                    at = if machine.test(at).is_some() { at } else { machine.step(at, byte) };
                    at == 0
                });
                match dead_at {
                    // Passes over the characters that begin with the same bytes.
                    Some(index) => next = (code | ((1 << (6 * (len - 1 - index))) - 1)) + 1,
                    None => return Some(symbol),
                }
            }
            None
        })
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
