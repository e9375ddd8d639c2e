//! Names for tokens, modes and named patterns. The file's own are kept wherever Rust allows.

use std::collections::{HashMap, HashSet};

use crate::import::actions::action::{Action, Returned};
use crate::import::source::Source;
use crate::import::syntax::file::{FlexFile, Item, Rule};
use crate::import::syntax::regex::Regex;

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Amp 'Apostrophe (LParen )RParen \
    *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semi <Less =Equals >Greater ?Question @At \
    [LBracket \\Backslash ]RBracket ^Caret _Underscore `Backtick {LBrace |Pipe }RBrace ~Tilde";
/// A made-up name may be this long.
const LONGEST: usize = 24;

pub struct Names {
    /// For each rule its token, or `None` if it skips.
    pub tokens: Vec<Option<String>>,
    /// For each start condition.
    pub modes: Vec<String>,
    /// For each definition, by its name in the file.
    pub patterns: HashMap<String, String>,
}

impl Names {
    pub fn new(source: &Source, file: &FlexFile<'_>, actions: &[Action]) -> Self {
        let given = actions.iter().filter_map(|action| match &action.token {
            Some(Returned::Name(name)) => Some(&**name),
            _ => None,
        });
        let mut tokens = Scope::new(given, &[]);
        // Rules that share an action share the name that is made up for it.
        let mut made_up: HashMap<usize, String> = HashMap::new();
        let token = |(rule, action): (&Rule, &Action)| {
            Some(match action.token.as_ref()? {
                Returned::Name(name) => tokens.given(name),
                Returned::Character(byte) => tokens.shared(&text_name(&[*byte])),
                Returned::Itself => tokens.shared(&match &rule.pattern.head {
                    Regex::Text { bytes, .. } if bytes.len() == 1 => text_name(bytes),
                    _ => "Char".into(),
                }),
                Returned::Unknown => {
                    let line = source.line(rule.written.start);
                    let name = || tokens.fresh(pattern_name(rule).unwrap_or(format!("Line{line}")));
                    made_up.entry(rule.action.start).or_insert_with(name).clone()
                }
            })
        };
        let tokens = file.rules.iter().zip(actions).map(token).collect();

        let declared = || file.conditions[1..].iter().map(|condition| &*condition.name);
        let mut modes = Scope::new(declared(), &["Main"]);
        let modes = ["Main".into()].into_iter().chain(declared().map(|name| modes.given(name)));

        let defined = file.items.iter().filter_map(|item| match item {
            Item::Definition { name, .. } => Some(&**name),
            _ => None,
        });
        let mut patterns = Scope::new(defined.clone(), &[]);
        let patterns = defined.map(|name| (name.into(), patterns.given(name))).collect();
        Self { tokens, modes: modes.collect(), patterns }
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
