//! A complete lexer for Python 3.11, with the tokens of its `tokenize` module.
//!
//! `Main` is the start of a line, where indentation counts. `Code` is the rest of a statement,
//! and `Brackets` is code in which lines do not matter.

use lexgen::{FilterResult, Lex, Lexer};

/// A kind of token.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Self, extras = Indents, at_end = finish)]
#[lexgen(skip(r"[ \t\f]+", mode = [Main, Code, Brackets]))]
#[lexgen(skip(r"\\\r?\n", mode = [Code, Brackets]))]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][-+]?(?&digits)")]
#[lexgen(subpattern prefix = "(?i-u)([bf]r?|r[bf]?|u)?", subpattern escape = r"\\(\r\n|(?s:.))")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = [Code, Brackets])]
    Name,

    #[regex(r"0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode = [Code, Brackets])]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))(?&exponent)?[jJ]?", mode = [Code, Brackets])]
    Number,

    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'", mode = [Code, Brackets])]
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#, mode = [Code, Brackets])]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''", mode = [Code, Brackets])]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#, mode = [Code, Brackets])]
    String,

    #[regex(r"(\*\*|//|<<|>>|[-+*/%&|^@<>=:])=?|!=|->|\.\.\.|[~,;.]", mode = [Code, Brackets])]
    #[regex(r"[(\[{]", mode = [Code, Brackets], push = Brackets)]
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    Op,

    #[regex(r"#[^\r\n]*", mode = [Main, Code, Brackets])]
    // A last line that is only a comment gets an `Nl` even if it has no line end.
    #[regex(r"#[^\r\n]*\z", |lex| lex.insert(Token::Nl), priority = 1)]
    Comment,
    /// The end of a statement.
    #[regex(r"\r?\n", mode = Code, switch = Main)]
    Newline,
    /// The end of a line that ends no statement.
    #[regex(r"\r?\n", mode = [Main, Brackets])]
    Nl,

    /// The spaces before a line that is indented further than the last.
    #[regex(r"[ \t\f]*[^ \t\f#\r\n\u{FEFF}]", indentation, switch = Code)]
    Indent,
    Dedent,
    EndMarker,
}

/// The columns of the blocks that are open.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Indents(Vec<usize>);

/// Sees a statement's first character with the spaces before it, and keeps only the spaces.
fn indentation(lex: &mut Lexer<'_, Token>) -> FilterResult<(), &'static str> {
    lex.truncate(lex.slice().find(|c| !" \t\x0C".contains(c)).unwrap_or(0));
    let column = lex.slice().bytes().fold(0, |column, space| match space {
        b' ' => column + 1,
        b'\t' => column / 8 * 8 + 8,
        _ => 0,
    });
    if column > lex.extras.0.last().copied().unwrap_or(0) {
        lex.extras.0.push(column);
        return FilterResult::Emit(());
    }
    close_blocks(lex, column);
    if column == lex.extras.0.last().copied().unwrap_or(0) {
        FilterResult::Skip
    } else {
        FilterResult::Error("no open block has this indentation")
    }
}

fn close_blocks(lex: &mut Lexer<'_, Token>, column: usize) {
    while lex.extras.0.pop_if(|open| *open > column).is_some() {
        lex.insert(Token::Dedent);
    }
}

fn finish(lex: &mut Lexer<'_, Token>) {
    if lex.mode() == TokenMode::Code {
        lex.insert(Token::Newline);
    }
    close_blocks(lex, 0);
    lex.insert(Token::EndMarker);
}

#[test]
fn follows_indentation_through_brackets_strings_and_comments() {
    let source = "if x:\n  # note\n\n  y = (1,\n2)\n  if rb'\\'': '''a''\n'''\nz";
    let kinds: Vec<String> =
        Token::lexer(source).map(|token| format!("{:?}", token.unwrap())).collect();
    let expected = "Name Name Op Newline Comment Nl Nl Indent Name Op Op Number Op Nl Number Op Newline \
                    Name String Op String Newline Dedent Name Newline EndMarker";
    assert_eq!(kinds.join(" "), expected);
    assert!(Token::lexer("if x:\n    a\n  b\n").any(|token| token.is_err()));
}

#[test]
fn a_stream_ends_a_last_comment_as_a_whole_text_does() {
    let source = "if x:\n  y\n".repeat(2_000) + "  # last";
    let tokens: Vec<Token> = Token::lexer(&source).map(Result::unwrap).collect();
    assert!(tokens.ends_with(&[Token::Comment, Token::Nl, Token::Dedent, Token::EndMarker]));

    let (mut stream, mut streamed) = (lexgen::Stream::<Token>::new(), Vec::new());
    for chunk in source.as_bytes().chunks(1000).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        streamed.extend(stream.tokens().map(|item| item.unwrap().0.unwrap()));
    }
    assert!(streamed == tokens);
}
