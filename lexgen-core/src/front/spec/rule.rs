//! Reads a rule: its patterns, and then its options.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parse;

use super::cursor::{Cursor, Read};
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Body, Case, Closer, Join, Label, ModeChange, Name, Pattern, Rule};

const OPTIONS: [&str; 12] = [
    "ignore_case",
    "ignore_ascii_case",
    "priority",
    "push",
    "pop",
    "switch",
    "allow",
    "attribute",
    "label",
    "until",
    "nested",
    "join",
];

/// One line's rules.
pub(super) struct Line {
    /// One for each of the patterns between `|`, all with the same options.
    pub rules: Vec<Rule>,
    pub options: VariantOptions,
}

/// The options that are about a variant, and not about one of its rules.
#[derive(Default)]
pub(super) struct VariantOptions {
    pub attributes: Vec<syn::Attribute>,
    pub labels: Vec<Label>,
}

impl VariantOptions {
    const NAMES: [&str; 2] = ["attribute", "label"];

    /// Reads what follows `name`, which is one of `NAMES`.
    fn read(&mut self, name: &Name, cursor: &mut Cursor<'_>) -> Read<()> {
        if name.text == "attribute" {
            self.attributes.extend(attributes(cursor)?);
            return Ok(());
        }
        let error = Diagnostic::error("a label is a string", name.site.clone())
            .help("write `label \"a name\"`");
        if !["\"", "r\"", "r#"].iter().any(|start| cursor.rest().starts_with(start)) {
            return Err(error);
        }
        let Pattern { body: Body::Literal(text), site, .. } = cursor.pattern()? else {
            return Err(error);
        };
        self.labels.push(Label { text: String::from_utf8_lossy(&text).into_owned(), site });
        Ok(())
    }
}

/// Reads what follows `token Name`.
pub(super) fn variant_options(cursor: &mut Cursor<'_>) -> Read<VariantOptions> {
    let mut options = VariantOptions::default();
    while VariantOptions::NAMES.iter().any(|name| cursor.rest().starts_with(name)) {
        let name = cursor.name("an option")?;
        if !VariantOptions::NAMES.contains(&name.text.as_str()) {
            return Err(Diagnostic::unknown(
                "option",
                &name.text,
                name.site,
                VariantOptions::NAMES,
            ));
        }
        options.read(&name, cursor)?;
    }
    Ok(options)
}

/// Reads what follows `Name =` or `skip`.
pub(super) fn read(cursor: &mut Cursor<'_>, variant: Option<usize>) -> Read<Line> {
    let (mut first, mut others) = (Rule::new(variant, cursor.pattern()?), Vec::new());
    while cursor.eat("|") {
        others.push(cursor.pattern()?);
    }
    let (mut options, mut nested) = (VariantOptions::default(), None);
    while !cursor.at_item_end() {
        if first.callback.is_none() && cursor.rest().starts_with("=>") {
            first.callback = Some(action(cursor)?);
            continue;
        }
        let name = cursor.name("an option or the end of the line")?;
        if name.text == "nested" {
            nested = Some(name.site);
        } else if !VariantOptions::NAMES.contains(&name.text.as_str()) {
            option(name, cursor, &mut first)?;
        } else if variant.is_some() {
            options.read(&name, cursor)?;
        } else {
            let error = Diagnostic::error("a `skip` rule has no variant to take this", name.site);
            return Err(error.help(match name.text.as_str() {
                "label" => "remove the label; messages call a skip rule with a closer a comment",
                _ => "for the enum, put `attribute #[...]` on a line of its own",
            }));
        }
    }
    first.finish(nested)?;
    let mut rules = vec![first.clone()];
    for pattern in others {
        rules.push(Rule {
            pattern: Pattern { case: first.pattern.case, ..pattern },
            ..first.clone()
        });
    }
    Ok(Line { rules, options })
}

fn option(name: Name, cursor: &mut Cursor<'_>, rule: &mut Rule) -> Read<()> {
    if ["priority", "push", "switch", "allow"].contains(&name.text.as_str()) {
        cursor.refuse_punctuated_value(&name)?;
    }
    match name.text.as_str() {
        "ignore_case" => rule.pattern.case = Case::Unicode,
        "ignore_ascii_case" => rule.pattern.case = Case::Ascii,
        "until" if rule.closer.is_some() => {
            let error = Diagnostic::error("`until` is given twice", name.site);
            return Err(error.help("write one closer that matches either: /a|b/"));
        }
        "until" => {
            rule.closer =
                Some(Closer { pattern: cursor.pattern()?, is_nested: false, nested_opener: None })
        }
        "join" => rule.join = Some(Join::Always),
        "priority" if rule.priority.is_some() => {
            return Err(
                Diagnostic::error("`priority` is given twice", name.site).help("remove one")
            );
        }
        "priority" => rule.priority = Some(cursor.number()?),
        "push" => rule.set_change(ModeChange::Push(cursor.name("a mode's name")?), name.site)?,
        "switch" => {
            rule.set_change(ModeChange::Switch(cursor.name("a mode's name")?), name.site)?
        }
        "pop" if cursor.rest().starts_with('(') => {
            return Err(cursor
                .expected("an option or the end of the line")
                .help("write `pop` alone"));
        }
        "pop" => rule.set_change(ModeChange::Pop, name.site)?,
        "allow" => rule.allowed.extend(lints(cursor)?),
        other => {
            let error = Diagnostic::unknown("option", other, name.site, OPTIONS);
            return Err(match other {
                "ignore" => error.help("write `ignore_case` or `ignore_ascii_case`"),
                "callback" => {
                    error.help("write a callback as `=> { ... }`, where the lexer is `lex`")
                }
                "mode" => error.help("put the rule in a block: `mode Name { ... }`"),
                "skip" => error.help("to drop text, start the line with `skip` and give no name"),
                _ => error,
            });
        }
    }
    Ok(())
}

/// Reads `=> { ... }` as a closure.
pub(super) fn action(cursor: &mut Cursor<'_>) -> Read<TokenStream> {
    cursor.expect("=>")?;
    if !cursor.rest().starts_with('{') {
        let help = "write a callback as `=> { ... }`, where the lexer is `lex`";
        return Err(cursor.expected("`{`").help(help));
    }
    let range = cursor.rust_group('{')?;
    let block = cursor.parse_rust(range, "block", syn::Block::parse)?;
    Ok(quote!(|lex| #block))
}

/// Reads the names after `allow`.
pub(super) fn lints(cursor: &mut Cursor<'_>) -> Read<Vec<Lint>> {
    let names = cursor.names("a warning's name")?;
    names.into_iter().map(|name| Lint::named(&name.text, name.site)).collect()
}

/// Reads one `#[...]` or more after the word `attribute`.
pub(super) fn attributes(cursor: &mut Cursor<'_>) -> Read<Vec<syn::Attribute>> {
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
