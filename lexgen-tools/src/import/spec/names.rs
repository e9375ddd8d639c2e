//! Names for tokens, modes and named patterns. The file's own are kept wherever Rust allows.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::import::actions::{Action, Returned};
use crate::import::source::Source;
use crate::import::syntax::file::{FlexFile, Item, Rule};
use crate::import::syntax::regex::Regex;

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Amp 'Apostrophe (LParen )RParen \
    *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semi <Less =Equals >Greater ?Question @At \
    [LBracket \\Backslash ]RBracket ^Caret _Underscore `Backtick {LBrace |Pipe }RBrace ~Tilde";
/// A made-up name may be this long.
const LONGEST: usize = 24;

pub struct Names {
    /// For each rule and then each `<<EOF>>` rule, its token if it has one.
    pub tokens: Vec<Option<String>>,
    /// The token for each of the bytes that were asked for.
    pub characters: HashMap<u8, String>,
    /// For each start condition.
    pub modes: Vec<String>,
    /// For each definition, by its name in the file.
    pub patterns: HashMap<String, String>,
}

impl Names {
    /// `actions` has one for each of `file.actions()`, and `characters` are the bytes that need a token.
    pub fn new(
        source: &Source,
        file: &FlexFile,
        actions: &[&Action],
        characters: impl Iterator<Item = u8>,
    ) -> Self {
        let given = actions.iter().filter_map(|action| match action.token() {
            Some(Returned::Name(name)) => Some(&**name),
            _ => None,
        });
        let mut scope = Scope::new(given, &[]);
        let characters = characters.map(|byte| (byte, scope.shared(&text_name(&[byte])))).collect();
        // Rules that share an action share the name that is made up for it.
        let mut made_up: HashMap<usize, String> = HashMap::new();
        let token = |(index, (action, (code, _))): (usize, (&&Action, (&Range<usize>, _)))| {
            let rule = file.rules.get(index);
            Some(match action.token()? {
                Returned::Name(name) => scope.given(name),
                Returned::Character(byte) => scope.shared(&text_name(&[*byte])),
                Returned::FirstByte => scope.shared(
                    &rule
                        .and_then(Rule::first_byte)
                        .map_or("Char".into(), |byte| text_name(&[byte])),
                ),
                Returned::Unknown => {
                    let wanted = match rule {
                        Some(rule) => pattern_name(rule)
                            .unwrap_or(format!("Line{}", source.line(rule.written.start))),
                        None => "End".into(),
                    };
                    made_up.entry(code.start).or_insert_with(|| scope.fresh(wanted)).clone()
                }
            })
        };
        let tokens = actions.iter().zip(file.actions()).enumerate().map(token).collect();

        let declared = || file.conditions[1..].iter().map(|condition| &*condition.name);
        let mut modes = Scope::new(declared(), &["Main"]);
        let modes = ["Main".into()].into_iter().chain(declared().map(|name| modes.given(name)));

        let defined = file.items.iter().filter_map(|item| match item {
            Item::Definition { name, .. } => Some(&**name),
            _ => None,
        });
        let mut patterns = Scope::new(defined.clone(), &[]);
        let patterns = defined.map(|name| (name.into(), patterns.given(name))).collect();
        Self { tokens, characters, modes: modes.collect(), patterns }
    }
}

/// Names that must differ from each other.
struct Scope {
    /// Those of the file's names that can stay.
    kept: HashSet<String>,
    taken: HashSet<String>,
    /// What each of the other names has become.
    changed: HashMap<String, String>,
}

impl Scope {
    fn new<'a>(given: impl Iterator<Item = &'a str>, reserved: &[&str]) -> Self {
        let refused = ["_", "Self", "self", "super", "crate", "skip"].iter().chain(reserved);
        let mut taken: HashSet<String> = refused.map(|&name| name.into()).collect();
        let can_stay = |name: &&str| !name.contains('-') && !taken.contains(*name);
        let kept: HashSet<String> = given.filter(can_stay).map(String::from).collect();
        taken.extend(kept.iter().cloned());
        Self { kept, taken, changed: HashMap::new() }
    }

    fn given(&mut self, name: &str) -> String {
        if self.kept.contains(name) { name.into() } else { self.shared(name) }
    }

    /// A name like `wanted` that is not the file's own, and the same one each time.
    fn shared(&mut self, wanted: &str) -> String {
        if !self.changed.contains_key(wanted) {
            let name = self.fresh(wanted.replace('-', "_"));
            self.changed.insert(wanted.into(), name);
        }
        self.changed[wanted].clone()
    }

    fn fresh(&mut self, wanted: String) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut names = std::iter::once(wanted.clone()).chain(numbered);
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

/// A name from the pattern of `rule`, if that is one text or one definition.
fn pattern_name(rule: &Rule) -> Option<String> {
    let name = match &rule.pattern.head {
        Regex::Text { bytes, .. } => text_name(bytes),
        Regex::Named(named) => {
            let words = named.name.to_ascii_lowercase();
            words.split(['_', '-']).map(|word| text_name(word.as_bytes())).collect()
        }
        _ => return None,
    };
    Some(name).filter(|name| (1..=LONGEST).contains(&name.len()))
}

/// `+=` gives `PlusEquals`, and `end if` gives `EndSpaceIf`.
fn text_name(text: &[u8]) -> String {
    let mut name = String::new();
    for (index, &byte) in text.iter().enumerate() {
        let starts_word = index == 0 || !text[index - 1].is_ascii_alphanumeric();
        match byte {
            b'0'..=b'9' if index == 0 => name += &format!("Digit{}", char::from(byte)),
            _ if byte.is_ascii_alphanumeric() && starts_word => {
                name.push(byte.to_ascii_uppercase().into())
            }
            _ if byte.is_ascii_alphanumeric() => name.push(byte.into()),
            b' ' => name += "Space",
            b'\t' => name += "Tab",
            b'\n' => name += "Newline",
            _ => {
                match PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(char::from(byte)))
                {
                    Some(word) => name += word,
                    None => name += &format!("Byte{byte:02X}"),
                }
            }
        }
    }
    name
}
