//! The kinds of token, and what messages call them.

use proc_macro2::Ident;
use quote::format_ident;

use super::definition::Grammar;
use super::options::Kind;
use super::pattern::Body;
use super::token::{Field, Label, Variant};
use crate::diagnostic::Diagnostic;

impl Grammar {
    /// The names of the enum of kinds and of its set, if the grammar asks for them.
    pub fn kind_types(&self) -> Option<(Ident, Ident)> {
        let kind = self.options.kind.as_ref()?.name.as_ref().unwrap_or(&self.token.name);
        Some((kind.clone(), format_ident!("{kind}Set")))
    }

    /// What a message calls each variant: its label, else its one literal, else its name.
    pub fn descriptions(&self) -> Vec<String> {
        // For each variant that has a rule, the one text that all its rules match, if there is one.
        let mut literals: Vec<Option<Option<&[u8]>>> = vec![None; self.token.variants.len()];
        for rule in &self.rules {
            let Some(variant) = rule.variant else { continue };
            let text = match &rule.pattern.body {
                // An opener, or text that is joined to more, is only a part of the token.
                _ if rule.closer.is_some() || rule.join.is_some() => None,
                Body::Literal(text) if !text.is_empty() => Some(&text[..]),
                _ => None,
            };
            let is_same = literals[variant].is_none_or(|known| known == text);
            literals[variant] = Some(text.filter(|_| is_same));
        }
        let describe = |(index, variant): (usize, &Variant)| match (&variant.label, literals[index])
        {
            (Some(label), _) => label.text.clone(),
            (None, Some(Some(text))) => format!("`{}`", printable(text)),
            _ => self.variant_name(index),
        };
        self.token.variants.iter().enumerate().map(describe).collect()
    }

    /// Removes the option `kind` if it cannot be met, and says why.
    pub(crate) fn check_kind(&mut self) -> Option<Diagnostic> {
        let error = self.kind_error(self.options.kind.as_ref()?)?;
        self.options.kind = None;
        Some(error)
    }

    fn kind_error(&self, kind: &Kind) -> Option<Diagnostic> {
        let (token, error) = (&self.token, |message| Diagnostic::error(message, kind.site.clone()));
        let (name, set) = self.kind_types()?;
        if kind.name.is_none() {
            let with_field = token.variants.iter().find(|v| !matches!(v.field, Field::None))?;
            let message =
                format!("`{}` has a field, so `{name}` cannot be its own kind", with_field.name);
            return Some(error(message).help("name an enum to generate, such as `Kind`"));
        }
        if name == token.name {
            return Some(
                error(format!("`{name}` is the token enum itself"))
                    .help("write `Self` if no variant has a field, or else a new name"),
            );
        }
        let taken = if set == token.name {
            format!("the set of kinds would be `{set}`, which is the token enum")
        } else if self.has_modes() && name == format_ident!("{}Mode", token.name) {
            format!("`{name}` is the enum of modes")
        } else if token.generics.type_params().any(|parameter| parameter.ident == name) {
            format!("`{name}` is a parameter of the token enum")
        } else {
            return None;
        };
        Some(error(taken).help("give the kinds another name"))
    }
}

impl Variant {
    /// Each of a variant's rules may give the label, as long as they agree.
    pub(crate) fn set_label(&mut self, label: Label) -> Result<(), Diagnostic> {
        if label.text.trim().is_empty() {
            let error = Diagnostic::error("this label is empty", label.site);
            return Err(
                error.help("write what a message should call the token, such as \"a name\"")
            );
        }
        let first = self.label.get_or_insert_with(|| label.clone());
        if first.text == label.text {
            return Ok(());
        }
        Err(Diagnostic::error(format!("`{}` has two labels", self.name), label.site)
            .label(first.site.clone(), "first given here")
            .help("remove one"))
    }
}

/// `bytes`, with escapes only for what would not show.
fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\'' | '\\' => text.push(character),
                _ if character.is_alphanumeric() => text.push(character),
                _ => text.extend(character.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
