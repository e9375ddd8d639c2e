//! Writes the spec for a flex file, and notes all that is left for a person to do.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

use lexgen_core::diagnostic::Quoted;

use super::document::{comment_text, printable};
use super::draft::Draft;
use super::names::Names;
use super::spelling;
use crate::import::Imported;
use crate::import::actions::{Action, Actions, EndOrder, Place, Repeated, Returned};
use crate::import::matching::characters::{self, Division};
use crate::import::matching::fallback;
use crate::import::matching::flex_dfa::{FlexDfa, RAISED_STATES};
use crate::import::matching::ranking::Ranking;
use crate::import::source::Source;
use crate::import::syntax::file::{FlexFile, Item};
use crate::import::syntax::regex::{Named, Pattern, Regex};

/// What has been worked out about a flex file.
pub struct Translator<'a> {
    pub(super) source: &'a Source,
    pub(super) file: &'a FlexFile,
    flex: &'a FlexDfa,
    pub(super) ranking: Ranking,
    /// One for each of `FlexFile::actions`.
    pub(super) actions: Vec<&'a Action>,
    pub(super) repeated: &'a [Repeated],
    /// Each rule's pattern as the spec has it, unless the rule is left out.
    pub(super) patterns: Vec<Option<Pattern>>,
    /// For each rule, the bytes that it returns as tokens of their own.
    pub(super) divisions: Vec<Option<Division>>,
    pub(super) names: Names,
    pub(super) end_order: EndOrder,
    /// The definitions that the spec's patterns use by name.
    used: HashMap<String, Rc<Named>>,
}

/// The spec's settings that the flex file does not tell.
#[derive(Clone, Copy)]
pub struct Settings {
    /// Whether the automaton is past the default limit.
    pub raises_limit: bool,
    /// Whether the order of two regexes decides a tie between them.
    pub allows_ties: bool,
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Source,
        file: &'a FlexFile,
        flex: &'a FlexDfa,
        all: &'a Actions,
    ) -> Self {
        let mut ranking = Ranking::new(file, flex);
        let mut actions: Vec<&Action> = all.of_rules.iter().chain(&all.of_end_rules).collect();
        let mut patterns: Vec<_> =
            file.rules.iter().map(|rule| rule.pattern.without_empty()).collect();
        let fallbacks = fallback::find(file, flex, all);
        let is_fallback: Vec<bool> = fallbacks.iter().map(Option::is_some).collect();
        for (index, found) in fallbacks.into_iter().enumerate() {
            if let Some((pattern, action)) = found {
                (patterns[index], actions[index]) = (Some(pattern), action);
                ranking.differences[index] = None;
            }
        }

        let returned = |(index, action): (usize, &&Action)| match action.token()? {
            Returned::Character(byte) => Some(*byte),
            Returned::FirstByte => file.rules.get(index)?.first_byte(),
            _ => None,
        };
        let mut named: BTreeSet<u8> = actions.iter().enumerate().filter_map(returned).collect();
        let divide = |index: usize, named: &BTreeSet<u8>| {
            let can_divide = actions[index].token() == Some(&Returned::FirstByte)
                && file.rules[index].first_byte().is_none()
                && ranking.yields_to[index].is_empty()
                && !is_fallback[index];
            can_divide.then(|| characters::divide(file, flex, index, named))?
        };
        // The first round finds the bytes that small classes name, which catch-alls then give up.
        let small: Vec<_> =
            (0..file.rules.len()).filter_map(|index| divide(index, &named)).collect();
        named.extend(small.iter().flat_map(|small| &small.pieces).map(|piece| piece.byte));
        let divisions: Vec<_> = (0..file.rules.len()).map(|index| divide(index, &named)).collect();

        let is_written =
            |division: &Option<Division>| division.as_ref().is_none_or(|d| d.has_remainder);
        let written = patterns.iter().zip(&divisions).filter(|(_, division)| is_written(division));
        let used = definitions_in(written.filter_map(|(pattern, _)| pattern.as_ref()));
        let names = Names::new(source, file, &actions, named.into_iter());
        let repeated = &all.repeated[..];
        let end_order = EndOrder::new(file, &actions);
        Self {
            source,
            file,
            flex,
            end_order,
            ranking,
            actions,
            repeated,
            patterns,
            divisions,
            names,
            used,
        }
    }

    pub fn translate(&self, settings: Settings) -> Imported {
        let mut draft = Draft::default();
        self.header(&mut draft, settings);
        for item in &self.file.items {
            self.item(&mut draft, item);
        }
        if !self.end_order.moved.is_empty() {
            draft.document.blank_line();
            draft
                .document
                .comment("At the end of the input, these come after the rules that lead to them.");
        }
        for &index in &self.end_order.moved {
            self.end_rule(&mut draft, index);
        }
        for (condition, mode) in self.names.modes.iter().enumerate().skip(1) {
            if !draft.has_rule_in(condition) {
                draft.document.blank_line();
                draft.document.item(format!("mode {mode} {{}}"));
            }
        }
        draft.finish()
    }

    fn header(&self, draft: &mut Draft, settings: Settings) {
        let name = std::path::Path::new(&self.source.file.name).file_name().unwrap_or_default();
        draft.document.comment(&format!("Imported from {}.", name.to_string_lossy()));
        draft.document.item("lexer Token bytes".into());
        if settings.raises_limit {
            draft.document.item(format!("max_states {RAISED_STATES}"));
        }
        if settings.allows_ties {
            draft.document.comment("As in flex, the rule written first is meant to win a tie.");
            draft.document.item("allow order_tie".into());
        }
        let unmatched = |condition| Some((condition, self.flex.unmatched(condition)?));
        if let Some((condition, byte)) = (0..self.file.conditions.len()).find_map(unmatched) {
            let (text, condition) = (Quoted(&[byte]), &self.file.conditions[condition].name);
            let fate = if self.file.echoes { "echoes" } else { "stops at" };
            let text = format!(
                "flex {fate} text that no rule matches, such as {text} in {condition}; \
                 here each such byte is an error token"
            );
            draft.note(self.line(&self.file.rules[0].written), text);
            draft.document.item("recover char".into());
        }
        for Repeated { text, start, place, is_everywhere, counts_position } in self.repeated {
            let (verb, exception) = match place {
                Place::First => ("starts", ""),
                Place::Last => ("ends", ""),
                Place::FirstOrLast => ("starts", ", or ends it where a comment says \"last\""),
            };
            let advice = match counts_position {
                true => "; if it only keeps track of the position, use `lex.location()` instead",
                false => "",
            };
            let actions = match is_everywhere {
                true => "every action",
                false => "the action of each rule that is marked with it",
            };
            draft.note(
                self.source.line(*start),
                format!("port `{}` once; it {verb} {actions}{exception}{advice}", printable(text)),
            );
        }
        draft.document.blank_line();
    }

    fn item(&self, draft: &mut Draft, item: &Item) {
        let text = |range: &Range<usize>| self.source.text(range.clone());
        match item {
            Item::BlankLine => draft.document.blank_line(),
            Item::Comment(range) => draft.document.comment(&comment_text(&text(range))),
            Item::Directive(line) => draft.document.comment(&format!("flex: {}", text(line))),
            Item::Code(range) => {
                let (first, last) = (self.line(range), self.source.line(range.end));
                let lines = match last - first {
                    0 => "on this line".into(),
                    _ => format!("from here to line {last}"),
                };
                let runs_always = text(range).contains("YY_USER_ACTION");
                let warning =
                    if runs_always { "; its YY_USER_ACTION runs at every match" } else { "" };
                draft.note(first, format!("the C code {lines} is left out{warning}"));
                draft.document.blank_line();
            }
            Item::Definition { name, line } => match self.used.get(name) {
                Some(named) => {
                    let pattern =
                        spelling::definition(&named.regex, &|name| self.pattern_name(name));
                    draft.document.item(format!("let {} = {pattern}", self.pattern_name(name)));
                }
                None => {
                    draft.document.comment(&format!("Unused, or written out below: {}", text(line)))
                }
            },
            Item::EndRule(index) if self.end_order.moved.contains(index) => {}
            Item::EndRule(index) => self.end_rule(draft, *index),
            Item::Rule(index) => self.rule(draft, *index),
        }
    }

    pub(super) fn pattern_name(&self, name: &str) -> String {
        self.names.patterns[name].clone()
    }

    pub(super) fn line(&self, range: &Range<usize>) -> usize {
        self.source.line(range.start)
    }
}

/// The definitions that `patterns` use by name, directly or not.
fn definitions_in<'a>(patterns: impl Iterator<Item = &'a Pattern>) -> HashMap<String, Rc<Named>> {
    let mut waiting: Vec<&Regex> =
        patterns.flat_map(|pattern| pattern.trail.iter().chain([&pattern.head])).collect();
    let mut used = HashMap::new();
    while let Some(regex) = waiting.pop() {
        match regex {
            Regex::Named(named) if used.insert(named.name.clone(), named.clone()).is_some() => {}
            _ => waiting.extend(regex.parts()),
        }
    }
    used
}
