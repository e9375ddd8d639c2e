//! Finds a derive in a `.rs` file.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Item, ItemEnum, Token, Visibility};

use super::Loaded;
use crate::diagnostic::{Diagnostic, Site, list};
use crate::front::{derive, logos, nesting};

/// An enum with a lexer's derive, and the items of its module.
struct Found<'a> {
    item: &'a ItemEnum,
    neighbours: &'a [Item],
}

pub(super) fn load(text: &str, lexer: Option<&str>) -> Result<Loaded, Diagnostic> {
    let invalid = |error: syn::Error| {
        Diagnostic::error(format!("cannot read this Rust code: {error}"), error.span().into())
    };
    // A shebang is blanked, not cut, so that offsets stay true.
    let shebang = text.lines().next().filter(|line| line.starts_with("#!/")).map_or(0, str::len);
    let text = " ".repeat(shebang) + &text[shebang..];
    let tokens: TokenStream =
        text.parse().map_err(|error: proc_macro2::LexError| invalid(error.into()))?;
    nesting::check(tokens.clone()).map_err(invalid)?;
    let file: syn::File = syn::parse2(tokens).map_err(invalid)?;

    let mut found = Vec::new();
    find(file.items.iter().collect(), &file.items, &mut found);
    let Found { item, neighbours } = pick(found, lexer)?;
    let input = item.clone().into();
    if item.attrs.iter().flat_map(derives).any(|path| ends_in(&path, "Logos")) {
        return Ok(Loaded { reading: logos::read(&input).0, items: None });
    }
    let mut reading = derive::read(&input);
    reading.grammar.token.visibility = Visibility::Public(Default::default());
    Ok(Loaded { reading, items: Some(with_what_it_needs(item, neighbours)) })
}

fn find<'a>(items: Vec<&'a Item>, neighbours: &'a [Item], found: &mut Vec<Found<'a>>) {
    for item in items {
        match item {
            Item::Enum(item)
                if item.attrs.iter().flat_map(derives).any(|path| is_lexer_derive(&path)) =>
            {
                found.push(Found { item, neighbours });
            }
            Item::Mod(module) => module
                .content
                .iter()
                .for_each(|(_, items)| find(items.iter().collect(), items, found)),
            Item::Fn(function) => {
                let inner =
                    function.block.stmts.iter().filter_map(|s| {
                        if let syn::Stmt::Item(item) = s { Some(item) } else { None }
                    });
                find(inner.collect(), neighbours, found);
            }
            _ => {}
        }
    }
}

fn pick<'a>(found: Vec<Found<'a>>, lexer: Option<&str>) -> Result<Found<'a>, Diagnostic> {
    let names: Vec<String> = found.iter().map(|found| found.item.ident.to_string()).collect();
    let site = found.first().map_or(Site::Text(0..0), |first| first.item.ident.span().into());
    let index = match lexer {
        _ if found.is_empty() => {
            return Err(Diagnostic::error(
                "this file has no enum with `#[derive(Lex)]` or `#[derive(Logos)]`",
                site,
            ));
        }
        Some(name) => names.iter().position(|known| known == name).ok_or_else(|| {
            Diagnostic::unknown("lexer", name, site, names.iter().map(String::as_str))
        })?,
        None if found.len() == 1 => 0,
        None => {
            let error = Diagnostic::error(
                format!("this file has several lexers: {}", list(&names, "and")),
                site,
            );
            return Err(error.help(format!("pick one, as in `--lexer {}`", names[0])));
        }
    };
    Ok(found.into_iter().nth(index).expect("the index is one of `names`"))
}

fn derives(attribute: &Attribute) -> Punctuated<syn::Path, Token![,]> {
    let is_derive = attribute.path().is_ident("derive");
    attribute
        .parse_args_with(Punctuated::parse_terminated)
        .ok()
        .filter(|_| is_derive)
        .unwrap_or_default()
}

fn is_lexer_derive(path: &syn::Path) -> bool {
    ends_in(path, "Lex") || ends_in(path, "Logos")
}

fn ends_in(path: &syn::Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}

/// The enum without its derive, with the imports of its module and the items that it names.
fn with_what_it_needs(lexer: &ItemEnum, neighbours: &[Item]) -> TokenStream {
    let mut named = HashSet::new();
    collect_names(lexer.to_token_stream(), &mut named);
    let mut is_needed = vec![false; neighbours.len()];
    let wanted = |item: &Item, named: &HashSet<String>| {
        item_name(item).is_some_and(|name| named.contains(&name))
    };
    while let Some(index) =
        (0..neighbours.len()).find(|&i| !is_needed[i] && wanted(&neighbours[i], &named))
    {
        is_needed[index] = true;
        collect_names(neighbours[index].to_token_stream(), &mut named);
    }

    let imports = neighbours.iter().filter(|item| matches!(item, Item::Use(_)));
    let is_other = |item: &&Item| !matches!(item, Item::Enum(other) if other.ident == lexer.ident);
    let needed = neighbours
        .iter()
        .zip(is_needed)
        .filter_map(|(item, needed)| needed.then_some(item))
        .filter(is_other);
    let items = needed.cloned().chain([Item::Enum(lexer.clone())]).map(exported);
    quote!(#(#[allow(unused_imports)] #imports)* #(#items)*)
}

/// The name that `item` defines, or for an impl the name of its type.
fn item_name(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Mod(item) if item.content.is_some() => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Impl(item) => match &*item.self_ty {
            syn::Type::Path(ty) => &ty.path.segments.last()?.ident,
            _ => return None,
        },
        _ => return None,
    };
    Some(name.to_string())
}

fn collect_names(tokens: TokenStream, names: &mut HashSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Ident(name) => _ = names.insert(name.to_string()),
            TokenTree::Group(group) => collect_names(group.stream(), names),
            _ => {}
        }
    }
}

/// Makes a type public, since it now stands in a module of its own, and drops a lexer's attributes.
fn exported(mut item: Item) -> Item {
    let public = Visibility::Public(Default::default());
    match &mut item {
        Item::Struct(item) => item.vis = public,
        Item::Type(item) => item.vis = public,
        Item::Enum(item) => {
            item.vis = public;
            strip(&mut item.attrs);
            item.variants.iter_mut().for_each(|variant| strip(&mut variant.attrs));
        }
        _ => {}
    }
    item
}

fn strip(attributes: &mut Vec<Attribute>) {
    attributes.retain(|attribute| {
        !["lexgen", "token", "regex"].iter().any(|name| attribute.path().is_ident(name))
    });
    for attribute in attributes.iter_mut().filter(|attribute| attribute.path().is_ident("derive")) {
        let others = derives(attribute).into_iter().filter(|path| !is_lexer_derive(path));
        *attribute = syn::parse_quote!(#[derive(#(#others),*)]);
    }
}
