//! The ways to use a generated lexer, behind one interface for all languages.

use lexgen::Span;

use crate::tokens::{Fallible, Token};

pub trait Generated {
    fn whole(&self, text: &str) -> Vec<Token>;
    fn streamed(&self, text: &str) -> Fallible<Vec<Token>>;
    fn list(&self, text: &str) -> Box<dyn List>;
}

/// The token list of a text.
pub trait List {
    /// Edits the text, and has the list follow.
    fn replace(&mut self, text: &mut String, span: Span, inserted: &str) -> Fallible<()>;
    fn tokens(&self) -> Vec<Token>;
}

/// Cuts a text into chunks of many sizes, with no regard for its characters.
pub fn chunks(text: &str) -> impl Iterator<Item = &[u8]> {
    let mut rest = text.as_bytes();
    [1, 7, 2, 300, 61, 5000].into_iter().cycle().map_while(move |size: usize| {
        let chunk;
        (chunk, rest) = rest.split_at(size.min(rest.len()));
        (!chunk.is_empty()).then_some(chunk)
    })
}

/// The lexer in one module of the library, as a `&dyn Generated`.
macro_rules! generated {
    ($module:ident) => {{
        use example_languages::$module::{Kind, Token as Own};
        use lexgen::{Span, Stream, TokenList};
        use $crate::generated::{Generated, List, chunks};
        use $crate::tokens::{Fallible, Token};

        fn named<E>(kind: Result<Kind, E>, span: Span) -> Token {
            Token::new(kind.map_or(Token::ERROR, |kind| kind.name()), span)
        }

        struct Lexer;

        impl Generated for Lexer {
            fn whole(&self, text: &str) -> Vec<Token> {
                let tokens = Own::lexer(text).spanned();
                tokens.map(|(token, span)| named(token.map(|own| own.kind()), span)).collect()
            }

            fn streamed(&self, text: &str) -> Fallible<Vec<Token>> {
                let (mut stream, mut tokens) = (Stream::<Own>::new(), Vec::new());
                for chunk in chunks(text).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    for item in stream.tokens() {
                        let (token, span) = item?;
                        tokens.push(named(token.map(|own| own.kind()), span));
                    }
                }
                Ok(tokens)
            }

            fn list(&self, text: &str) -> Box<dyn List> {
                Box::new(OwnList(TokenList::new(text)))
            }
        }

        struct OwnList(TokenList<Own>);

        impl List for OwnList {
            fn replace(&mut self, text: &mut String, span: Span, inserted: &str) -> Fallible<()> {
                text.replace_range(span.clone(), inserted);
                self.0.edit(text, span, inserted.len())?;
                Ok(())
            }

            fn tokens(&self) -> Vec<Token> {
                self.0.iter().map(|(kind, span)| named(kind, span)).collect()
            }
        }

        &Lexer
    }};
}
pub(crate) use generated;
