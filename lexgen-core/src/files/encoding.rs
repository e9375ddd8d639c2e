//! Text as people save it: UTF-8, or UTF-16 with its byte-order mark.

use std::fmt;

/// What to do about any [`Problem`].
pub const FIX: &str = "save the file as UTF-8";

/// Why bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    /// A byte, if it is known, that begins no UTF-8 character.
    NotUtf8(Option<u8>),
    /// A surrogate without its partner, or half a code unit.
    BrokenUtf16,
    /// Every other byte is zero.
    UnmarkedUtf16,
    /// The byte-order mark of UTF-32.
    Utf32,
}

/// Turns UTF-16 into UTF-8, a chunk at a time.
pub struct Utf16 {
    unit: fn([u8; 2]) -> u16,
    /// The bytes of a character that a chunk's end cut.
    cut: Vec<u8>,
}

impl Utf16 {
    /// A decoder if `start`, the first bytes of a file, is a UTF-16 byte-order mark.
    pub fn detect(start: &[u8]) -> Result<Option<Self>, Problem> {
        let unit = match start {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(Problem::Utf32),
            [0xFF, 0xFE, ..] => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => {
                return Err(Problem::UnmarkedUtf16);
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { unit, cut: Vec::new() }))
    }

    /// Appends the text of `chunk`, as far as it is valid. An empty chunk is the end.
    pub fn decode(&mut self, chunk: &[u8], text: &mut String) -> Result<(), Problem> {
        self.cut.extend_from_slice(chunk);
        let mut units: Vec<u16> =
            self.cut.as_chunks().0.iter().map(|&pair| (self.unit)(pair)).collect();
        units.pop_if(|last| (0xD800..0xDC00).contains(last));
        self.cut.drain(..2 * units.len());
        for character in char::decode_utf16(units) {
            text.push(character.map_err(|_| Problem::BrokenUtf16)?);
        }
        if chunk.is_empty() && !self.cut.is_empty() { Err(Problem::BrokenUtf16) } else { Ok(()) }
    }
}

/// The text of a whole file up to its first problem.
pub(super) fn decode(bytes: &[u8]) -> (String, Option<Problem>) {
    let mut text = String::new();
    let result = match Utf16::detect(bytes) {
        Err(problem) => Err(problem),
        Ok(Some(mut utf16)) => {
            utf16.decode(bytes, &mut text).and_then(|()| utf16.decode(&[], &mut text))
        }
        Ok(None) => bytes.utf8_chunks().try_for_each(|chunk| {
            text.push_str(chunk.valid());
            chunk.invalid().first().map_or(Ok(()), |&byte| Err(Problem::NotUtf8(Some(byte))))
        }),
    };
    (text, result.err())
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotUtf8(byte) => {
                let byte = byte.map(|byte| format!(" (byte 0x{byte:02X})")).unwrap_or_default();
                write!(
                    f,
                    "this is not valid UTF-8{byte}, perhaps a legacy code page such as Windows-1252"
                )
            }
            Self::BrokenUtf16 => {
                f.write_str("the file starts as UTF-16, but a character is cut in half here")
            }
            Self::UnmarkedUtf16 => {
                f.write_str("the file looks like UTF-16 without a byte-order mark")
            }
            Self::Utf32 => f.write_str("the file is in UTF-32"),
        }
    }
}
