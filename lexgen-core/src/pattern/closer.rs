//! Takes a closer, or a rule's pattern, apart around its `\k<name>`, and refuses one that cannot be
//! found in linear time.

use regex_syntax::hir::{Class, Hir, HirKind, Literal, Repetition};

use super::context::TAG_IN_A_MODE;
use super::extensions::TAG;
use super::shape::{self, can_be_empty, can_read};
use super::translate::{TagUse, Translation};
use crate::automata::thompson::Group;
use crate::diagnostic::{Diagnostic, choices};
use crate::grammar::{Case, Pattern};

/// The name of the group that sets the lexer's tag.
pub(crate) const TAG_GROUP: &str = "tag";

pub(crate) struct ParsedCloser {
    /// The closer, or for one with a tag, what it comes to where that is empty.
    pub whole: Hir,
    /// What needs a closer of its own.
    pub nesting_opener: Option<Hir>,
    /// Whether the end of the input closes it at every depth.
    pub closes_at_end: bool,
    pub tag: Option<TagParts>,
}

/// The parts of a closer with a tag, as the runtime's `Tag` describes them.
pub(crate) struct TagParts {
    /// The name of the opener's group.
    pub group: String,
    pub case: Case,
    pub before: Hir,
    pub blank: Hir,
    pub most_blanks: Option<u32>,
    pub between: Hir,
    pub after: Hir,
}

/// A closer that is plain ASCII text, as is its opener if that nests.
#[derive(Clone, Copy)]
pub(crate) struct TextCloser<'a> {
    pub closer: &'a [u8],
    pub nesting_opener: Option<&'a [u8]>,
}

impl ParsedCloser {
    /// `None` if it takes more than that, or the texts are long.
    pub fn as_text<'a>(&'a self) -> Option<TextCloser<'a>> {
        let text = |hir: &'a Hir| match hir.kind() {
            HirKind::Literal(Literal(text)) if text.is_ascii() && text.len() <= 16 => Some(&**text),
            _ => None,
        };
        let nesting_opener = match &self.nesting_opener {
            Some(opener) => Some(text(opener)?),
            None => None,
        };
        self.tag.is_none().then_some(TextCloser { closer: text(&self.whole)?, nesting_opener })
    }

    /// Checks `translation`, which is that of `closer`, against its `opener`.
    pub(super) fn new(
        closer: &Pattern,
        opener: &Hir,
        nesting_opener: Option<Hir>,
        Translation { hir, tags, .. }: Translation,
    ) -> Result<Self, Diagnostic> {
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::error(message, closer.site.clone()).help(help))
        };
        if !can_read(opener) {
            return refuse(
                "a closer needs an opener that reads something",
                "give the rule a pattern",
            );
        }
        if groups(&hir).iter().any(|(name, _)| *name != TAG) {
            let help = "write it as `(?:...)`; `group` reads those of the opener";
            return refuse("a closer cannot have a named group", help);
        }
        let is_nested = nesting_opener.is_some();
        // Elsewhere `\z` is a branch like any other.
        let before_end = without_end(&hir).filter(|_| is_nested || !tags.is_empty());
        let (closes_at_end, hir) = (before_end.is_some(), before_end.unwrap_or(hir));
        let (parsed, may_lose_tag) = match &tags[..] {
            [] => (Self::untagged(hir), true),
            [only] => (Self::of_group(&hir, only, opener)?, !always_reads(opener, &only.name)),
            [_, second, ..] => {
                let help = "put all the text that must come again into that group";
                return Err(refusal(second, "a closer can repeat only one group", help));
            }
        };
        if let (true, Some(parts)) = (is_nested, &parsed.tag)
            && has_loop(&parts.after, &|_| true)
        {
            return Err(refusal(
                &tags[0],
                "with `nested`, what follows TAG must have a bounded length",
                "give its repeats a limit, as in `{0,16}`",
            ));
        }
        if is_nested && may_lose_tag && can_be_empty(&parsed.whole) {
            let help = "make it read a character, or remove `nested`";
            return refuse("this closer can be empty, so it would close every level at once", help);
        }
        Ok(Self { nesting_opener, closes_at_end, ..parsed })
    }

    /// Takes apart `hir`, which is the pattern of a rule, and repeats `tags`.
    pub(super) fn of_rule(
        pattern: &Pattern,
        hir: &Hir,
        tags: &[TagUse],
        is_text: bool,
    ) -> Result<Self, Diagnostic> {
        if let Some(other) = tags.iter().find(|tag| tag.name != TAG_GROUP) {
            if groups(hir).iter().all(|(name, _)| *name != other.name) {
                let help = r"write `\k<tag>`, and `(?<tag>...)` in the rule that enters the mode";
                return Err(refusal(other, "a rule can repeat the lexer's tag, but not TAG", help));
            }
            let message = "backreferences are not supported in a pattern";
            let help = r#"end the pattern after the opening part, and give the rest to `until`, as in /r(?<h>#*)"/ until /"\k<h>/"#;
            return Err(refusal(other, message, help).note(
                r"a closer can repeat a group of its opener, and a rule can repeat only the lexer's tag, as `\k<tag>`",
            ));
        }
        if let [_, second, ..] = tags {
            let help = "split the text into several tokens, or write a rule for each branch";
            return Err(refusal(second, "a rule can repeat the tag only once", help));
        }
        if groups(hir).iter().any(|(name, _)| *name != TAG) {
            let message = r"a rule with `\k<tag>` cannot have a named group";
            let help = r"write it as `(?:...)`; to repeat a group of the same token, give the part with `\k<tag>` to `until`";
            return Err(Diagnostic::error(message, pattern.site.clone()).help(help));
        }
        Self::tagged(
            hir,
            &tags[0],
            is_text,
            "write a rule for each branch, and let each take the tag once",
        )
    }

    fn untagged(whole: Hir) -> Self {
        Self { whole, nesting_opener: None, closes_at_end: false, tag: None }
    }

    /// The closer `hir`, which repeats a group of `opener`.
    fn of_group(hir: &Hir, tag: &TagUse, opener: &Hir) -> Result<Self, Diagnostic> {
        let (name, known) = (&tag.name, groups(opener));
        let texts: Vec<&Hir> = known.iter().filter(|g| g.0 == name).map(|g| g.1).collect();
        if texts.is_empty() {
            let help = choices(name, known.iter().map(|group| group.0))
                .unwrap_or_else(|| format!("name a part of the opener with `(?<{name}>...)`"));
            return Err(refusal(tag, "the opener has no group for TAG", &help));
        }
        let is_text = texts.iter().all(|text| text.properties().is_utf8());
        let instead = format!(r"a closer may end in `|\z`; for any other choice, {TAG_IN_A_MODE}");
        let parsed = Self::tagged(hir, tag, is_text, &instead)?;
        let is_blank = |hir: &Hir| parsed.tag.iter().any(|parts| can_be_blank(hir, &parts.blank));
        if texts.iter().any(|text| is_blank(text))
            && parsed.tag.iter().any(|parts| has_loop(&parts.after, &is_blank))
        {
            return Err(refusal(
                tag,
                "TAG can be all blanks, and has a run of blanks on each side",
                "start the group with a character that is no blank, or drop one of the runs",
            ));
        }
        Ok(parsed)
    }

    /// Takes `hir` apart around `tag`, which stands for valid UTF-8 if `is_text`. `instead` is the
    /// help for a tag that is not a part of its own.
    fn tagged(hir: &Hir, tag: &TagUse, is_text: bool, instead: &str) -> Result<Self, Diagnostic> {
        let parts = sequence(hir);
        let is_tag = |part: &Hir| matches!(part.kind(), HirKind::Capture(c) if c.name.as_deref() == Some(TAG));
        let index = parts
            .iter()
            .position(is_tag)
            .ok_or_else(|| refusal(tag, "TAG cannot stand in a repeat or a choice", instead))?;
        let (prefix, suffix) = (&parts[..index], &parts[index + 1..]);
        let case = if tag.case == Case::Unicode && !is_text { Case::Ascii } else { tag.case };
        let split = TagParts::new(&tag.name, case, prefix, Hir::concat(suffix.to_vec()));
        let split = split.ok_or_else(|| {
            refusal(
                tag,
                "only text, anchors and one run of blanks can stand before TAG",
                r"for a tag at the start of a line, write `(?m)^` or `(?m)^[ \t]*` before it",
            )
        })?;
        Ok(Self { tag: Some(split), ..Self::untagged(Hir::concat([prefix, suffix].concat())) })
    }
}

/// Checks `hir`, which is the `pattern` after `nested`.
pub(super) fn nesting_opener(pattern: &Pattern, hir: Hir) -> Result<Hir, Diagnostic> {
    if can_be_empty(&hir) {
        let error = Diagnostic::error("what nests can be empty", pattern.site.clone());
        return Err(error.help("make it read a character"));
    }
    Ok(hir)
}

/// The error for `nested` alone, after an `opener` that is not in the automaton.
pub(super) fn cannot_nest(opener: &Pattern) -> Diagnostic {
    Diagnostic::error("this opener cannot nest", opener.site.clone())
        .help("write the pattern that nests after `nested`")
}

/// An error at `tag`. `TAG` in the message stands for it.
fn refusal(tag: &TagUse, message: &str, help: &str) -> Diagnostic {
    let message = message.replace("TAG", &format!(r"`\k<{}>`", tag.name));
    Diagnostic::error(message, tag.site.clone()).help(help)
}

/// What stands before `|\z`, if `hir` ends so.
fn without_end(hir: &Hir) -> Option<Hir> {
    match hir.kind() {
        HirKind::Capture(capture) if capture.name.is_none() => without_end(&capture.sub),
        HirKind::Alternation(branches) => {
            let (last, others) = branches.split_last()?;
            shape::is_end_of_input(last).then(|| Hir::alternation(others.to_vec()))
        }
        _ => None,
    }
}

impl TagParts {
    /// `None` if `prefix` is more than the runtime can search for.
    fn new(group: &str, case: Case, prefix: &[Hir], after: Hir) -> Option<Self> {
        let (before, rest) =
            prefix.split_at(prefix.iter().take_while(|part| is_fixed(part)).count());
        let (mut before, mut blank, mut most_blanks) = (before.to_vec(), Hir::fail(), Some(0));
        let between = rest.get(1..).unwrap_or_default();
        if let Some(run) = rest.first() {
            let HirKind::Repetition(run) = run.kind() else { return None };
            if !(is_fixed(&run.sub)
                && shape::is_one_character(&run.sub)
                && between.iter().all(is_fixed))
            {
                return None;
            }
            before.push(Hir::repetition(Repetition { max: Some(run.min), ..run.clone() }));
            (blank, most_blanks) = ((*run.sub).clone(), run.max.map(|max| max - run.min));
        }
        let (before, between) = (Hir::concat(before), Hir::concat(between.to_vec()));
        Some(Self { group: group.into(), case, before, blank, most_blanks, between, after })
    }
}

/// The named groups of `hir`, each with its pattern.
pub(crate) fn groups(hir: &Hir) -> Vec<(&str, &Hir)> {
    let mut found: Vec<_> = shape::parts(hir).iter().flat_map(groups).collect();
    if let HirKind::Capture(capture) = hir.kind()
        && let Group::Named(name) = Group::of(capture)
    {
        found.push((name, &capture.sub));
    }
    found
}

/// Whether each match of `hir` has text in the group `name`.
fn always_reads(hir: &Hir, name: &str) -> bool {
    match hir.kind() {
        HirKind::Capture(capture) if capture.name.as_deref() == Some(name) => !can_be_empty(hir),
        HirKind::Alternation(branches) => branches.iter().all(|branch| always_reads(branch, name)),
        HirKind::Repetition(repetition) if repetition.min == 0 => false,
        _ => shape::parts(hir).iter().any(|part| always_reads(part, name)),
    }
}

/// The parts that `hir` matches one after another, without plain brackets.
fn sequence(hir: &Hir) -> Vec<Hir> {
    match hir.kind() {
        HirKind::Concat(parts) => parts.iter().flat_map(sequence).collect(),
        HirKind::Capture(capture) if capture.name.is_none() => sequence(&capture.sub),
        _ => vec![hir.clone()],
    }
}

/// Whether `hir` has no look-ahead, and no choice of how many characters to read.
fn is_fixed(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Alternation(branches) => {
            branches.iter().all(shape::is_one_character) && branches.iter().all(is_fixed)
        }
        HirKind::Capture(capture) if capture.name.is_some() => false,
        HirKind::Repetition(repetition) if repetition.max != Some(repetition.min) => false,
        kind => kind.subs().iter().all(is_fixed),
    }
}

/// Whether `hir`, look-aheads included, repeats without limit a part that passes `test`.
fn has_loop(hir: &Hir, test: &dyn Fn(&Hir) -> bool) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if repeat.max.is_none() && test(&repeat.sub))
        || hir.kind().subs().iter().any(|sub| has_loop(sub, test))
}

/// Whether `hir` may match a text that is not empty and holds only matches of `blank`.
fn can_be_blank(hir: &Hir, blank: &Hir) -> bool {
    let meets =
        |&(low, high): &(char, char)| ranges(blank).iter().any(|b| low <= b.1 && b.0 <= high);
    match hir.kind() {
        HirKind::Literal(_) => ranges(hir).iter().all(meets),
        HirKind::Class(_) => ranges(hir).iter().any(meets),
        HirKind::Concat(parts) if !can_be_empty(hir) => {
            parts.iter().filter(|part| !can_be_empty(part)).all(|part| can_be_blank(part, blank))
        }
        _ => shape::parts(hir).iter().any(|part| can_be_blank(part, blank)),
    }
}

/// The characters that `hir` names. A byte counts as the character with its number.
fn ranges(hir: &Hir) -> Vec<(char, char)> {
    match hir.kind() {
        HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
            Ok(text) => text.chars().map(|c| (c, c)).collect(),
            Err(_) => literal.0.iter().map(|&byte| (byte.into(), byte.into())).collect(),
        },
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|r| (r.start(), r.end())).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect()
        }
        kind => kind.subs().iter().flat_map(ranges).collect(),
    }
}
