//! The values of options, as a spec writes them: after a space.

use std::str::FromStr;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parse;

use super::cursor::{Cursor, Parsed};
use super::definition::borrowing_type;
use crate::diagnostic::Diagnostic;
use crate::front::options::Values;
use crate::grammar::{Kind, Label, Name, Pattern};

impl Values for Cursor<'_> {
    fn nothing(&mut self, option: &Name) -> Parsed<()> {
        if !self.rest().starts_with('(') {
            return Ok(());
        }
        let error = self.expected("an option or the end of the line");
        Err(error.help(format!("write `{}` alone", option.text)))
    }

    fn word(&mut self, option: &Name, what: &str) -> Parsed<Name> {
        self.name(option, what)
    }

    fn name(&mut self, option: &Name, what: &str) -> Parsed<Name> {
        self.refuse_punctuated_value(option)?;
        self.next_name(what)
    }

    fn names(&mut self, option: &Name, what: &str) -> Parsed<Vec<Name>> {
        self.refuse_punctuated_value(option)?;
        self.name_list(what)
    }

    fn arguments(&mut self, option: &Name, what: &str) -> Parsed<Vec<Name>> {
        self.names(option, what)
    }

    fn named_list(&mut self, _: &Name) -> Parsed<(Name, Vec<Name>)> {
        let name = self.next_name("the set's name")?;
        self.expect("=")
            .map_err(|error| error.help(format!("write `set {} = A, B`", name.text)))?;
        let mut members = Vec::new();
        loop {
            let before = *self;
            // After the `=` or a comma, the list may go on in the next line.
            while self.rest().starts_with(['\n', '#']) {
                self.line();
            }
            let member = self.next_name("a token, a set or `start`");
            // What follows a stray comma is the next item, and no member.
            if member.is_err() || !(self.at_item_end() || self.rest().starts_with(',')) {
                let has_left_line = { before }.at_item_end();
                if has_left_line {
                    *self = before;
                    let error = self.expected("a token, a set or `start`");
                    return Err(error.help("end the list with a name, and no comma"));
                }
            }
            members.push(member?);
            if !self.eat(",") {
                return Ok((name, members));
            }
        }
    }

    fn number<N: FromStr>(&mut self, option: &Name) -> Parsed<N> {
        self.refuse_punctuated_value(option)?;
        self.next_number()
    }

    fn pattern(&mut self, _: &Name) -> Parsed<Pattern> {
        self.next_pattern()
    }

    fn optional_pattern(&mut self, _: &Name) -> Parsed<Option<Pattern>> {
        self.at_pattern().then(|| self.next_pattern()).transpose()
    }

    fn label(&mut self, option: &Name) -> Parsed<Label> {
        let (text, site) = self.string()?.ok_or_else(|| {
            Diagnostic::error("a label is a string", option.site.clone())
                .help("write `label \"a name\"`")
        })?;
        Ok(Label { text, site })
    }

    fn kind(&mut self, _: &Name) -> Parsed<Kind> {
        let name = self.next_name("a name for the enum of kinds, or `Self`")?;
        let generated = (name.text != "Self").then(|| name.to_identifier()).transpose()?;
        Ok(Kind { name: generated, site: name.site })
    }

    fn rust_type(&mut self, _: &Name) -> Parsed<syn::Type> {
        self.parse_rust_line("type", borrowing_type)
    }

    fn rust_path(&mut self, _: &Name) -> Parsed<syn::Path> {
        self.parse_rust_line("path", syn::Path::parse_mod_style)
    }

    fn callback(&mut self, _: &Name) -> Parsed<TokenStream> {
        action(self)
    }
}

pub(super) const CALLBACK_HELP: &str = "write a callback as `=> { ... }`, where the lexer is `lex`";

/// Reads `=> { ... }` as a closure.
pub(super) fn action(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    cursor.expect("=>").map_err(|error| error.help(CALLBACK_HELP))?;
    if !cursor.rest().starts_with('{') {
        return Err(cursor.expected("`{`").help(CALLBACK_HELP));
    }
    let range = cursor.rust_group('{')?;
    let block = cursor.parse_rust(range, "block", syn::Block::parse)?;
    Ok(quote!(|lex| #block))
}

/// Reads one `#[...]` or more after the word `attribute`.
pub(super) fn attributes(cursor: &mut Cursor<'_>) -> Parsed<Vec<syn::Attribute>> {
    let mut attributes = Vec::new();
    while cursor.rest().starts_with("#[") {
        let (attribute, site) = cursor.attribute()?;
        if attribute.path().is_ident("cfg") {
            let error = Diagnostic::error("the enum and its variants cannot depend on `cfg`", site);
            return Err(error.help("put it on the module that includes the lexer"));
        }
        attributes.push(attribute);
    }
    if attributes.is_empty() {
        return Err(cursor.expected("`#[`").help("write it as in Rust: `attribute #[repr(u16)]`"));
    }
    Ok(attributes)
}
