//! Reads a rule: its variant, its patterns, and then its options.

use quote::ToTokens;

use super::cursor::{Cursor, Parsed};
use super::item::is_setting;
use super::values::{CALLBACK_HELP, action, attributes};
use super::{Reader, definition, slips};
use crate::diagnostic::Diagnostic;
use crate::front::Subject;
use crate::front::options::{Keyword, RuleDraft, RuleOption, VariantOption, keywords};
use crate::grammar::{Case, Field, Name, Pattern, Rule, Variant};

keywords! {
    /// The options of a rule that the derive spells in another way.
    enum SpecOption {
        IgnoreCase = "ignore_case",
        IgnoreAsciiCase = "ignore_ascii_case",
        Attribute = "attribute",
    }
}

impl Reader<'_> {
    /// Reads `Name = ...` or `Name(Type) = ...`, after the name.
    pub(super) fn named_rule(&mut self, name: &Name) -> Parsed<()> {
        let variant = self.variant(name)?;
        self.cursor.expect("=")?;
        self.cursor.rest();
        let (first, mut value) = (self.reading.grammar.rules.len(), self.cursor);
        self.rule(Subject::Variant(variant)).map_err(|error| {
            // Whatever stands after the `=` is no pattern at all.
            let Ok(word) = value.next_name("").map(|word| word.text) else { return error };
            let patterns = &self.reading.grammar.named_patterns;
            let is_string =
                value.rest().starts_with(['"', '#']) && ["r", "b", "br"].contains(&word.as_str());
            if is_string || word == "otherwise" {
                error
            } else if is_setting(&name.text) {
                error.help(format!("to set `{}`, remove the `=`", name.text))
            } else if patterns.iter().any(|(known, _)| known.text == word) {
                error.help(format!("to use the named pattern, write /(?&{word})/"))
            } else if value.rest().starts_with(',') {
                error.help(format!("to name a set of tokens, write `set {} = ...`", name.text))
            } else {
                error
            }
        })?;
        let grammar = &mut self.reading.grammar;
        grammar.warnings.extend(slips::token_named_skip(name, &grammar.rules[first]));
        Ok(())
    }

    /// Reads what follows `token`.
    pub(super) fn token(&mut self) -> Parsed<()> {
        let name = self.cursor.next_name("the token's name")?;
        let variant = self.variant(&name)?;
        let known = || ["attribute"].into_iter().chain(VariantOption::words());
        while known().any(|word| self.cursor.rest().starts_with(word)) {
            let name = self.cursor.next_name("an option")?;
            match VariantOption::named(&name.text) {
                Some(option) => self.variant_option(option, &name, variant)?,
                None if name.text == "attribute" => self.variant_attributes(variant)?,
                None => return Err(Diagnostic::unknown("option", &name.text, name.site, known())),
            }
        }
        Ok(())
    }

    /// Reads what follows `Name =`, `skip` or `invalid`. Each pattern between `|` makes a rule.
    pub(super) fn rule(&mut self, subject: Subject) -> Parsed<()> {
        let mut patterns = vec![pattern(&mut self.cursor)?];
        while self.cursor.eat("|") {
            patterns.push(pattern(&mut self.cursor)?);
        }
        let mut draft = RuleDraft::new(Rule::new(subject.variant(), patterns[0].0.clone()));
        if subject == Subject::Invalid {
            let (message, site) = self.cursor.string()?.ok_or_else(|| {
                let error = self.cursor.expected("the error's message");
                error.help("write it after the pattern: `invalid /0[0-9]+/ \"remove the zero\"`")
            })?;
            draft.rule.set_invalid(message, site)?;
        }
        while !self.cursor.at_item_end() {
            if draft.rule.callback.is_none() && self.cursor.rest().starts_with("=>") {
                draft.rule.callback = Some(action(&mut self.cursor)?);
            } else {
                self.rule_option(subject, &mut draft)?;
            }
        }
        draft.rule.modes = self.modes();
        self.files.rules_outside_blocks += usize::from(!self.has_open_block());
        for (pattern, is_otherwise) in patterns {
            let mut draft = draft.clone();
            draft.rule.pattern = Pattern { case: draft.rule.pattern.case, ..pattern };
            draft.rule.is_otherwise = is_otherwise;
            draft.check()?;
            let previous = draft.previous.clone();
            draft.finish(&mut self.reading);
            self.reading.allowance.pay(&self.reading.grammar, &previous)?;
        }
        Ok(())
    }

    fn rule_option(&mut self, subject: Subject, draft: &mut RuleDraft) -> Parsed<()> {
        let name = self.cursor.next_name("an option or the end of the line")?;
        let variant = || subject.variant().ok_or_else(|| no_variant(subject, &name));
        if let Some(option) = RuleOption::named(&name.text) {
            return option.read(&name, &mut self.cursor, draft);
        }
        if let Some(option) = VariantOption::named(&name.text) {
            return self.variant_option(option, &name, variant()?);
        }
        match SpecOption::named(&name.text).ok_or_else(|| unknown_option(&name))? {
            SpecOption::IgnoreCase => draft.rule.pattern.case = Case::Unicode,
            SpecOption::IgnoreAsciiCase => draft.rule.pattern.case = Case::Ascii,
            SpecOption::Attribute => self.variant_attributes(variant()?)?,
        }
        Ok(())
    }

    fn variant_option(&mut self, option: VariantOption, name: &Name, index: usize) -> Parsed<()> {
        option.read(name, &mut self.cursor, &mut self.reading.grammar.token.variants[index])
    }

    fn variant_attributes(&mut self, variant: usize) -> Parsed<()> {
        let attributes = attributes(&mut self.cursor)?;
        self.definition.variant_attributes.entry(variant).or_default().extend(attributes);
        Ok(())
    }

    /// Reads the optional `(Type)` after `name`, and returns the variant's index.
    fn variant(&mut self, name: &Name) -> Parsed<usize> {
        let mut field = Field::None;
        if self.cursor.rest().starts_with('(') {
            let group = self.cursor.rust_group('(')?;
            let inside = group.start + 1..group.end - 1;
            let ty = self.cursor.parse_rust(inside, "type", definition::borrowing_type)?;
            field = Field::One(Box::new(ty));
        }
        let variants = &mut self.reading.grammar.token.variants;
        let ident = name.to_identifier()?;
        let (index, first) =
            self.variants.entry(name.text.clone()).or_insert((variants.len(), name.site.clone()));
        let spelling = |field: &Field| match field {
            Field::One(ty) => ty.to_token_stream().to_string(),
            Field::None | Field::Other => String::new(),
        };
        match variants.get(*index) {
            None => variants.push(Variant::new(ident, field)),
            Some(known) if spelling(&known.field) == spelling(&field) => {}
            Some(_) => {
                let message = format!("the rules of `{}` disagree about its field", name.text);
                return Err(Diagnostic::error(message, name.site.clone())
                    .label(first.clone(), "first given here")
                    .help("give each the same `(Type)`"));
            }
        }
        self.definition.variant_docs.entry(*index).or_default().append(&mut self.docs);
        Ok(*index)
    }
}

/// Reads a rule's pattern, and says whether it is `otherwise`.
fn pattern(cursor: &mut Cursor<'_>) -> Parsed<(Pattern, bool)> {
    match cursor.eat_word("otherwise") {
        Some(word) => Ok((Pattern::otherwise(word.site), true)),
        None => Ok((cursor.next_pattern()?, false)),
    }
}

/// The error for a variant's `option` on a rule that has no variant.
fn no_variant(subject: Subject, option: &Name) -> Diagnostic {
    let rule = if subject == Subject::Invalid { "an `invalid`" } else { "a `skip`" };
    let message = format!("{rule} rule has no variant to take this");
    Diagnostic::error(message, option.site.clone()).help(match (subject, option.text.as_str()) {
        (_, "attribute") => "for the enum, put `attribute #[...]` on a line of its own",
        (Subject::Skip, "label") => {
            "remove the label; messages call a skip rule with a closer a comment"
        }
        (Subject::Skip, "trivia") => "remove it: skipped text is never the previous token",
        _ => "remove it",
    })
}

fn unknown_option(name: &Name) -> Diagnostic {
    let known = SpecOption::words().chain(RuleOption::words()).chain(VariantOption::words());
    let error = Diagnostic::unknown("option", &name.text, name.site.clone(), known);
    match name.text.as_str() {
        "ignore" => error.help("write `ignore_case` or `ignore_ascii_case`"),
        "callback" => error.help(CALLBACK_HELP),
        "mode" => error.help("put the rule in a block: `mode Name { ... }`"),
        "skip" => error.help("to drop text, start the line with `skip` and give no name"),
        "invalid" => error.help("start the line with it: `invalid /pattern/ \"message\"`"),
        "otherwise" => error.help("write it in place of the pattern: `Name = otherwise`"),
        _ => error,
    }
}
