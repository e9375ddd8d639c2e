//! Prints tokens. All that does not vary is prepared once, so a token costs no allocation.

use std::io::{self, IsTerminal, Write};

use lexgen::Location;
use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::Grammar;
use lexgen_tools::run::Match;

use crate::args::{Run, TokenFormat};
use crate::session::wants_colour;

/// The kind of skipped text. No variant can have this name.
const SKIPPED: &str = "<skip>";
const ERROR: &str = "<error>";

/// Output is written once there is this much.
const BUFFERED: usize = 64 << 10;
/// A longer kind does not widen its column.
const WIDEST_KIND: usize = 32;

/// ANSI colours for the kinds, in turn. Red is kept for errors.
const PALETTE: [&str; 10] = ["36", "32", "33", "35", "34", "1;36", "1;32", "1;33", "1;35", "1;34"];
const DIM: &str = "2";
const RED: &str = "1;31";

pub struct Printer {
    layout: Layout,
    /// For errors, for skipped text and then for each variant, the part of a row that names the kind.
    kinds: Vec<String>,
    /// The part of a row that names the file, where there are several.
    file: String,
    widest_file: usize,
    buffer: Vec<u8>,
    /// Room for text whose invalid UTF-8 has been replaced.
    repaired: String,
}

/// What a row stands for.
#[derive(Clone, Copy)]
pub enum Row {
    Error,
    Skipped,
    /// With the index of its variant.
    Token(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Tabs,
    Aligned,
    Json,
}

impl Printer {
    pub fn new(arguments: &Run, grammar: &Grammar) -> Self {
        let layout = match arguments.format {
            TokenFormat::Jsonl => Layout::Json,
            TokenFormat::Text if io::stdout().is_terminal() => Layout::Aligned,
            TokenFormat::Text => Layout::Tabs,
        };
        let kind = |variant| (grammar.variant_name(variant), PALETTE[variant % PALETTE.len()]);
        let variants = (0..grammar.token.variants.len()).map(kind);
        let kinds: Vec<_> =
            [(ERROR.into(), RED), (SKIPPED.into(), DIM)].into_iter().chain(variants).collect();
        let widths = kinds.iter().map(|(name, _)| name.chars().count().min(WIDEST_KIND));
        let (width, has_colour) = (widths.max().unwrap_or(0), wants_colour(&io::stdout()));
        let prepared = |(name, colour): (String, &str)| match layout {
            Layout::Tabs => format!("\t{name}\t"),
            Layout::Aligned if has_colour => format!("  \x1B[{colour}m{name:width$}\x1B[0m  "),
            Layout::Aligned => format!("  {name:width$}  "),
            Layout::Json if name == ERROR => "{\"kind\":null".into(),
            Layout::Json => format!("{{\"kind\":{}", serde_json::Value::from(name)),
        };
        let files = arguments.files.iter().map(|path| path.display().to_string().chars().count());
        Self {
            layout,
            kinds: kinds.into_iter().map(prepared).collect(),
            file: String::new(),
            widest_file: files.max().unwrap_or(0),
            buffer: Vec::with_capacity(2 * BUFFERED),
            repaired: String::new(),
        }
    }

    /// Whether the rows go to a terminal, as text.
    pub fn is_for_people(&self) -> bool {
        self.layout == Layout::Aligned
    }

    /// Makes the rows that follow name their file.
    pub fn name_file(&mut self, name: &str) {
        self.file = match self.layout {
            Layout::Tabs => format!("{name}:"),
            Layout::Aligned => format!("{name:0$} ", self.widest_file),
            Layout::Json => format!(",\"file\":{}", serde_json::Value::from(name)),
        };
    }

    pub fn print(&mut self, row: Row, found: &Match<'_>) -> io::Result<()> {
        let Match { ref span, location: Location { line, column, .. }, text } = *found;
        let kind = &self.kinds[match row {
            Row::Error => 0,
            Row::Skipped => 1,
            Row::Token(variant) => 2 + variant,
        }];
        let (out, file) = (&mut self.buffer, &self.file);
        match self.layout {
            Layout::Tabs => {
                out.extend_from_slice(file.as_bytes());
                push_number(out, b"", line);
                push_number(out, b":", column);
                out.extend_from_slice(kind.as_bytes());
                if !push_unescaped(out, text) {
                    write!(out, "{}", Quoted(text))?;
                }
            }
            Layout::Aligned => write!(out, "{file}{line:>5}:{column:<4}{kind}{}", Quoted(text))?,
            Layout::Json => {
                out.extend_from_slice(kind.as_bytes());
                push_number(out, b",\"start\":", span.start);
                push_number(out, b",\"end\":", span.end);
                push_number(out, b",\"line\":", line);
                push_number(out, b",\"column\":", column);
                out.extend_from_slice(b",\"text\":");
                if !push_unescaped(out, text) {
                    serde_json::to_writer(&mut *out, repair(text, &mut self.repaired))?;
                }
                out.extend_from_slice(file.as_bytes());
                out.push(b'}');
            }
        }
        out.push(b'\n');
        if out.len() >= BUFFERED { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let mut out = io::stdout().lock();
        let written = out.write_all(&self.buffer).and_then(|()| out.flush());
        self.buffer.clear();
        written
    }
}

#[inline]
fn push_number(out: &mut Vec<u8>, before: &[u8], number: usize) {
    out.extend_from_slice(before);
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Adds `text` in quotes, unless Rust or JSON might escape some of it.
#[inline]
fn push_unescaped(out: &mut Vec<u8>, text: &[u8]) -> bool {
    let is_plain = text.iter().all(|byte| matches!(byte, b' '..=b'~') && !b"\"\\".contains(byte));
    if is_plain {
        out.push(b'"');
        out.extend_from_slice(text);
        out.push(b'"');
    }
    is_plain
}

/// `text` with U+FFFD for whatever is not UTF-8, which is then written in `room`.
fn repair<'a>(text: &'a [u8], room: &'a mut String) -> &'a str {
    str::from_utf8(text).unwrap_or_else(|_| {
        room.clear();
        for chunk in text.utf8_chunks() {
            room.push_str(chunk.valid());
            room.extend(chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER));
        }
        room
    })
}
