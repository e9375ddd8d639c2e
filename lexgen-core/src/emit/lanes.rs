//! The lanes' table.

use lexgen_tables::lanes::{Contexts, Decisions, Gaps, Lanes};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{Audience, byte_string, number, optional};
use super::rows;
use super::statics::Statics;
use super::tables::Print;

/// The table, without its cells if they are packed.
pub(super) fn table(lanes: &Lanes<'_>, is_packed: bool, statics: &mut Statics) -> TokenStream {
    let Lanes {
        only_context,
        columns,
        cells,
        actions,
        action_shift,
        first_boundary,
        first_skip,
        end_skip,
        has_words,
        shortest_block,
        gaps,
        contexts,
        decisions,
    } = *lanes;
    let columns = statics.add("LANE_COLUMNS", "The column of each byte, for the lanes.", columns);
    let cells = if is_packed {
        quote!(&[])
    } else {
        statics.add_cells("LANE_CELLS", "The automaton with its restarts built in.", cells)
    };
    let actions =
        statics.add_cells("LANE_ACTIONS", "The action of each state, for the lanes.", actions);
    let gaps = optional(gaps.map(|table| self::gaps(table, statics)));
    let contexts = optional(contexts.map(|table| self::contexts(table, statics)));
    let decisions = optional(decisions.map(|table| self::decisions(table, statics)));
    let [only_context, action_shift, first_boundary, first_skip, end_skip, shortest_block] =
        [only_context, action_shift.into(), first_boundary, first_skip, end_skip, shortest_block]
            .map(|value: u16| number(value));
    quote! {
        __lexgen::Lanes {
            only_context: #only_context,
            columns: &#columns,
            cells: #cells,
            actions: #actions,
            action_shift: #action_shift,
            first_boundary: #first_boundary,
            first_skip: #first_skip,
            end_skip: #end_skip,
            has_words: #has_words,
            shortest_block: #shortest_block,
            gaps: #gaps,
            contexts: #contexts,
            decisions: #decisions,
        }
    }
}

/// The body of `lane_cells`, if the cells are worth packing.
pub(super) fn packed_cells(lanes: &Lanes<'_>, audience: Audience) -> Option<TokenStream> {
    let columns = lanes.columns.iter().chain(lanes.gaps.iter().flat_map(|gaps| gaps.columns));
    let stride = columns.max().map_or(0, |&last| usize::from(last) + 1);
    let cells: Vec<u16> = lanes.cells.iter().copied().map(u16::from_le_bytes).collect();
    let edits = byte_string(&rows::edits(&cells, stride)?, audience);
    let (count, stride) = (number(cells.len() / stride), number(stride));
    Some(quote! {
        static CELLS: __lexgen::PackedRows<#stride, #count> = __lexgen::PackedRows::new(#edits);
        CELLS.cells()
    })
}

fn contexts(contexts: Contexts<'_>, statics: &mut Statics) -> TokenStream {
    let Contexts { set_of, members, restarts, sets_after, first_choice, choices } = contexts;
    let set_of = statics.add("SET_OF", "A set of the lanes for each context.", set_of);
    let members = statics.add("SET_MEMBERS", "The contexts in each set.", members);
    let restarts = statics.add_cells("SET_RESTARTS", "Where each set begins.", restarts);
    let sets_after = statics.add("SETS_AFTER", "The set that follows each state.", sets_after);
    let choices = statics.add_cells("CHOICES", "Actions that depend on the context.", choices);
    let first_choice = number(first_choice);
    quote! {
        __lexgen::Contexts {
            set_of: &#set_of,
            members: &#members,
            restarts: #restarts,
            sets_after: &#sets_after,
            first_choice: #first_choice,
            choices: #choices,
        }
    }
}

fn decisions(decisions: Decisions<'_>, statics: &mut Statics) -> TokenStream {
    let Decisions { first, columns, stride, cells, settled } = decisions;
    let columns = statics.add("DECISION_COLUMNS", "The column of each byte there.", columns);
    let cells = statics.add_cells("DECISIONS", "What reads on from the end of a token.", cells);
    let settled = statics.add_cells("SETTLED", "What one byte of that comes to.", settled);
    let (first, stride) = (number(first), number(stride));
    quote! {
        __lexgen::Decisions {
            first: #first,
            columns: &#columns,
            stride: #stride,
            cells: #cells,
            settled: #settled,
        }
    }
}

fn gaps(gaps: Gaps<'_>, statics: &mut Statics) -> TokenStream {
    let Gaps {
        columns,
        line,
        block: [opener, closer],
        quote,
        marks,
        letters,
        non_keyword,
        non_name,
    } = gaps;
    let columns = statics.add("GAP_COLUMNS", "The lanes' columns, with those for gaps.", columns);
    let string_quote = quote.print();
    let [line, opener, closer] = [line, opener, closer].map(|pair| Literal::byte_string(&pair));
    let [marks, letters, non_keyword, non_name] =
        [marks, letters, non_keyword, non_name].map(|set| Literal::byte_string(&set));
    quote! {
        __lexgen::Gaps {
            columns: &#columns,
            line: *#line,
            block: [*#opener, *#closer],
            quote: #string_quote,
            marks: *#marks,
            letters: *#letters,
            non_keyword: *#non_keyword,
            non_name: *#non_name,
        }
    }
}
