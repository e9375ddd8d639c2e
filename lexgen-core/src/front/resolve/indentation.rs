//! The three variants of `indentation`.

use super::Variants;
use crate::diagnostic::{Diagnostic, Site, nearest};
use crate::grammar::{Field, Grammar, Indentation, Name};

pub(super) fn resolve(
    site: Site,
    names: &[Name],
    variants: &Variants,
    grammar: &Grammar,
    has_all_rules: bool,
) -> Result<Indentation, Diagnostic> {
    let three = |message: &str, site: &Site| {
        Diagnostic::error(message, site.clone()).help(
            "name the tokens that end a line, open a block and close one: `Newline, Indent, Dedent`",
        )
    };
    let [newline_name, indent_name, dedent_name] = names else {
        return Err(three("`indentation` takes three tokens", &site));
    };
    let mut named = names.iter().enumerate();
    if let Some((_, again)) =
        named.find(|(i, name)| names[..*i].iter().any(|n| n.text == name.text))
    {
        return Err(three("`indentation` takes three different tokens", &again.site));
    }
    let variant = |name: &Name, in_spec: &str| {
        variants.get(&name.text).copied().ok_or_else(|| unknown(name, in_spec, variants))
    };
    let block_variant = |name: &Name| {
        let index = variant(name, &format!("declare it with the line `token {}`", name.text))?;
        if matches!(grammar.token.variants[index].field, Field::None) {
            return Ok(index);
        }
        let message = format!("`{}` has a field, which `indentation` cannot fill", name.text);
        Err(Diagnostic::error(message, name.site.clone()).help("remove the field"))
    };
    let add_rule = format!("give `{}` a rule that matches a line break", newline_name.text);
    let newline = variant(newline_name, &add_rule)?;
    let (indent, dedent) = (block_variant(indent_name)?, block_variant(dedent_name)?);

    let ends_no_line = |reason: &str| {
        let message = format!("`{}` {reason}, so it cannot end a line", newline_name.text);
        Diagnostic::error(message, newline_name.site.clone())
    };
    if grammar.token.variants[newline].is_trivia {
        return Err(ends_no_line("is trivia")
            .help("remove `trivia`, and give the line breaks that do not count another token"));
    }
    if has_all_rules && grammar.rules.iter().all(|rule| rule.variant != Some(newline)) {
        return Err(ends_no_line("has no rule").help(add_rule));
    }
    Ok(Indentation { newline, indent, dedent, site })
}

fn unknown(name: &Name, in_spec: &str, variants: &Variants) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown token `{}`", name.text), name.site.clone());
    // `Indent` and `Dedent` are near each other, so only a slip of one letter counts as one.
    match (nearest(&name.text, variants.keys().map(String::as_str)), &name.site) {
        (Some((0 | 1, other)), _) => error.help(format!("did you mean `{other}`?")),
        (_, Site::Text(_)) => error.help(in_spec),
        _ => error.help(format!("add the variant `{}` to the enum", name.text)),
    }
}
