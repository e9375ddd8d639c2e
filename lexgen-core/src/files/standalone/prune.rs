//! Removes from a file of the runtime the code that its conditions turn off.
//!
//! It works on lines, since comments must stay. rustfmt has laid the runtime out, so the extent of
//! an item or a statement shows in its indentation.

use quote::ToTokens;
use syn::parse::Parser;

use crate::files::conditions::condition;

/// `source`, in which the conditions that are known stand as `true` or `false`, without the code
/// that is off.
///
/// In a file under `#![cfg_attr(true, never_called)]`, private functions go and the others lose
/// their bodies, so that the rest of the runtime needs no conditions of its own. Those that are
/// `const` or belong to a trait stay.
pub(super) fn prune(source: &str) -> String {
    let lines: Vec<&str> = source.lines().collect();
    let (mut kept, mut at) = (Vec::<String>::new(), 0);
    let (mut is_never_called, mut in_trait) = (false, false);
    while let Some(&line) = lines.get(at) {
        let known = |start, end| {
            let text = line.trim_start().strip_prefix(start)?.strip_suffix(end)?;
            condition.parse_str(text).ok()?
        };
        if indentation(line) == 0 && !line.is_empty() && !line.starts_with(['{', 'w']) {
            in_trait =
                line.contains("trait ") || (line.starts_with("impl") && line.contains(" for "));
        }
        let holds = known("#[cfg(", ")]");
        let words = line.trim_start().split(' ').filter(|_| is_never_called && !in_trait);
        match words.take(2).collect::<Vec<_>>()[..] {
            _ if holds == Some(true) => at += 1,
            ["fn", _] => at = remove_item(&lines, at, &mut kept),
            _ if holds == Some(false) => at = remove_item(&lines, at, &mut kept),
            [visibility, "fn"] if visibility.starts_with("pub") => {
                let function = item_at(&lines, at);
                kept.extend(without_body(&lines[function.clone()]));
                at = function.end;
            }
            _ => {
                match known("#![cfg_attr(", ", never_called)]") {
                    Some(is_so) => is_never_called = is_so,
                    None => kept.push(line.into()),
                }
                at += 1;
            }
        }
    }
    kept.join("\n")
}

/// Drops the item at `at`, with what has been `kept` of its attributes. Returns the line after it.
fn remove_item(lines: &[&str], at: usize, kept: &mut Vec<String>) -> usize {
    while kept.pop_if(|line| is_preamble(line) && !line.starts_with("//!")).is_some() {}
    item_at(lines, at).end
}

/// Whether `line` is an attribute or a comment, and so belongs to what follows it.
fn is_preamble(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("//") || (line.starts_with("#[") && line.ends_with(']'))
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The lines of the item or the statement that follows the attributes at `at`.
fn item_at(lines: &[&str], at: usize) -> std::ops::Range<usize> {
    let start = at + lines[at..].iter().take_while(|line| is_preamble(line)).count();
    let depth = indentation(lines[start]);
    let goes_on = |line: &&&str| {
        let is_closing =
            ["}", ")", "]", "{", ">", "where"].iter().any(|it| line.trim().starts_with(it));
        line.is_empty() || indentation(line) > depth || (indentation(line) == depth && is_closing)
    };
    start..start + 1 + lines[start + 1..].iter().take_while(goes_on).count()
}

/// The signature of `function`, with a body that only keeps its parameters from being unused.
fn without_body(function: &[&str]) -> Vec<String> {
    let head = &function[..=function.iter().position(|line| line.ends_with('{')).unwrap_or(0)];
    let parsed = syn::parse_str::<syn::ImplItemFn>(&(head.join("\n") + "}"));
    let inputs = parsed.expect("these lines are a signature").sig.inputs;
    let mut uses = String::new();
    for input in &inputs {
        match input {
            syn::FnArg::Typed(typed) => mention(&typed.pat, &mut uses),
            syn::FnArg::Receiver(this) if this.to_token_stream().to_string() == "mut self" => {
                uses += "&mut self, ";
            }
            syn::FnArg::Receiver(_) => {}
        }
    }
    let indent = " ".repeat(indentation(head[0]));
    let body = [
        format!("{indent}    _ = ({});", uses.trim_end()),
        format!("{indent}    unreachable!(\"this runtime was generated for another grammar\")"),
        format!("{indent}}}"),
        String::new(),
    ];
    head.iter().map(|&line| line.into()).chain(body).collect()
}

/// Appends a borrow of each variable of `pattern`.
fn mention(pattern: &syn::Pat, uses: &mut String) {
    match pattern {
        syn::Pat::Ident(name) if name.mutability.is_some() => {
            *uses += &format!("&mut {}, ", name.ident)
        }
        syn::Pat::Ident(name) => *uses += &format!("&{}, ", name.ident),
        syn::Pat::Tuple(tuple) => tuple.elems.iter().for_each(|part| mention(part, uses)),
        _ => {}
    }
}
