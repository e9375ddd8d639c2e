//! Refuses Rust code that would make syn recurse too deeply: once for each bracket, and once for
//! each operator in a row. `files::on_large_stack` has room for what passes.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const MOST_BRACKETS: usize = 128;
const MOST_IN_A_ROW: usize = 2048;

pub(crate) fn check(tokens: TokenStream) -> syn::Result<()> {
    check_within(tokens, 0, 0)
}

fn check_within(tokens: TokenStream, depth: usize, outer_row: usize) -> syn::Result<()> {
    let (mut row, mut open_angles, mut after_braces) = (outer_row, 0usize, false);
    for token in tokens {
        row += 1;
        if depth > MOST_BRACKETS || row + open_angles > MOST_IN_A_ROW {
            let message = format!(
                "it nests past {MOST_BRACKETS} brackets or {MOST_IN_A_ROW} tokens in one expression"
            );
            return Err(syn::Error::new(token.span(), message));
        }
        match &token {
            TokenTree::Group(group) => check_within(group.stream(), depth + 1, row)?,
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => (row, open_angles) = (outer_row, 0),
                ',' | '#' => row = outer_row,
                '<' => open_angles += 1,
                '>' | '=' => open_angles = open_angles.saturating_sub(1),
                _ => {}
            },
            // After braces, most words begin a new item or statement.
            TokenTree::Ident(word) if after_braces && word != "else" && word != "as" => {
                row = outer_row
            }
            _ => {}
        }
        after_braces =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    }
    Ok(())
}
