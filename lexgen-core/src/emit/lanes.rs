//! The lanes' table.

use lexgen_tables::lanes::{Gaps, Lanes};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{Audience, byte_string, number, optional};
use super::rows;
use super::statics::Statics;
use super::tables::Print;

/// The table, without its cells if they are packed.
pub(super) fn table(lanes: &Lanes<'_>, is_packed: bool, statics: &mut Statics) -> TokenStream {
    let Lanes {
        mode,
        columns,
        cells,
        actions,
        action_shift,
        first_fresh,
        first_skip,
        end_skip,
        has_words,
        gaps,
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
    let [mode, action_shift, first_fresh, first_skip, end_skip] =
        [mode.into(), action_shift.into(), first_fresh, first_skip, end_skip]
            .map(|value: u16| number(value));
    quote! {
        __lexgen::Lanes {
            mode: #mode,
            columns: &#columns,
            cells: #cells,
            actions: #actions,
            action_shift: #action_shift,
            first_fresh: #first_fresh,
            first_skip: #first_skip,
            end_skip: #end_skip,
            has_words: #has_words,
            gaps: #gaps,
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

fn gaps(gaps: Gaps<'_>, statics: &mut Statics) -> TokenStream {
    let Gaps { columns, line, block: [opener, closer], quote, marks, letters, settling, shunned } =
        gaps;
    let columns = statics.add("GAP_COLUMNS", "The lanes' columns, with those for gaps.", columns);
    let string_quote = quote.print();
    let [line, opener, closer] = [line, opener, closer].map(|pair| Literal::byte_string(&pair));
    let [marks, letters, settling, shunned] =
        [marks, letters, settling, shunned].map(|set| Literal::byte_string(&set));
    quote! {
        __lexgen::Gaps {
            columns: &#columns,
            line: *#line,
            block: [*#opener, *#closer],
            quote: #string_quote,
            marks: *#marks,
            letters: *#letters,
            settling: *#settling,
            shunned: *#shunned,
        }
    }
}
