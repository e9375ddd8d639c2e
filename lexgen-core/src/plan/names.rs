//! What a diagnosis calls each action.

use super::Plan;
use crate::grammar::Grammar;

impl Plan {
    /// A line for each action, as the runtime's `Lex::__names` gives them. `grammar` must have the
    /// rules that were planned, in their order.
    pub fn names(&self, grammar: &Grammar) -> String {
        let descriptions = grammar.descriptions();
        let mut names = vec![""; self.actions.count().into()];
        // A keyword that has left the automaton is never under way. The last rule is their host.
        let mut is_keyword = vec![false; grammar.rules.len()];
        let hashed = self.keywords.iter().flat_map(|table| table.rules.iter().rev().skip(1));
        hashed.for_each(|&rule| is_keyword[rule] = true);
        for (index, rule) in grammar.rules.iter().enumerate() {
            let name = match rule.variant {
                Some(variant) if !is_keyword[index] => &descriptions[variant],
                // Text between an opener and a closer that the parser never sees.
                None if rule.closer.is_some() => "a comment",
                _ => continue,
            };
            names[usize::from(self.actions.of_rule[index])] = name;
        }
        let lines: Vec<String> = names.iter().map(|name| name.replace('\n', " ")).collect();
        lines.join("\n").trim_end_matches('\n').into()
    }
}
