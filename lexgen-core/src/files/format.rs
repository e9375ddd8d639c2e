//! Formats generated code, and leaves users' code as they wrote it.
//!
//! prettyplease drops comments, panics on some syntax and misprints other syntax. So it sees a
//! placeholder for any of the user's code that is not trivial.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Item;
use syn::spanned::Spanned;

/// rustfmt heeds this whatever the condition, and a crate with no prelude need not know its name.
pub(super) const RUSTFMT_SKIP: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// The keywords that begin code, or syntax that prettyplease does not know.
const RISKY_WORDS: [&str; 16] = [
    "async", "become", "builtin", "const", "extern", "if", "impl", "let", "loop", "match", "move",
    "raw", "self", "union", "unsafe", "yield",
];

/// Direct code that is longer than this is nine tenths indentation, and nobody reads it.
const LONGEST_INDENTED_CODE: usize = 64 * 1024;
const DENSE_LINE: usize = 120;

pub(super) struct Formatter {
    /// What the name of each placeholder starts with. It is nowhere in the user's file.
    prefix: String,
    /// The text for each placeholder.
    texts: Vec<String>,
}

impl Formatter {
    /// A formatter for code that is generated from `source`.
    pub fn new(source: &str) -> Self {
        let mut prefixes = (0..).map(|attempt: u64| format!("__user{attempt}_"));
        let prefix = prefixes.find(|prefix| !source.contains(prefix)).unwrap_or_default();
        Self { prefix, texts: Vec::new() }
    }

    /// Stands for `text`, as an expression or a type.
    pub fn placeholder(&mut self, text: String) -> TokenStream {
        let name = format_ident!("{}{}", self.prefix, self.texts.len());
        self.texts.push(text);
        quote!(#name!())
    }

    /// Puts a placeholder for the user's type `ty`, if it needs one.
    pub fn protect_type(&mut self, ty: &mut syn::Type) {
        if !is_trivial(ty.to_token_stream()) {
            *ty = syn::Type::Verbatim(self.placeholder(as_written(&ty.to_token_stream())));
        }
    }

    /// The text of `items`, which the user wrote or described.
    pub fn users_items(&mut self, items: &TokenStream) -> String {
        self.each_item(items, |item| match item {
            Item::Use(_) => true,
            Item::Enum(_) | Item::Struct(_) | Item::Type(_) => is_trivial(item.to_token_stream()),
            _ => false,
        })
    }

    /// The text of `items`, in which all of the user's code is trivial or a placeholder.
    pub fn own_items(&mut self, items: &TokenStream) -> String {
        self.each_item(items, |_| true)
    }

    /// Marks each item for rustfmt to skip, so that `cargo fmt` leaves the file fresh.
    fn each_item(&mut self, items: &TokenStream, can_format: impl Fn(&Item) -> bool) -> String {
        let Ok(mut file) = syn::parse2::<syn::File>(self.protect_docs(items.clone())) else {
            return self.fill_in(&format!("{items}\n"));
        };
        let mut text = String::new();
        for item in std::mem::take(&mut file.items) {
            text.push_str(&format!("\n{RUSTFMT_SKIP}\n"));
            if can_format(&item) {
                file.items = vec![item];
                text.push_str(&with_dense_direct_code(prettyplease::unparse(&file)));
            } else {
                text.push_str(&(as_written(&item.into_token_stream()) + "\n"));
            }
        }
        self.fill_in(&text)
    }

    /// Keeps as attributes the docs that rustc would refuse as comments.
    fn protect_docs(&mut self, tokens: TokenStream) -> TokenStream {
        let is_refused = |c| matches!(c, '\r' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
        if let [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Literal(doc)] = &trees[..]
            && name == "doc"
            && let Ok(doc) = syn::parse2::<syn::LitStr>(doc.to_token_stream())
            && doc.value().contains(is_refused)
        {
            let doc = self.placeholder(format!("{:?}", doc.value()));
            return quote!(doc = #doc);
        }
        for tree in &mut trees {
            if let TokenTree::Group(group) = tree {
                let span = group.span();
                *group = Group::new(group.delimiter(), self.protect_docs(group.stream()));
                group.set_span(span);
            }
        }
        trees.into_iter().collect()
    }

    fn fill_in(&self, text: &str) -> String {
        let mut parts = text.split(&self.prefix);
        let mut filled = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let placeholder = part.split_once("()").and_then(|(name, rest)| {
                let index: usize = name.trim_end_matches(['!', ' ']).parse().ok()?;
                Some([self.texts.get(index)?, rest])
            });
            filled.extend(placeholder.unwrap_or([&self.prefix, part]));
        }
        filled
    }
}

/// `text`, with the body of a long `fn direct` run together into full lines.
fn with_dense_direct_code(text: String) -> String {
    let body = || {
        // An empty one for clippy comes first.
        let head = text.rfind(" fn direct(\n")?;
        let indent = &text[text[..head].rfind('\n')?..=head];
        let start = head + text[head..].find("{\n")? + 2;
        Some(start..start + text[start..].find(&format!("{indent}}}\n"))?)
    };
    let Some(body) = body().filter(|body| body.len() > LONGEST_INDENTED_CODE) else { return text };
    let (mut dense, mut line_start) = (text[..body.start].to_owned(), body.start);
    for piece in text[body.clone()].lines().map(str::trim_start) {
        if dense.len() > line_start && dense.len() - line_start + piece.len() > DENSE_LINE {
            dense.truncate(dense.trim_end().len());
            dense.push('\n');
            line_start = dense.len();
        }
        if piece.contains('"') {
            dense.push_str(piece);
        } else {
            dense.push_str(&piece.replace(" | ", "|").replace(" => ", "=>").replace(" += ", "+="));
        }
        // A comment, or a line of a table, needs its line feed.
        if piece.starts_with("//") || piece.ends_with('\\') {
            dense.push('\n');
            line_start = dense.len();
        } else if !piece.ends_with(['{', '}', ';', ',', '(']) {
            dense.push(' ');
        }
    }
    dense + &text[body.end..]
}

/// Whether `tokens` are no more than the names, literals and brackets of a declaration.
pub(super) fn is_trivial(tokens: TokenStream) -> bool {
    tokens.into_iter().all(|tree| match tree {
        TokenTree::Ident(name) => !RISKY_WORDS.iter().any(|word| name == word),
        TokenTree::Punct(punct) => "#,:;<>=&'+-".contains(punct.as_char()),
        TokenTree::Literal(_) => true,
        TokenTree::Group(group) => {
            let ends_statement =
                |tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
            let has_statements = group.delimiter() == Delimiter::Brace
                && group.stream().into_iter().any(ends_statement);
            !has_statements && is_trivial(group.stream())
        }
    })
}

/// `tokens` with their own layout and comments, or on one line if they have been changed.
pub(super) fn as_written(tokens: &TokenStream) -> String {
    let compact = |tokens: &TokenStream| tokens.to_string().replace(' ', "");
    let is_same = |text: &String| text.parse().is_ok_and(|read| compact(&read) == compact(tokens));
    tokens.span().source_text().filter(is_same).unwrap_or_else(|| tokens.to_string())
}
