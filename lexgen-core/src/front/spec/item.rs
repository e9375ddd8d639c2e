//! Reads one item of a spec, which is mostly one line.

use quote::quote;
use syn::punctuated::Punctuated;

use super::cursor::Parsed;
use super::values::attributes;
use super::{Reader, slips};
use crate::diagnostic::{Diagnostic, choices};
use crate::front::Subject;
use crate::front::options::{Keyword, LexerOption, given_twice, keywords};
use crate::grammar::Name;

keywords! {
    /// The items that the derive spells in another way, or does not have.
    enum Item {
        Lexer = "lexer",
        Let = "let",
        Skip = "skip",
        Invalid = "invalid",
        Mode = "mode",
        Token = "token",
        Use = "use",
        Derive = "derive",
        Attribute = "attribute",
        Include = "include",
    }
}

/// The keywords that stay keywords before a `(`. Any other word there names a token with a field.
/// This list never grows, since a stored spec may have a token of any other name.
const RESERVED: &str =
    "lexer let skip mode token use derive extras error crate backend max_states max_depth allow";

/// Whether `word` starts an item that sets one value, which the derive writes after `=`.
pub(super) fn is_setting(word: &str) -> bool {
    word == "lexer" || LexerOption::named(word).is_some_and(|option| !option.is_repeatable())
}

impl Reader<'_> {
    pub(super) fn item(&mut self) -> Parsed<()> {
        if self.cursor.eat("///") {
            self.docs.push(self.cursor.line().into());
            return Ok(());
        }
        if self.close_block() {
            return Ok(());
        }
        if self.cursor.rest().starts_with(['\n', '#']) {
            self.reading.grammar.warnings.extend(slips::attribute_as_comment(self.cursor));
            self.cursor.line();
            return Ok(());
        }
        let name =
            self.cursor.next_name("a rule or a keyword").map_err(|error| match error.help {
                Some(_) => error,
                None => error.help("a rule looks like `Name = \"text\"` or `Name = /regex/`"),
            })?;
        let (rest, option) = (self.cursor.rest(), LexerOption::named(&name.text));
        let is_rule = match rest.chars().next() {
            Some('=') => !(option == Some(LexerOption::AtEnd) && rest.starts_with("=>")),
            Some('(') => !RESERVED.split(' ').any(|word| word == name.text),
            _ => false,
        };
        let item = Item::named(&name.text).filter(|_| !is_rule);
        match (item, option) {
            _ if is_rule => self.named_rule(&name)?,
            (Some(item), _) => self.keyword_item(item, &name)?,
            (None, Some(option)) => {
                if !option.is_repeatable() {
                    self.once(&name)?;
                }
                option.read(&name, &mut self.cursor, &mut self.reading)?;
            }
            (None, None) => return Err(no_keyword(name)),
        }
        // A block's first item may follow its `{`.
        if item == Some(Item::Mode) {
            return Ok(());
        }
        self.docs.clear();
        if self.cursor.at_item_end() {
            Ok(())
        } else {
            Err(self.cursor.expected("the end of the line"))
        }
    }

    fn keyword_item(&mut self, item: Item, keyword: &Name) -> Parsed<()> {
        match item {
            Item::Lexer => {
                self.once(keyword)?;
                let name = self.cursor.next_name("the enum's name")?;
                let grammar = &mut self.reading.grammar;
                (grammar.token.name, grammar.token.site) = (name.to_identifier()?, name.site);
                grammar.options.text = !self.cursor.eat("bytes");
                self.definition.docs = std::mem::take(&mut self.docs);
            }
            Item::Let => {
                let name = self.cursor.next_name("the pattern's name")?;
                self.cursor.expect("=")?;
                self.reading.grammar.named_patterns.push((name, self.cursor.next_pattern()?));
            }
            Item::Skip => self.rule(Subject::Skip)?,
            Item::Invalid => self.rule(Subject::Invalid)?,
            Item::Mode => self.open_block(keyword)?,
            Item::Token => self.token()?,
            Item::Use => {
                let path = self.cursor.parse_rust_line("`use` path", |input| {
                    let leading: Option<syn::Token![::]> = input.parse()?;
                    let tree: syn::UseTree = input.parse()?;
                    input.parse::<Option<syn::Token![;]>>()?;
                    Ok(quote!(#leading #tree))
                })?;
                self.definition.uses.push(path);
            }
            Item::Derive => {
                if !self.cursor.rest().starts_with("::") {
                    self.cursor.refuse_punctuated_value(keyword)?;
                }
                let paths = Punctuated::<syn::Path, syn::Token![,]>::parse_separated_nonempty;
                self.definition
                    .derives
                    .extend(self.cursor.parse_rust_line("list of derives", paths)?);
            }
            Item::Attribute => self.definition.attributes.extend(attributes(&mut self.cursor)?),
            Item::Include => self.include()?,
        }
        Ok(())
    }

    fn once(&mut self, keyword: &Name) -> Parsed<()> {
        match self.given.insert(keyword.text.clone(), keyword.site.clone()) {
            Some(first) => Err(given_twice(keyword).label(first, "first given here")),
            None => Ok(()),
        }
    }
}

fn no_keyword(Name { text, site }: Name) -> Diagnostic {
    let help = match text.as_str() {
        "otherwise" => Some("write `Name = otherwise` or `skip otherwise`".into()),
        "extends" => Some("write it before the block's brace: `mode B extends A {`".into()),
        "trivia" => Some("write it after a rule of the token: `Name = /regex/ trivia`".into()),
        _ => choices(&text, Item::words().chain(LexerOption::words()))
            .filter(|help| help.starts_with("did")),
    };
    Diagnostic::error(format!("`{text}` is no keyword, and no `=` follows it"), site)
        .help(help.unwrap_or_else(|| format!("write a rule as `{text} = \"text\"`")))
}
