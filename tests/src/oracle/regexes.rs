//! The regexes that the oracle derives from those of a rule.

use regex_automata::util::syntax;

use crate::random::{Case, Regex};

/// A regex for regex-syntax that matches what `regex` does in a rule with the option `case`.
pub(super) fn in_case(regex: &Regex, case: Case) -> String {
    match case {
        Case::Exact => format!("(?:{})", regex.source()),
        Case::Unicode => format!("(?i:{})", regex.source()),
        Case::Ascii => format!("(?:{})", in_ascii_case(regex, "").source()),
    }
}

/// `regex`, which stands under the flag groups `flags`, with both cases of its ASCII letters.
fn in_ascii_case(regex: &Regex, flags: &str) -> Regex {
    let inner = |inner: &Regex| Box::new(in_ascii_case(inner, flags));
    let all = |parts: &[Regex]| parts.iter().map(|part| in_ascii_case(part, flags)).collect();
    match regex {
        Regex::Literal(text) => Regex::Concat(
            text.split_inclusive(|_| true)
                .map(|c| match c.as_bytes()[0].is_ascii_alphabetic() {
                    true => Regex::Flags("i-u", false, Box::new(Regex::Literal(c))),
                    false => Regex::Literal(c),
                })
                .collect(),
        ),
        Regex::Class(class) => Regex::Class(class_in_ascii_case(class, flags).leak()),
        Regex::Concat(parts) => Regex::Concat(all(parts)),
        Regex::Either(parts) => Regex::Either(all(parts)),
        Regex::Repeat(body, least, most, lazy) => Regex::Repeat(inner(body), *least, *most, *lazy),
        Regex::Group(body) => Regex::Group(inner(body)),
        Regex::Ahead(body, must) => Regex::Ahead(inner(body), *must),
        Regex::Named(body) => Regex::Named(inner(body)),
        Regex::Flags(own, is_bare, body) if !own.contains('i') => {
            Regex::Flags(own, *is_bare, Box::new(in_ascii_case(body, &format!("{flags}(?{own})"))))
        }
        // `(?i)` and `(?-i)` take the option's place.
        Regex::Flags(..) | Regex::Look(_) => regex.clone(),
    }
}

/// Within ASCII the class is as under `(?i)`, and beyond it as written. That holds for any class
/// that has `ſ` or the Kelvin sign only along with `s` or `K`, as the random ones do.
fn class_in_ascii_case(class: &str, flags: &str) -> String {
    use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
    let parse = |case: &str| {
        let regex = format!("{flags}{case}{class}");
        syntax::parse_with(&regex, &syntax::Config::new().utf8(false)).expect("it is valid")
    };
    let members = |hir: regex_syntax::hir::Hir| match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            let only = std::str::from_utf8(&only.0).ok()?.chars();
            Some(ClassUnicode::new(only.map(|c| ClassUnicodeRange::new(c, c))))
        }
        _ => None,
    };
    let (Some(mut exact), Some(mut folded)) = (members(parse("")), members(parse("(?i)"))) else {
        // Bytes have only ASCII's cases.
        return format!("(?i:{class})");
    };
    let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
    folded.intersect(&ascii);
    exact.difference(&ascii);
    exact.union(&folded);
    let range =
        |r: &ClassUnicodeRange| format!(r"\x{{{:X}}}-\x{{{:X}}}", r.start() as u32, r.end() as u32);
    format!("[{}]", exact.iter().map(range).collect::<String>())
}

/// What begins with no character of `class`: another character, or the test inputs' broken UTF-8.
pub(super) fn outside(class: &str) -> String {
    use regex_syntax::hir::{Class, Hir, HirKind};
    let HirKind::Class(Class::Unicode(mut class)) =
        syntax::parse(class).expect("it is valid").into_kind()
    else {
        panic!("{class} is a class");
    };
    class.negate();
    let broken = r"(?-u:\xFF|\xC3(?:[^\x80-\xBF]|\z)|\xE2\x82(?:[^\x80-\xBF]|\z)|[\x80-\xBF])";
    format!("{}|{broken}", Hir::class(Class::Unicode(class)))
}

/// A regex for every prefix, in bytes, of what `hir` matches.
pub(super) fn prefixes(hir: &regex_syntax::hir::Hir) -> String {
    use regex_syntax::hir::{Class, HirKind};
    let nested = |bytes: Vec<String>| {
        bytes.iter().rev().fold(String::new(), |rest, byte| format!("(?-u:{byte}{rest})?"))
    };
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => {
            nested(literal.0.iter().map(|byte| format!(r"\x{byte:02X}")).collect())
        }
        HirKind::Class(Class::Bytes(_)) => format!("{hir}?"),
        HirKind::Class(Class::Unicode(class)) => {
            let sequences = class
                .iter()
                .flat_map(|r| regex_syntax::utf8::Utf8Sequences::new(r.start(), r.end()));
            let choices = sequences.map(|s| {
                nested(
                    s.into_iter()
                        .map(|r| format!(r"[\x{:02X}-\x{:02X}]", r.start, r.end))
                        .collect(),
                )
            });
            format!("(?:{})", choices.collect::<Vec<_>>().join("|"))
        }
        HirKind::Capture(capture) => prefixes(&capture.sub),
        HirKind::Alternation(branches) => {
            format!("(?:{})", branches.iter().map(prefixes).collect::<Vec<_>>().join("|"))
        }
        HirKind::Concat(parts) => parts.iter().rev().fold(String::new(), |rest, part| {
            format!("(?:{}|{}{rest})", prefixes(part), plain(part))
        }),
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map(|most| (most - 1).to_string()).unwrap_or_default();
            format!("(?:{}){{0,{most}}}{}", plain(&repetition.sub), prefixes(&repetition.sub))
        }
    }
}

/// `hir` without its groups. regex-syntax itself prints `(?:a+)?` as `a+?`, which needs an `a`.
fn plain(hir: &regex_syntax::hir::Hir) -> String {
    use regex_syntax::hir::HirKind;
    let joined = |parts: &[_], by| parts.iter().map(plain).collect::<Vec<_>>().join(by);
    let source = match hir.kind() {
        HirKind::Capture(capture) => plain(&capture.sub),
        HirKind::Alternation(branches) => joined(branches, "|"),
        HirKind::Concat(parts) => joined(parts, ""),
        HirKind::Repetition(repetition) => {
            let most = repetition.max.map(|most| most.to_string()).unwrap_or_default();
            format!("{}{{{},{most}}}", plain(&repetition.sub), repetition.min)
        }
        _ => hir.to_string(),
    };
    format!("(?:{source})")
}
