//! Each language's two lexers, and how their tokens are compared.

use std::cell::RefCell;

use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use ruff_python_ast::token::TokenKind as RuffKind;

use crate::corpus::Source;
use crate::fastest::{Collect, Record, tokens};

pub struct Language {
    pub name: &'static str,
    pub peer_name: &'static str,
    pub sources: &'static [Source],
    pub endings: &'static [&'static str],
    pub lexgen: Collect,
    pub peer: Collect,
    /// Takes out of a file what the peer cannot lex without its parser.
    pub prepare: fn(&str) -> String,
    /// Whether the two give the same tokens.
    pub agree: fn(&str) -> bool,
    /// How their work differs.
    pub difference: &'static str,
}

pub const LANGUAGES: &[Language] = &[
    Language {
        name: "JavaScript",
        peer_name: "oxc_parser",
        sources: &[
            Source::Npm("codemirror@5.65.18"),
            Source::Npm("eslint@9.17.0"),
            Source::Npm("jquery@3.7.1"),
            Source::Npm("svelte@5.16.0"),
        ],
        endings: &[".js"],
        lexgen: javascript::collect,
        peer: oxc,
        prepare: without_regexes_and_templates,
        agree: agrees_with_oxc,
        difference: "regexes and templates are made into strings. oxc also tells each keyword \
            and operator apart, decodes escapes, and files comments apart from the tokens.",
    },
    Language {
        name: "Python",
        peer_name: "ruff_python_parser",
        sources: &[Source::PythonLibrary],
        endings: &[".py"],
        lexgen: python::collect,
        peer: ruff,
        prepare: str::to_owned,
        agree: agrees_with_ruff,
        difference: "ruff also tells each keyword and operator apart, and has tokens for blank \
            lines. It shows no spans, so only kinds are compared, and it collects only those.",
    },
    Language {
        name: "Rust",
        peer_name: "ra-ap-rustc_lexer",
        sources: &[Source::Dependencies],
        endings: &[".rs"],
        lexgen: rust::collect,
        peer: rustc,
        prepare: str::to_owned,
        agree: |text| spans(rust::collect, text).eq(spans(rustc, text)),
        difference: "rustc also tells each sign apart, and notes the base and suffix of a literal.",
    },
    Language {
        name: "TOML",
        peer_name: "toml_parser",
        sources: &[Source::Dependencies],
        endings: &[".toml", ".toml.orig"],
        lexgen: toml::collect,
        peer: toml_parser,
        prepare: str::to_owned,
        agree: |text| spans(toml::collect, text).eq(spans(toml_parser, text)),
        difference: "lexgen also checks escapes and control characters.",
    },
];

macro_rules! generated {
    ($($language:ident),*) => {$(
        mod $language {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), ".rs"));

            pub fn collect(text: &str, records: &mut Vec<super::Record>) {
                for (token, span) in Token::lexer(text).spanned() {
                    let kind = token.map_or(u32::MAX, |token| token as u32);
                    records.push([kind, span.start as u32, span.end as u32]);
                }
            }
        }
    )*};
}

generated!(javascript, python, rust, toml);

fn spans(collect: Collect, text: &str) -> impl Iterator<Item = [usize; 2]> {
    tokens(collect, text).into_iter().map(|[_, start, end]| [start as usize, end as usize])
}

fn oxc(text: &str, records: &mut Vec<Record>) {
    thread_local!(static ALLOCATOR: RefCell<Allocator> = RefCell::default());
    ALLOCATOR.with_borrow_mut(|allocator| {
        allocator.reset();
        let (source_type, config) = (oxc_span::SourceType::mjs(), NoTokensLexerConfig);
        let mut lexer =
            oxc_parser::lexer::Lexer::new_for_benchmarks(allocator, text, source_type, config);
        let mut token = lexer.first_token();
        while token.kind() != oxc_parser::lexer::Kind::Eof {
            records.push([token.kind() as u32, token.start(), token.end()]);
            token = lexer.next_token_for_benchmarks();
        }
    });
}

fn without_regexes_and_templates(text: &str) -> String {
    use javascript::Token::{Regex, Template, TemplateHead, TemplateMiddle, TemplateTail};
    let mut plain = text.to_owned();
    for (token, span) in javascript::Token::lexer(text).spanned() {
        if let Ok(Regex | Template | TemplateHead | TemplateMiddle | TemplateTail) = token {
            plain.replace_range(span.clone(), &format!("'{}'", "x".repeat(span.len() - 2)));
        }
    }
    plain
}

fn agrees_with_oxc(text: &str) -> bool {
    // oxc leaves it to its parser to join a `>` with the signs after it.
    let counts = |&[start, end]: &[usize; 2]| {
        let token = &text[start..end];
        let is_comment = ["//", "/*", "#!"].iter().any(|opener| token.starts_with(opener));
        !is_comment && !token.bytes().all(|byte| b">=".contains(&byte))
    };
    spans(javascript::collect, text).filter(counts).eq(spans(oxc, text).filter(counts))
}

fn ruff_kinds(text: &str) -> impl Iterator<Item = RuffKind> {
    let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
    std::iter::from_fn(move || Some(lexer.next_token()).filter(|&kind| kind != RuffKind::EndOfFile))
}

fn ruff(text: &str, records: &mut Vec<Record>) {
    ruff_kinds(text).for_each(|kind| records.push([kind as u32, 0, 0]));
}

fn agrees_with_ruff(text: &str) -> bool {
    use python::Token;
    // The text of an f-string comes in other pieces, and a dedent on the other side of a comment.
    let own = Token::lexer(text).filter_map(|token| match token {
        Ok(Token::FStringText | Token::Comment) => None,
        Ok(Token::Keyword) => Some(Some(Token::Name)),
        Ok(
            Token::Dot
            | Token::Comma
            | Token::Colon
            | Token::Semicolon
            | Token::Open
            | Token::Close,
        ) => Some(Some(Token::Operator)),
        token => Some(token.ok()),
    });
    let other = ruff_kinds(text).filter_map(|kind| {
        Some(Some(match kind {
            RuffKind::FStringMiddle | RuffKind::Comment | RuffKind::NonLogicalNewline => {
                return None;
            }
            RuffKind::Name => Token::Name,
            _ if kind.is_keyword() => Token::Name,
            RuffKind::Int | RuffKind::Float | RuffKind::Complex => Token::Number,
            RuffKind::String => Token::String,
            RuffKind::FStringStart => Token::FStringStart,
            RuffKind::FStringEnd => Token::FStringEnd,
            RuffKind::Newline => Token::Newline,
            RuffKind::Indent => Token::Indent,
            RuffKind::Dedent => Token::Dedent,
            _ => Token::Operator,
        }))
    });
    own.eq(other)
}

fn rustc(text: &str, records: &mut Vec<Record>) {
    use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};
    let mut start = 0;
    for token in tokenize(text, FrontmatterAllowed::No) {
        let end = start + token.len;
        if !matches!(token.kind, TokenKind::Whitespace) {
            records.push([u32::from(matches!(token.kind, TokenKind::Ident)), start, end]);
        }
        start = end;
    }
}

fn toml_parser(text: &str, records: &mut Vec<Record>) {
    for token in toml_parser::Source::new(text).lex() {
        if token.kind() != toml_parser::lexer::TokenKind::Eof {
            let span = token.span();
            records.push([token.kind() as u32, span.start() as u32, span.end() as u32]);
        }
    }
}
