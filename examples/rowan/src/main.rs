//! A lossless syntax tree of S-expressions: its text is the input, byte for byte.
//!
//! `echo '(+ 1 (f x)) ; note' | cargo run -p example-rowan`

use lexgen::Lex;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// The kinds of token and of node. There is no skip rule, so every byte is in some token.
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexgen(kind = Self)]
enum Syntax {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r#"[^\s()";\u{FEFF}]+"#)]
    Atom,
    #[regex(r#"(?s)"([^"\\]|\\.)*""#)]
    String,
    #[regex(r"\s+")]
    Whitespace,
    #[regex(r";[^\r\n]*")]
    Comment,
    /// Without a rule for it, the lexer would drop a byte-order mark at the start.
    #[token("\u{FEFF}")]
    ByteOrderMark,

    // A variant without a rule has a kind too.
    Error,
    List,
    Root,
}

impl Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self::try_from(raw.0).expect("the tree holds only these kinds")
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.into())
    }
}

/// rowan drops a tree by recursion, so deeper lists are left flat.
const DEEPEST: usize = 200;

fn parse(text: &str) -> SyntaxNode<Syntax> {
    let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
    builder.start_node(Syntax::kind_to_raw(Syntax::Root));
    for (token, span) in Syntax::lexer(text).spanned() {
        let kind = token.unwrap_or(Syntax::Error);
        if kind == Syntax::Open {
            depth += 1;
            if depth <= DEEPEST {
                builder.start_node(Syntax::kind_to_raw(Syntax::List));
            }
        }
        builder.token(Syntax::kind_to_raw(kind), &text[span]);
        if kind == Syntax::Close && depth > 0 {
            if depth <= DEEPEST {
                builder.finish_node();
            }
            depth -= 1;
        }
    }
    // The lists that are still open, and the root.
    (0..=depth.min(DEEPEST)).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

fn main() -> std::io::Result<()> {
    print!("{:#?}", parse(&std::io::read_to_string(std::io::stdin())?));
    Ok(())
}

#[test]
fn the_tree_has_the_text_of_the_input() {
    let deep = "(".repeat(100_000);
    for text in ["", "\u{FEFF}", "\u{FEFF}(a \"é\\\"\" ; 𝄞\r\n (b))\r\n", ") (\"open\n", &deep]
    {
        assert_eq!(parse(text).text(), text);
    }
}

#[test]
fn a_string_may_go_on_after_a_backslash_and_a_line_break() {
    for text in ["\"a\\\nb\"", "\"a\\\r\nb\""] {
        assert!(Syntax::lexer(text).eq([Ok(Syntax::String)]));
    }
}

#[test]
fn lists_nest() {
    use Syntax::*;
    let tree = parse("\u{FEFF}(a (b))\"");
    let kinds: Vec<_> = tree.descendants_with_tokens().map(|element| element.kind()).collect();
    let list = [List, Open, Atom, Whitespace, List, Open, Atom, Close, Close];
    assert_eq!(kinds, [&[Root, ByteOrderMark][..], &list, &[Error]].concat());
}
