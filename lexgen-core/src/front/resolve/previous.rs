//! Expands the lists of `after` and `not_after`, and the sets in them.

use std::collections::{BTreeSet, HashMap};

use super::Variants;
use crate::diagnostic::{Diagnostic, MOST_ERRORS};
use crate::grammar::{Grammar, Name, PreviousToken};

/// How deep sets may stand inside sets.
const DEEPEST: usize = 64;
/// How many members all the uses of sets may come to. A short file could ask for billions.
const MOST_MEMBERS: usize = 1 << 21;

type Members = BTreeSet<PreviousToken>;

struct Expander<'a> {
    variants: &'a Variants,
    /// The name and the list of each set.
    sets: HashMap<&'a str, &'a (Name, Vec<Name>)>,
    expanded: HashMap<&'a str, Members>,
    /// The sets that are being expanded, the outermost first.
    open: Vec<&'a str>,
    members_used: usize,
    errors: &'a mut Vec<Diagnostic>,
}

/// `lists` has the index of each rule with a condition, and the names in that.
pub(super) fn resolve(
    sets: &[(Name, Vec<Name>)],
    lists: &[(usize, Vec<Name>)],
    variants: &Variants,
    grammar: &mut Grammar,
    errors: &mut Vec<Diagnostic>,
) {
    let (by_name, expanded, open) = Default::default();
    let mut expander =
        Expander { variants, sets: by_name, expanded, open, members_used: 0, errors };
    sets.iter().for_each(|set| expander.declare(set));
    // A set that no rule uses has its errors too.
    sets.iter().for_each(|(name, _)| expander.add(name, &mut Members::new()));
    for (rule, names) in lists {
        let Some(previous) = &mut grammar.rules[*rule].after else { continue };
        for member in expander.expand(names) {
            match member {
                PreviousToken::Start => previous.start = true,
                PreviousToken::Variant(variant) => previous.variants.push(variant),
                PreviousToken::Error => {}
            }
        }
    }
}

impl<'a> Expander<'a> {
    fn declare(&mut self, set: &'a (Name, Vec<Name>)) {
        let Name { text, site } = &set.0;
        let error = |problem: &str| Diagnostic::error(format!("`{text}` {problem}"), site.clone());
        let error = if self.variants.contains_key(text) {
            error("is already a token")
        } else if text == "start" {
            error("already stands for the start of the input")
        } else if let Some((first, _)) = self.sets.get(text.as_str()) {
            error("is already a set").label(first.site.clone(), "first given here")
        } else {
            self.sets.insert(text, set);
            return;
        };
        self.report(error.help("give this set another name"));
    }

    fn expand(&mut self, names: &'a [Name]) -> Members {
        let mut members = Members::new();
        names.iter().for_each(|name| self.add(name, &mut members));
        members
    }

    fn add(&mut self, name: &'a Name, members: &mut Members) {
        let text = name.text.as_str();
        if self.members_used > MOST_MEMBERS || self.errors.len() >= MOST_ERRORS {
            return;
        }
        if let Some(&variant) = self.variants.get(text) {
            members.insert(PreviousToken::Variant(variant));
        } else if text == "start" {
            members.insert(PreviousToken::Start);
        } else if let Some((_, names)) = self.sets.get(text) {
            if let Err(error) = self.add_set(name, names, members) {
                self.report(error);
            }
        } else {
            let variants = self.variants.keys().map(String::as_str);
            let mut known: Vec<&str> = variants.chain(self.sets.keys().copied()).collect();
            known.sort_unstable();
            known.push("start");
            let mut error = Diagnostic::unknown("token or set", text, name.site.clone(), known);
            error.help.get_or_insert_with(|| "name a variant, a `set` or `start`".into());
            self.report(error);
        }
    }

    fn add_set(
        &mut self,
        name: &'a Name,
        names: &'a [Name],
        members: &mut Members,
    ) -> Result<(), Diagnostic> {
        let text = name.text.as_str();
        let error = |message: String| Diagnostic::error(message, name.site.clone());
        if self.open.contains(&text) {
            return Err(error(format!("the set `{text}` contains itself"))
                .help(format!("remove `{text}` from this list")));
        }
        if self.open.len() == DEEPEST {
            return Err(error(format!("sets stand more than {DEEPEST} deep inside each other"))
                .help("list the tokens themselves"));
        }
        if !self.expanded.contains_key(text) {
            self.open.push(text);
            let own = self.expand(names);
            self.open.pop();
            self.expanded.insert(text, own);
        }
        let was_within_limit = self.members_used <= MOST_MEMBERS;
        self.members_used += self.expanded[text].len();
        if was_within_limit && self.members_used > MOST_MEMBERS {
            return Err(error(format!("the uses of sets come to over {MOST_MEMBERS} tokens"))
                .help("use fewer or smaller sets"));
        }
        members.extend(&self.expanded[text]);
        Ok(())
    }

    /// The patterns of one line share their list, and so would repeat its errors.
    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() < MOST_ERRORS && !self.errors.iter().any(|e| e.repeats(&error)) {
            self.errors.push(error);
        }
    }
}
