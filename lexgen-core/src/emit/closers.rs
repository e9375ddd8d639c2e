//! The closers, as items of the `Grammar` impl.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{number, optional};
use crate::grammar::Case;
use crate::plan::Plan;
use crate::plan::closers::{Closer, Tag};

pub(super) fn items(plan: &Plan) -> Option<TokenStream> {
    let closers = plan.closers.iter().map(|found| optional(found.as_ref().map(closer)));
    (!plan.closers.is_empty()).then(|| {
        quote! {
            const HAS_CLOSERS: ::core::primitive::bool = true;

            #[inline]
            fn closers(self) -> &'static [::core::option::Option<__lexgen::Closer>] {
                static CLOSERS: &[::core::option::Option<__lexgen::Closer>] = &[#(#closers),*];
                CLOSERS
            }
        }
    })
}

fn closer(closer: &Closer) -> TokenStream {
    let (whole, opener) = (number(closer.whole), optional(closer.opener.map(number)));
    let (firsts, is_skipped) = (closer.firsts.map(number), closer.is_skipped);
    let tag = optional(closer.tag.as_ref().map(tag));
    quote! {
        __lexgen::Closer {
            whole: #whole,
            opener: #opener,
            firsts: [#(#firsts),*],
            tag: #tag,
            is_skipped: #is_skipped,
        }
    }
}

fn tag(&Tag { group, case, parts, most_blanks, firsts, may_lead }: &Tag) -> TokenStream {
    let fold = optional(match case {
        Case::Exact => None,
        Case::Ascii => Some(quote!(__lexgen::fold_ascii)),
        Case::Unicode => Some(quote!(__lexgen::fold_unicode)),
    });
    let [before, blank, between, after] = parts.map(number);
    let (group, firsts) = (number(group), firsts.map(number));
    let most_blanks = optional(most_blanks.map(number));
    quote! {
        __lexgen::Tag {
            group: #group,
            fold: #fold,
            before: #before,
            blank: #blank,
            most_blanks: #most_blanks,
            between: #between,
            after: #after,
            firsts: [#(#firsts),*],
            may_lead: #may_lead,
        }
    }
}
