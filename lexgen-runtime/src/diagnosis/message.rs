//! A diagnosis in words.

use core::fmt::{self, Formatter, Write};
use core::iter::from_fn;

use super::symbol::Symbol;

/// Up to so many expected characters are spelt out.
const MOST_SPELT: usize = 16;
/// Beyond these, the expected characters would not help, and are left out.
const MOST_EXPECTED: usize = 128;
const MOST_RANGES: usize = 6;
/// Up to so many rules are named.
const MOST_NAMED: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// No token starts with what was found.
    NoStart,
    /// A token had begun, and cannot go on with what was found.
    NoWayOn,
    /// A token had begun, and its anchor or look-ahead does not hold.
    Context,
}

pub(super) struct Message<'a, R, E> {
    pub cause: Cause,
    pub rules: R,
    pub found: Option<Symbol>,
    pub expected: E,
    pub missing: &'a [u8],
    pub is_text: bool,
}

impl<R, E> Message<'_, R, E>
where
    R: Iterator<Item = &'static str> + Clone,
    E: Iterator<Item = Symbol> + Clone,
{
    pub fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.cause, self.found) {
            (Cause::Context, _) => {
                self.write_rules(f, "a token", |name| name)?;
                f.write_str(" cannot stand here: the text around it does not fit")
            }
            (Cause::NoWayOn, _) if self.is_fixed_text() => {
                f.write_str("incomplete ")?;
                self.write_rules(f, "", |name| name)?;
                if self.missing.is_empty() {
                    self.write_expected(f).map(drop)
                } else {
                    self.write_missing(f)
                }
            }
            (_, None) => self.write_unterminated(f, "input"),
            (Cause::NoStart, Some(found)) => write_unexpected(f, found, true),
            (_, Some(Symbol::Char('\n' | '\r'))) => self.write_unterminated(f, "line"),
            (_, Some(found)) => {
                write_unexpected(f, found, false)?;
                if self.rules.clone().next().is_some() {
                    f.write_str(" in ")?;
                    self.write_rules(f, "", |name| name)?;
                }
                self.write_expected(f).map(drop)
            }
        }
    }

    fn write_unterminated(&self, f: &mut Formatter<'_>, whole: &str) -> fmt::Result {
        f.write_str("unterminated ")?;
        self.write_rules(f, "token", without_article)?;
        if !self.missing.is_empty() {
            self.write_missing(f)?;
        } else if !self.write_expected(f)? {
            return write!(f, " at the end of the {whole}");
        }
        write!(f, " before the end of the {whole}")
    }

    /// Whether each token that had begun is one literal, such as an operator. What follows its
    /// first part is then not at fault.
    fn is_fixed_text(&self) -> bool {
        let mut rules = self.rules.clone().peekable();
        rules.peek().is_some() && rules.all(|name| name.starts_with('`') && name.ends_with('`'))
    }

    fn write_missing(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(": expected ")?;
        match core::str::from_utf8(self.missing) {
            Ok(text) if self.is_text => write_quoted(f, text.chars().map(Symbol::Char)),
            _ => write_quoted(f, self.missing.iter().copied().map(Symbol::of_byte)),
        }
    }

    fn write_rules(
        &self,
        f: &mut Formatter<'_>,
        nameless: &'static str,
        form: fn(&str) -> &str,
    ) -> fmt::Result {
        let count = self.rules.clone().count();
        let others = (count > MOST_NAMED).then_some("another token");
        let names = self.rules.clone().take(MOST_NAMED).map(form).chain(others);
        write_choices(f, names.chain((count == 0).then_some(nameless)), |f, name| f.write_str(name))
    }

    /// Returns `false`, and writes nothing, unless a few words can say what was expected.
    fn write_expected(&self, f: &mut Formatter<'_>) -> Result<bool, fmt::Error> {
        let expected = self.expected.clone().take(MOST_EXPECTED + 1);
        let count = expected.clone().count();
        let is_spelt = count <= MOST_SPELT && expected.clone().all(|s| s.visible().is_some());
        if !(1..=MOST_EXPECTED).contains(&count)
            || (!is_spelt && ranges(expected.clone()).count() > MOST_RANGES)
        {
            return Ok(false);
        }
        f.write_str(": expected ")?;
        if is_spelt && count > 1 {
            f.write_str("one of ")?;
            write_quoted(f, expected)?;
        } else {
            write_choices(f, ranges(expected), |f, (first, last)| {
                match last.number() - first.number() {
                    0 => write!(f, "{first}"),
                    _ => write!(f, "{first} to {last}"),
                }
            })?;
        }
        Ok(true)
    }
}

/// The noun is always given if `is_alone`, and otherwise only before a number.
fn write_unexpected(f: &mut Formatter<'_>, found: Symbol, is_alone: bool) -> fmt::Result {
    let noun = match found {
        Symbol::Char(' ') => return f.write_str("unexpected space"),
        Symbol::Char('\t') => return f.write_str("unexpected tab"),
        Symbol::Char('\n') => return f.write_str("unexpected end of the line"),
        Symbol::Byte(_) => "byte ",
        Symbol::Char(_) if is_alone || found.visible().is_none() => "character ",
        Symbol::Char(_) => "",
    };
    write!(f, "unexpected {noun}{found}")?;
    match found.visible() {
        // It may look just like an ASCII character.
        Some(character) if !character.is_ascii() => write!(f, " (U+{:04X})", found.number()),
        _ => Ok(()),
    }
}

/// Writes "a", "a or b" or "a, b or c".
fn write_choices<T>(
    f: &mut Formatter<'_>,
    choices: impl Iterator<Item = T>,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    let mut choices = choices.enumerate().peekable();
    while let Some((index, choice)) = choices.next() {
        if index > 0 {
            f.write_str(if choices.peek().is_some() { ", " } else { " or " })?;
        }
        write(f, choice)?;
    }
    Ok(())
}

/// Writes `text` between backticks, with escapes only for what would not show.
fn write_quoted(f: &mut Formatter<'_>, text: impl Iterator<Item = Symbol> + Clone) -> fmt::Result {
    let has_backtick = text.clone().any(|symbol| symbol == Symbol::Char('`'));
    f.write_str(if has_backtick { "`` " } else { "`" })?;
    for symbol in text {
        match (symbol, symbol.visible()) {
            (_, Some(character)) => f.write_char(character)?,
            (Symbol::Char(character), _) => write!(f, "{}", character.escape_debug())?,
            (Symbol::Byte(byte), _) => write!(f, "\\x{byte:02X}")?,
        }
    }
    f.write_str(if has_backtick { " ``" } else { "`" })
}

/// The first and the last of each run of consecutive symbols.
fn ranges(symbols: impl Iterator<Item = Symbol>) -> impl Iterator<Item = (Symbol, Symbol)> {
    let mut symbols = symbols.peekable();
    from_fn(move || {
        let first = symbols.next()?;
        let mut last = first;
        while let Some(next) = symbols.next_if(|next| next.number() == last.number() + 1) {
            last = next;
        }
        Some((first, last))
    })
}

/// A label such as "a string", as it must stand after "unterminated".
fn without_article(label: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article)).unwrap_or(label)
}
