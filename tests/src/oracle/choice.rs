//! Which rule takes the text at an offset, and how much an error takes where none does.

use std::cmp::Reverse;

use super::Oracle;
use super::closers::literally;
use super::regexes::in_case;
use crate::random::Form;

/// All that decides which rules are tried.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub mode: usize,
    pub previous: Previous,
    pub tag: Vec<u8>,
}

#[derive(Clone, Copy, Default)]
pub(super) enum Previous {
    #[default]
    Start,
    Error,
    Variant(usize),
}

impl Oracle<'_> {
    /// The rule that wins at `at` before any token has been read, and where it ends.
    pub fn winner(&self, input: &[u8], at: usize, mode: usize) -> Option<(usize, usize)> {
        self.longest(input, at, &Context { mode, ..Context::default() })
    }

    /// The rule that takes the text at `at`, and where its match ends.
    pub(super) fn choose(
        &self,
        input: &[u8],
        at: usize,
        context: &Context,
    ) -> Option<(usize, usize)> {
        self.longest(input, at, context).or_else(|| {
            let is_otherwise =
                |&rule: &usize| matches!(self.grammar.rules[rule].form, Form::Otherwise);
            let rules = self.rules_in(context).filter(is_otherwise);
            let rule = rules.max_by_key(|&rule| self.rank(rule, context.mode))?;
            let next = Context { previous: self.leaves(rule, context.previous), ..context.clone() };
            let stops = |&end: &usize| {
                self.is_boundary(input, end) && self.longest(input, end, &next).is_some()
            };
            Some((rule, (at + 1..input.len()).find(stops).unwrap_or(input.len())))
        })
    }

    /// The previous token after a match of `rule`.
    pub(super) fn leaves(&self, rule: usize, before: Previous) -> Previous {
        let rules = &self.grammar.rules;
        match self.grammar.variant(rule) {
            _ if rules[rule].is_invalid => Previous::Error,
            Some(variant) if !rules[variant].is_trivia && !rules[rule].joins => {
                Previous::Variant(variant)
            }
            _ => before,
        }
    }

    pub(super) fn is_tried(&self, rule: usize, context: &Context) -> bool {
        let holds = self.grammar.rules[rule].after.as_ref().is_none_or(|after| {
            after.is_negated
                != match context.previous {
                    Previous::Start => after.start,
                    Previous::Error => false,
                    Previous::Variant(variant) => after.variants.contains(&variant),
                }
        });
        holds && self.generation(rule, context.mode).is_some()
    }

    /// The end of the error at `at`, where no rule matches.
    pub(super) fn error_end(&self, input: &[u8], at: usize, context: &Context) -> usize {
        let ends = self.rules_in(context).filter_map(|rule| self.prefix_end(rule, input, at));
        let longest =
            (at + 1..=ends.max().unwrap_or(at)).rev().find(|&end| self.is_boundary(input, end));
        let longest = longest.unwrap_or_else(|| self.character_end(input, at));
        let stops = |&end: &usize| match self.grammar.recover {
            Some("line") => input[end..].starts_with(b"\n") || input[end..].starts_with(b"\r\n"),
            Some(_) => self.is_boundary(input, end),
            None => false,
        };
        (at + 1..longest).find(stops).unwrap_or(longest)
    }

    pub(super) fn character_end(&self, input: &[u8], at: usize) -> usize {
        (at + 1..).find(|&end| self.is_boundary(input, end)).expect("the input ends on a boundary")
    }

    fn longest(&self, input: &[u8], at: usize, context: &Context) -> Option<(usize, usize)> {
        let end = |rule| {
            self.match_end(rule, input, at)
                .or_else(|| self.tagged_end(rule, input, at, &context.tag))
        };
        let matches = self.rules_in(context).filter_map(|rule| Some((rule, end(rule)?)));
        matches.max_by_key(|&(rule, end)| (end, self.rank(rule, context.mode)))
    }

    /// Between matches of one length, the greatest rank wins.
    fn rank(&self, index: usize, mode: usize) -> impl Ord + use<> {
        let (rule, generation) = (&self.grammar.rules[index], self.generation(index, mode));
        (rule.priority, Reverse(generation), rule.after.is_some(), rule.is_literal, Reverse(index))
    }

    /// 0 if `mode` has the rule itself, 1 if the mode that it extends has, and so on.
    fn generation(&self, rule: usize, mode: usize) -> Option<usize> {
        std::iter::successors(Some(mode), |&mode| self.grammar.parents[mode])
            .position(|mode| self.grammar.rules[rule].modes >> mode & 1 == 1)
    }

    fn rules_in(&self, context: &Context) -> impl Iterator<Item = usize> {
        (0..self.grammar.rules.len()).filter(|&rule| self.is_tried(rule, context))
    }

    fn tagged_end(&self, rule: usize, input: &[u8], at: usize, tag: &[u8]) -> Option<usize> {
        let rule = &self.grammar.rules[rule];
        let Form::Tagged(before) = &rule.form else { return None };
        let source = in_case(before, rule.case)
            + &literally(tag, rule.case)
            + &in_case(&rule.head, rule.case);
        self.paths(source).end(input, at).filter(|&end| end > at)
    }
}
