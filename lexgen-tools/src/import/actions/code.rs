//! C code as a list of words, and the statements and arguments that they form.

use std::ops::Range;

use crate::import::source::Source;
use crate::import::syntax::c_tokens::{self, Token};

/// How deep statements are followed into each other.
pub const DEEPEST: usize = 64;
/// The words that start a statement which holds others.
pub const CONTROL: [&str; 5] = ["if", "for", "while", "do", "switch"];

/// A token of C that is no comment.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    /// Where it is written, which may be in a macro.
    pub range: Range<usize>,
    pub follows_space: bool,
}

/// The texts of some words, which slice patterns can match.
pub type Code<'a> = [&'a str];

/// The words in `range`.
pub fn words(source: &Source, range: Range<usize>) -> Vec<Word> {
    let tokens = c_tokens::tokens(source, range).filter(Token::is_code);
    tokens.map(|token| Word::new(source, token)).collect()
}

impl Word {
    pub fn new(source: &Source, token: Token<'_>) -> Self {
        let follows_space = source.bytes[..token.start].last().is_some_and(u8::is_ascii_whitespace);
        Self { text: source.text(token.range()), range: token.range(), follows_space }
    }
}

pub fn texts(words: &[Word]) -> Vec<&str> {
    words.iter().map(|word| &*word.text).collect()
}

/// `words` on one line.
pub fn written(words: &[Word]) -> String {
    let spaced =
        words.iter().flat_map(|word| [if word.follows_space { " " } else { "" }, &word.text]);
    spaced.collect::<String>().trim_start().into()
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

pub fn is_assignment(operator: &str) -> bool {
    operator.ends_with('=') && !["==", "!=", "<=", ">="].contains(&operator)
}

/// The names in `code`, without those of members.
pub fn free_names<'a>(code: &Code<'a>) -> Vec<&'a str> {
    let is_free = |&at: &usize| is_name(code[at]) && !matches!(code[..at], [.., "." | "->"]);
    (0..code.len()).filter(is_free).map(|at| code[at]).collect()
}

/// How many words the first one takes, with all up to its partner if it is a bracket.
pub fn group_len(code: &Code<'_>) -> usize {
    let mut depth = 0;
    let is_closed = |word: &&str| {
        depth += i32::from(matches!(*word, "(" | "[" | "{"));
        depth -= i32::from(matches!(*word, ")" | "]" | "}"));
        depth <= 0
    };
    code.iter().position(is_closed).map_or(code.len(), |last| last + 1)
}

/// `code` without the parentheses around it.
pub fn unwrapped<'a, 'b>(mut code: &'a Code<'b>) -> &'a Code<'b> {
    for _ in 0..DEEPEST {
        match code {
            ["(", inside @ .., ")"] if group_len(code) == code.len() => code = inside,
            _ => break,
        }
    }
    code
}

/// The parts of `code` between its outermost commas.
pub fn list(code: &Code<'_>) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    while at < code.len() {
        if code[at] == "," {
            parts.push(start..at);
            start = at + 1;
        }
        at += group_len(&code[at..]);
    }
    parts.extend((!code.is_empty()).then_some(start..code.len()));
    parts
}

/// If `code` is one call, the path of the function and what stands between the parentheses.
pub fn call<'a, 'b>(code: &'a Code<'b>) -> Option<(&'a Code<'b>, &'a Code<'b>)> {
    // The path may go through a getter, as in `driver().error(...)`.
    let is_getter = |at: usize| matches!(code[at..], ["(", ")", "." | "->", ..]);
    let opening = (0..code.len()).find(|&at| code[at] == "(" && !is_getter(at))?;
    let (path, rest) = code.split_at(opening);
    let is_path =
        path.iter().all(|word| is_name(word) || ["::", ".", "->", "(", ")"].contains(word))
            && path.last().is_some_and(|last| is_name(last))
            && !starts_with_two_names(path);
    match rest {
        ["(", inside @ .., ")"] if is_path && group_len(rest) == rest.len() => Some((path, inside)),
        _ => None,
    }
}

/// Where the `=` stands, if `code` assigns to a variable or a member.
pub fn assignment(code: &Code<'_>) -> Option<usize> {
    let is_of_path = |word: &&str| is_name(word) || [".", "->", "*"].contains(word);
    code.iter().position(|word| !is_of_path(word)).filter(|&at| at > 0 && code[at] == "=")
}

pub fn starts_with_two_names(code: &Code<'_>) -> bool {
    matches!(code, [first, second, ..] if is_name(first) && is_name(second))
}

/// The statements that run one after another, each with its semicolon. One that holds others, such
/// as an `if`, stays whole. Braces and `do ... while (0)` only group.
pub fn statements(code: &Code<'_>) -> Vec<Range<usize>> {
    let (mut statements, mut at, mut depth) = (Vec::new(), 0, 0);
    // Where the `while (0)` of each open `do` starts.
    let mut loop_ends = Vec::new();
    while at < code.len() {
        let rest = &code[at..];
        if loop_ends.pop_if(|end| *end == at).is_some() {
            at += ["while", "(", "0", ")"].len();
        } else if matches!(rest[0], "{" | "}" | ";") {
            at += 1;
        } else if let Some(body) = body_run_once(rest).filter(|_| depth < DEEPEST) {
            loop_ends.push(at + 1 + body);
            (at, depth) = (at + 1, depth + 1);
        } else {
            statements.push(at..at + statement_len(rest, 0));
            at = statements[statements.len() - 1].end;
        }
    }
    statements
}

/// The length of the body, if `code` starts with a `do ... while (0)` that nothing jumps out of.
fn body_run_once(code: &Code<'_>) -> Option<usize> {
    let ["do", "{", ..] = code else { return None };
    let (body, rest) = code[1..].split_at(group_len(&code[1..]));
    let runs_once = matches!(rest, ["while", "(", "0" | "false", ")", ..]);
    (runs_once && !body.contains(&"break") && !body.contains(&"continue")).then_some(body.len())
}

/// How many words the statement takes that `code` starts with, `depth` statements deep.
pub fn statement_len(code: &Code<'_>, depth: usize) -> usize {
    let past_statement = |at: usize| at + statement_len(&code[at..], depth + 1);
    match code {
        _ if depth > DEEPEST => code.len(),
        ["{", ..] => group_len(code),
        [keyword @ ("if" | "for" | "while" | "switch"), rest @ ..] => {
            let end = past_statement(1 + group_len(rest));
            let has_else = *keyword == "if" && code.get(end) == Some(&"else");
            if has_else { past_statement(end + 1) } else { end }
        }
        ["do", ..] => past_statement(past_statement(1)),
        _ => {
            let mut at = 0;
            while at < code.len() && code[at] != ";" && (at == 0 || code[at] != "}") {
                at += group_len(&code[at..]);
            }
            at + usize::from(code.get(at) == Some(&";"))
        }
    }
}

/// `statement` without its semicolon.
pub fn bare<'a, 'b>(statement: &'a Code<'b>) -> &'a Code<'b> {
    statement.strip_suffix(&[";"]).unwrap_or(statement)
}

/// The words in `text`, in lower case. A capital after a small letter starts one too.
pub fn name_words(text: &str) -> Vec<String> {
    let is_one_word = |one: &u8, next: &u8| {
        one.is_ascii_alphabetic()
            && next.is_ascii_alphabetic()
            && !(one.is_ascii_lowercase() && next.is_ascii_uppercase())
    };
    let words = text.as_bytes().chunk_by(is_one_word);
    words.map(|word| String::from_utf8_lossy(word).to_lowercase()).collect()
}
