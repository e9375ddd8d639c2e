//! Writes the spec for a flex file, and notes all that is left for a person to do.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::ModeChange;

use super::document::{Document, comment_text, printable};
use super::names::Names;
use super::spelling;
use crate::import::actions::action::Action;
use crate::import::matching::fallback;
use crate::import::matching::flex_dfa::FlexDfa;
use crate::import::matching::ranking::{Difference, Ranking};
use crate::import::source::Source;
use crate::import::syntax::c_code::{self, Token};
use crate::import::syntax::file::{FlexFile, Item, Rule};
use crate::import::syntax::regex::{Named, Pattern, Regex};
use crate::import::{Imported, Note};

/// The most characters of an action that a note quotes.
const MOST_QUOTED: usize = 50;

/// What has been worked out about a flex file.
pub struct Translator<'a> {
    source: &'a Source,
    file: &'a FlexFile<'a>,
    flex: &'a FlexDfa,
    ranking: Ranking,
    actions: Vec<Action>,
    /// Each rule's pattern as the spec has it, unless the rule is left out.
    patterns: Vec<Option<Pattern>>,
    names: Names,
    /// The definitions that the spec's patterns use by name.
    used: HashMap<String, Rc<Named>>,
}

#[derive(Default)]
struct Draft {
    document: Document,
    notes: Vec<Note>,
}

impl<'a> Translator<'a> {
    pub fn new(source: &'a Source, file: &'a FlexFile<'a>, flex: &'a FlexDfa) -> Self {
        let mut ranking = Ranking::new(file, flex);
        let (mut patterns, mut actions) = (Vec::new(), Vec::new());
        for (index, found) in fallback::find(source, file, flex).into_iter().enumerate() {
            let rule = &file.rules[index];
            if let Some((pattern, action)) = found {
                ranking.differences[index] = None;
                patterns.push(Some(pattern));
                actions.push(action);
            } else {
                patterns.push(rule.pattern.without_empty());
                actions.push(Action::read(source, rule, file));
            }
        }
        let mut used = HashMap::new();
        let mut waiting: Vec<&Regex> = Vec::new();
        for pattern in patterns.iter().flatten() {
            waiting.extend(pattern.trail.iter().chain([&pattern.head]));
        }
        while let Some(regex) = waiting.pop() {
            match regex {
                Regex::Named(named) if used.insert(named.name.clone(), named.clone()).is_some() => {
                }
                _ => waiting.extend(regex.parts()),
            }
        }
        let names = Names::new(source, file, &actions);
        Self { source, file, flex, ranking, actions, patterns, names, used }
    }

    /// `has_ties` tells whether the order of two regexes settles a tie between them.
    pub fn translate(&self, has_ties: bool) -> Imported {
        let mut draft = Draft::default();
        self.header(&mut draft, has_ties);
        for item in &self.file.items {
            self.item(&mut draft, item);
        }
        for (condition, mode) in self.names.modes.iter().enumerate().skip(1) {
            let mut rules = self.file.rules.iter().zip(&self.patterns);
            if !rules
                .any(|(rule, pattern)| pattern.is_some() && rule.conditions.contains(&condition))
            {
                draft.document.blank_line();
                draft.document.item(format!("mode {mode} {{}}"));
            }
        }
        draft.notes.sort_by_key(|note| note.line);
        Imported { spec: draft.document.finish(), notes: draft.notes }
    }

    fn header(&self, draft: &mut Draft, has_ties: bool) {
        let name = std::path::Path::new(&self.source.file.name).file_name().unwrap_or_default();
        draft.document.comment(&format!("Imported from {}.", name.to_string_lossy()));
        draft.document.item("lexer Token bytes".into());
        if has_ties {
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
            Item::EndRule(range) => {
                let advice =
                    "port this <<EOF>> rule to `at_end => { ... }`, which can ask `lex.mode()`";
                draft.note(self.line(range), advice.into());
                draft.document.quote(&text(range));
            }
            Item::Rule(index) => self.rule(draft, *index),
        }
    }

    fn rule(&self, draft: &mut Draft, index: usize) {
        let (rule, action) = (&self.file.rules[index], &self.actions[index]);
        let line = self.line(&rule.written);
        let Some(pattern) = &self.patterns[index] else {
            draft.note(line, "this rule is left out, since its token is always empty".into());
            let [pattern, code] =
                [&rule.written, &rule.action].map(|r| self.source.text(r.clone()));
            return draft.document.quote(&format!("{pattern} {code}"));
        };
        let remark = self.action(draft, index);
        if let Some(difference) = &self.ranking.differences[index] {
            draft.note(
                line,
                format!("this rule may differ from flex: {}", self.describe(difference)),
            );
        }

        let mut unless = Vec::new();
        for other in self.ranking.yields_to[index].iter().map(|&other| &self.file.rules[other]) {
            let pattern = self.source.text(other.written.clone());
            draft.document.comment(&format!("In flex, {pattern} wins by its trailing context."));
            unless.push(&other.pattern);
        }

        let names = |name: &str| self.pattern_name(name);
        let mut words = vec![spelling::rule(pattern, &unless, &names)];
        let priority = self.ranking.priorities[index];
        words.extend((priority > 0).then(|| format!("priority {priority}")));
        words.extend(action.change.map(|change| match change {
            ModeChange::Push(condition) => format!("push {}", self.names.modes[condition]),
            ModeChange::Switch(condition) => format!("switch {}", self.names.modes[condition]),
            ModeChange::Pop => "pop".into(),
            ModeChange::PushDeferred => "push_deferred".into(),
        }));
        words.extend(action.joins.then(|| "join".into()));
        words.extend(remark.map(|remark| format!(" # {}", printable(&remark))));
        let modes: Vec<&str> = rule.conditions.iter().map(|&c| &*self.names.modes[c]).collect();
        let modes = (rule.conditions != [0]).then(|| modes.join(", "));
        draft.document.rule(modes, self.names.tokens[index].clone(), words.join(" "));
    }

    /// Writes what goes above a rule, and returns a comment that is short enough to go after it.
    fn action(&self, draft: &mut Draft, index: usize) -> Option<String> {
        let (rule, action) = (&self.file.rules[index], &self.actions[index]);
        let line = self.line(&rule.written);
        let code = self.source.text(c_code::without_braces(self.source, rule.action.clone()));
        let is_shared = index.checked_sub(1).is_some_and(|before| {
            self.file.rules[before].action == rule.action
                && self.patterns[before].is_some()
                && self.actions[before].is_plain == action.is_plain
        });
        if action.joins
            && let Some(skip) = self.skip_after(index)
        {
            let text = format!(
                "this rule may differ from flex: after yymore(), flex's rule of line {} drops the \
                 text so far, and here a skip rule adds to it",
                self.line(&skip.written)
            );
            draft.note(line, text);
        }
        if !action.is_plain && is_shared {
            draft.note(line, "this rule shares the action above".into());
        } else if !action.is_plain {
            let advice: String = action.advice.iter().map(|advice| format!("; {advice}")).collect();
            draft.document.comment(&format!("TODO (line {line}): port this action{advice}"));
            draft.document.quote(&code);
            draft
                .notes
                .push(Note { line, text: format!("port the action `{}`{advice}", gist(&code)) });
        } else if !is_shared {
            let comments =
                c_code::tokens(self.source, rule.action.clone()).filter(Token::is_comment);
            let texts: Vec<_> =
                comments.map(|c| comment_text(&self.source.text(c.range()))).collect();
            match &texts[..] {
                [only] if !only.contains('\n') => {
                    return Some(only.clone()).filter(|c| !c.is_empty());
                }
                _ => texts.iter().for_each(|text| draft.document.comment(text)),
            }
        }
        None
    }

    /// A skip rule that can match right after the rule `index`.
    fn skip_after(&self, index: usize) -> Option<&Rule> {
        let can_follow = |rule: &Rule| match self.actions[index].change {
            Some(ModeChange::Push(next) | ModeChange::Switch(next)) => {
                rule.conditions.contains(&next)
            }
            Some(ModeChange::Pop | ModeChange::PushDeferred) => true,
            None => rule.conditions.iter().any(|c| self.file.rules[index].conditions.contains(c)),
        };
        let mut rules = self.file.rules.iter().zip(&self.actions);
        let found =
            rules.find(|(rule, then)| then.token.is_none() && !then.joins && can_follow(rule));
        found.map(|(rule, _)| rule)
    }

    fn describe(&self, difference: &Difference) -> String {
        match difference {
            Difference::Rival { rule, text } => format!(
                "flex counts trailing context toward the length and picks it for {}, where the rule \
                 of line {} may win here",
                Quoted(text),
                self.line(&self.file.rules[*rule].written),
            ),
            Difference::Split { text } => format!(
                "in {} the token could reach into its trailing context, and flex may end it later",
                Quoted(text),
            ),
            Difference::Empty => "flex can make an empty token before the trailing context".into(),
            Difference::Unknown => "flex counts trailing context toward the length".into(),
        }
    }

    fn pattern_name(&self, name: &str) -> String {
        self.names.patterns[name].clone()
    }

    fn line(&self, range: &Range<usize>) -> usize {
        self.source.line(range.start)
    }
}

impl Draft {
    fn note(&mut self, line: usize, text: String) {
        self.document.comment(&format!("TODO (line {line}): {text}"));
        self.notes.push(Note { line, text });
    }
}

/// The start of `code`, on one line.
fn gist(code: &str) -> String {
    let words = printable(code).split_whitespace().collect::<Vec<_>>().join(" ");
    match words.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("{}…", &words[..end]),
        None => words,
    }
}
