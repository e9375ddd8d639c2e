//! The machine, and the `Tables` impl that hands it to the runtime.

use bumpalo::Bump;
use lexgen_tables::effect::Effect;
use lexgen_tables::keywords::Keywords;
use lexgen_tables::machine::{Cells, Machine};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::literals::{Audience, little_endian, optional};
use super::statics::Statics;
use super::tables::Print;
use super::{direct, lanes, lints};
use crate::grammar::Grammar;
use crate::plan::Plan;
use crate::plan::table::folded::Folded;

pub(super) fn grammar_impl(grammar: &Grammar, plan: &Plan, audience: Audience) -> TokenStream {
    let (arena, mut statics) = (Bump::new(), Statics { audience, items: TokenStream::new() });
    let mut machine = plan.machine(grammar, &arena);
    // Without direct code the table scanner may read every token, and must stay quick.
    if let Some(folded) = plan.direct.as_ref().and_then(|_| Folded::new(&plan.tables)) {
        let [numbers, parts] = [&little_endian(&folded.numbers), &folded.parts]
            .map(|bytes| arena.alloc_slice_copy(bytes).as_chunks().0);
        (machine.stride, machine.next) = (folded.stride, Cells::Folded { numbers, parts });
    }
    let packed = machine.lanes.as_ref().and_then(|table| lanes::packed_cells(table, audience));
    let value = print(&machine, packed.is_some(), &mut statics);
    let lane_cells = packed
        .unwrap_or_else(|| quote!(MACHINE.lanes.as_ref().map_or(&[], |__lanes| __lanes.cells)));
    let (is_small, direct) = match &plan.direct {
        Some(roots) => direct::function(grammar, plan, roots, audience),
        None => (true, no_direct_code()),
    };
    let needs_heap = plan.needs_heap.then(|| {
        quote!(
            const _: () = __lexgen::require_alloc();
        )
    });
    let needs_scanners = grammar.options.runtime.as_ref().map(|_| {
        quote!(
            const _: () = __lexgen::require_scanners(MACHINE);
        )
    });
    let (has_kinds, statics, always_inline) =
        (grammar.options.kind.is_some(), statics.items, lints::always_inline());
    quote! {
        impl __lexgen::Tables for __Grammar {
            type Stack = [::core::primitive::u64; MACHINE.stack_words()];
            type Memo = [::core::primitive::u64; MACHINE.memo_words()];
            type Threads = [__lexgen::Thread; MACHINE.threads()];
            type Machine<'t> = __lexgen::MachineRef<'t>;

            const IS_SMALL: ::core::primitive::bool = #is_small;
            const HAS_KINDS: ::core::primitive::bool = #has_kinds;

            #always_inline
            fn machine(&self) -> Self::Machine<'_> {
                __lexgen::MachineRef(MACHINE)
            }

            #always_inline
            fn outline(&self) -> __lexgen::Outline {
                const { __lexgen::Outline::of(MACHINE) }
            }

            #[inline]
            fn static_machine(&self) -> ::core::option::Option<&'static dyn __lexgen::StaticMachine> {
                ::core::option::Option::Some(MACHINE)
            }

            fn lane_cells(&self) -> &[[::core::primitive::u8; 2]] {
                #lane_cells
            }

            #direct
        }

        const MACHINE: &__lexgen::Machine<'static> = &#value;

        #needs_heap
        #needs_scanners

        #statics
    }
}

/// An impl that has the right types and nothing more.
pub(super) fn stub() -> TokenStream {
    let direct = no_direct_code();
    quote! {
        impl __lexgen::Tables for __Grammar {
            type Stack = [::core::primitive::u64; 0];
            type Memo = [::core::primitive::u64; 0];
            type Threads = [__lexgen::Thread; 0];
            type Machine<'t> = __lexgen::MachineRef<'t>;

            const IS_SMALL: ::core::primitive::bool = true;
            const HAS_KINDS: ::core::primitive::bool = true;

            fn machine(&self) -> Self::Machine<'_> {
                __lexgen::unknown_action()
            }

            fn static_machine(&self) -> ::core::option::Option<&'static dyn __lexgen::StaticMachine> {
                ::core::option::Option::None
            }

            fn lane_cells(&self) -> &[[::core::primitive::u8; 2]] {
                &[]
            }

            #direct
        }
    }
}

fn no_direct_code() -> TokenStream {
    let function = direct::falling_back();
    quote!(#[inline] #function)
}

fn print(machine: &Machine<'_>, has_packed_lanes: bool, statics: &mut Statics) -> TokenStream {
    macro_rules! fields {
        ($($small:ident),*; $($large:ident: $value:expr),*) => {{
            let Machine { $($small,)* $($large,)* } = *machine;
            let values = [$($value.into_token_stream(),)* $($small.print(),)*];
            let names = [$(quote!($large),)* $(quote!($small),)*];
            quote!(__lexgen::Machine { #(#names: #values),* })
        }};
    }
    fields!(
        text, stride, tests, conditions, starts, classes, error_class, word, patience,
        first_special, first_checked, updates, has_simple_groups,
        mode_changes, programs, closers, messages, end_rules, otherwise,
        tagged_rules, indentation, has_empty_rules, max_depth, recovery, line_ends,
        skips_byte_order_mark, round_errors_up;
        effects: {
            let effects = effects.iter().map(|effect| match *effect {
                Effect::NONE => quote!(__lexgen::Effect::NONE),
                _ => effect.print(),
            });
            quote!(&[#(#effects),*])
        },
        columns: {
            let name = statics.add("COLUMNS", "The column of each byte.", columns);
            quote!(&#name)
        },
        next: cells(next, machine.stride, statics),
        actions: statics.add_cells("ACTIONS", "The action of each state.", actions),
        keywords: optional(keywords.map(|table| keyword_table(table, statics))),
        lanes: optional(lanes.map(|table| lanes::table(&table, has_packed_lanes, statics)))
    )
}

fn cells(cells: Cells<'_>, stride: usize, statics: &mut Statics) -> TokenStream {
    let (name, doc) = ("NEXT", "A row of next states for each state.");
    match cells {
        Cells::U8(cells) => {
            let name = statics.add(name, doc, cells);
            quote!(__lexgen::Cells::U8(&#name))
        }
        Cells::U16(cells) => {
            let cells = statics.add_rows(name, doc, cells, stride);
            quote!(__lexgen::Cells::U16(#cells))
        }
        Cells::U32(cells) => {
            let cells = statics.add_cells(name, doc, cells);
            quote!(__lexgen::Cells::U32(#cells))
        }
        Cells::Folded { numbers, parts } => {
            let numbers = statics.add_cells("ROWS", "The parts of each state's row.", numbers);
            let parts = statics.add_cells("PARTS", "The next states in each part.", parts);
            quote!(__lexgen::Cells::Folded { numbers: #numbers, parts: #parts })
        }
    }
}

fn keyword_table(table: Keywords<'_>, statics: &mut Statics) -> TokenStream {
    let Keywords { case, multipliers, displacements, slots, otherwise } = table;
    let slots = statics.add_cells("KEYWORD_SLOTS", "The keywords, by their hash.", slots);
    let displacements =
        statics.add_cells("KEYWORD_SHIFTS", "What makes the hash perfect.", displacements);
    let (case, multipliers, otherwise) = (case.print(), multipliers.print(), otherwise.print());
    quote! {
        __lexgen::Keywords {
            case: #case,
            multipliers: #multipliers,
            displacements: #displacements,
            slots: #slots,
            otherwise: #otherwise,
        }
    }
}
