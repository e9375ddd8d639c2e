//! Cuts a grammar down to some of its rules, for a smaller automaton.

use lexgen_core::grammar::{Body, EmptyMatch, Grammar, Rule};

/// The token that each rule makes, or else `skip` or `invalid`.
pub fn token_names(grammar: &Grammar) -> Vec<String> {
    let name = |rule: &Rule| match rule.variant {
        Some(variant) => grammar.variant_name(variant),
        None => if rule.invalid.is_some() { "invalid" } else { "skip" }.into(),
    };
    grammar.rules.iter().map(name).collect()
}

/// Keeps the rules of the token `name`, as a grammar of one mode and no conditions.
pub fn keep_token(grammar: &mut Grammar, name: &str) {
    let mut names = token_names(grammar).into_iter();
    grammar.rules.retain(|_| names.next().is_some_and(|own| own == name));
    grammar.rules.iter_mut().for_each(|rule| rule.after = None);
    flatten(grammar, &[]);
}

/// Keeps the rules of `mode`, as a grammar of one mode.
pub fn keep_mode(grammar: &mut Grammar, mode: usize) {
    grammar.rules.retain(|rule| rule.modes.contains(&mode));
    flatten(grammar, &[]);
}

/// Puts all the rules into one mode, which they never leave, and in which the tag is `tag`.
pub(crate) fn flatten(grammar: &mut Grammar, tag: &[u8]) {
    grammar.modes.truncate(1);
    grammar.parents.clear();
    grammar.options.indentation = None;
    grammar.options.refuse_ties = false;
    for rule in &mut grammar.rules {
        // A rule for the empty string loses the move or the tag that made it valid.
        if write_out_tag(&mut rule.pattern.body, tag) || rule.change.is_some() {
            grammar.options.empty_match = EmptyMatch::Kept;
        }
        (rule.modes, rule.change, rule.defer) = (vec![0], None, None);
    }
}

/// Puts `tag` in the place of `\k<tag>`, and says whether there was one.
fn write_out_tag(pattern: &mut Body, tag: &[u8]) -> bool {
    let Body::Regex(regex) = pattern else { return false };
    let escaped: String = match str::from_utf8(tag) {
        Ok(text) => text.chars().map(|c| format!(r"\x{{{:X}}}", u32::from(c))).collect(),
        Err(_) => tag.iter().map(|byte| format!(r"(?-u:\x{byte:02X})")).collect(),
    };
    let group = format!("(?{}:{escaped})", if tag.is_ascii() { "" } else { "u" });
    // After an escaped backslash, `k<tag>` is plain text.
    let parts: Vec<_> = regex.split(r"\\").map(|part| part.replace(r"\k<tag>", &group)).collect();
    let old = std::mem::replace(regex, parts.join(r"\\"));
    old != *regex
}
