//! What a callback may do to its lexer, as far as its text tells.

use proc_macro2::{TokenStream, TokenTree};

/// The fields and methods of a lexer that have no bearing on later tokens.
const ONLY_READ: [&str; 15] = [
    "diagnose",
    "extras",
    "group",
    "group_span",
    "location",
    "location_at",
    "mode",
    "mode_depth",
    "peek",
    "peek_nth",
    "remainder",
    "slice",
    "source",
    "span",
    "state",
];

/// Whether `callback` may change the mode.
pub fn may_change_mode(callback: &TokenStream) -> bool {
    may_call(callback, |method| method.ends_with("_mode"))
}

/// Whether `callback` may move the lexer, join or insert tokens, or change the mode.
pub fn may_change_later_tokens(callback: &TokenStream) -> bool {
    may_call(callback, |method| !ONLY_READ.contains(&method))
}

/// Any callback may, unless it is a closure that only calls other methods on its lexer.
fn may_call(callback: &TokenStream, is_wanted: fn(&str) -> bool) -> bool {
    let mut tokens = callback.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Punct(bar)), Some(TokenTree::Ident(lexer))) if bar.as_char() == '|' => {
            lexer != "_" && lets_go_of(tokens.collect(), &lexer.to_string(), is_wanted)
        }
        _ => true,
    }
}

/// Whether `body` passes `lexer` on, or calls a wanted method of it.
fn lets_go_of(body: TokenStream, lexer: &str, is_wanted: fn(&str) -> bool) -> bool {
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    (0..tokens.len()).any(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => lets_go_of(group.stream(), lexer, is_wanted),
        [TokenTree::Ident(name), TokenTree::Punct(dot), TokenTree::Ident(method), ..]
            if name == lexer && dot.as_char() == '.' =>
        {
            is_wanted(&method.to_string())
        }
        [TokenTree::Ident(name), ..] => name == lexer,
        _ => false,
    })
}

/// The names that a closure gives to its lexer's `group` and `group_span`. There are none if it
/// may have gone on to another token.
pub(crate) fn groups_asked_for(callback: &TokenStream) -> Vec<syn::LitStr> {
    let is_modifier =
        |token: &TokenTree| matches!(token, TokenTree::Ident(w) if w == "move" || w == "mut");
    let mut tokens = callback.clone().into_iter().filter(|token| !is_modifier(token));
    let (Some(TokenTree::Punct(bar)), Some(TokenTree::Ident(lexer))) =
        (tokens.next(), tokens.next())
    else {
        return Vec::new();
    };
    let mut calls = Vec::new();
    if bar.as_char() == '|' {
        collect_calls(tokens.collect(), &lexer.to_string(), &mut calls);
    }
    let moves_on = ["next", "nth", "find", "by_ref", "restore"];
    if calls.iter().any(|(method, _)| moves_on.contains(&method.as_str())) {
        return Vec::new();
    }
    let asking =
        calls.into_iter().filter(|(method, _)| method == "group" || method == "group_span");
    asking.filter_map(|(_, arguments)| syn::parse2(arguments).ok()).collect()
}

/// Adds the name and the arguments of each method that `body` calls on `lexer`.
fn collect_calls(body: TokenStream, lexer: &str, calls: &mut Vec<(String, TokenStream)>) {
    use TokenTree::{Group, Ident, Punct};
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    for index in 0..tokens.len() {
        match &tokens[index..] {
            [Group(group), ..] => collect_calls(group.stream(), lexer, calls),
            [Ident(name), Punct(dot), Ident(method), Group(arguments), ..]
                if name == lexer && dot.as_char() == '.' =>
            {
                calls.push((method.to_string(), arguments.stream()));
            }
            _ => {}
        }
    }
}
