//! logos pastes a closure's body into a block, so the body may be statements without braces.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::{Block, Data, DeriveInput, Expr, Meta};

use crate::front::lifetimes::is_punct;

/// `input`, with braces around the body of each closure that is not valid Rust without them.
pub(super) fn with_braced_closures(input: &DeriveInput) -> DeriveInput {
    let mut input = input.clone();
    let variants = match &mut input.data {
        Data::Enum(data) => Some(data.variants.iter_mut().flat_map(|variant| &mut variant.attrs)),
        _ => None,
    };
    for attribute in input.attrs.iter_mut().chain(variants.into_iter().flatten()) {
        if let Meta::List(list) = &mut attribute.meta
            && ["logos", "token", "regex"].iter().any(|name| list.path.is_ident(name))
        {
            list.tokens = in_list(std::mem::take(&mut list.tokens));
        }
    }
    input
}

fn in_list(tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rewritten = TokenStream::new();
    for item in trees.split_inclusive(|tree| is_punct(tree, ',')) {
        let has_comma = item.last().is_some_and(|last| is_punct(last, ','));
        let (item, comma) = item.split_at(item.len() - usize::from(has_comma));
        rewritten.extend(in_item(item).unwrap_or_else(|| item.to_vec()));
        rewritten.extend(comma.iter().cloned());
    }
    rewritten
}

/// `None` if `item` stays as it is.
fn in_item(item: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let body_start = match item {
        [TokenTree::Ident(name), TokenTree::Group(list)] if name == "skip" || name == "error" => {
            let mut rewritten = Group::new(list.delimiter(), in_list(list.stream()));
            rewritten.set_span(list.span());
            return Some(vec![name.clone().into(), rewritten.into()]);
        }
        [open, _, close, ..] if is_punct(open, '|') && is_punct(close, '|') => 3,
        [_, _, open, _, close, ..] if is_punct(open, '|') && is_punct(close, '|') => 5,
        _ => return None,
    };
    let (head, body) = item.split_at(body_start);
    let span = body.first()?.span();
    let statements = match body {
        // logos takes any brackets for braces.
        [TokenTree::Group(group)] => group.stream(),
        _ => body.iter().cloned().collect(),
    };
    if syn::parse2::<Expr>(body.iter().cloned().collect()).is_ok() {
        return None;
    }
    Block::parse_within.parse2(statements.clone()).ok()?;
    let mut block = Group::new(Delimiter::Brace, statements);
    block.set_span(span);
    Some(head.iter().cloned().chain([block.into()]).collect())
}
