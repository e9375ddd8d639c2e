//! Reads the three sections of a flex file: definitions, rules and C code.

mod definitions;
mod rules;

use std::ops::Range;

use crate::import::source::{Parsed, Source};
use crate::import::syntax::c_tokens::{self, Token};
use crate::import::syntax::file::{Condition, FlexFile, Item};
use crate::import::syntax::pattern::Definitions;

pub fn read(source: &Source) -> Parsed<FlexFile> {
    let conditions = vec![Condition { name: "INITIAL".into(), is_exclusive: false }];
    let (items, rules, end_rules, code) = Default::default();
    let file = FlexFile { items, rules, end_rules, conditions, code, echoes: true };
    let mut reader = Reader { source, at: 0, file, definitions: Definitions::default() };
    reader.definitions()?;
    reader.rules()?;
    reader.push_code(reader.at..source.bytes.len());
    Ok(reader.file)
}

struct Reader<'a> {
    source: &'a Source,
    at: usize,
    file: FlexFile,
    definitions: Definitions,
}

impl<'a> Reader<'a> {
    /// Takes a blank line, a comment or C code, if this line starts one.
    fn eat_blank_or_code(&mut self, indented_is_code: bool) -> Parsed<bool> {
        let (start, line) = (self.at, &self.source.bytes[self.at..self.source.line_end(self.at)]);
        match line.trim_ascii_start() {
            _ if self.rest().is_empty() => return Ok(false),
            [] => {
                self.file.items.push(Item::BlankLine);
                self.pass_line(start + line.len());
            }
            [b'%', b'{', ..] => {
                self.skip(b" \t\r\x0C");
                let code = self.code_block(!indented_is_code)?;
                self.push_code(code);
            }
            [b'/', b'*' | b'/', ..] => self.code_line()?,
            _ if indented_is_code && b" \t".contains(&line[0]) => {
                // Braces may span lines that are not all indented, so they are not followed.
                let comment = self.first_comment(start..start + line.len());
                let end = c_tokens::line_end(self.source, comment)?;
                self.push_code(start..end);
                self.pass_line(end);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn code_line(&mut self) -> Parsed<()> {
        let end = c_tokens::line_end(self.source, self.at)?;
        self.push_code(self.at..end);
        self.pass_line(end);
        Ok(())
    }

    /// Reads `%{ ... %}`, and tells where its inside stands. flex ends the block even inside a comment
    /// or a string: at any `%}` if it `is_among_rules`, and else at one that starts a line.
    fn code_block(&mut self, is_among_rules: bool) -> Parsed<Range<usize>> {
        let (start, bytes) = (self.at + 2, &self.source.bytes);
        let closer = match is_among_rules {
            true => self.source.find(start, b"%}"),
            false => {
                let for_flex = self.source.find(start, b"\n%}").map(|line_end| line_end + 1);
                let tokens = c_tokens::tokens(self.source, start..for_flex.unwrap_or(bytes.len()));
                tokens
                    .map(|token| token.start)
                    .find(|&at| bytes[at..].starts_with(b"%}"))
                    .or(for_flex)
            }
        };
        let end = closer.ok_or_else(|| self.source.unclosed("block", self.at..start, "%}"))?;
        self.pass_line(self.source.line_end(end));
        Ok(start..end)
    }

    /// Adds the comments that lead `range`, and the code after them.
    fn push_code(&mut self, range: Range<usize>) {
        for token in c_tokens::tokens(self.source, range.clone()) {
            if token.is_comment() {
                self.file.items.push(Item::Comment(token.range()));
            } else if token.is_code() {
                let end = self.source.bytes[..range.end].trim_ascii_end().len().max(token.start);
                self.file.code.push(token.start..end);
                // Indented code comes a line at a time.
                let items = &mut self.file.items;
                let last = items.iter().rposition(|item| !matches!(item, Item::BlankLine));
                return match last.map(|last| &mut items[last]) {
                    Some(Item::Code(before)) => before.end = end,
                    _ => items.push(Item::Code(token.start..end)),
                };
            }
        }
    }

    /// Where the first comment in `range` starts, or else the end.
    fn first_comment(&self, range: Range<usize>) -> usize {
        c_tokens::tokens(self.source, range.clone())
            .find(Token::is_comment)
            .map_or(range.end, |c| c.start)
    }

    fn eat_separator(&mut self) -> bool {
        let found = self.rest().starts_with(b"%%");
        if found {
            self.file.items.push(Item::BlankLine);
            self.pass_line(self.source.line_end(self.at));
        }
        found
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.bytes[self.at..]
    }

    fn skip(&mut self, blanks: &[u8]) {
        self.at += self.rest().iter().take_while(|byte| blanks.contains(byte)).count();
    }

    /// Moves past the line feed at `end`.
    fn pass_line(&mut self, end: usize) {
        self.at = self.source.bytes.len().min(end + 1);
    }
}
