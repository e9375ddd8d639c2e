//! Callbacks that ask for a group that their rule does not have.

use std::collections::{HashMap, HashSet};

use crate::automata::nfa::Nfa;
use crate::callback;
use crate::diagnostic::{Diagnostic, Lint, Site, choices};
use crate::grammar::Grammar;

pub(super) fn unknown_groups(grammar: &Grammar, nfa: &Nfa) -> Vec<Diagnostic> {
    let mut askers = Vec::new();
    // Rules with the same callback may share it on purpose, each with some of the groups.
    let mut groups_of: HashMap<String, HashSet<&str>> = HashMap::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let Some(code) = &rule.callback else { continue };
        let asked = callback::groups_asked_for(code);
        if !asked.is_empty() {
            let own = nfa.rules[index].groups.iter().map(String::as_str);
            groups_of.entry(code.to_string()).or_default().extend(own);
            askers.push((index, code.to_string(), asked));
        }
    }
    let mut warnings = Vec::new();
    for (index, code, asked) in askers {
        let rule = &grammar.rules[index];
        let unknown = asked.iter().find(|name| !groups_of[&code].contains(name.value().as_str()));
        let Some(literal) = unknown.filter(|_| !rule.allowed.contains(&Lint::UnknownGroup)) else {
            continue;
        };
        let name = literal.value();
        // The spans of a spec's Rust code do not lead back to the file.
        let site = match &rule.pattern.site {
            Site::Text(_) => rule.pattern.site.clone(),
            _ => literal.span().into(),
        };
        let message = format!(
            "the callback of `{}` asks for the group {name:?}, which its pattern does not have",
            grammar.rule_name(index)
        );
        let help = choices(&name, nfa.rules[index].groups.iter().map(String::as_str))
            .unwrap_or_else(|| "name a part of the pattern with `(?<name>...)`".into());
        warnings.push(
            Diagnostic::warning(Lint::UnknownGroup, message, site)
                .note("the answer is always `None`")
                .help(help),
        );
    }
    warnings
}
