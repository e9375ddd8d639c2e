//! Works out what an action does, as far as a rule's name and options can say it.

use lexgen_core::grammar::ModeChange;

use crate::import::source::Source;
use crate::import::syntax::c_code::{self, Token, name};
use crate::import::syntax::file::{FlexFile, Rule};

/// The names that change the start condition.
const MOVES: [&str; 3] = ["BEGIN", "yy_push_state", "yy_pop_state"];
/// The names that can leave an action early.
const JUMPS: [&str; 6] = ["return", "break", "continue", "goto", "REJECT", "yyterminate"];

/// The parts of flex that need a word of advice, and that word.
const ADVICE: [(&[&str], &str); 8] = [
    (&["REJECT"], "REJECT has no counterpart, so this rule keeps every text that it wins"),
    (&["yyless"], "for yyless(n), call `lex.truncate(n)` or end the pattern in a look-ahead"),
    (
        &["unput", "yyunput"],
        "for unput, give text back with `lex.truncate` or add a token with `lex.insert`",
    ),
    (&["input", "yyinput"], "for input(), read `lex.remainder()` and move on with `lex.bump`"),
    (&["ECHO"], "for ECHO, print `lex.slice()`"),
    (&["yyterminate"], "for yyterminate(), let the parser stop at this token"),
    (&["yymore"], "for yymore(), call `lex.join_next()`"),
    (&MOVES, "to change the mode, call `lex.switch_mode`, `lex.push_mode` or `lex.pop_mode`"),
];

#[derive(Default)]
pub struct Action {
    /// The token that it returns, always or sometimes. `None` skips the text.
    pub token: Option<Returned>,
    /// The change of start condition that it always makes.
    pub change: Option<ModeChange<usize>>,
    /// Whether it always calls `yymore`, and returns nothing.
    pub joins: bool,
    /// Whether the fields above say all that it does.
    pub is_plain: bool,
    /// How to port the parts of flex that it uses besides.
    pub advice: Vec<&'static str>,
}

#[derive(Clone, PartialEq)]
pub enum Returned {
    Name(String),
    Character(u8),
    /// The first character of the match.
    Itself,
    Unknown,
}

enum Statement {
    Return(Returned),
    Move(ModeChange<usize>),
    More,
    Nothing,
    Other,
}

type Code<'a> = [&'a [u8]];

impl Action {
    pub fn read(source: &Source, rule: &Rule, file: &FlexFile<'_>) -> Self {
        Self::of_code(&code_of(source, rule), file)
    }

    /// If the action always calls `yyless(0)`, what it does besides.
    pub fn read_rereading(source: &Source, rule: &Rule, file: &FlexFile<'_>) -> Option<Self> {
        const CALL: &Code<'_> = &[b"yyless", b"(", b"0", b")", b";"];
        let mut code = code_of(source, rule);
        let at = code.windows(CALL.len()).position(|window| window == CALL)?;
        // Only plain statements may come before it, lest it be conditional.
        let before = Self::of_code(&code[..at], file);
        code.drain(at..at + CALL.len());
        (before.is_plain && before.token.is_none()).then(|| Self::of_code(&code, file))
    }

    fn of_code(code: &Code<'_>, file: &FlexFile<'_>) -> Self {
        let names_in = |code: &Code<'_>| -> Vec<String> {
            let names = code.iter().enumerate().filter(|&(index, _)| !is_member(code, index));
            let names = names.filter_map(|(_, token)| name(token));
            file.macros.expanded(names).into_iter().map(String::from).collect()
        };
        let mut action = Self { is_plain: true, ..Self::default() };
        // The names in the statements that are not understood.
        let mut unread = Vec::new();
        // Whether the statement at hand is sure to run. A preprocessor line may hide any.
        let mut is_sure = !code.contains(&&b"#"[..]);
        let (mut moves, mut has_ended) = (Vec::new(), false);
        for statement in statements(code) {
            match (classify(statement, file), is_sure && !has_ended) {
                (Statement::Nothing, _) => {}
                (_, _) if has_ended && statement == [b"break"] => {}
                (Statement::Move(change), true) => moves.push(change),
                (Statement::More, true) => action.joins = true,
                (Statement::Return(token @ (Returned::Name(_) | Returned::Character(_))), true) => {
                    (action.token, has_ended) = (Some(token), true);
                }
                (_, true) if statement == [b"break"] => has_ended = true,
                _ => {
                    let names = names_in(statement);
                    is_sure &= !names.iter().any(|name| JUMPS.contains(&&**name));
                    unread.extend(names);
                    action.is_plain = false;
                }
            }
        }
        let mentions =
            |unread: &[String], wanted: &[&str]| unread.iter().any(|n| wanted.contains(&&**n));
        if moves.len() > 1 || mentions(&unread, &MOVES) {
            unread.push(MOVES[0].into());
        } else {
            action.change = moves.pop();
        }
        if action.token.is_none() {
            action.token = guess_token(code, &unread, file);
        }
        if action.joins && action.token.is_some() {
            action.joins = false;
            unread.push("yymore".into());
        }
        let advice = ADVICE.iter().filter(|(names, _)| mentions(&unread, names));
        action.advice = advice.map(|&(_, advice)| advice).collect();
        action.is_plain &= unread.is_empty();
        action
    }
}

fn code_of<'a>(source: &'a Source, rule: &Rule) -> Vec<&'a [u8]> {
    let tokens = c_code::tokens(source, rule.action.clone());
    tokens.filter(Token::is_code).map(|token| token.text).collect()
}

/// Whether the token at `index` follows `.` or `->`, and so is none of flex's names.
fn is_member(code: &Code<'_>, index: usize) -> bool {
    matches!(code[..index], [.., b"."] | [.., b"-", b">"])
}

/// The statements that run one after another, without their semicolons. One that holds others, such
/// as an `if`, stays whole.
fn statements<'a, 'b>(code: &'a Code<'b>) -> Vec<&'a Code<'b>> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, &token) in code.iter().enumerate() {
        match token {
            // Braces that belong to no statement only group.
            b"{" | b"}" if index == start => start += 1,
            b"{" | b"(" => depth += 1,
            b"}" | b")" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 && index >= start && matches!(token, b";" | b"}") {
            statements.push(&code[start..index]);
            start = index + 1;
        }
    }
    statements.push(&code[start..]);
    statements
}

fn classify(statement: &Code<'_>, file: &FlexFile<'_>) -> Statement {
    let condition = |code: &Code<'_>| match unwrapped(code) {
        [b"0"] => Some(0),
        [token] => file.condition(name(token)?),
        _ => None,
    };
    let change = match statement {
        [] => return Statement::Nothing,
        [b"return", value @ ..] => return Statement::Return(returned(value)),
        [b"yymore", b"(", b")"] => return Statement::More,
        [b"BEGIN", target @ ..] => condition(target).map(ModeChange::Switch),
        // A reentrant scanner is passed along too.
        [b"yy_push_state", b"(", target, b")"]
        | [b"yy_push_state", b"(", target, b",", _, b")"] => {
            condition(&[target]).map(ModeChange::Push)
        }
        [b"yy_pop_state", b"(", b")"] | [b"yy_pop_state", b"(", _, b")"] => Some(ModeChange::Pop),
        _ => None,
    };
    change.map_or(Statement::Other, Statement::Move)
}

fn returned(value: &Code<'_>) -> Returned {
    // A C++ name goes by its last part.
    let mut value = unwrapped(value);
    while let [_, b":", b":", rest @ ..] = value {
        value = rest;
    }
    match value {
        [b"yytext", b"[", b"0", b"]"] | [b"*", b"yytext"] => Returned::Itself,
        [b"EOF" | b"NULL" | b"YY_NULL"] => Returned::Unknown,
        [[b'\'', inside @ .., b'\'']] => match crate::import::syntax::class::character(inside) {
            Some((byte, len)) if len == inside.len() => Returned::Character(byte),
            _ => Returned::Unknown,
        },
        [token] => name(token).map_or(Returned::Unknown, |name| Returned::Name(name.into())),
        _ => Returned::Unknown,
    }
}

/// `code` without the parentheses around it.
fn unwrapped<'a, 'b>(mut code: &'a Code<'b>) -> &'a Code<'b> {
    while let [b"(", inside @ .., b")"] = code {
        code = inside;
    }
    code
}

/// The token of an action that has no sure `return`, given the names that it uses.
fn guess_token(code: &Code<'_>, names: &[String], file: &FlexFile<'_>) -> Option<Returned> {
    let is_constant = |name: &str| name.len() > 1 && !name.contains(|c: char| c.is_lowercase());
    let pieces = code.split(|&token| matches!(token, b";" | b"{" | b"}"));
    let last_return = pieces
        .clone()
        .rev()
        .find_map(|piece| Some(&piece[piece.iter().position(|&token| token == b"return")? + 1..]));
    let may_return = |call: &&Code<'_>| {
        let Some(called) = name(call[0]) else { return false };
        // A macro from a header may, for all that can be seen here.
        let is_foreign = is_constant(called)
            && !file.macros.is_defined(called)
            && !["BEGIN", "ECHO", "REJECT"].contains(&called);
        matches!(call[1..], [] | [b"(", .., b")"])
            && (is_foreign || file.macros.expanded([called]).contains(&"return"))
    };
    let macro_call = pieces.rev().find_map(|piece| {
        let starts_statement = |&at: &usize| matches!(piece[..at], [] | [.., b")" | b"else"]);
        (0..piece.len()).filter(starts_statement).map(|at| &piece[at..]).find(may_return)
    });
    let Some(value) = last_return.or(macro_call) else {
        let returns = names.iter().any(|name| name == "return" || name == "yyterminate");
        return returns.then_some(Returned::Unknown);
    };
    // A call such as `KEYWORD(110, ASM)` mostly ends with its token.
    let last_argument = match value {
        [_, b"(", arguments @ .., b")"] => arguments.rsplit(|&token| token == b",").next(),
        _ if last_return.is_none() => None,
        _ => Some(value),
    };
    Some(match last_argument.map_or(Returned::Unknown, returned) {
        Returned::Name(name) if !name.contains(char::is_uppercase) => Returned::Unknown,
        token => token,
    })
}
