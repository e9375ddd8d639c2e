//! The names that a flex file's own C code defines: macros, functions and variables.

use std::collections::{HashMap, HashSet};

use super::code::{self, Code, Word};
use super::macros::Macros;
use super::reports;
use crate::import::source::Source;
use crate::import::syntax::c_tokens::{self, Token};
use crate::import::syntax::file::FlexFile;

/// The words that can leave an action early.
pub const JUMPS: [&str; 6] = ["return", "break", "continue", "goto", "REJECT", "yyterminate"];
/// A statement with one of these declares no variable.
const NO_VARIABLE: [&str; 8] =
    ["return", "else", "case", "goto", "typedef", "using", "throw", "constexpr"];

#[derive(Default)]
pub struct Symbols {
    pub macros: Macros,
    /// For each macro and function, the names that a use of it brings into play.
    brings_in: HashMap<String, HashSet<String>>,
    /// The names that have no one value: variables, and macros other than constants.
    varying: HashSet<String>,
    /// The names that start a statement after which an action goes on.
    comes_back: HashSet<String>,
    /// The functions that only report an error, each with its message.
    reporters: HashMap<String, Option<String>>,
    /// How often the code outside the actions has each name.
    mentions: HashMap<String, usize>,
}

impl Symbols {
    pub fn read(source: &Source, file: &FlexFile) -> Self {
        let (mut symbols, mut plain) = (Self::default(), Vec::new());
        let last_action = file.actions().map(|(action, _)| action.end).max().unwrap_or(0);
        for range in &file.code {
            let tokens: Vec<Token<'_>> = c_tokens::tokens(source, range.clone()).collect();
            for line in tokens.split(|token| token.text == b"\n") {
                let line = line.iter().filter(|token| token.is_code());
                let line: Vec<Word> = line.map(|&token| Word::new(source, token)).collect();
                for word in line.iter().filter(|word| code::is_name(&word.text)) {
                    *symbols.mentions.entry(word.text.clone()).or_default() += 1;
                }
                match &code::texts(&line)[..] {
                    ["#", "define", name, body @ ..] if range.start < last_action => {
                        if !symbols.macros.define(name, &line[3..]) {
                            symbols.varying.insert((*name).into());
                        }
                        symbols.define(name, code::free_names(body));
                        symbols.read_variables(body);
                    }
                    ["#", ..] => {}
                    _ => plain.extend(line),
                }
            }
        }
        symbols.read_functions(&code::texts(&plain));
        symbols.read_variables(&code::texts(&plain));
        for (action, _) in file.actions() {
            let words = code::words(source, action.clone());
            let texts = code::texts(&words);
            symbols.read_variables(&texts);
            for pair in code::statements(&texts).windows(2).filter(|_| !texts.contains(&"#")) {
                let (first, next) = (texts[pair[0].start], texts[pair[1].start]);
                symbols.comes_back.extend((next != "break").then(|| first.into()));
            }
        }
        symbols
    }

    fn define<'a>(&mut self, name: &str, names: impl IntoIterator<Item = &'a str>) {
        self.brings_in.entry(name.into()).or_default().extend(names.into_iter().map(String::from));
    }

    fn read_functions(&mut self, code: &Code<'_>) {
        let mut at = 0;
        while at < code.len() {
            let name = code[at];
            at += 1;
            if !code::is_name(name) || code::CONTROL.contains(&name) || code.get(at) != Some(&"(") {
                continue;
            }
            at += code::group_len(&code[at..]);
            // In the old style, the parameters' types come before the body.
            let is_old_style = code.get(at).is_some_and(|next| code::is_name(next));
            let ahead = code[at..].iter().take(if is_old_style { 32 } else { 1 });
            if let Some(gap) = ahead.take_while(|&&word| word != "(").position(|&word| word == "{")
            {
                let body = &code[at + gap..][..code::group_len(&code[at + gap..])];
                let names = code::free_names(body).into_iter();
                self.define(name, names.filter(|name| !JUMPS.contains(name)));
                if reports::only_reports(body) {
                    self.reporters.insert(name.into(), reports::message(body));
                }
                at += gap + body.len();
            }
        }
    }

    fn read_variables(&mut self, code: &Code<'_>) {
        let mut is_in_enum = false;
        for piece in code.split_inclusive(|word| matches!(*word, ";" | "{" | "}")) {
            let opens_enum = piece.contains(&"enum") && piece.ends_with(&["{"]);
            if std::mem::replace(&mut is_in_enum, opens_enum) || opens_enum {
                continue;
            }
            let mut declared = piece.iter().take_while(|&&word| word != "=" && word != "(");
            let is_set_once = matches!(piece.iter().rfind(|&&word| word != ";"), Some(last)
                if last.starts_with(|c: char| c.is_ascii_digit()));
            if is_set_once && declared.any(|&word| word == "const" || word == "constexpr") {
                continue;
            }
            let declares = code::starts_with_two_names(piece) && !NO_VARIABLE.contains(&piece[0]);
            for part in code::list(code::bare(piece)).into_iter().filter(|_| declares) {
                if let [.., name] = piece[part] {
                    let is_value = piece.windows(2).any(|pair| pair == ["=", name]);
                    let is_plain = !is_value && !piece.contains(&"?") && code::is_name(name);
                    self.varying.extend(is_plain.then(|| name.into()));
                }
            }
            for at in 1..piece.len() {
                let changed = match (&piece[..at], piece[at]) {
                    ([.., "." | "->", _], _) => continue,
                    ([.., name], operator) if code::is_assignment(operator) => name,
                    ([.., name], "++" | "--") => name,
                    _ => continue,
                };
                self.varying.insert((*changed).into());
            }
        }
    }

    /// Whether the file defines a macro or a function `name`.
    pub fn is_defined(&self, name: &str) -> bool {
        self.brings_in.contains_key(name)
    }

    /// If `statement` calls a function of the file that only reports an error, its message.
    pub fn reporter(&self, statement: &Code<'_>) -> Option<&Option<String>> {
        let ([function], _) = code::call(code::bare(statement))? else { return None };
        self.reporters.get(*function)
    }

    /// Whether `name` seems to be a macro from a header, which may return for all that can be seen.
    pub fn may_hide_return(&self, name: &str) -> bool {
        code::is_name(name)
            && name.len() > 1
            && !name.contains(char::is_lowercase)
            && !self.is_defined(name)
            && !self.comes_back.contains(name)
            && !["BEGIN", "ECHO", "REJECT", "YY_BREAK"].contains(&name)
    }

    /// Whether `name` stands for the same value each time, as far as this file tells.
    pub fn is_constant(&self, name: &str) -> bool {
        let is_of_flex = name.starts_with("yy") || ["YY_START", "YYSTATE", "errno"].contains(&name);
        !is_of_flex && !self.varying.contains(name)
    }

    /// How often the code outside the actions has `name`.
    pub fn mentions(&self, name: &str) -> usize {
        self.mentions.get(name).copied().unwrap_or(0)
    }

    /// The names in `code`, and all that the file's macros and functions among them bring in.
    pub fn names_used(&self, code: &Code<'_>) -> HashSet<String> {
        let (mut waiting, mut names) = (code::free_names(code), HashSet::new());
        while let Some(name) = waiting.pop() {
            if names.insert(name.to_string()) {
                waiting.extend(self.brings_in.get(name).into_iter().flatten().map(String::as_str));
            }
        }
        names
    }
}
