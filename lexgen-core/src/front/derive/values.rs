//! The values of options, as the derive writes them: mostly after `=`.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Ident, LitStr, Token};

use super::list;
use crate::diagnostic::{Diagnostic, Site};
use crate::front::options::Values;
use crate::grammar::{Kind, Label, Name, Pattern};

/// What is left of an attribute's arguments.
pub(super) struct Arguments<'a> {
    pub input: ParseStream<'a>,
    /// Whether a pattern here is a regex.
    pub is_regex: bool,
}

impl Arguments<'_> {
    /// Reads the `=` after `option`, and refuses `option value` and `option(value)`.
    fn equals(&self, option: &Name) -> Result<(), Diagnostic> {
        if self.input.parse::<Option<Token![=]>>()?.is_some() {
            return Ok(());
        }
        let value = match self.input.fork().parse() {
            Ok(TokenTree::Group(group)) if !group.stream().is_empty() => {
                let is_list = group.stream().into_iter().any(|tree| tree.to_string() == ",");
                if is_list { format!("[{}]", group.stream()) } else { group.stream().to_string() }
            }
            Ok(word @ (TokenTree::Ident(_) | TokenTree::Literal(_))) => word.to_string(),
            _ => "...".into(),
        };
        let Name { text, site } = option;
        let error = Diagnostic::error(format!("expected `=` after `{text}`"), site.clone());
        Err(error.help(format!("write `{text} = {value}`")))
    }

    /// Reads `= value`.
    pub fn value<T: Parse>(&self, option: &Name) -> Result<T, Diagnostic> {
        self.equals(option)?;
        Ok(self.input.parse()?)
    }

    /// Reads `= Name` or `= [Name, ...]`, where the brackets may be empty.
    pub fn list(&self, option: &Name) -> Result<Vec<Name>, Diagnostic> {
        self.equals(option)?;
        let names = |input: ParseStream<'_>| {
            if !input.peek(syn::token::Bracket) {
                return Ok(vec![Name::from(&input.parse::<Ident>()?)]);
            }
            let content;
            syn::bracketed!(content in input);
            Ok(content.parse_terminated(Ident::parse, Token![,])?.iter().map(Name::from).collect())
        };
        names(self.input).map_err(|error: syn::Error| error.into())
    }
}

impl Values for Arguments<'_> {
    fn nothing(&mut self, _: &Name) -> Result<(), Diagnostic> {
        // The list that the option stands in asks for a comma next.
        Ok(())
    }

    fn word(&mut self, option: &Name, _: &str) -> Result<Name, Diagnostic> {
        self.equals(option)?;
        let site = self.input.span().into();
        let text = match self.input.parse::<Option<LitStr>>()? {
            Some(quoted) => quoted.value(),
            None => self.input.parse::<Ident>()?.to_string(),
        };
        Ok(Name { text, site })
    }

    fn name(&mut self, option: &Name, _: &str) -> Result<Name, Diagnostic> {
        Ok(Name::from(&self.value::<Ident>(option)?))
    }

    fn names(&mut self, option: &Name, what: &str) -> Result<Vec<Name>, Diagnostic> {
        let names = self.list(option)?;
        if names.is_empty() {
            let error = Diagnostic::error("this list is empty", option.site.clone());
            return Err(error.help(format!("name {what} in it")));
        }
        Ok(names)
    }

    fn arguments(&mut self, option: &Name, _: &str) -> Result<Vec<Name>, Diagnostic> {
        if !self.input.peek(syn::token::Paren) {
            let Name { text, site } = option;
            let error = Diagnostic::error(format!("expected `(` after `{text}`"), site.clone());
            return Err(error.help(format!("write `{text}(...)`, with commas between the names")));
        }
        Ok(list::names(self.input)?.iter().map(Name::from).collect())
    }

    fn named_list(&mut self, option: &Name) -> Result<(Name, Vec<Name>), Diagnostic> {
        let name = self.input.parse::<Ident>().map_err(|_| {
            Diagnostic::error("expected the set's name", option.site.clone())
                .help("write `set Name = [A, B]`")
        })?;
        let name = Name::from(&name);
        let members = self.names(&name, "a token, a set or `start`")?;
        Ok((name, members))
    }

    fn number<N: FromStr<Err: Display>>(&mut self, option: &Name) -> Result<N, Diagnostic> {
        Ok(self.value::<syn::LitInt>(option)?.base10_parse()?)
    }

    fn pattern(&mut self, option: &Name) -> Result<Pattern, Diagnostic> {
        self.equals(option)?;
        pattern(self.input, self.is_regex)
    }

    fn optional_pattern(&mut self, option: &Name) -> Result<Option<Pattern>, Diagnostic> {
        let has_value = !self.input.is_empty() && !self.input.peek(Token![,]);
        has_value.then(|| self.pattern(option)).transpose()
    }

    fn label(&mut self, option: &Name) -> Result<Label, Diagnostic> {
        let text: LitStr = self.value(option).map_err(|_| {
            Diagnostic::error("a label is a string", option.site.clone())
                .help("write `label = \"a name\"`")
        })?;
        Ok(Label { text: text.value(), site: text.span().into() })
    }

    fn kind(&mut self, option: &Name) -> Result<Kind, Diagnostic> {
        self.equals(option)?;
        let site = Site::from(self.input.span());
        if self.input.parse::<Option<Token![Self]>>()?.is_some() {
            return Ok(Kind { name: None, site });
        }
        match self.input.parse::<Ident>() {
            Ok(name) if !self.input.peek(Token![::]) => Ok(Kind { name: Some(name), site }),
            _ => Err(Diagnostic::error("expected a name for the enum of kinds", site).help(
                "write `kind = Kind` to generate one, or `kind = Self` if no variant has a field",
            )),
        }
    }

    fn rust_type(&mut self, option: &Name) -> Result<syn::Type, Diagnostic> {
        self.value(option)
    }

    fn rust_path(&mut self, option: &Name) -> Result<syn::Path, Diagnostic> {
        self.value(option)
    }

    fn callback(&mut self, option: &Name) -> Result<TokenStream, Diagnostic> {
        self.equals(option)?;
        callback(self.input)
    }
}

pub(super) fn pattern(input: ParseStream<'_>, is_regex: bool) -> Result<Pattern, Diagnostic> {
    let literal: syn::Lit =
        input.parse().map_err(|_| input.error("expected a pattern in double quotes"))?;
    Pattern::of_literal(&literal, is_regex, literal.span().into())
}

pub(super) fn callback(input: ParseStream<'_>) -> Result<TokenStream, Diagnostic> {
    match input.parse()? {
        Expr::Closure(closure) if closure.inputs.len() != 1 => {
            let error =
                Diagnostic::error("a callback takes one argument, the lexer", Site::of(&closure));
            Err(error.help("write `|lex| ...`"))
        }
        Expr::Lit(literal) => {
            let error = Diagnostic::error("expected a callback or an option", Site::of(&literal));
            Err(error.help("give each pattern an attribute of its own"))
        }
        callback => Ok(callback.into_token_stream()),
    }
}
