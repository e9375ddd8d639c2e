//! Writes a pattern in a spec's notation.

use lexgen_core::diagnostic::Quoted;

use crate::import::syntax::class::push_byte;
use crate::import::syntax::regex::{Pattern, Regex};

/// A rule's pattern, as a literal or a regex between slashes. It is made to fail wherever one of
/// the patterns `unless` matches.
pub fn rule(pattern: &Pattern, unless: &[&Pattern], names: &impl Fn(&str) -> String) -> String {
    let head = &pattern.head;
    if let Regex::Text { bytes, caseless } = head
        && pattern.is_literal()
        && unless.is_empty()
    {
        // On a byte string, `ignore_case` covers only ASCII, as flex does.
        return match caseless {
            true => format!("b\"{}\" ignore_case", bytes.escape_ascii()),
            false => Quoted(bytes).to_string(),
        };
    }
    let mut regexes = vec![head];
    regexes.extend(&pattern.trail);
    regexes.extend(unless.iter().flat_map(|other| other.trail.iter().chain([&other.head])));
    let mut writer = Writer::new(&regexes, names);
    for other in unless {
        writer.text += if other.at_line_start { "(?!(?m:^)" } else { "(?!" };
        [&other.head]
            .into_iter()
            .chain(&other.trail)
            .for_each(|part| writer.write(part, Precedence::Part));
        writer.text += ")";
    }
    if pattern.at_line_start {
        writer.text += "(?m:^)";
    }
    let is_alone = regexes.len() == 1 && !pattern.at_line_start;
    if !matches!(head, Regex::Text { bytes, .. } if bytes.is_empty()) {
        writer.write(head, if is_alone { Precedence::Branch } else { Precedence::Part });
    }
    if let Some(trail) = &pattern.trail {
        writer.text += "(?=";
        writer.write(trail, Precedence::Branch);
        writer.text += ")";
    }
    writer.text + "/"
}

/// A regex for just `byte`.
pub fn byte_regex(byte: u8, at_line_start: bool) -> String {
    let names = |_: &str| String::new();
    let regex = Regex::text(vec![byte], false);
    let mut writer = Writer::new(&[&regex], &names);
    writer.text += if at_line_start { "(?m:^)" } else { "" };
    writer.write(&regex, Precedence::Part);
    writer.text + "/"
}

/// The pattern of a `let`.
pub fn definition(regex: &Regex, names: &impl Fn(&str) -> String) -> String {
    match regex {
        Regex::Text { bytes, caseless: false } if bytes.is_ascii() && !bytes.is_empty() => {
            Quoted(bytes).to_string()
        }
        _ => {
            let mut writer = Writer::new(&[regex], names);
            writer.write(regex, Precedence::Branch);
            writer.text + "/"
        }
    }
}

/// Where a regex stands, from the loosest binding to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Branch,
    Part,
    Repeated,
}

struct Writer<'a, Names> {
    text: String,
    /// Whether `(?i)` is on throughout.
    caseless: bool,
    names: &'a Names,
}

impl<'a, Names: Fn(&str) -> String> Writer<'a, Names> {
    /// Starts a regex with the flags that `regexes` need.
    fn new(regexes: &[&Regex], names: &'a Names) -> Self {
        let has_caseless = regexes.iter().any(|regex| any_written(regex, is_caseless));
        let caseless = has_caseless && !regexes.iter().any(|regex| regex.any(minds_case));
        // Without `-u`, a class would match characters, and `(?i)k` the Kelvin sign.
        let flags = match caseless {
            true => "(?i-u)",
            _ if has_caseless || regexes.iter().any(|r| any_written(r, needs_bytes)) => "(?-u)",
            _ => "",
        };
        Self { text: format!("/{flags}"), caseless, names }
    }

    fn write(&mut self, regex: &Regex, precedence: Precedence) {
        let tightest = match regex {
            Regex::Choice(_) => Precedence::Branch,
            Regex::Text { bytes, .. } if bytes.len() > 1 => Precedence::Part,
            // In `a+?` flex sees two repeats, and we would see a lazy one.
            Regex::Sequence(_) | Regex::Repeat { .. } => Precedence::Part,
            _ => Precedence::Repeated,
        };
        let opening = match regex {
            _ if is_caseless(regex) && !self.caseless => "(?i:",
            Regex::Text { bytes, .. } if bytes.is_empty() => "(",
            _ if precedence > tightest => "(",
            _ => "",
        };
        self.text += opening;
        match regex {
            Regex::Text { bytes, .. } => bytes.iter().for_each(|byte| {
                push_byte(&mut self.text, *byte, br"\.+*?()|[]{}^$/".contains(byte));
            }),
            Regex::Class(class) => self.text += &class.spelling,
            Regex::Named(named) => self.text += &format!("(?&{})", (self.names)(&named.name)),
            Regex::Sequence(parts) => {
                parts.iter().for_each(|part| self.write(part, Precedence::Part))
            }
            Regex::Choice(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    self.text += if index > 0 { "|" } else { "" };
                    self.write(branch, Precedence::Branch);
                }
            }
            Regex::Repeat { inner, min, max } => {
                self.write(inner, Precedence::Repeated);
                self.text += &match (*min, *max) {
                    (0, Some(1)) => "?".into(),
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
            }
        }
        self.text += if opening.is_empty() { "" } else { ")" };
    }
}

/// As [`Regex::any`], but not inside definitions, which get flags of their own.
fn any_written(regex: &Regex, test: fn(&Regex) -> bool) -> bool {
    !matches!(regex, Regex::Named(_))
        && (test(regex) || regex.parts().iter().any(|part| any_written(part, test)))
}

fn is_caseless(leaf: &Regex) -> bool {
    match leaf {
        Regex::Text { caseless, .. } => *caseless,
        Regex::Class(class) => class.caseless,
        _ => false,
    }
}

/// Whether `(?i)` might change what `leaf` matches.
fn minds_case(leaf: &Regex) -> bool {
    match leaf {
        _ if is_caseless(leaf) => false,
        Regex::Text { bytes, .. } => bytes.iter().any(u8::is_ascii_alphabetic),
        Regex::Class(class) => {
            let mut folded = class.set.clone();
            folded.case_fold_simple();
            // Each side of a difference is folded by itself.
            folded != class.set || class.spelling.contains("]--[")
        }
        _ => false,
    }
}

fn needs_bytes(leaf: &Regex) -> bool {
    match leaf {
        Regex::Text { bytes, .. } => !bytes.is_ascii(),
        Regex::Class(class) => {
            !class.set.is_ascii() || ["[^", ":^"].iter().any(|not| class.spelling.contains(not))
        }
        _ => false,
    }
}
