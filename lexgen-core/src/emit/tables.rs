//! The small tables, as constant expressions. Each is taken apart whole, so that a field which is
//! not printed does not compile.

use lexgen_tables::closer::{Closer, Tag};
use lexgen_tables::context::{ContextSet, EndRule, Indentation, Otherwise, TaggedRule};
use lexgen_tables::effect::{Effect, Line, ModeChange, Text};
use lexgen_tables::fold::{Fold, fold_ascii};
use lexgen_tables::keywords::Case;
use lexgen_tables::machine::{Condition, Test};
use lexgen_tables::options::{LineEnds, Recovery};
use lexgen_tables::program::{Instruction, Program};
use lexgen_tables::update::Update;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::literals::{number, optional};

/// A value that can be written as a constant expression.
pub(super) trait Print {
    fn print(&self) -> TokenStream;
}

/// Prints structs field by field.
macro_rules! structs {
    ($($name:ident $(<$life:lifetime>)? { $($field:ident),* })*) => {$(
        impl Print for $name $(<$life>)? {
            fn print(&self) -> TokenStream {
                let Self { $($field),* } = self;
                let values = [$($field.print()),*];
                let fields = [$(quote!($field)),*];
                quote!(__lexgen::$name { #(#fields: #values),* })
            }
        }
    )*};
}

/// Prints enums whose variants have no fields.
macro_rules! choices {
    ($($name:ident),*) => {$(
        impl Print for $name {
            fn print(&self) -> TokenStream {
                let variant = format_ident!("{}", format!("{self:?}"));
                quote!(__lexgen::$name::#variant)
            }
        }
    )*};
}

macro_rules! numbers {
    ($($name:ty),*) => {$(
        impl Print for $name {
            fn print(&self) -> TokenStream {
                number(*self).into_token_stream()
            }
        }
    )*};
}

structs! {
    Closer { whole, opener, firsts, tag, is_skipped }
    Effect { text, class, line, closes_at_end, tag_group, defers }
    EndRule<'_> { action, contexts }
    Indentation { indent, dedent, max_depth }
    Otherwise { action, next, firsts }
    TaggedRule<'_> { action, contexts, pattern, outranked_by }
    Program<'_> { names, instructions, width }
    Tag { group, fold, before, blank, most_blanks, between, after, firsts, may_lead }
    Test { condition, yes, no }
    Update { kept, set, action, growth, flags }
}
choices!(Case, Line, LineEnds, Recovery, Text);
numbers!(u8, u16, u32, u64, usize);

impl Print for bool {
    fn print(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl Print for &str {
    fn print(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl<T: Print> Print for Option<T> {
    fn print(&self) -> TokenStream {
        optional(self.as_ref().map(T::print))
    }
}

impl<T: Print, const N: usize> Print for [T; N] {
    fn print(&self) -> TokenStream {
        let items = self.iter().map(T::print);
        quote!([#(#items),*])
    }
}

impl<T: Print> Print for &[T] {
    fn print(&self) -> TokenStream {
        let items = self.iter().map(T::print);
        quote!(&[#(#items),*])
    }
}

impl Print for (u8, u8, u32) {
    fn print(&self) -> TokenStream {
        let (low, high, to) = (number(self.0), number(self.1), number(self.2));
        quote!((#low, #high, #to))
    }
}

impl Print for ContextSet<'_> {
    fn print(&self) -> TokenStream {
        let bits = self.0.print();
        quote!(__lexgen::ContextSet(#bits))
    }
}

impl Print for Fold {
    fn print(&self) -> TokenStream {
        // Neither function is ever inlined, so each has one address.
        if std::ptr::fn_addr_eq(*self, fold_ascii as Fold) {
            quote!(__lexgen::fold_ascii)
        } else {
            quote!(__lexgen::fold_unicode)
        }
    }
}

impl Print for Condition {
    fn print(&self) -> TokenStream {
        let (kind, value) = match *self {
            Self::Sides(pairs) => (quote!(Sides), number(pairs)),
            Self::Ahead(start) => (quote!(Ahead), number(start)),
        };
        quote!(__lexgen::Condition::#kind(#value))
    }
}

impl Print for ModeChange {
    fn print(&self) -> TokenStream {
        let (kind, mode) = match *self {
            Self::Push(mode) => (quote!(Push), Some(number(mode))),
            Self::Pop => (quote!(Pop), None),
            Self::PushDeferred => (quote!(PushDeferred), None),
            Self::Switch(mode) => (quote!(Switch), Some(number(mode))),
        };
        let mode = mode.map(|mode| quote!((#mode)));
        quote!(__lexgen::ModeChange::#kind #mode)
    }
}

impl Print for Instruction<'_> {
    fn print(&self) -> TokenStream {
        let list = |kind: TokenStream, items: TokenStream| quote!(#kind(#items));
        let mark = |kind: TokenStream, group: u32, next: u32| {
            let (group, next) = (number(group), number(next));
            quote!(#kind { group: #group, next: #next })
        };
        let test = |kind: TokenStream, condition: u32, expect: bool, next: u32| {
            let (condition, next) = (number(condition), number(next));
            quote!(#kind { condition: #condition, expect: #expect, next: #next })
        };
        let variant = match *self {
            Self::Bytes(moves) => list(quote!(Bytes), moves.print()),
            Self::Split(targets) => list(quote!(Split), targets.print()),
            Self::Open { group, next } => mark(quote!(Open), group, next),
            Self::Close { group, next } => mark(quote!(Close), group, next),
            Self::Test { condition, expect, next } => test(quote!(Test), condition, expect, next),
            Self::InnerTest { condition, expect, next } => {
                test(quote!(InnerTest), condition, expect, next)
            }
            Self::Accept => quote!(Accept),
        };
        quote!(__lexgen::Instruction::#variant)
    }
}
