//! A flex file's bytes. They need not be UTF-8, since flex takes any byte in a pattern as itself.

use std::ops::Range;

use lexgen_core::diagnostic::{Diagnostic, Site};
use lexgen_core::files::SourceFile;

use super::Refusal;

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Source {
    /// With LF for CRLF.
    pub bytes: Vec<u8>,
    /// For reports: the same, with `?` for each byte that is not UTF-8.
    pub file: SourceFile,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn decode(name: &str, raw: &[u8]) -> Result<Self, Box<Refusal>> {
        let mut file = SourceFile::decode(name.into(), raw);
        let bytes = match file.problem.take() {
            None => file.text.clone().into_bytes(),
            // Too large, binary, or broken UTF-16.
            Some(problem) if file.text.is_empty() || raw.contains(&0) => {
                return Err(Box::new(Refusal { file, errors: vec![problem] }));
            }
            Some(_) => {
                let mut raw = raw.to_vec();
                raw.dedup_by(|next, last| {
                    let is_crlf = (*last, *next) == (b'\r', b'\n');
                    *last = if is_crlf { b'\n' } else { *last };
                    is_crlf
                });
                file.text = decode(&raw, |_| '?');
                raw
            }
        };
        let ends = bytes.iter().enumerate().filter(|&(_, &byte)| byte == b'\n');
        let line_starts = [0].into_iter().chain(ends.map(|(at, _)| at + 1)).collect();
        Ok(Self { bytes, file, line_starts })
    }

    /// The number, from 1, of the line that holds the offset `at`.
    pub fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// The offset of the line feed after `at`, or of the end of the file.
    pub fn line_end(&self, at: usize) -> usize {
        self.line_starts.get(self.line(at)).map_or(self.bytes.len(), |next| next - 1)
    }

    /// The offset of the first `wanted` from `at` on.
    pub fn find(&self, at: usize, wanted: &[u8]) -> Option<usize> {
        Some(at + self.bytes[at..].windows(wanted.len()).position(|window| window == wanted)?)
    }

    /// The bytes of `range` as text. What is not UTF-8 is taken for Latin-1.
    pub fn text(&self, range: Range<usize>) -> String {
        decode(&self.bytes[range], char::from)
    }

    /// An error about `range`, which is widened to whole characters.
    pub fn error(&self, message: impl Into<String>, range: Range<usize>) -> Diagnostic {
        let (text, is_boundary) =
            (&self.file.text, |at: &usize| self.file.text.is_char_boundary(*at));
        let start = (0..=range.start.min(text.len())).rfind(is_boundary).unwrap_or(0);
        let end = (range.end..text.len()).find(is_boundary).unwrap_or(text.len());
        Diagnostic::error(message, Site::Text(start..end))
    }

    /// An error for an opening at `range` that nothing closes.
    pub fn unclosed(&self, what: &str, range: Range<usize>, closer: &str) -> Diagnostic {
        self.error(format!("this {what} is not closed"), range)
            .help(format!("end it with `{closer}`, or check whether the file was cut short"))
    }
}

/// How long the name is that `bytes` starts with. Unlike C's names, flex's may hold `-`.
pub fn name_len(bytes: &[u8]) -> usize {
    if !bytes.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_') {
        return 0;
    }
    bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(byte)).count()
}

fn decode(bytes: &[u8], stand_in: fn(u8) -> char) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    text
}
