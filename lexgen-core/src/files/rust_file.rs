//! Finds a derive in a `.rs` file.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Item, ItemEnum, Token, UseTree, Visibility};

use super::conditions;
use super::generate::Items;
use super::loaded::Loaded;
use super::source_file::SourceFile;
use crate::diagnostic::{Diagnostic, Site, list};
use crate::front::{derive, logos, nesting};

/// An enum with a lexer's derive, and the items of its module.
struct Found<'a> {
    /// With its `cfg` and `cfg_attr` applied.
    item: ItemEnum,
    /// The conditions that had to be taken as true.
    guesses: Vec<Attribute>,
    neighbours: &'a [Item],
}

pub(super) fn load(source: &SourceFile, lexer: Option<&str>) -> Result<Loaded, Diagnostic> {
    let text = &source.text;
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
    let Found { item, guesses, neighbours } = pick(found, lexer)?;
    let notes = guesses.iter().map(|guess| guess_note(source, guess)).collect();
    let input = item.clone().into();
    if item.attrs.iter().flat_map(derives).any(|path| ends_in(&path, "Logos")) {
        let error = Diagnostic::error(
            "no file can be generated for a logos enum",
            item.ident.span().into(),
        )
        .help("derive it through the crate lexgen-logos, or move it to `#[derive(Lex)]`");
        return Ok(Loaded { reading: logos::read(&input).0, notes, items: Err(error) });
    }
    let mut reading = derive::read(&input);
    reading.grammar.token.visibility = Visibility::Public(Default::default());
    let items = match guesses.first() {
        None => Ok(Items { tokens: with_what_it_needs(&item, neighbours), source: source.clone() }),
        Some(guess) => Err(Diagnostic::error(
            "no file can be generated for a lexer that depends on `cfg`",
            Site::of(&guess.meta),
        )
        .help(
            "a file holds one automaton: remove the condition, or let the derive build the lexer",
        )),
    };
    Ok(Loaded { reading, notes, items })
}

fn guess_note(source: &SourceFile, guess: &Attribute) -> String {
    let range = source.range(&Site::of(&guess.meta));
    let (name, line) = (&source.name, source.position(range.start).0);
    let written = source.text[range].split_whitespace().collect::<Vec<_>>().join(" ");
    format!("{name}:{line}: `#[{written}]` depends on the build, and is taken to hold here")
}

fn find<'a>(items: Vec<&'a Item>, neighbours: &'a [Item], found: &mut Vec<Found<'a>>) {
    for item in items {
        match item {
            Item::Enum(item) => {
                let mut item = item.clone();
                if let Some(guesses) = conditions::apply(&mut item)
                    && item.attrs.iter().flat_map(derives).any(|path| is_lexer_derive(&path))
                {
                    found.push(Found { item, guesses, neighbours });
                }
            }
            Item::Mod(module) if !conditions::is_off(&module.attrs) => module
                .content
                .iter()
                .for_each(|(_, items)| find(items.iter().collect(), items, found)),
            Item::Fn(function) if !conditions::is_off(&function.attrs) => {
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

    let is_other = |item: &&Item| !matches!(item, Item::Enum(other) if other.ident == lexer.ident);
    let needed = neighbours
        .iter()
        .zip(is_needed)
        .filter_map(|(item, needed)| needed.then_some(item))
        .filter(is_other);
    let items = needed.cloned().chain([Item::Enum(lexer.clone())]).map(exported);
    let items = quote!(#(#items)*);
    // The derive's own name is gone by now, but the callbacks in its attributes still count.
    named.remove("Lex");
    collect_names(items.clone(), &mut named);
    let imports = neighbours.iter().filter_map(|item| import(item, &named));
    quote!(#(#imports)* #items)
}

/// `item`, if it is an import of more than the derive. The generated file mentions `named`.
fn import(item: &Item, named: &HashSet<String>) -> Option<TokenStream> {
    let mut item = match item {
        Item::Use(item) => item.clone(),
        // syn leaves `use {::a, ::b};` unparsed.
        Item::Verbatim(tokens) if tokens.to_string().contains("use {") => {
            return Some(quote!(#[allow(unused_imports)] #tokens));
        }
        _ => return None,
    };
    let mut may_be_unused = false;
    let is_left = prune(&mut item.tree, named, &mut may_be_unused);
    let allowed = may_be_unused.then(|| quote!(#[allow(unused_imports)]));
    is_left.then(|| quote!(#allowed #item))
}

/// Drops the derive from `tree`, and returns whether anything is left. Other names stay, since a
/// trait can be in use without being named.
fn prune(tree: &mut UseTree, named: &HashSet<String>, may_be_unused: &mut bool) -> bool {
    match tree {
        UseTree::Path(path) => return prune(&mut path.tree, named, may_be_unused),
        UseTree::Group(group) => {
            conditions::retain(&mut group.items, |tree| prune(tree, named, may_be_unused));
            return !group.items.is_empty();
        }
        UseTree::Name(leaf) if named.contains(&leaf.ident.to_string()) && leaf.ident != "self" => {}
        UseTree::Name(leaf) if leaf.ident == "Lex" => return false,
        _ => *may_be_unused = true,
    }
    true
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
