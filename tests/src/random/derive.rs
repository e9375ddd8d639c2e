//! A random grammar written as an enum with `#[derive(Lex)]`.

use super::grammar::{Case, Form, Grammar, MODES, Rule, modes_in};

impl Grammar {
    /// The nearest grammar that an enum can hold. There the rules without a variant come first, the
    /// rules of a variant stand together, and only a variant's rule with no closer can be a literal.
    pub fn for_derive(&self) -> Self {
        let mut order = Vec::from_iter(0..self.rules.len());
        order.sort_by_key(|&index| self.variant(index));
        let moved = |old| order.iter().position(|&index| index == old).expect("each rule moves");
        let rules = order.iter().map(|&index| {
            let mut rule = self.rules[index].clone();
            rule.is_literal &= self.variant(index).is_some() && rule.closer.is_none();
            rule.shares = rule.shares.map(moved);
            for variant in rule.after.iter_mut().flat_map(|after| &mut after.variants) {
                *variant = moved(*variant);
            }
            rule
        });
        Self { rules: rules.collect(), newline: self.newline.map(moved), ..self.clone() }
    }

    /// The enum for a grammar that [`for_derive`](Self::for_derive) has given.
    pub fn derived_enum(&self) -> String {
        let mut options = vec![format!("utf8 = {}", self.text)];
        let mut variants = vec![String::new(); self.rules.len()];
        if let Some(newline) = self.newline {
            let [indent, dedent] = self.indent_and_dedent();
            options.push(format!("indentation(T{newline}, T{indent}, T{dedent})"));
            variants.resize(dedent + 1, String::new());
        }
        options.extend(self.recover.map(|how| format!("recover = {how}")));
        options.extend(self.max_depth.map(|depth| format!("max_depth = {depth}")));
        let mut named = Vec::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.modes != 0) {
            if let Some(after) = rule.after.as_ref().filter(|after| after.is_set) {
                options.push(format!("set S{index} = [{}]", after.names().join(", ")));
            }
            let arguments = rule.arguments(index, &mut named);
            match self.variant(index) {
                Some(variant) if rule.is_literal => {
                    variants[variant] += &format!("#[token({arguments})] ")
                }
                Some(variant) => variants[variant] += &format!("#[regex({arguments})] "),
                None if rule.is_invalid => options.push(format!("invalid({arguments})")),
                None => options.push(format!("skip({arguments})")),
            }
            if rule.is_trivia {
                variants[index] += "#[lexgen(trivia)] ";
            }
        }
        for (mode, parent) in MODES.iter().zip(self.parents) {
            options.extend(parent.map(|parent| format!("mode {mode} extends {}", MODES[parent])));
        }
        options.extend(
            named.iter().enumerate().map(|(n, regex)| format!("subpattern p{n} = {regex:?}")),
        );
        let variants =
            variants.iter().enumerate().map(|(index, rules)| format!("{rules}T{index},\n"));
        let (options, variants) = (options.join(",\n"), String::from_iter(variants));
        format!("#[derive(lexgen::Lex)]\n#[lexgen({options})]\npub enum Token {{\n{variants}}}\n")
    }
}

impl Rule {
    fn arguments(&self, index: usize, named: &mut Vec<String>) -> String {
        let (first_named, pattern) = (named.len(), self.pattern(named));
        let mut words = vec![match self.form {
            Form::Otherwise => pattern,
            Form::Pattern if self.is_literal => pattern,
            _ => format!("{:?}", &pattern[1..pattern.len() - 1]),
        }];
        words.extend(self.is_invalid.then(|| format!("\"mistake {index}\"")));
        let modes: Vec<_> = modes_in(self.modes).into_iter().map(|mode| MODES[mode]).collect();
        words.push(format!("mode = [{}], priority = {}", modes.join(", "), self.priority));
        words.extend(match self.case {
            Case::Exact => None,
            Case::Ascii => Some("ignore(ascii_case)".into()),
            Case::Unicode => Some("ignore(case)".into()),
        });
        if let Some(closer) = &self.closer {
            words.push(format!("until = {:?}", closer.source(named)));
            words.extend(closer.is_nested.then(|| match &closer.inner {
                Some(inner) => format!("nested = {:?}", inner.source_using(named)),
                None => "nested".into(),
            }));
        }
        words.extend(self.joins.then(|| "join".into()));
        words.extend(self.defers.map(|mode| format!("defer = {}", MODES[mode])));
        words.extend(self.change.map(|(verb, mode)| match verb {
            "push" | "switch" => format!("{verb} = {}", MODES[mode]),
            _ => verb.into(),
        }));
        words.extend(
            self.after.as_ref().map(|after| format!("{} = [{}]", after.word(), after.list(index))),
        );
        for text in words.iter_mut().chain(&mut named[first_named..]).filter(|_| self.has_tag) {
            *text = text.replace("<g>", "<tag>");
        }
        words.join(", ")
    }
}
