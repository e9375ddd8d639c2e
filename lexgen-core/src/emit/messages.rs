//! Diagnostics as code that makes rustc show them.

use std::fmt::Write;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::diagnostic::{Diagnostic, Site};

/// How much of a long pattern is shown on each side of the caret.
const CONTEXT: usize = 60;

/// Items that make rustc report `diagnostic`.
pub fn to_tokens(diagnostic: &Diagnostic) -> TokenStream {
    let (first, last) = match diagnostic.labels[0].site {
        Site::Tokens(first, last) => (first, last),
        Site::InLiteral { literal, .. } => (literal, literal),
        Site::Text(_) => (Span::call_site(), Span::call_site()),
    };
    let text = text(diagnostic);
    let Some(lint) = diagnostic.lint else {
        let ends = [quote_spanned!(first=> _), quote_spanned!(last=> _)];
        return syn::Error::new_spanned(TokenStream::from_iter(ends), text).into_compile_error();
    };
    // Stable Rust gives a macro no warnings of its own, but it warns of a deprecated constant.
    let (name, used) =
        (format_ident!("{}", lint.name()), format_ident!("{}", lint.name(), span = first));
    let note =
        format!("{text}\nnote: `#[lexgen(allow({}))]` on the enum silences this", lint.name());
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const #name: () = ();
            #used
        };
    }
}

fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    if let Site::InLiteral { written, range, .. } = &diagnostic.labels[0].site {
        let line_start = written[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let before: Vec<char> = written[line_start..range.start].chars().collect();
        let before =
            String::from_iter(&before[before.len().saturating_sub(CONTEXT)..]).replace('\t', " ");
        let after: String =
            written[range.start..].chars().take_while(|&c| c != '\n').take(CONTEXT).collect();
        let carets =
            "^".repeat(written[range.clone()].chars().count().min(after.chars().count()).max(1));
        let (indent, label) = (" ".repeat(before.chars().count()), &diagnostic.labels[0].message);
        let _ = write!(
            text,
            "\n  {before}{after}\n  {indent}{}",
            format!("{carets} {label}").trim_end()
        );
    }
    for note in &diagnostic.notes {
        let _ = write!(text, "\nnote: {note}");
    }
    if let Some(help) = &diagnostic.help {
        let _ = write!(text, "\nhelp: {help}");
    }
    text
}
