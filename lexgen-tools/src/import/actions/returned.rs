//! Which token an action returns.

use super::code::{self, Code};
use super::symbols::Symbols;
use crate::import::syntax::class;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Returned {
    Name(String),
    Character(u8),
    /// The first byte of the match.
    FirstByte,
    Unknown,
}

/// The token that the expression `value` stands for.
pub fn token(value: &Code<'_>, symbols: &Symbols) -> Returned {
    match without_casts(value) {
        ["yytext", "[", "0", "]", "&", "0xff" | "0xFF" | "0377" | "255"] => Returned::FirstByte,
        ["yytext" | "YYText", "[", "0", "]"] | ["*", "yytext"] => Returned::FirstByte,
        ["YYText", "(", ")", "[", "0", "]"] | ["*", "YYText", "(", ")"] => Returned::FirstByte,
        _ if ends_input(value) => Returned::Unknown,
        [literal] if literal.starts_with('\'') => {
            let inside = literal.as_bytes().get(1..literal.len() - 1).unwrap_or_default();
            match class::character(inside) {
                Some((byte, len)) if len == inside.len() => Returned::Character(byte),
                _ => Returned::Unknown,
            }
        }
        [name] if code::is_name(name) && symbols.is_constant(name) => {
            Returned::Name((*name).into())
        }
        // A C++ name goes by its last part.
        [path @ .., "::", name] if path.iter().all(|part| code::is_name(part) || *part == "::") => {
            if code::is_name(name) {
                Returned::Name((*name).into())
            } else {
                Returned::Unknown
            }
        }
        _ => Returned::Unknown,
    }
}

/// Whether a parser takes `value` for the end of the input.
pub fn ends_input(value: &Code<'_>) -> bool {
    matches!(
        without_casts(value),
        ["0" | "'\\0'" | "EOF" | "NULL" | "YY_NULL" | "YYEOF"] | ["-", "1"]
    )
}

fn without_casts<'a, 'b>(mut value: &'a Code<'b>) -> &'a Code<'b> {
    for _ in 0..code::DEEPEST {
        value = code::unwrapped(value);
        let (first, rest) = value.split_at(code::group_len(value));
        value = match (first, rest) {
            (["(", kind @ .., ")"], [_, ..]) if is_type(kind, rest[0]) => rest,
            ([kind], ["(", ..]) if is_token_type(kind) => rest,
            ([_], ["::", cast @ ..])
                if code::call(cast)
                    .is_some_and(|(path, _)| path.iter().any(|part| is_token_type(part))) =>
            {
                cast
            }
            (["static_cast"], _) => match rest.iter().position(|&word| word == ">") {
                Some(end) => &rest[end + 1..],
                None => break,
            },
            _ => break,
        };
    }
    value
}

/// Whether `name(...)` is a cast, as C++ may write one.
fn is_token_type(name: &str) -> bool {
    ["int", "char", "token_type", "token_kind_type", "yytokentype"].contains(&name)
}

/// Whether the words in parentheses before `next` are a cast.
fn is_type(words: &Code<'_>, next: &str) -> bool {
    let is_integer = |word: &&str| ["int", "char", "unsigned", "signed"].contains(word);
    words.iter().all(is_integer)
        || words.iter().all(|word| code::is_name(word)) && code::is_name(next)
}

/// If `value` calls one of Bison's token constructors, `make_NAME(...)` or `symbol_type(NAME, ...)`,
/// the token and the other arguments.
pub fn constructed<'a, 'b>(
    value: &'a Code<'b>,
    symbols: &Symbols,
) -> Option<(Returned, &'a Code<'b>)> {
    let ([scope @ .., function], arguments) = code::call(code::unwrapped(value))? else {
        return None;
    };
    if *function == "symbol_type" {
        let first = code::list(arguments).into_iter().next()?;
        let others = arguments.get(first.end + 1..).unwrap_or_default();
        let token = token(&arguments[first], symbols);
        return (token != Returned::Unknown).then_some((token, others));
    }
    let name = function.strip_prefix("make_").filter(|name| code::is_name(name))?;
    let is_of_parser = scope.iter().any(|part| part.to_ascii_lowercase().contains("parser"));
    let is_token = name.contains(char::is_uppercase) || is_of_parser;
    (is_token && !(scope.is_empty() && symbols.is_defined(function)))
        .then(|| (Returned::Name(name.into()), arguments))
}

/// `code` without the statements that only stop the scanner.
pub fn without_stops<'a>(mut code: &Code<'a>) -> Vec<&'a str> {
    let mut kept = Vec::new();
    while let [first, rest @ ..] = code {
        let value = || rest.split(|&word| word == ";").next().unwrap_or_default();
        code = match *first {
            "yyterminate" => rest,
            "return" if ends_input(value()) => &rest[value().len()..],
            _ => {
                kept.push(*first);
                rest
            }
        };
    }
    kept
}

/// The token of `code`, which has no sure `return`. `None` if it cannot return at all.
pub fn guess(code: &Code<'_>, symbols: &Symbols) -> Option<Returned> {
    let pieces = code.split(|&word| matches!(word, ";" | "{" | "}"));
    let last_return = pieces
        .clone()
        .rev()
        .find_map(|piece| Some(&piece[piece.iter().position(|&word| word == "return")? + 1..]));
    let may_return = |call: &&Code<'_>| {
        matches!(call[1..], [] | ["(", .., ")"])
            && (symbols.may_hide_return(call[0])
                || symbols.names_used(&call[..1]).contains("return"))
    };
    let macro_call = pieces.rev().find_map(|piece| {
        let starts_statement = |&at: &usize| matches!(piece[..at], [] | [.., ")" | "else"]);
        (0..piece.len()).filter(starts_statement).map(|at| &piece[at..]).find(may_return)
    });
    let Some(value) = last_return.or(macro_call) else {
        let names = symbols.names_used(code);
        let leaves = ["return", "yyterminate", "goto"].iter().any(|&name| names.contains(name));
        return leaves.then_some(Returned::Unknown);
    };
    let is_capitalised = |name: &str| code::is_name(name) && name.contains(char::is_uppercase);
    let as_token = |code: &Code<'_>| match token(code, symbols) {
        Returned::Name(name) if !is_capitalised(&name) => None,
        Returned::Unknown => None,
        token => Some(token),
    };
    let guessed = match code::call(code::unwrapped(value)) {
        Some(([.., function], arguments)) => match function.strip_prefix("make_") {
            Some(name) if is_capitalised(name) => Some(Returned::Name(name.into())),
            // A call such as `KEYWORD(110, ASM)` mostly ends with its token.
            _ => code::list(arguments).pop().and_then(|last| as_token(&arguments[last])),
        },
        _ => last_return.and_then(as_token),
    };
    Some(guessed.unwrap_or(Returned::Unknown))
}
