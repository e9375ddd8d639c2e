//! Fills in the macros that a flex file defines.

use std::cell::Cell;
use std::collections::HashMap;

use super::code::{self, Code, DEEPEST, Word};

/// How many words the macros of one file may add to its actions.
const MOST_WORDS: usize = 1 << 20;

#[derive(Default)]
pub struct Macros {
    /// `None` for a constant, and for a macro whose text depends on an `#if`.
    by_name: HashMap<String, Option<Macro>>,
    added: Cell<usize>,
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Word>,
}

impl Macros {
    /// Takes in a `#define`, of which `rest` follows the name, and tells whether it is a constant.
    pub fn define(&mut self, name: &str, rest: &[Word]) -> bool {
        let texts = code::texts(rest);
        let has_list = rest.first().is_some_and(|first| first.text == "(" && !first.follows_space);
        let (list, body) = texts.split_at(if has_list { code::group_len(&texts) } else { 0 });
        let parameter = |&text: &&str| match text {
            "..." => Some("__VA_ARGS__".into()),
            _ => code::is_name(text).then(|| text.into()),
        };
        let parameters = has_list.then(|| list.iter().filter_map(parameter).collect());
        let is_constant = !has_list && self.is_number(body);
        let body = rest[list.len()..].to_vec();
        // A constant is a token's code, for which the name says more.
        let is_filled_in = !is_constant && !self.by_name.contains_key(name);
        self.by_name.insert(name.into(), is_filled_in.then_some(Macro { parameters, body }));
        is_constant
    }

    /// Whether `body` is arithmetic on numbers and constants, and not the code for the end.
    fn is_number(&self, body: &Code<'_>) -> bool {
        let is_digits = |word: &&str| word.starts_with(|first: char| first.is_ascii_digit());
        let is_constant = |word: &str| {
            code::is_name(word)
                && !word.contains(char::is_lowercase)
                && !["BEGIN", "YY_START", "YYSTATE"].contains(&word)
                && self.by_name.get(word).is_none_or(Option::is_none)
        };
        let fits = |at: usize| match body[at..] {
            ["+" | "-" | "*" | "|" | "<<" | "(" | ")", ..] => true,
            [_, "(", ..] => false,
            _ => is_digits(&body[at]) || is_constant(body[at]),
        };
        let is_end = matches!(code::unwrapped(body), ["0"] | ["-", "1"]);
        body.iter().any(is_digits) && (0..body.len()).all(fits) && !is_end
    }

    /// `words` as the C compiler sees them, unless that is too much.
    pub fn expanded(&self, words: &[Word]) -> Vec<Word> {
        self.expand(words, &mut Vec::new()).unwrap_or_else(|| words.to_vec())
    }

    /// `open` has the macros being filled in, which C leaves alone, and "" for each argument.
    fn expand(&self, words: &[Word], open: &mut Vec<String>) -> Option<Vec<Word>> {
        let (texts, mut result, mut at) = (code::texts(words), Vec::new(), 0);
        while let Some(word) = words.get(at) {
            at += 1;
            let found = self.by_name.get(&word.text).and_then(Option::as_ref);
            let is_called = texts.get(at) == Some(&"(");
            let Some(found) = found.filter(|found| {
                !open.contains(&word.text) && (found.parameters.is_none() || is_called)
            }) else {
                result.push(word.clone());
                continue;
            };
            let len = found.parameters.as_ref().map_or(0, |_| code::group_len(&texts[at..]));
            let arguments = words.get(at + 1..at + len.saturating_sub(1)).unwrap_or_default();
            at += len;
            (open.len() < DEEPEST).then_some(())?;
            let body = self.substitute(found, arguments, open)?;
            open.push(word.text.clone());
            let start = result.len();
            result.extend(self.expand(&body, open)?);
            open.pop();
            if let Some(first) = result.get_mut(start) {
                first.follows_space = word.follows_space;
            }
        }
        Some(result)
    }

    /// The body of `called` with the arguments in `list` in the place of its parameters.
    fn substitute(
        &self,
        called: &Macro,
        list: &[Word],
        open: &mut Vec<String>,
    ) -> Option<Vec<Word>> {
        let arguments = code::list(&code::texts(list));
        let argument = |name: &str| {
            let index = called.parameters.iter().flatten().position(|known| known == name)?;
            let range = arguments.get(index).cloned().unwrap_or(list.len()..list.len());
            Some(if name == "__VA_ARGS__" { &list[range.start..] } else { &list[range] })
        };
        let (body, mut result) = (code::texts(&called.body), Vec::<Word>::new());
        for (at, word) in called.body.iter().enumerate() {
            let before = at.checked_sub(1).map(|before| body[before]);
            let mut words = match (before, argument(&word.text)) {
                _ if matches!(body[at], "#" | "##") => continue,
                (_, None) => vec![word.clone()],
                (Some("#"), Some(given)) => {
                    vec![Word { text: format!("{:?}", code::written(given)), ..word.clone() }]
                }
                (_, Some(given)) if before == Some("##") || body.get(at + 1) == Some(&"##") => {
                    given.to_vec()
                }
                (_, Some(given)) => {
                    open.push(String::new());
                    let expanded = self.expand(given, open)?;
                    open.pop();
                    expanded
                }
            };
            let size: usize = words.iter().map(|word| word.text.len().div_ceil(16)).sum();
            self.added.set(self.added.get() + size + 1);
            (self.added.get() < MOST_WORDS).then_some(())?;
            if let Some(first) = words.first_mut() {
                first.follows_space = word.follows_space;
                if let Some(last) = result.last_mut().filter(|_| before == Some("##")) {
                    last.text += &words.remove(0).text;
                }
            }
            result.extend(words);
        }
        Some(result)
    }
}
