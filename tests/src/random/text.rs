//! A random grammar written as a spec, or as an enum for logos.

use super::grammar::{After, Case, Closer, Form, Grammar, MODES, Rule, modes_in};
use super::regex::Regex;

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

    /// The grammar as a spec. A rule with no mode is left out.
    pub fn spec(&self) -> String {
        let mut spec = format!("lexer Token{}\n", if self.text { "" } else { " bytes" });
        spec.extend((0..self.rules.len()).map(|index| format!("token T{index}\n")));
        spec.extend(self.newline.map(|newline| {
            let [indent, dedent] = self.indent_and_dedent();
            format!(
                "token T{indent}\ntoken T{dedent}\nindentation T{newline}, T{indent}, T{dedent}\n"
            )
        }));
        spec.extend(self.recover.map(|how| format!("recover {how}\n")));
        spec.extend(self.max_depth.map(|depth| format!("max_depth {depth}\n")));
        let mut named = Vec::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.modes != 0) {
            spec.extend(rule.after.as_ref().and_then(|after| after.set(index)));
            let modes: Vec<_> = modes_in(rule.modes).into_iter().map(|mode| MODES[mode]).collect();
            spec += &format!("mode {} {{ {} }}\n", modes.join(", "), self.rule(index, &mut named));
        }
        for (mode, parent) in MODES.iter().zip(self.parents) {
            spec.extend(
                parent.map(|parent| format!("mode {mode} extends {} {{}}\n", MODES[parent])),
            );
        }
        spec.extend(named.iter().enumerate().map(|(n, regex)| format!("let p{n} = /{regex}/\n")));
        spec
    }

    fn rule(&self, index: usize, named: &mut Vec<String>) -> String {
        let (rule, variant, first_named) = (&self.rules[index], self.variant(index), named.len());
        let pattern = rule.pattern(named);
        let mut words = vec![match variant {
            Some(variant) => format!("T{variant} = {pattern}"),
            None if rule.is_invalid => format!("invalid {pattern} \"mistake {index}\""),
            None => format!("skip {pattern}"),
        }];
        words.extend(match rule.case {
            Case::Exact => None,
            Case::Ascii => Some("ignore_ascii_case".into()),
            Case::Unicode => Some("ignore_case".into()),
        });
        words.extend(rule.closer.as_ref().map(|closer| closer.options(named)));
        words.extend(rule.joins.then(|| "join".into()));
        words.extend(
            variant.filter(|&variant| self.rules[variant].is_trivia).map(|_| "trivia".into()),
        );
        words.extend((rule.priority > 0).then(|| format!("priority {}", rule.priority)));
        words.extend(rule.defers.map(|mode| format!("defer {}", MODES[mode])));
        words.extend(rule.change.map(|(verb, mode)| match verb {
            "push" | "switch" => format!("{verb} {}", MODES[mode]),
            _ => verb.into(),
        }));
        words.extend(
            rule.after.as_ref().map(|after| format!("{} {}", after.word(), after.list(index))),
        );
        for text in words.iter_mut().chain(&mut named[first_named..]).filter(|_| rule.has_tag) {
            *text = text.replace("<g>", "<tag>");
        }
        words.join(" ")
    }
}

impl Rule {
    pub(super) fn pattern(&self, named: &mut Vec<String>) -> String {
        let head = match (&self.form, &self.head) {
            (Form::End, _) => return r"/\z/".into(),
            (Form::Otherwise, _) => return "otherwise".into(),
            (Form::Pattern, Regex::Literal(text)) if self.is_literal => return format!("{text:?}"),
            (Form::Pattern, head) => head.source_using(named),
            (Form::Tagged(before), head) => {
                before.source() + r"\k<tag>" + &head.source_using(named)
            }
        };
        let Some((ahead, must)) = &self.ahead else { return format!("/{head}/") };
        let (sign, ahead) = (if *must { '=' } else { '!' }, ahead.source_using(named));
        match self.is_spaced {
            true => format!("/{head}(?x) ( ?{sign} (?-x){ahead})/"),
            false => format!("/{head}(?{sign}{ahead})/"),
        }
    }
}

impl Closer {
    pub(super) fn source(&self, named: &mut Vec<String>) -> String {
        let start = self.before_tag.as_ref().map_or(String::new(), |b| b.source() + r"\k<g>");
        let end = if self.may_be_end { r"|\z" } else { "" };
        format!("{start}{}{end}", self.rest.source_using(named))
    }

    fn options(&self, named: &mut Vec<String>) -> String {
        let mut options = format!("until /{}/", self.source(named));
        options.extend(self.is_nested.then_some(" nested"));
        options.extend(self.inner.as_ref().map(|inner| match inner {
            Regex::Literal(text) => format!(" {text:?}"),
            _ => format!(" /{}/", inner.source_using(named)),
        }));
        options
    }
}

impl After {
    /// The line that declares the set of the rule `index`, if it has one.
    fn set(&self, index: usize) -> Option<String> {
        self.is_set.then(|| format!("set S{index} = {}\n", self.names().join(", ")))
    }

    pub(super) fn word(&self) -> &'static str {
        if self.is_negated { "not_after" } else { "after" }
    }

    /// What the option of the rule `index` lists.
    pub(super) fn list(&self, index: usize) -> String {
        let mut names = if self.is_set { vec![format!("S{index}")] } else { self.names() };
        names.extend(self.start.then(|| "start".into()));
        names.join(", ")
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.variants.iter().map(|variant| format!("T{variant}")).collect()
    }
}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\n{}", self.spec())
    }
}
