//! What is asked of one file.

use std::fmt;
use std::path::Path;

use lexgen::Span;
use lexgen_dynamic::Grammar;

use crate::generated::List;
use crate::language::Language;
use crate::reference::Reference;
use crate::tokens::{Fallible, Token, difference};

/// So many edits follow each other before they are all taken back.
const EDITS_IN_A_ROUND: usize = 3;
/// What an edit inserts in any language.
const KEYS: &[&str] = &[
    "", "", "", " ", "\t", "\n", "\r\n", "x", "e", "é", "0", "1", "_", ".", "-", "*", "/", "\\",
    "'", "\"", "(", ")", "[", "]", "{", "}", "#", ":", "=",
];

/// The comparison of one language, over any number of files.
pub struct Comparison<'a> {
    language: &'a Language,
    /// The spec as `lexgen run` has it, with no generated code.
    grammar: Grammar,
    reference: Box<dyn Reference>,
    rounds: usize,
    random: fastrand::Rng,
    pub counts: Counts,
}

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub files: usize,
    /// Files that were left out, because they are not UTF-8 or the reference refuses them.
    pub refused: usize,
    pub different: usize,
    tokens: usize,
    edits: usize,
    /// Edited texts that the reference accepted, and so could be compared with it.
    valid_edits: usize,
    /// Tokens that only a parser can get right, and that the spec gets wrong.
    need_a_parser: usize,
}

/// Why the checks of a file stopped.
enum Stop {
    Difference(String),
    Failure(Box<dyn std::error::Error>),
}

impl<'a> Comparison<'a> {
    pub fn new(language: &'a Language, rounds: usize, seed: u64) -> Fallible<Self> {
        let (reference, random) = ((language.reference)()?, fastrand::Rng::with_seed(seed));
        let specs = Path::new(env!("CARGO_MANIFEST_DIR")).join("specs");
        let grammar = Grammar::from_file(specs.join(format!("{}.lex", language.name)))?;
        Ok(Self { language, grammar, reference, rounds, random, counts: Counts::default() })
    }

    /// Compares one more file, and prints what is amiss with it.
    pub fn add(&mut self, path: &Path) -> Fallible<()> {
        let answer = match String::from_utf8(std::fs::read(path)?) {
            Ok(text) => self.reference.tokens(&text)?.map(|tokens| (text, tokens)),
            Err(_) => Err("it is not UTF-8".into()),
        };
        let (mut text, mut expected) = match answer {
            Ok(both) => both,
            Err(reason) => {
                println!("left out {}: {reason}", path.display());
                self.counts.refused += 1;
                return Ok(());
            }
        };
        self.counts.files += 1;
        self.counts.tokens += expected.len();
        self.counts.need_a_parser += (self.language.hide_ambiguities)(&mut text, &mut expected);
        match self.check(text, &expected) {
            Ok(()) => {}
            Err(Stop::Failure(error)) => return Err(error),
            Err(Stop::Difference(difference)) => {
                println!("differs {}: {difference}", path.display());
                self.counts.different += 1;
            }
        }
        Ok(())
    }

    fn check(&mut self, mut text: String, expected: &[Token]) -> Result<(), Stop> {
        let lexer = self.language.lexer;
        let whole = lexer.whole(&text);
        same(&text, expected, "generated code", &self.merged(whole.clone()))?;
        same(&text, &whole, "a stream", &lexer.streamed(&text).map_err(Stop::Failure)?)?;
        same(&text, &whole, "the lexer built at run time", &self.interpreted(&text))?;

        let lines = Vec::from_iter(text.trim_start_matches('\u{FEFF}').lines());
        let windows = format!("\u{FEFF}{}", lines.join("\r\n"));
        self.check_if_valid(windows, "a copy with a byte-order mark, CRLF and no last line end")?;

        let mut list = lexer.list(&text);
        for _ in 0..self.rounds {
            self.edit(&mut text, &mut *list, &whole)?;
            same(&text, &whole, "the token list, with its edits taken back,", &list.tokens())?;
        }
        Ok(())
    }

    fn interpreted(&self, text: &str) -> Vec<Token> {
        let name = |kind| self.grammar.name(kind);
        let tokens = self.grammar.lexer(text).spanned();
        tokens
            .map(|(kind, span)| Token::new(kind.map_or(Token::ERROR, name).to_owned(), span))
            .collect()
    }

    /// Makes a round of edits, and takes them back.
    fn edit(&mut self, text: &mut String, list: &mut dyn List, old: &[Token]) -> Result<(), Stop> {
        let mut undoings = Vec::new();
        for index in 0..EDITS_IN_A_ROUND {
            let (span, key) = self.random_edit(text, old);
            let way = format!("putting {key:?} in place of {span:?}");
            undoings.push((span.start..span.start + key.len(), text[span.clone()].to_owned()));
            list.replace(text, span, key).map_err(Stop::Failure)?;
            self.counts.edits += 1;
            let fresh = self.language.lexer.whole(text);
            same(text, &fresh, &format!("the token list, after {way},"), &list.tokens())?;
            // After more edits than one, the text is seldom valid.
            if index == 0 && self.check_if_valid(text.clone(), &way)? {
                self.counts.valid_edits += 1;
            }
        }
        for (span, removed) in undoings.into_iter().rev() {
            list.replace(text, span, &removed).map_err(Stop::Failure)?;
        }
        Ok(())
    }

    /// Picks the place by token and not by byte, or most edits would fall into comments.
    fn random_edit(&mut self, text: &str, tokens: &[Token]) -> (Span, &'static str) {
        let near = self.random.choice(tokens).map_or(0..0, |token| token.span.clone());
        let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at));
        let start = boundary(self.random.usize(near.start..=near.end)).unwrap_or(text.len());
        let end = boundary(start + self.random.usize(..4).saturating_sub(1)).unwrap_or(text.len());
        let keys = if self.random.bool() { KEYS } else { self.language.keys };
        (start..end, keys[self.random.usize(..keys.len())])
    }

    /// Says whether the reference accepts the text.
    fn check_if_valid(&mut self, mut text: String, way: &str) -> Result<bool, Stop> {
        let Ok(mut expected) = self.reference.tokens(&text).map_err(Stop::Failure)? else {
            return Ok(false);
        };
        (self.language.hide_ambiguities)(&mut text, &mut expected);
        same(&text, &expected, way, &self.merged(self.language.lexer.whole(&text)))?;
        Ok(true)
    }

    /// Makes one token of each stretch of text that the spec gives in pieces.
    fn merged(&self, mut tokens: Vec<Token>) -> Vec<Token> {
        let is_piece = |token: &Token| Some(&*token.kind) == self.language.comes_in_pieces;
        tokens.dedup_by(|next, last| {
            let goes_on = is_piece(last) && is_piece(next) && last.span.end == next.span.start;
            if goes_on {
                last.span.end = next.span.end;
            }
            goes_on
        });
        tokens
    }
}

fn same(text: &str, expected: &[Token], way: &str, found: &[Token]) -> Result<(), Stop> {
    difference(text, expected, way, found).map(Stop::Difference).map_or(Ok(()), Err)
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { files, refused, different, tokens, edits, valid_edits, need_a_parser } = self;
        write!(f, "{different} of {files} files differ ({refused} left out); {tokens} tokens")?;
        if *need_a_parser > 0 {
            write!(f, ", of which {need_a_parser} need a parser")?;
        }
        write!(f, "; {edits} edits, of which the reference saw {valid_edits}")
    }
}
