//! The tables, and the `Grammar` impl that hands them to the runtime.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::literals::{Audience, byte_string, little_endian, number, optional};
use super::{closers, direct, lints, rows};
use crate::automata::nfa::{Guard, Mark};
use crate::grammar::{Grammar, LineEnds, ModeChange, Options, Recovery};
use crate::plan::Plan;
use crate::plan::actions::Action;
use crate::plan::folded::Folded;
use crate::plan::gaps::Clues;
use crate::plan::groups::{Instruction, Program};
use crate::plan::keywords::Keywords;
use crate::plan::lanes::{Gaps, Lanes};
use crate::plan::tables::{Question, Tables};

pub(super) fn grammar_impl(grammar: &Grammar, plan: &Plan, audience: Audience) -> TokenStream {
    let mut statics = Statics { audience, items: TokenStream::new() };
    // Without direct code the exact scanner may read every token, and must stay quick.
    let folded = plan.direct.as_ref().and_then(|_| Folded::new(&plan.tables));
    let tables = tables(&plan.tables, folded, &mut statics);
    let keywords = optional(plan.keywords.as_ref().map(|table| keywords(table, &mut statics)));
    let lane_cells = plan.lanes.as_ref().and_then(|table| packed_lane_cells(table, audience));
    let is_packed = lane_cells.is_some();
    let lanes = optional(plan.lanes.as_ref().map(|table| lanes(table, is_packed, &mut statics)));
    let gaps = plan.lanes.as_ref().and_then(|lanes| Some(gaps(lanes.gaps.as_ref()?, &mut statics)));
    let patience = optional(plan.patience.map(number));
    let first_special = number(plan.actions.first_special);
    let moves = plan.actions.special().iter().map(|effect| optional(effect.change.map(mode_move)));
    let programs = plan.programs.iter().map(|found| optional(found.as_ref().map(program)));
    let max_depth = number(grammar.stack_depth());
    let (text, skip_mark, round_errors_up) =
        (grammar.options.text, grammar.options.skip_mark, grammar.options.round_errors_up);
    let direct = plan.direct.as_ref().map(|roots| direct::function(grammar, plan, roots, audience));
    let skip_rules = skip_rules(grammar, plan);
    let closers = closers::items(plan);
    let options = options(grammar, plan);
    let (statics, always_inline) = (statics.items, lints::always_inline());
    quote! {
        impl __lexgen::Grammar for __Grammar {
            type Stack = [::core::primitive::u64; MACHINE.stack_words()];
            type Memo = [::core::primitive::u64; MACHINE.memo_words()];
            type Threads = [__lexgen::Thread; MACHINE.threads()];

            #always_inline
            fn machine(self) -> &'static __lexgen::Machine {
                MACHINE
            }

            #lane_cells

            #gaps

            #skip_rules

            #options

            #closers

            #direct
        }

        const MACHINE: &__lexgen::Machine = &__lexgen::Machine {
            text: #text,
            #tables
            patience: #patience,
            keywords: #keywords,
            first_special: #first_special,
            moves: &[#(#moves),*],
            programs: &[#(#programs),*],
            max_depth: #max_depth,
            lanes: #lanes,
            skip_mark: #skip_mark,
            round_errors_up: #round_errors_up,
        };

        #statics
    }
}

/// Tells the runtime which of the actions that run code belong to skip rules, if any do.
fn skip_rules(grammar: &Grammar, plan: &Plan) -> Option<TokenStream> {
    let is_skip = |&action: &Action| plan.actions.variant(grammar, action).is_none();
    let actions: Vec<Literal> = (0..plan.actions.count()).filter(is_skip).map(number).collect();
    (!actions.is_empty()).then(|| {
        quote! {
            #[inline]
            fn is_skip_rule(self, __action: __lexgen::Action) -> ::core::primitive::bool {
                #(__action == #actions)||*
            }
        }
    })
}

/// The methods that differ from their defaults.
fn options(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let choice = |method: &str, kind: &str, value: String| {
        let [method, kind, value] = [method, kind, &value].map(|name| format_ident!("{name}"));
        quote!(#[inline] fn #method(self) -> __lexgen::#kind { __lexgen::#kind::#value })
    };
    let Options { recovery, line_ends, .. } = grammar.options;
    let recovery = (recovery != Recovery::Longest)
        .then(|| choice("recovery", "Recovery", format!("{recovery:?}")));
    let line_ends = (line_ends != LineEnds::Lf)
        .then(|| choice("line_ends", "LineEnds", format!("{line_ends:?}")));
    let kinds = (grammar.options.kind.as_ref()).map(|_| {
        quote!(
            const HAS_KINDS: ::core::primitive::bool = true;
        )
    });
    let empty_rules = (plan.actions.has_empty_rules).then(|| {
        quote!(
            #[inline]
            fn has_empty_rules(self) -> ::core::primitive::bool {
                true
            }
        )
    });
    quote!(#kinds #recovery #line_ends #empty_rules)
}

pub(super) fn stub() -> TokenStream {
    quote! {
        impl __lexgen::Grammar for __Grammar {
            type Stack = [::core::primitive::u64; 0];
            type Memo = [::core::primitive::u64; 0];
            type Threads = [__lexgen::Thread; 0];

            fn machine(self) -> &'static __lexgen::Machine {
                __lexgen::unknown_action()
            }
        }
    }
}

/// The tables so far.
struct Statics {
    audience: Audience,
    items: TokenStream,
}

impl Statics {
    /// Adds a static, and returns its name.
    fn add(&mut self, name: &str, doc: &str, bytes: &[u8]) -> syn::Ident {
        let (name, len) = (syn::Ident::new(name, Span::call_site()), number(bytes.len()));
        let literal = byte_string(bytes, self.audience);
        let doc = format!(" {doc}");
        self.items
            .extend(quote!(#[doc = #doc] static #name: [::core::primitive::u8; #len] = *#literal;));
        name
    }

    /// Adds a table with `stride` cells of two bytes in a row, and returns the slice of its cells.
    fn add_rows(&mut self, name: &str, doc: &str, bytes: &[u8], stride: usize) -> TokenStream {
        let cells: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
        let is_read = self.audience == Audience::People;
        let Some(edits) = is_read.then(|| rows::edits(&cells, stride)).flatten() else {
            let name = self.add(name, doc, bytes);
            return quote!(#name.as_chunks().0);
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

fn tables(tables: &Tables, folded: Option<Folded>, statics: &mut Statics) -> TokenStream {
    let columns = statics.add("COLUMNS", "The column of each byte.", &tables.columns);
    let (stride, next) = match folded {
        Some(folded) => (folded.stride, folded_cells(&folded, statics)),
        None => (tables.stride, cells(tables, statics)),
    };
    let actions =
        statics.add("ACTIONS", "The action of each state.", &little_endian(&tables.actions));
    let tests = tables.tests.iter().map(|test| {
        let [condition, yes, no] = test.map(number);
        quote!(__lexgen::Test { condition: #condition, yes: #yes, no: #no })
    });
    let conditions = tables.conditions.iter().map(|question| {
        let (kind, value) = match *question {
            Question::Sides(sides) => (quote!(Sides), number(sides.0)),
            Question::Ahead(start) => (quote!(Ahead), number(start)),
        };
        quote!(__lexgen::Condition::#kind(#value))
    });
    let (stride, word) = (number(stride), number(tables.word));
    let starts = tables.starts.iter().copied().map(number);
    quote! {
        columns: &#columns,
        stride: #stride,
        next: __lexgen::Cells::#next,
        actions: #actions.as_chunks().0,
        tests: &[#(#tests),*],
        conditions: &[#(#conditions),*],
        starts: &[#(#starts),*],
        word: #word,
    }
}

fn cells(tables: &Tables, statics: &mut Statics) -> TokenStream {
    let (name, doc) = ("NEXT", "A row of next states for each state.");
    if tables.width == 2 {
        let cells = statics.add_rows(name, doc, &tables.next, tables.stride);
        return quote!(U16(#cells));
    }
    let next = statics.add(name, doc, &tables.next);
    if tables.width == 1 { quote!(U8(&#next)) } else { quote!(U32(#next.as_chunks().0)) }
}

fn folded_cells(Folded { numbers, parts, .. }: &Folded, statics: &mut Statics) -> TokenStream {
    let numbers = statics.add("ROWS", "The parts of each state's row.", &little_endian(numbers));
    let parts = statics.add("PARTS", "The next states in each part.", parts);
    quote!(Folded { numbers: #numbers.as_chunks().0, parts: #parts.as_chunks().0 })
}

fn keywords(table: &Keywords, statics: &mut Statics) -> TokenStream {
    let slots =
        statics.add("KEYWORD_SLOTS", "The keywords, by their hash.", table.slots.as_flattened());
    let displacements = little_endian(&table.displacements);
    let displacements =
        statics.add("KEYWORD_SHIFTS", "What makes the hash perfect.", &displacements);
    let case = format_ident!("{}", format!("{:?}", table.case));
    let (multipliers, otherwise) = (table.multipliers.map(number), number(table.otherwise));
    quote! {
        __lexgen::Keywords {
            case: __lexgen::Case::#case,
            multipliers: [#(#multipliers),*],
            displacements: #displacements.as_chunks().0,
            slots: #slots.as_chunks().0,
            otherwise: #otherwise,
        }
    }
}

fn lanes(table: &Lanes, is_packed: bool, statics: &mut Statics) -> TokenStream {
    let columns =
        statics.add("LANE_COLUMNS", "The column of each byte, for the lanes.", &table.columns);
    let cells = if is_packed {
        quote!(&[])
    } else {
        let doc = "The automaton with its restarts built in.";
        let cells = statics.add("LANE_CELLS", doc, &little_endian(&table.cells));
        quote!(#cells.as_chunks().0)
    };
    let actions = statics.add(
        "LANE_ACTIONS",
        "The action of each state, for the lanes.",
        &little_endian(&table.actions),
    );
    let (mode, has_words) = (number(table.mode), table.has_words);
    let [action_shift, first_fresh, first_skip, end_skip] =
        [table.action_shift.into(), table.first_fresh, table.skips.start, table.skips.end]
            .map(number);
    quote! {
        __lexgen::Lanes {
            mode: #mode,
            columns: &#columns,
            cells: #cells,
            actions: #actions.as_chunks().0,
            action_shift: #action_shift,
            first_fresh: #first_fresh,
            first_skip: #first_skip,
            end_skip: #end_skip,
            has_words: #has_words,
        }
    }
}

/// The method that gives the lanes' cells, if they are worth packing.
fn packed_lane_cells(table: &Lanes, audience: Audience) -> Option<TokenStream> {
    let stride = lane_stride(table);
    let edits = byte_string(&rows::edits(&table.cells, stride)?, audience);
    let (count, stride) = (number(table.cells.len() / stride), number(stride));
    Some(quote! {
        fn lane_cells(self) -> &'static [[::core::primitive::u8; 2]] {
            static CELLS: __lexgen::PackedRows<#stride, #count> = __lexgen::PackedRows::new(#edits);
            CELLS.cells()
        }
    })
}

fn lane_stride(table: &Lanes) -> usize {
    let columns = table.columns.iter().chain(table.gaps.iter().flat_map(|gaps| &gaps.columns));
    columns.max().map_or(0, |&last| usize::from(last) + 1)
}

fn gaps(Gaps { columns, clues }: &Gaps, statics: &mut Statics) -> TokenStream {
    let columns = statics.add("GAP_COLUMNS", "The lanes' columns, with those for gaps.", columns);
    let Clues { line, block: [opener, closer], quote, marks, letters, settling, shunned } = *clues;
    let string_quote = optional(quote.map(Literal::byte_character));
    let [line, opener, closer] = [line, opener, closer].map(|pair| Literal::byte_string(&pair));
    let [marks, letters, settling, shunned] =
        [marks, letters, settling, shunned].map(|set| Literal::byte_string(&set.0));
    quote! {
        #[inline]
        fn gaps(self) -> ::core::option::Option<&'static __lexgen::Gaps> {
            static GAPS: __lexgen::Gaps = __lexgen::Gaps {
                columns: &#columns,
                line: *#line,
                block: [*#opener, *#closer],
                quote: #string_quote,
                marks: *#marks,
                letters: *#letters,
                settling: *#settling,
                shunned: *#shunned,
            };
            ::core::option::Option::Some(&GAPS)
        }
    }
}

fn mode_move(change: ModeChange<u8>) -> TokenStream {
    match change.map(|&mode| number(mode)) {
        ModeChange::Push(mode) => quote!(__lexgen::Move::Push(#mode)),
        ModeChange::Pop => quote!(__lexgen::Move::Pop),
        ModeChange::PushDeferred => unreachable!("no front end makes this move"),
        ModeChange::Switch(mode) => quote!(__lexgen::Move::Switch(#mode)),
    }
}

fn program(program: &Program) -> TokenStream {
    let (names, width) = (&program.names, number(program.width));
    let instructions = program.instructions.iter().map(instruction);
    quote! {
        __lexgen::Program {
            names: &[#(#names),*],
            instructions: &[#(__lexgen::Instruction::#instructions),*],
            width: #width,
        }
    }
}

fn instruction(instruction: &Instruction) -> TokenStream {
    match *instruction {
        Instruction::Bytes(ref moves) => {
            let moves = moves.iter().map(|&(low, high, to)| {
                let (low, high, to) = (number(low), number(high), number(to));
                quote!((#low, #high, #to))
            });
            quote!(Bytes(&[#(#moves),*]))
        }
        Instruction::Split(ref targets) => {
            let targets = targets.iter().copied().map(number);
            quote!(Split(&[#(#targets),*]))
        }
        Instruction::Mark(mark @ (Mark::Open(group) | Mark::Close(group)), next) => {
            let kind = if matches!(mark, Mark::Open(_)) { quote!(Open) } else { quote!(Close) };
            let (group, next) = (number(group), number(next));
            quote!(#kind { group: #group, next: #next })
        }
        Instruction::Test(Guard { condition, expect, .. }, next) => {
            let (condition, next) = (number(condition), number(next));
            quote!(Test { condition: #condition, expect: #expect, next: #next })
        }
        Instruction::InnerTest(Guard { condition, expect, .. }, next) => {
            let (condition, next) = (number(condition), number(next));
            quote!(InnerTest { condition: #condition, expect: #expect, next: #next })
        }
        Instruction::Accept => quote!(Accept),
    }
}
