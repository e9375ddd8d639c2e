//! Errors in a regex, with advice for those that come from another tool's notation.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};

use super::extensions::{range, split_name};
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::Pattern;

/// Explains a syntax error in `pattern`. `is_defined` knows the grammar's named patterns.
pub(super) fn explain(
    pattern: &Pattern,
    error: &ast::Error,
    is_defined: &dyn Fn(&str) -> bool,
) -> Diagnostic {
    let (regex, span, kind) = (error.pattern(), range(error.span()), error.kind());
    let (before, rest) = regex.split_at(span.start);
    let at = |span, message: &str| Diagnostic::error(message, pattern.site_of(span));
    let invalid = at(span.clone(), &format!("invalid regex: {kind}"));

    if let Some((braces, name)) = name_in_braces(regex, error)
        && is_defined(name)
    {
        return at(braces, &format!("`{{{name}}}` does not use the named pattern `{name}`"))
            .help(format!("write `(?&{name})`"));
    }
    let backreference = || {
        at(span.clone(), "backreferences are not supported in a pattern")
            .note(r"a closer can repeat a group of its opener as `\k<name>`, and a rule the lexer's tag as `\k<tag>`; a named pattern can do neither")
            .help(r#"end the pattern after the opening part, and give the rest to `until`, as in /r(?<h>#*)"/ until /"\k<h>/"#)
    };
    match kind {
        ErrorKind::UnsupportedLookAround => at(span, "look-behind is not supported")
            .help("use `^` or `\\b`, or name the token before this one with `after` or `not_after`"),
        ErrorKind::UnsupportedBackreference => match octal(before, rest) {
            Some((len, value)) => {
                at(span.start..span.start + len, "octal escapes are not supported").help(
                    match value {
                        0..=0x7F => format!(r"write `\x{value:02X}`"),
                        0x80..=0xFF => format!(r"write `\x{value:02X}`, which is a byte under `(?-u)`"),
                        _ => format!(r"write `\u{{{value:X}}}`"),
                    },
                )
            }
            None if may_refer_back(before, rest) => backreference(),
            None => at(span, "a digit cannot be escaped").help("remove the `\\`"),
        },
        ErrorKind::EscapeUnrecognized if rest.starts_with(r"\k<") => backreference(),
        ErrorKind::FlagUnrecognized if rest.starts_with("P=") => backreference(),
        ErrorKind::FlagUnrecognized if rest.starts_with('&') => {
            at(span, "malformed use of a named pattern").help("write `(?&name)`")
        }
        ErrorKind::EscapeUnrecognized | ErrorKind::ClassEscapeInvalid => {
            Diagnostic { help: escape_help(&regex[span]).map(Into::into), ..invalid }
        }
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed => invalid.help(match name_in_braces(regex, error) {
            Some((_, name)) => format!(
                "to use a named pattern, define it and write `(?&{name})`; to match a brace, write `\\{{`"
            ),
            None => "to match this character itself, put `\\` before it".into(),
        }),
        _ => invalid,
    }
}

/// The error for `\1` in a closer, where it likely means a group of the opener.
pub(super) fn numbered_tag(pattern: &Pattern, error: &ast::Error) -> Option<Diagnostic> {
    let span = range(error.span());
    let digits = error.pattern()[span.start..].strip_prefix('\\')?;
    let is_one_digit = digits.bytes().take_while(u8::is_ascii_digit).count() == 1;
    (is_one_digit && !digits.starts_with('0')).then(|| {
        Diagnostic::error("a closer repeats a group by its name", pattern.site_of(span))
            .help(r"write `(?<name>...)` in the opener, and `\k<name>` here")
    })
}

pub(super) fn not_utf8(site: Site) -> Diagnostic {
    Diagnostic::error("this can match bytes that are not UTF-8, but the lexer reads text", site)
        .help("make it a byte lexer: `utf8 = false` in a derive, `lexer Token bytes` in a spec")
}

/// The `{name}` that caused `error`, which is how flex uses a named pattern.
fn name_in_braces<'r>(regex: &'r str, error: &ast::Error) -> Option<(Range<usize>, &'r str)> {
    let at = error.span().start.offset;
    let open = if regex[at..].starts_with('{') { at } else { regex[..at].rfind('{')? };
    let (name, rest) = split_name(&regex[open + 1..]);
    let braces = open..open + name.len() + 2;
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit()) && rest.starts_with('}');
    (is_name && braces.contains(&at)).then_some((braces, name))
}

/// The length and the value of the octal escape that `rest` starts with, if it is one.
fn octal(before: &str, rest: &str) -> Option<(usize, u32)> {
    let digits = rest[1..].bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte)).count();
    let value = u32::from_str_radix(&rest[1..=digits], 8).ok()?;
    (!may_refer_back(before, rest)).then_some((1 + digits, value))
}

/// Whether the escaped number that `rest` starts with can be that of a group in `before`.
fn may_refer_back(before: &str, rest: &str) -> bool {
    let digits = &rest[1..=rest[1..].bytes().take_while(u8::is_ascii_digit).count()];
    let groups = before.matches('(').count() - before.matches("(?").count()
        + before.matches("(?<").count()
        + before.matches("(?P<").count();
    let is_in_class = ast::parse::Parser::new()
        .parse(&format!("{before}a"))
        .is_err_and(|error| *error.kind() == ErrorKind::ClassUnclosed);
    !is_in_class && !digits.starts_with('0') && digits.parse().is_ok_and(|n: usize| n <= groups)
}

/// Advice for an escape that flex or PCRE has.
fn escape_help(escape: &str) -> Option<&'static str> {
    Some(match escape {
        r"\<" => "write `<`, with no `\\`",
        r"\>" => "write `>`, with no `\\`",
        r"\b" => r"for a backspace, write `\x08`",
        r"\e" => r"for the escape character, write `\x1B`",
        r"\h" => r"for a space or a tab, write `[ \t]`",
        r"\R" => r"for a line end, write `(?:\r\n?|\n)`",
        r"\Z" => r"for the end of the input, write `\z`",
        r"\Q" => "put `\\` before each special character, or write the pattern as a literal",
        _ => return None,
    })
}
