//! Lines that are valid in a spec, but seldom meant as they are read.

use quote::ToTokens;

use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Body, Name, Rule};

/// Attributes that are a single word. Any other `#[word]` may well be a heading.
const BARE_ATTRIBUTES: [&str; 4] = ["default", "deprecated", "must_use", "non_exhaustive"];

/// The warning for a comment, at `cursor`, that is a Rust attribute.
pub(super) fn attribute_as_comment(mut cursor: Cursor<'_>) -> Option<Diagnostic> {
    cursor = cursor.until_line_end();
    if !cursor.rest().starts_with("#[") {
        return None;
    }
    let (attribute, site) = cursor.attribute().ok()?;
    let name = attribute.path().to_token_stream().to_string();
    let is_heading =
        matches!(attribute.meta, syn::Meta::Path(_)) && !BARE_ATTRIBUTES.contains(&name.as_str());
    if is_heading || !cursor.at_item_end() {
        return None;
    }
    let fix = match name.as_str() {
        "derive" => "write derives as `derive A, B`",
        "token" | "regex" => "write a rule as `Name = \"text\"` or `Name = /regex/`",
        "lexgen" | "logos" => "give each option a line, as in `skip / +/` or `extras u32`",
        _ => {
            "put `attribute` before it: on a line of its own for the enum, or after a rule for its variant"
        }
    };
    let message = "this attribute is a comment, and has no effect";
    let help = format!("{fix}; if a comment is meant, put a space after the `#`");
    Some(Diagnostic::warning(Lint::AttributeAsComment, message, site).help(help))
}

/// The warning for `skip = PATTERN`, unless it looks like a keyword or an operator called `skip`.
pub(super) fn token_named_skip(name: &Name, rule: &Rule) -> Option<Diagnostic> {
    if name.text != "skip" || rule.allowed.contains(&Lint::TokenNamedSkip) {
        return None;
    }
    let is_meant = match &rule.pattern.body {
        Body::Literal(bytes) => !bytes.iter().any(u8::is_ascii_whitespace),
        Body::Regex(regex) => regex.to_lowercase().contains("skip"),
    };
    let message = "this makes a token called `skip`, and drops nothing";
    let warning = Diagnostic::warning(Lint::TokenNamedSkip, message, name.site.clone());
    (!is_meant).then(|| warning.help("to drop the text, remove the `=`"))
}
