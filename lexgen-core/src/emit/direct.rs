//! Direct code, as nested `match` expressions.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::literals::{Audience, byte_string, number};
use crate::automata::dfa::DfaId;
use crate::grammar::Grammar;
use crate::plan::Plan;
use crate::plan::actions::{Action, FALLBACK, SKIP, WORD};
use crate::plan::direct::shared;
use crate::plan::direct::{Arm, Node, Root, Run, Then};

const MOST_SMALL_NODES: usize = 100;
/// Nobody reads more code than this, so its bytes are written as numbers, which are shorter.
const MOST_READABLE_NODES: usize = 1000;

/// Whether the code is small, and the method `direct`.
pub(super) fn function(
    grammar: &Grammar,
    plan: &Plan,
    roots: &[Root],
    audience: Audience,
) -> (bool, TokenStream) {
    let nodes: usize = roots.iter().map(Root::size).sum();
    let mut writer = Writer {
        byte: if nodes > MOST_READABLE_NODES {
            Literal::u8_unsuffixed
        } else {
            Literal::byte_character
        },
        grammar,
        plan,
        audience,
        names: BTreeMap::new(),
        skip: quote!(),
        shared: Vec::new(),
    };
    let mut modes: Vec<TokenStream> = roots.iter().map(|root| writer.mode(root)).collect();
    let mut body = modes.pop();
    if !modes.is_empty() {
        let numbers = roots[..modes.len()].iter().map(|root| {
            let contexts = root.contexts.iter().copied().map(number);
            quote!(#(#contexts)|*)
        });
        body = Some(quote!(match __context { #(#numbers => { #modes })* _ => { #body } }));
    }
    let names = writer.names.iter().map(|(&action, name)| {
        let action = number(action);
        quote!(const #name: __lexgen::Action = #action;)
    });
    let (signature, for_clippy) = (signature(quote!(mut __at)), falling_back());
    let function = quote! {
        // The lexer is right without direct code, and clippy would find fault with every line.
        #[cfg(clippy)]
        #for_clippy

        #[cfg(not(clippy))]
        #[cfg_attr(not(debug_assertions), inline(always))]
        #signature {
            use ::core::option::Option::Some;
            #(#names)*
            let mut __start = __at;
            let __action = 'token: { #body };
            (__action, __start..__at)
        }
    };
    (nodes <= MOST_SMALL_NODES, function)
}

/// The method `direct` for a grammar that has no direct code.
pub(super) fn falling_back() -> TokenStream {
    let signature = signature(quote!(__at));
    quote!(#signature { (__lexgen::action::FALLBACK, __at..__at) })
}

fn signature(at: TokenStream) -> TokenStream {
    quote! {
        fn direct(
            &self,
            __context: ::core::primitive::u16,
            __input: &[::core::primitive::u8],
            #at: ::core::primitive::usize,
        ) -> (__lexgen::Action, ::core::ops::Range<::core::primitive::usize>)
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    audience: Audience,
    /// Writes a byte in a pattern.
    byte: fn(u8) -> Literal,
    /// A constant for each action used, named after its variant.
    names: BTreeMap<Action, Ident>,
    /// What ends a skipped token here.
    skip: TokenStream,
    /// The nodes of this mode that are written once and jumped to.
    shared: Vec<&'a Node>,
}

impl<'a> Writer<'a> {
    fn mode(&mut self, root: &'a Root) -> TokenStream {
        self.shared = shared::nodes(root);
        let mut code = self.root(root);
        while let Some(node) = self.shared.pop() {
            let (label, node) = (shared_label(self.shared.len()), self.node(node));
            code = quote!(#label: { #code } #node);
        }
        code
    }

    fn root(&mut self, root: &Root) -> TokenStream {
        // The tightest bound lets the caller's checks on the action fold away.
        let actions = root.shortcuts.into_iter().filter(|&shortcut| shortcut < Root::SPACES);
        let whole_token = actions.max().map(|last| number(last + 1)).map(|end| {
            quote!(if __shortcut < #end { __at += 1; break 'token __shortcut as __lexgen::Action; })
        });
        let table = byte_string(&root.shortcuts, self.audience);
        let read_first = quote! {
            let Some(&__byte) = __input.get(__at) else { break 'token __lexgen::action::END };
            (__first, __shortcut) = (__byte, SHORTCUTS[__byte as ::core::primitive::usize]);
            #whole_token
        };
        let spaces = root.spaces.as_ref().map(|node| {
            self.skip = quote!(break 'spaces);
            let (node, shortcut) = (self.written_out(node), number(Root::SPACES));
            // Direct code has no loop over tokens, since the compiler would take it for a hot one.
            // In the rare grammar where spaces can follow spaces, those are left unsure.
            quote! {
                if __shortcut == #shortcut {
                    __at += 1;
                    'spaces: { #node }
                    __start = __at;
                    #read_first
                }
            }
        });
        self.skip = quote!(break 'token __lexgen::action::SKIP);
        let common = root.common.iter().zip(Root::FIRST_COMMON..).map(|(node, shortcut)| {
            let (node, shortcut) = (self.node(node), number(shortcut));
            quote!(if __shortcut == #shortcut { __at += 1; #node })
        });
        let common: TokenStream = common.collect();
        let arms: Vec<TokenStream> = root.arms.iter().map(|arm| self.arm(arm, true)).collect();
        quote! {
            /// For a byte that is a whole token, its action. The highest values pick a branch.
            static SHORTCUTS: [::core::primitive::u8; 256] = *#table;
            let (mut __first, mut __shortcut);
            #read_first
            #spaces
            #common
            match Some(__first) { #(#arms)* _ => break 'token __lexgen::action::FALLBACK }
        }
    }

    /// Statements that never fall through.
    fn node(&mut self, node: &Node) -> TokenStream {
        if let Some(index) = self.shared.iter().position(|&shared| shared == node) {
            let label = shared_label(index);
            return quote!(break #label;);
        }
        self.written_out(node)
    }

    /// As `node`, even if it is shared.
    fn written_out(&mut self, node: &Node) -> TokenStream {
        let run = node.run.as_ref().map(run);
        let otherwise = self.stop(node.otherwise);
        if node.arms.is_empty() && node.at_end == node.otherwise {
            return quote!(#run #otherwise;);
        }
        let arms: Vec<TokenStream> = node.arms.iter().map(|arm| self.arm(arm, false)).collect();
        let at_end = (node.at_end != node.otherwise).then(|| {
            let stop = self.stop(node.at_end);
            quote!(::core::option::Option::None => #stop,)
        });
        let body = quote!(#run match __input.get(__at) { #(#arms)* #at_end _ => #otherwise, });
        if node.is_loop {
            let label = label(node.state);
            return quote!(#label: loop { #body });
        }
        body
    }

    fn arm(&mut self, arm: &Arm, is_root: bool) -> TokenStream {
        // rustc tests ranges one by one, but makes one jump table of single bytes.
        let spelt_out = |&(low, high): &(u8, u8)| match is_root && high.is_ascii() {
            true => (low..=high).map(|byte| (byte, byte)).collect(),
            false => vec![(low, high)],
        };
        let byte = self.byte;
        let patterns = arm.bytes.iter().flat_map(spelt_out).map(|(low, high)| {
            let (first, last) = (byte(low), byte(high));
            if low == high { quote!(#first) } else { quote!(#first..=#last) }
        });
        let take = if arm.whole_character {
            quote!(__at = __lexgen::past_character(__input, __at);)
        } else {
            quote!(__at += 1;)
        };
        let then = match &arm.then {
            Then::Enter(node) => {
                let node = self.node(node);
                quote!({ #take #node })
            }
            Then::Repeat(state) => {
                let label = label(*state);
                quote!({ __lexgen::unlikely(); #take continue #label; })
            }
            Then::Stop(action) => self.stop(*action),
        };
        quote!(Some(#(#patterns)|*) => #then,)
    }

    fn stop(&mut self, action: Action) -> TokenStream {
        match action {
            SKIP => self.skip.clone(),
            FALLBACK => quote!(break 'token __lexgen::action::FALLBACK),
            WORD => quote!(
                break 'token __lexgen::word_action(&MACHINE.keywords, __input, __start..__at)
            ),
            _ => {
                let name = self.names.entry(action).or_insert_with(|| {
                    let variant = self.plan.actions.variant(self.grammar, action);
                    constant(
                        &variant.map_or("Skip".into(), |v| self.grammar.variant_name(v)),
                        action,
                    )
                });
                quote!(break 'token #name)
            }
        }
    }
}

/// The name for an action of the variant `name`, in a form that no lint objects to.
fn constant(name: &str, action: Action) -> Ident {
    let letters: String = name.chars().filter(char::is_ascii_alphabetic).collect();
    format_ident!("{}_{action}", letters.to_ascii_uppercase())
}

fn run(run: &Run) -> TokenStream {
    let function = if run.is_often_empty { quote!(run_if_any) } else { quote!(run) };
    let side = if run.inside { quote!(inside) } else { quote!(outside) };
    let bounds: Vec<u8> = run.ranges.iter().flat_map(|&(low, high)| [low, high]).collect();
    let bounds = Literal::byte_string(&bounds);
    quote!(__at = __lexgen::#function::<{ __lexgen::#side(#bounds) }>(__input, __at);)
}

fn label(state: DfaId) -> Lifetime {
    Lifetime::new(&format!("'state{state}"), Span::call_site())
}

fn shared_label(index: usize) -> Lifetime {
    Lifetime::new(&format!("'shared{index}"), Span::call_site())
}
