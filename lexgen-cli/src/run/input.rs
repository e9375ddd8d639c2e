//! Reads an input a chunk at a time, turning UTF-16 into UTF-8.

use std::io::{self, Read};

use lexgen_core::files::encoding::{Problem, Utf16};

const CHUNK: usize = 64 << 10;

pub struct Input<R> {
    reader: R,
    raw: Vec<u8>,
    encoding: Encoding,
    decoded: String,
    /// The first bytes look like UTF-16 without its mark.
    pub looks_like_utf16: bool,
}

enum Encoding {
    Unknown,
    AsItIs,
    Utf16(Utf16),
}

/// The next bytes of an input.
pub struct Chunk<'a> {
    pub bytes: &'a [u8],
    pub is_last: bool,
    /// What stops the input after these bytes.
    pub problem: Option<Problem>,
}

impl<R: Read> Input<R> {
    /// Only a `text` input is decoded.
    pub fn new(reader: R, text: bool) -> Self {
        let encoding = if text { Encoding::Unknown } else { Encoding::AsItIs };
        Self {
            reader,
            raw: vec![0; CHUNK],
            encoding,
            decoded: String::new(),
            looks_like_utf16: false,
        }
    }

    pub fn next(&mut self) -> io::Result<Chunk<'_>> {
        let mut range = 0..self.read_at(0)?;
        let is_last = range.is_empty();
        if let Encoding::Unknown = self.encoding {
            // No UTF-8 starts with these bytes, so waiting for the rest of a mark delays nothing.
            while (1..4).contains(&range.end) && self.raw[0] >= 0xFE {
                match self.read_at(range.end)? {
                    0 => break,
                    more => range.end += more,
                }
            }
            self.encoding = match Utf16::detect(&self.raw[range.clone()]) {
                Ok(Some(utf16)) => {
                    range.start = 2;
                    Encoding::Utf16(utf16)
                }
                Ok(None) => Encoding::AsItIs,
                Err(Problem::UnmarkedUtf16) => {
                    self.looks_like_utf16 = true;
                    Encoding::AsItIs
                }
                Err(problem) => return Ok(Chunk { bytes: &[], is_last, problem: Some(problem) }),
            };
        }
        let Encoding::Utf16(utf16) = &mut self.encoding else {
            return Ok(Chunk { bytes: &self.raw[range], is_last, problem: None });
        };
        self.decoded.clear();
        let problem = utf16.decode(&self.raw[range], &mut self.decoded).err();
        Ok(Chunk { bytes: self.decoded.as_bytes(), is_last, problem })
    }

    fn read_at(&mut self, offset: usize) -> io::Result<usize> {
        loop {
            match self.reader.read(&mut self.raw[offset..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}
