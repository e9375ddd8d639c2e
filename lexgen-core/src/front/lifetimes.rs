//! Makes users' types borrow from the input, whose lifetime is `'s`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The type `tokens`, with `'s` after each bare `&` and for each lifetime that `replaces` picks.
pub(super) fn borrowed(
    tokens: TokenStream,
    replaces: impl Fn(&Ident) -> bool + Copy,
) -> TokenStream {
    rewrite(tokens, true, replaces)
}

/// Any `tokens`, with `'s` for the lifetime `name`.
pub(super) fn renamed(tokens: TokenStream, name: &Ident) -> TokenStream {
    rewrite(tokens, false, |lifetime| lifetime == name)
}

fn rewrite(
    tokens: TokenStream,
    fill_bare: bool,
    replaces: impl Fn(&Ident) -> bool + Copy,
) -> TokenStream {
    let (mut rewritten, mut tokens) = (TokenStream::new(), tokens.into_iter().peekable());
    while let Some(mut token) = tokens.next() {
        if let TokenTree::Group(group) = &mut token {
            let span = group.span();
            *group = Group::new(group.delimiter(), rewrite(group.stream(), fill_bare, replaces));
            group.set_span(span);
        }
        let is_replaced =
            |next: &TokenTree| matches!(next, TokenTree::Ident(name) if replaces(name));
        if is_punct(&token, '\'') && tokens.next_if(is_replaced).is_some() {
            rewritten.extend(quote!('s));
        } else if fill_bare
            && is_punct(&token, '&')
            && !tokens.peek().is_some_and(|next| is_punct(next, '\''))
        {
            rewritten.extend(quote!(&'s));
        } else {
            token.to_tokens(&mut rewritten);
        }
    }
    rewritten
}

/// Whether `tokens` mention `'s`.
#[cfg(feature = "files")]
pub(super) fn borrows(tokens: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    (0..tokens.len()).any(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => borrows(group.stream()),
        [tick, TokenTree::Ident(name), ..] => is_punct(tick, '\'') && name == "s",
        _ => false,
    })
}

pub(super) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}
