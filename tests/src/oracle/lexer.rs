//! What each match does: its token, and its effect on the modes, the tag and a join.

use std::ops::Range;

use super::choice::{Context, Previous};
use super::indentation::Blocks;
use super::{MARK, Oracle};
use crate::Token;
use crate::random::Form;

const LONGEST_TAG: usize = 255;

impl Oracle<'_> {
    /// The tokens of `input`.
    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        // regex-automata's searches cannot be told that an anchor holds after the mark.
        match self.has_leading_mark(input) {
            true => Oracle::with(self.grammar, false).lex(input),
            false => self.lex(input),
        }
    }

    fn lex(&self, input: &[u8]) -> Vec<Token> {
        let max_depth = self.grammar.max_depth.unwrap_or(1024);
        let mut lexer = Lexer {
            oracle: self,
            input,
            max_depth,
            context: Context::default(),
            stack: Vec::new(),
            waiting: Vec::new(),
            joined_from: None,
            blocks: Blocks::new(self.grammar, max_depth),
            tokens: Vec::new(),
        };
        let mut at = 0;
        while at < input.len() {
            at = lexer.step(at);
        }
        lexer.finish()
    }
}

struct Lexer<'a> {
    oracle: &'a Oracle<'a>,
    input: &'a [u8],
    max_depth: usize,
    context: Context,
    /// Modes, each with its tag.
    stack: Vec<(usize, Vec<u8>)>,
    waiting: Vec<(usize, Vec<u8>)>,
    joined_from: Option<usize>,
    blocks: Blocks<'a>,
    tokens: Vec<Token>,
}

impl Lexer<'_> {
    /// Takes the match or the error at `at`, and returns its end.
    fn step(&mut self, at: usize) -> usize {
        let (oracle, input) = (self.oracle, self.input);
        let chosen = oracle.choose(input, at, &self.context);
        if at == 0 && oracle.has_leading_mark(input) && chosen.is_none_or(|(_, end)| end == 0) {
            return MARK.len();
        }
        let Some((rule, end)) = chosen else {
            return self.fail(at..oracle.error_end(input, at, &self.context));
        };
        let pops = matches!(oracle.grammar.rules[rule].change, Some(("pop", _)));
        if end == at && pops && self.stack.is_empty() {
            return self.fail(at..oracle.character_end(input, at));
        }
        let Some(closed) = oracle.closed(rule, input, at..end) else {
            return self.fail(at..input.len());
        };
        let tag = oracle.grammar.rules[rule]
            .has_tag
            .then(|| input[oracle.group(rule, input, at..end).unwrap_or_default()].to_vec());
        self.take(rule, at..closed, tag);
        closed
    }

    fn finish(mut self) -> Vec<Token> {
        let (oracle, end) = (self.oracle, self.input.len());
        for (index, rule) in oracle.grammar.rules.iter().enumerate() {
            if matches!(rule.form, Form::End) && oracle.is_tried(index, &self.context) {
                self.take(index, end..end, None);
            }
        }
        if self.joined_from.is_some() {
            self.fail(end..end);
        }
        self.tokens.extend(self.blocks.close(end));
        self.tokens
    }

    fn take(&mut self, index: usize, span: Range<usize>, tag: Option<Vec<u8>>) {
        let rule = &self.oracle.grammar.rules[index];
        if !self.make_move(index, tag) || rule.is_invalid {
            self.fail(span);
            return;
        }
        self.context.previous = self.oracle.leaves(index, self.context.previous);
        if rule.joins {
            self.joined_from.get_or_insert(span.start);
        } else if !rule.skip {
            self.emit(self.oracle.grammar.variant(index), span);
        }
    }

    /// Returns `false`, and changes nothing, if a limit forbids the move.
    fn make_move(&mut self, rule: usize, tag: Option<Vec<u8>>) -> bool {
        let rule = &self.oracle.grammar.rules[rule];
        let tag = tag.unwrap_or_else(|| self.context.tag.clone());
        let pushed = match rule.change {
            Some(("push", _)) => 1,
            Some(("push_deferred", _)) => self.waiting.len(),
            _ => 0,
        };
        let waiting = self.waiting.len() + usize::from(rule.defers.is_some());
        if tag.len() > LONGEST_TAG || waiting.max(self.stack.len() + pushed) > self.max_depth {
            return false;
        }
        self.waiting.extend(rule.defers.map(|mode| (mode, tag.clone())));
        let mut current = (self.context.mode, std::mem::take(&mut self.context.tag));
        match rule.change {
            Some(("push", mode)) => self.stack.push(std::mem::replace(&mut current, (mode, tag))),
            Some(("switch", mode)) => current = (mode, tag),
            Some(("pop", _)) => current = self.stack.pop().unwrap_or(current),
            Some(_) => {
                while let Some(deferred) = self.waiting.pop() {
                    self.stack.push(std::mem::replace(&mut current, deferred));
                }
            }
            None => {}
        }
        (self.context.mode, self.context.tag) = current;
        true
    }

    /// Makes `span` an error, and returns its end.
    fn fail(&mut self, span: Range<usize>) -> usize {
        self.context.previous = Previous::Error;
        self.emit(None, span.clone());
        span.end
    }

    fn emit(&mut self, variant: Option<usize>, span: Range<usize>) {
        let start = self.joined_from.take().unwrap_or(span.start);
        self.tokens.extend(self.blocks.before(variant, self.input, start));
        self.tokens.push((variant, start, span.end));
    }
}
