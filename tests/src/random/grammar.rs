//! A grammar as the tests draw it, and its text as a spec or as an enum for logos.

use super::regex::Regex;

/// The names of the modes.
pub const MODES: [&str; 3] = ["Main", "Two", "Three"];

/// One rule. Its variant is its index.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it consumes.
    pub head: Regex,
    /// A trailing look-ahead, and whether it must match.
    pub ahead: Option<(Regex, bool)>,
    /// Whether the look-ahead is opened under `(?x)`, with a space after its bracket.
    pub is_spaced: bool,
    /// Whether the head is a literal, and is written as one.
    pub is_literal: bool,
    /// The option that says how letters are compared.
    pub case: Case,
    /// Whether its text is dropped.
    pub skip: bool,
    /// Its priority.
    pub priority: u8,
    /// Its modes, as bits.
    pub modes: u8,
    /// `push`, `switch` or `pop`, and the mode.
    pub change: Option<(&'static str, usize)>,
    /// What ends its token.
    pub closer: Option<Closer>,
    /// Whether it has the option `join`.
    pub joins: bool,
}

/// How a rule compares letters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    /// As they are.
    Exact,
    /// With `ignore_ascii_case`.
    Ascii,
    /// With `ignore_case`.
    Unicode,
}

/// What ends a rule's token.
#[derive(Clone, Debug)]
pub struct Closer {
    /// What stands before `\k<g>`, if the closer has that.
    pub before_tag: Option<Regex>,
    /// What follows it, or the whole closer.
    pub rest: Regex,
    /// Whether openers nest.
    pub is_nested: bool,
}

/// A random grammar.
#[derive(Clone)]
pub struct Grammar {
    /// Whether it reads text.
    pub text: bool,
    /// Its rules.
    pub rules: Vec<Rule>,
    /// The value of the option `recover`.
    pub recover: Option<&'static str>,
}

impl Grammar {
    /// A plain grammar as an enum with the derive of the crate `name`.
    pub fn logos_enum(&self, name: &str) -> String {
        let (mut options, mut variants) =
            (format!("#[logos(crate = {name}, utf8 = {})]\n", self.text), String::new());
        for (index, rule) in self.rules.iter().enumerate() {
            let priority = if rule.priority > 0 {
                format!(", priority = {}", 3 + 2 * index)
            } else {
                String::new()
            };
            let regex = format!("{:?}, allow_greedy = true{priority}", rule.head.source());
            match (&rule.head, rule.is_literal) {
                _ if rule.skip => options += &format!("#[logos(skip({regex}))]\n"),
                (Regex::Literal(text), true) if rule.case == Case::Unicode => {
                    variants += &format!("#[token({text:?}, ignore(case){priority})] ")
                }
                (Regex::Literal(text), true) => {
                    variants += &format!("#[token({text:?}{priority})] ")
                }
                _ => variants += &format!("#[regex({regex})] "),
            }
            variants += &format!("T{index},\n");
        }
        format!(
            "#[derive({name}::Logos)]\n{options}#[allow(dead_code)]\npub enum Token {{\n{variants}}}\n"
        )
    }

    /// The grammar as a spec.
    pub fn spec(&self) -> String {
        let mut spec = format!("lexer Token{}\n", if self.text { "" } else { " bytes" });
        spec.extend((0..self.rules.len()).map(|index| format!("token T{index}\n")));
        spec.extend(self.recover.map(|how| format!("recover {how}\n")));
        let mut named = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let mut pattern = rule.pattern(&mut named);
            pattern.extend(rule.closer.as_ref().map(|closer| closer.options(&mut named)));
            pattern.extend(rule.joins.then_some(" join"));
            let modes: Vec<_> =
                (0..3).filter(|mode| rule.modes >> mode & 1 == 1).map(|mode| MODES[mode]).collect();
            let name = if rule.skip { "skip".into() } else { format!("T{index} =") };
            let priority = if rule.priority > 0 {
                format!("priority {}", rule.priority)
            } else {
                String::new()
            };
            let change = match rule.change {
                Some(("pop", _)) => "pop".into(),
                Some((verb, mode)) => format!("{verb} {}", MODES[mode]),
                None => String::new(),
            };
            spec +=
                &format!("mode {} {{ {name} {pattern} {priority} {change} }}\n", modes.join(", "));
        }
        spec.extend(named.iter().enumerate().map(|(n, regex)| format!("let p{n} = /{regex}/\n")));
        spec
    }
}

impl Rule {
    /// A rule in `Main` with no option but `case`.
    pub(super) fn plain(head: Regex, case: Case) -> Self {
        Self {
            is_literal: matches!(head, Regex::Literal(_)),
            head,
            ahead: None,
            is_spaced: false,
            case,
            skip: false,
            priority: 0,
            modes: 1,
            change: None,
            closer: None,
            joins: false,
        }
    }

    /// The pattern and its case option, as a spec has them.
    fn pattern(&self, named: &mut Vec<String>) -> String {
        let case = match self.case {
            Case::Exact => "",
            Case::Ascii => " ignore_ascii_case",
            Case::Unicode => " ignore_case",
        };
        if let (Regex::Literal(text), true) = (&self.head, self.is_literal) {
            return format!("{text:?}{case}");
        }
        let head = self.head.source_using(named);
        let Some((ahead, must)) = &self.ahead else { return format!("/{head}/{case}") };
        let (sign, ahead) = (if *must { '=' } else { '!' }, ahead.source_using(named));
        match self.is_spaced {
            true => format!("/{head}(?x) ( ?{sign} (?-x){ahead})/{case}"),
            false => format!("/{head}(?{sign}{ahead})/{case}"),
        }
    }
}

impl Closer {
    /// The options, as a spec has them.
    fn options(&self, named: &mut Vec<String>) -> String {
        let start = self.before_tag.as_ref().map_or(String::new(), |b| b.source() + r"\k<g>");
        let nested = if self.is_nested { " nested" } else { "" };
        format!(" until /{start}{}/{nested}", self.rest.source_using(named))
    }
}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\n{}", self.spec())
    }
}
