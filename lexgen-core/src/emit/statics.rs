//! The large tables, each as a static of its own.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::literals::{Audience, byte_string, number};
use super::rows;

/// The tables so far.
pub(super) struct Statics {
    pub audience: Audience,
    pub items: TokenStream,
}

impl Statics {
    /// Adds a static, and returns its name.
    pub fn add(&mut self, name: &str, doc: &str, bytes: &[u8]) -> syn::Ident {
        let (name, len) = (syn::Ident::new(name, Span::call_site()), number(bytes.len()));
        let literal = byte_string(bytes, self.audience);
        let doc = format!(" {doc}");
        self.items
            .extend(quote!(#[doc = #doc] static #name: [::core::primitive::u8; #len] = *#literal;));
        name
    }

    /// Adds a table of cells of several bytes, and returns the slice of its cells.
    pub fn add_cells<const N: usize>(
        &mut self,
        name: &str,
        doc: &str,
        cells: &[[u8; N]],
    ) -> TokenStream {
        let name = self.add(name, doc, cells.as_flattened());
        quote!(#name.as_chunks().0)
    }

    /// Adds a table with `stride` cells of two bytes in a row, and returns the slice of its cells.
    pub fn add_rows(
        &mut self,
        name: &str,
        doc: &str,
        table: &[[u8; 2]],
        stride: usize,
    ) -> TokenStream {
        let cells: Vec<u16> = table.iter().copied().map(u16::from_le_bytes).collect();
        let is_read = self.audience == Audience::People;
        let Some(edits) = is_read.then(|| rows::edits(&cells, stride)).flatten() else {
            return self.add_cells(name, doc, table);
        };
        let (name, doc) = (format_ident!("{name}"), format!(" {doc}"));
        let (count, stride) = (number(cells.len() / stride), number(stride));
        let edits = byte_string(&edits, self.audience);
        self.items.extend(quote! {
            #[doc = #doc]
            static #name: [[[::core::primitive::u8; 2]; #stride]; #count] = __lexgen::expand_rows(#edits);
        });
        quote!(#name.as_flattened())
    }
}
