//! Reads a `.lex` file.

mod cursor;
mod definition;
mod rule;
mod scan;
mod slips;

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;

use self::cursor::{Cursor, Read};
use self::definition::Definition;
use super::Reading;
use crate::diagnostic::{Diagnostic, MOST_ERRORS, Site, choices};
use crate::grammar::{Backend, Field, Grammar, Kind, LineEnds, Name, Recovery, Variant};

const ITEMS: [&str; 18] = [
    "lexer",
    "let",
    "skip",
    "mode",
    "token",
    "use",
    "derive",
    "extras",
    "error",
    "crate",
    "backend",
    "max_states",
    "max_depth",
    "allow",
    "attribute",
    "kind",
    "recover",
    "line_ends",
];
/// The items that take one value, which the derive writes after `=`.
const SETTINGS: [&str; 10] = [
    "lexer",
    "kind",
    "extras",
    "error",
    "crate",
    "backend",
    "max_states",
    "max_depth",
    "recover",
    "line_ends",
];

/// Reads a spec, and returns with it the items that define its enum.
pub fn read(source: &str) -> (Reading, TokenStream) {
    let grammar = Grammar::new(Ident::new("Token", Span::call_site()), Site::Text(0..0));
    let mut reader = Reader {
        cursor: Cursor::new(source),
        reading: Reading::new(grammar),
        definition: Definition::default(),
        variants: HashMap::new(),
        given: HashMap::new(),
        docs: Vec::new(),
        block: None,
    };
    reader.items();
    reader.reading.errors.extend(reader.reading.grammar.check_kind());
    reader.reading.require_rules("Word = /[a-z]+/");
    let items = reader.definition.finish(&mut reader.reading.grammar);
    (reader.reading, items)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    reading: Reading,
    definition: Definition,
    /// The index of each variant, and where it was first named.
    variants: HashMap<String, (usize, Site)>,
    /// The items that may stand only once, and where they did.
    given: HashMap<String, Site>,
    /// The `///` lines that wait for their item.
    docs: Vec<String>,
    /// The modes of the open `mode` block, and its keyword.
    block: Option<(Vec<usize>, Site)>,
}

impl Reader<'_> {
    fn items(&mut self) {
        while !self.cursor.rest().is_empty() {
            if self.reading.errors.len() >= MOST_ERRORS {
                return;
            }
            if let Err(error) = self.item() {
                self.reading.errors.push(error);
                self.docs.clear();
                self.cursor.line();
            }
        }
        if let Some((_, site)) = self.block.take() {
            self.reading.errors.push(
                Diagnostic::error("this `mode` block is not closed", site).help("end it with `}`"),
            );
        }
    }

    fn item(&mut self) -> Read<()> {
        if self.cursor.eat("///") {
            self.docs.push(self.cursor.line().into());
            return Ok(());
        }
        if self.block.is_some() && self.cursor.eat("}") {
            self.block = None;
            return Ok(());
        }
        if self.cursor.rest().starts_with(['\n', '#']) {
            self.reading.grammar.warnings.extend(slips::attribute_as_comment(self.cursor));
            self.cursor.line();
            return Ok(());
        }
        let name = self.cursor.name("a rule or a keyword").map_err(|error| match error.help {
            Some(_) => error,
            None => error.help("a rule looks like `Name = \"text\"` or `Name = /regex/`"),
        })?;
        let rest = self.cursor.rest();
        // With a `(Type)` after them, these keywords name a token.
        let is_keyword = ITEMS.contains(&name.text.as_str())
            && !(["attribute", "kind", "recover", "line_ends"].contains(&name.text.as_str())
                && rest.starts_with('('));
        if name.text == "at_end" && rest.starts_with("=>") {
            self.once(&name)?;
            self.reading.grammar.options.at_end = Some(rule::action(&mut self.cursor)?);
        } else if rest.starts_with('=') || (rest.starts_with('(') && !is_keyword) {
            self.named_rule(name)?;
        } else if name.text == "mode" {
            return self.open_block(name);
        } else if is_keyword {
            self.keyword_item(name)?;
        } else {
            let help = choices(&name.text, ITEMS).filter(|help| help.starts_with("did"));
            let error = Diagnostic::error(
                format!("`{}` is no keyword, and no `=` follows it", name.text),
                name.site,
            );
            return Err(error.help(
                help.unwrap_or_else(|| format!("write a rule as `{} = \"text\"`", name.text)),
            ));
        }
        self.docs.clear();
        if self.cursor.at_item_end() {
            Ok(())
        } else {
            Err(self.cursor.expected("the end of the line"))
        }
    }

    fn keyword_item(&mut self, keyword: Name) -> Read<()> {
        if SETTINGS.contains(&keyword.text.as_str()) {
            self.once(&keyword)?;
        }
        if ["backend", "max_states", "max_depth", "allow", "derive", "recover", "line_ends"]
            .contains(&keyword.text.as_str())
            && !self.cursor.rest().starts_with("::")
        {
            self.cursor.refuse_punctuated_value(&keyword)?;
        }
        let (cursor, grammar) = (&mut self.cursor, &mut self.reading.grammar);
        match keyword.text.as_str() {
            "lexer" => {
                let name = cursor.name("the enum's name")?;
                (grammar.token.name, grammar.token.site) = (identifier(&name)?, name.site);
                grammar.options.text = !cursor.eat("bytes");
                self.definition.docs = std::mem::take(&mut self.docs);
            }
            "kind" => {
                let name = cursor.name("a name for the enum of kinds, or `Self`")?;
                let generated = (name.text != "Self").then(|| identifier(&name)).transpose()?;
                grammar.options.kind = Some(Kind { name: generated, site: name.site });
            }
            "let" => {
                let name = cursor.name("the pattern's name")?;
                cursor.expect("=")?;
                grammar.named_patterns.push((name, cursor.pattern()?));
            }
            "skip" => self.rule(None)?,
            "token" => {
                let name = cursor.name("the token's name")?;
                let variant = self.variant(name)?;
                let options = rule::variant_options(&mut self.cursor)?;
                self.apply(variant, options)?;
            }
            "attribute" => self.definition.attributes.extend(rule::attributes(cursor)?),
            "use" => self.definition.uses.push(rust_line(cursor, "`use` path", |input| {
                let leading: Option<syn::Token![::]> = input.parse()?;
                let tree: syn::UseTree = input.parse()?;
                input.parse::<Option<syn::Token![;]>>()?;
                Ok(quote!(#leading #tree))
            })?),
            "derive" => {
                let paths = Punctuated::<syn::Path, syn::Token![,]>::parse_separated_nonempty;
                self.definition.derives.extend(rust_line(cursor, "list of derives", paths)?);
            }
            "extras" => {
                grammar.options.extras =
                    Some(rust_line(cursor, "type", definition::borrowing_type)?)
            }
            "error" => {
                grammar.options.error = Some(rust_line(cursor, "type", definition::borrowing_type)?)
            }
            "crate" => {
                grammar.options.runtime =
                    Some(rust_line(cursor, "path", syn::Path::parse_mod_style)?)
            }
            "backend" => {
                let name = cursor.name("a back end")?;
                grammar.options.backend = Backend::named(&name.text, name.site)?;
            }
            "recover" => {
                grammar.options.recovery = Recovery::named(cursor.name("`line` or `char`")?)?
            }
            "line_ends" => {
                grammar.options.line_ends = LineEnds::named(cursor.name("`any` or `unicode`")?)?
            }
            "max_states" => grammar.options.max_states = cursor.number()?,
            "max_depth" => grammar.options.set_max_depth(cursor.number()?, keyword.site)?,
            _ => grammar.options.allowed.extend(rule::lints(cursor)?),
        }
        Ok(())
    }

    fn once(&mut self, keyword: &Name) -> Read<()> {
        match self.given.insert(keyword.text.clone(), keyword.site.clone()) {
            Some(first) => Err(Diagnostic::error(
                format!("`{}` is given twice", keyword.text),
                keyword.site.clone(),
            )
            .label(first, "first given here")
            .help("remove one")),
            None => Ok(()),
        }
    }

    fn open_block(&mut self, keyword: Name) -> Read<()> {
        if let Some((_, outer)) = self.block.replace((vec![0], keyword.site.clone())) {
            let error = Diagnostic::error("`mode` blocks do not nest", keyword.site);
            self.reading
                .errors
                .push(error.label(outer, "this one is still open").help("close it with `}` first"));
        }
        let mut modes = Vec::new();
        for name in self.cursor.names("a mode's name")? {
            identifier(&name)?;
            modes.push(self.reading.grammar.declare_mode(name));
        }
        modes.sort_unstable();
        modes.dedup();
        self.block = self.block.take().map(|(_, site)| (modes, site));
        self.cursor.expect("{")
    }

    /// Reads the optional `(Type)` after `name`, and returns the variant's index.
    fn variant(&mut self, name: Name) -> Read<usize> {
        let mut field = Field::None;
        if self.cursor.rest().starts_with('(') {
            let group = self.cursor.rust_group('(')?;
            let inside = group.start + 1..group.end - 1;
            field = Field::One(Box::new(self.cursor.parse_rust(
                inside,
                "type",
                definition::borrowing_type,
            )?));
        }
        let variants = &mut self.reading.grammar.token.variants;
        let ident = identifier(&name)?;
        let (index, first) =
            self.variants.entry(name.text.clone()).or_insert((variants.len(), name.site.clone()));
        let spelling = |field: &Field| {
            if let Field::One(ty) = field {
                ty.to_token_stream().to_string()
            } else {
                String::new()
            }
        };
        match variants.get(*index) {
            None => variants.push(Variant::new(ident, field)),
            Some(known) if spelling(&known.field) == spelling(&field) => {}
            Some(_) => {
                let error = Diagnostic::error(
                    format!("the rules of `{}` disagree about its field", name.text),
                    name.site,
                );
                return Err(error
                    .label(first.clone(), "first given here")
                    .help("give each the same `(Type)`"));
            }
        }
        self.definition.variant_docs.entry(*index).or_default().append(&mut self.docs);
        Ok(*index)
    }

    fn rule(&mut self, variant: Option<usize>) -> Read<()> {
        let rule::Line { mut rules, options } = rule::read(&mut self.cursor, variant)?;
        if let Some((modes, _)) = &self.block {
            rules.iter_mut().for_each(|rule| rule.modes.clone_from(modes));
        }
        self.reading.grammar.rules.append(&mut rules);
        variant.map_or(Ok(()), |variant| self.apply(variant, options))
    }

    fn apply(&mut self, variant: usize, options: rule::VariantOptions) -> Read<()> {
        self.definition.variant_attributes.entry(variant).or_default().extend(options.attributes);
        let variant = &mut self.reading.grammar.token.variants[variant];
        options.labels.into_iter().try_for_each(|label| variant.set_label(label))
    }

    /// Reads `Name = ...` or `Name(Type) = ...`, after the name.
    fn named_rule(&mut self, name: Name) -> Read<()> {
        let variant = self.variant(name.clone())?;
        self.cursor.expect("=")?;
        self.cursor.rest();
        let (first, mut value) = (self.reading.grammar.rules.len(), self.cursor);
        self.rule(Some(variant)).map_err(|error| {
            // Whatever stands after the `=` is no pattern at all.
            let Ok(word) = value.name("").map(|word| word.text) else { return error };
            let patterns = &self.reading.grammar.named_patterns;
            if value.rest().starts_with(['"', '#']) && ["r", "b", "br"].contains(&word.as_str()) {
                error
            } else if SETTINGS.contains(&name.text.as_str()) {
                error.help(format!("to set `{}`, remove the `=`", name.text))
            } else if patterns.iter().any(|(known, _)| known.text == word) {
                error.help(format!("to use the named pattern, write /(?&{word})/"))
            } else {
                error
            }
        })?;
        let grammar = &mut self.reading.grammar;
        grammar.warnings.extend(slips::token_named_skip(&name, &grammar.rules[first]));
        Ok(())
    }
}

fn rust_line<T>(
    cursor: &mut Cursor<'_>,
    what: &str,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
) -> Read<T> {
    let range = cursor.rust_line()?;
    cursor.parse_rust(range, what, parser)
}

fn identifier(name: &Name) -> Read<Ident> {
    crate::grammar::identifier(&name.text).ok_or_else(|| {
        Diagnostic::error(format!("`{}` cannot be a name in Rust", name.text), name.site.clone())
            .help("start it with a letter, and avoid `Self`, `self`, `super` and `crate`")
    })
}
