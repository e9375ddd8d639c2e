//! A diagnosis in words.

use core::fmt::{self, Formatter, Write};
use core::iter::{from_fn, once};

use super::facts::{Cause, DiagnosisView};
use super::symbol::Symbol;
use super::trial::{Continuation, Placement};

/// Among up to so many expected characters, each sign is spelt out.
const MOST_SPELT: usize = 24;
/// Beyond these, the expected characters would not help, and are left out.
const MOST_EXPECTED: usize = 128;
const MOST_CHOICES: usize = 16;
/// Up to so many rules are named.
const MOST_NAMED: usize = 3;

impl fmt::Display for DiagnosisView<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.facts.cause, self.facts.found) {
            (Cause::Context { look_ahead }, _) => self.write_context(f, look_ahead),
            (Cause::Invalid(action), _) => {
                f.write_str(self.machine.messages[usize::from(action - self.machine.first_special)])
            }
            (Cause::Previous, _) => {
                self.write_rules(f, "a token", |name| name)?;
                f.write_str(" cannot stand here: what comes before it does not fit")
            }
            (Cause::NoStart, Some(found)) => write_unexpected(f, found, true),
            (Cause::NoStart, None) => self.write_unterminated(f, "input"),
            (Cause::NoCloser { .. }, _) => {
                self.write_unterminated(f, "input")?;
                f.write_str(match self.facts.missing.placement {
                    Placement::WholeLine => ", on a line of its own",
                    Placement::LineStart => ", at the start of a line",
                    Placement::LineEnd => ", at the end of a line",
                    _ => "",
                })
            }
            (Cause::NoWayOn { also_blocked }, _) => {
                self.write_no_way_on(f)?;
                let other = self.name(also_blocked).filter(|&it| self.rules().all(|own| own != it));
                other.map_or(Ok(()), |name| write!(f, "; {name} cannot stand here"))
            }
        }
    }
}

impl DiagnosisView<'_> {
    fn write_context(&self, f: &mut Formatter<'_>, look_ahead: u32) -> fmt::Result {
        self.write_rules(f, "a token", |name| name)?;
        f.write_str(" cannot stand here: the text around it does not fit")?;
        let following = Continuation::at_start_of(look_ahead).symbols(self.machine);
        if self.write_missing(f, "; expected ")? || write_symbols(f, "; expected ", following)? {
            return f.write_str(" after it");
        }
        f.write_str(match self.facts.missing.placement {
            Placement::InputStart => "; it belongs at the start of the input",
            Placement::LineStart => "; it belongs at the start of a line",
            Placement::LineEnd => "; it belongs at the end of a line",
            Placement::InputEnd => "; it belongs at the end of the input",
            Placement::WholeLine | Placement::Other => "",
        })
    }

    fn write_no_way_on(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.facts.found {
            _ if self.is_fixed_text() => {
                f.write_str("incomplete ")?;
                self.write_rules(f, "", |name| name)?;
                self.write_lack(f).map(drop)
            }
            None => self.write_unterminated(f, "input"),
            Some(Symbol::Char('\n' | '\r')) => self.write_unterminated(f, "line"),
            Some(found) => {
                write_unexpected(f, found, false)?;
                if self.rules().next().is_some() {
                    f.write_str(" in ")?;
                    self.write_rules(f, "", |name| name)?;
                }
                write_symbols(f, ": expected ", self.expected()).map(drop)
            }
        }
    }

    fn write_unterminated(&self, f: &mut Formatter<'_>, whole: &str) -> fmt::Result {
        f.write_str("unterminated ")?;
        self.write_rules(f, "token", without_article)?;
        match (self.write_lack(f)?, self.facts.cause) {
            (false, _) => return write!(f, " at the end of the {whole}"),
            (_, Cause::NoCloser { depth: 2 }) => f.write_str(" twice")?,
            (_, Cause::NoCloser { depth: depth @ 3.. }) => write!(f, " {depth} times")?,
            _ => {}
        }
        write!(f, " before the end of the {whole}")
    }

    /// Whether each token that had begun is one literal, such as an operator. What follows its
    /// first part is then not at fault.
    fn is_fixed_text(&self) -> bool {
        let mut rules = self.rules().peekable();
        rules.peek().is_some() && rules.all(|name| name.starts_with('`') && name.ends_with('`'))
    }

    /// Writes the missing text, or else what may come next. Returns whether it could say either.
    fn write_lack(&self, f: &mut Formatter<'_>) -> Result<bool, fmt::Error> {
        let lead = match self.facts.cause {
            Cause::NoCloser { .. } => ": expected text that starts with ",
            _ => ": expected ",
        };
        Ok(self.write_missing(f, ": expected ")? || write_symbols(f, lead, self.expected())?)
    }

    /// Returns `false`, and writes nothing, if no text is known to be missing.
    fn write_missing(&self, f: &mut Formatter<'_>, lead: &str) -> Result<bool, fmt::Error> {
        let missing = self.facts.missing();
        if missing.is_empty() {
            return Ok(false);
        }
        f.write_str(lead)?;
        if !self.facts.missing.is_whole {
            f.write_str("text that starts with ")?;
        }
        match core::str::from_utf8(missing) {
            Ok(text) if self.machine.text => write_quoted(f, text.chars().map(Symbol::Char))?,
            _ => write_quoted(f, missing.iter().copied().map(Symbol::of_byte))?,
        }
        Ok(true)
    }

    fn write_rules(
        &self,
        f: &mut Formatter<'_>,
        nameless: &str,
        form: fn(&str) -> &str,
    ) -> fmt::Result {
        let count = self.rules().count();
        let others = (count > MOST_NAMED).then_some("another token");
        let names = self.rules().take(MOST_NAMED).map(form).chain(others);
        write_choices(f, names.chain((count == 0).then_some(nameless)), |f, name| f.write_str(name))
    }
}

/// Returns `false`, and writes nothing, unless a few words can list `symbols`.
fn write_symbols(
    f: &mut Formatter<'_>,
    lead: &str,
    mut symbols: impl Iterator<Item = Symbol>,
) -> Result<bool, fmt::Error> {
    let mut room = [Symbol::Byte(0); MOST_EXPECTED + 1];
    let count = room.iter_mut().zip(&mut symbols).map(|(place, symbol)| *place = symbol).count();
    let choices = || ranges(room[..count].iter().copied(), count <= MOST_SPELT);
    if !(1..=MOST_EXPECTED).contains(&count) || choices().count() > MOST_CHOICES {
        return Ok(false);
    }
    f.write_str(lead)?;
    write_choices(f, choices(), |f, (first, last)| match first {
        _ if first != last => write!(f, "{first} to {last}"),
        Symbol::Char('\t' | '\n' | '\r') => write_quoted(f, once(first)),
        _ => write!(f, "{first}"),
    })?;
    Ok(true)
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

/// The first and the last of each run of three or more consecutive symbols, and each other symbol
/// twice. If `is_spelt`, only letters and digits make runs, since few know the order of the rest.
fn ranges(
    mut symbols: impl Iterator<Item = Symbol> + Clone,
    is_spelt: bool,
) -> impl Iterator<Item = (Symbol, Symbol)> {
    let may_run =
        move |symbol: Symbol| !is_spelt || symbol.visible().is_none_or(char::is_alphanumeric);
    from_fn(move || {
        let first = symbols.next()?;
        let (mut last, mut ahead) = (first, symbols.clone());
        while let Some(next) = ahead.next() {
            if next.number() != last.number() + 1 || !may_run(last) || !may_run(next) {
                break;
            }
            last = next;
            if last.number() > first.number() + 1 {
                symbols = ahead.clone();
            }
        }
        Some((first, if last.number() > first.number() + 1 { last } else { first }))
    })
}

/// A label such as "a string", as it must stand after "unterminated".
fn without_article(label: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article)).unwrap_or(label)
}
