//! Reads a `.lex` file.

mod block;
mod cursor;
mod definition;
mod include;
mod item;
mod rule;
mod scan;
mod slips;
mod values;

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};

use self::block::Block;
use self::cursor::Cursor;
use self::definition::Definition;
use self::include::Files;
pub use self::include::{Include, Includes};
use super::{Allowance, Reading};
use crate::diagnostic::{MOST_ERRORS, Site};
use crate::grammar::Grammar;

/// Reads a spec, and returns with it the items that define its enum. An `include` is an error.
pub fn read(source: &str) -> (Reading, TokenStream) {
    read_including(source, 0..source.len(), &Includes::new(), Allowance::DEFAULT)
}

/// As [`read`], for the spec at the bytes `file` of `source`, which also holds what it `includes`.
pub fn read_including(
    source: &str,
    file: Range<usize>,
    includes: &Includes,
    allowance: Allowance,
) -> (Reading, TokenStream) {
    let mut reader = Reader::new(source, file, includes);
    reader.reading.allowance = allowance;
    reader.items();
    let mut reading = reader.reading;
    // Without the file, names that it declares would be reported as unknown.
    if reader.files.missing.is_empty() && includes.values().all(Result::is_ok) {
        reading.finish("Word = /[a-z]+/");
    }
    reading.errors.extend(reader.files.missing.into_iter().take(MOST_ERRORS).map(Include::refusal));
    let items = reader.definition.finish(&mut reading.grammar);
    (reading, items)
}

/// As [`read`], for a spec that a program wrote. Each of `regexes`, which are in order and take in
/// their slashes, is one regex whatever it holds.
pub fn read_written(source: &str, regexes: &[Range<usize>], allowance: Allowance) -> Reading {
    let none = Includes::new();
    let mut reader = Reader::new(source, 0..source.len(), &none);
    (reader.cursor.regexes, reader.reading.allowance) = (regexes, allowance);
    reader.items();
    reader.reading.finish(r#".regex("Word", "[a-z]+")"#);
    reader.reading
}

/// The `include`s that stand in the bytes `file` of `source`.
pub fn includes_in(source: &str, file: Range<usize>) -> Vec<Include> {
    if !source[file.clone()].contains("include") {
        return Vec::new();
    }
    let none = Includes::new();
    let mut reader = Reader::new(source, file, &none);
    reader.items();
    reader.files.missing
}

struct Reader<'a> {
    /// The text of every file.
    source: &'a str,
    cursor: Cursor<'a>,
    files: Files<'a>,
    reading: Reading,
    definition: Definition,
    /// The index of each variant, and where it was first named.
    variants: HashMap<String, (usize, Site)>,
    /// The items that may stand only once, and where they did.
    given: HashMap<String, Site>,
    /// The `///` lines that wait for their item.
    docs: Vec<String>,
    /// The open `mode` blocks: one at most, unless an included file wrongly opens another.
    blocks: Vec<Block>,
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, file: Range<usize>, includes: &'a Includes) -> Self {
        let grammar = Grammar::new(Ident::new("Token", Span::call_site()), Site::Text(0..0));
        Self {
            source,
            files: Files::new(includes, file.start),
            cursor: Cursor::new(source, file),
            reading: Reading::new(grammar),
            definition: Definition::default(),
            variants: HashMap::new(),
            given: HashMap::new(),
            docs: Vec::new(),
            blocks: Vec::new(),
        }
    }

    /// Reads up to the end of the cursor's file.
    fn items(&mut self) {
        while !self.cursor.rest().is_empty() {
            if self.reading.errors.len() >= MOST_ERRORS || self.reading.allowance.is_exceeded() {
                return;
            }
            let start = self.cursor.at;
            if let Err(error) = self.item() {
                self.reading.errors.push(error);
                self.docs.clear();
                self.cursor.line();
                if let Some(block) = self.blocks.last_mut() {
                    block.may_be_closed |= self.source[start..self.cursor.at].contains('}');
                }
            }
        }
        let unclosed = self.unclosed_block();
        self.reading.errors.extend(unclosed);
    }
}
