//! The input that a stream holds.

use core::str::from_utf8;

use crate::alloc::{string::String, vec::Vec};

pub trait Buffer: Default {
    type Source: ?Sized;

    fn source(&self) -> &Self::Source;
    /// Appends the valid start of `chunk`, and tells whether that was all of it.
    fn append(&mut self, chunk: &[u8]) -> bool;
    fn drop_front(&mut self, count: usize);
    fn ends_inside_character(&self) -> bool;
}

/// Whole characters only, as the engine expects of text.
#[derive(Default)]
pub struct TextBuffer {
    text: String,
    /// The first bytes of a character that a chunk's end cut.
    cut: Vec<u8>,
}

impl Buffer for TextBuffer {
    type Source = str;

    fn source(&self) -> &str {
        &self.text
    }

    fn append(&mut self, mut chunk: &[u8]) -> bool {
        while !self.cut.is_empty() {
            let Some((&byte, rest)) = chunk.split_first() else { return true };
            chunk = rest;
            self.cut.push(byte);
            match from_utf8(&self.cut) {
                Ok(character) => {
                    self.text.push_str(character);
                    self.cut.clear();
                }
                Err(error) if error.error_len().is_some() => return false,
                Err(_) => {}
            }
        }
        match from_utf8(chunk) {
            Ok(text) => {
                self.text.push_str(text);
                true
            }
            Err(error) => {
                let (valid, rest) = chunk.split_at(error.valid_up_to());
                self.text.push_str(from_utf8(valid).unwrap_or_default());
                self.cut.extend(rest.iter().take(3));
                error.error_len().is_none()
            }
        }
    }

    fn drop_front(&mut self, count: usize) {
        self.text.drain(..count);
    }

    fn ends_inside_character(&self) -> bool {
        !self.cut.is_empty()
    }
}

impl Buffer for Vec<u8> {
    type Source = [u8];

    fn source(&self) -> &[u8] {
        self
    }

    fn append(&mut self, chunk: &[u8]) -> bool {
        self.extend_from_slice(chunk);
        true
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }

    fn ends_inside_character(&self) -> bool {
        false
    }
}
