//! The slashes of JavaScript that only a parser can decide.

use crate::tokens::Token;

/// Turns each regex into a string, and each division into a product, where the spec says that it
/// takes the one for the other. The rest of the file can then be compared.
pub fn hide_ambiguous_slashes(text: &mut String, tokens: &mut [Token]) -> usize {
    let (mut previous, mut count) = (Token::new("", 0..0), 0);
    for token in tokens.iter_mut().filter(|token| token.kind != "Comment") {
        let (before, Token { kind, span }) = (&text[previous.span.clone()], token.clone());
        let starts_a_line = text[previous.span.end..span.start].contains('\n');
        let follows_a_declaration = starts_a_line && matches!(&*previous.kind, "Name" | "String");
        if kind == "Regex" && (matches!(before, ")" | "++" | "--" | "of") || follows_a_declaration)
        {
            text.replace_range(span.clone(), &format!("'{}'", " ".repeat(span.len() - 2)));
            (token.kind, count) = ("String".into(), count + 1);
        } else if kind == "Divide"
            && (before == "}" || previous.kind == "Keyword" && matches!(before, "await" | "yield"))
        {
            text.replace_range(span.start..=span.start, "*");
            (token.kind, count) = ("Operator".into(), count + 1);
        }
        previous = token.clone();
    }
    count
}
