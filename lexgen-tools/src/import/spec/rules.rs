//! Writes each rule, and above it what is left of its action and how it may differ from flex.

use std::ops::Range;

use lexgen_core::diagnostic::Quoted;
use lexgen_core::grammar::ModeChange;

use super::document::{comment_text, printable};
use super::draft::Draft;
use super::spelling;
use super::translation::Translator;
use crate::import::actions::{Action, Outcome, Place, Repeated, Returned};
use crate::import::matching::ranking::Difference;
use crate::import::syntax::c_tokens::{self, Token};
use crate::import::syntax::file::Rule;

impl Translator<'_> {
    pub(super) fn rule(&self, draft: &mut Draft, index: usize) {
        let (rule, action) = (&self.file.rules[index], self.actions[index]);
        let line = self.line(&rule.written);
        let Some(pattern) = &self.patterns[index] else {
            draft.note(line, "this rule is left out, since its token is always empty".into());
            return draft.document.quote(&self.as_written(&rule.written, &rule.action));
        };
        if action.may_join
            && let Some(skip) = self.skip_after(index)
        {
            let text = format!(
                "this rule may differ from flex: after yymore(), flex's rule of line {} drops the \
                 text so far, and here a skip rule adds to it; make that rule a token that the \
                 parser ignores",
                self.line(&skip.written)
            );
            draft.note(line, text);
        }
        if action.may_give_back && self.may_follow_join(rule) {
            let text = "this rule may differ from flex: after yymore(), yyless(n) counts from the \
                start of the gathered text, so port it with `lex.truncate(n)`, which does too, and \
                not with a look-ahead";
            draft.note(line, text.into());
        }
        let mut remarks = Vec::new();
        if !self.shares_action(index) {
            remarks.extend(self.describe_action(draft, index, line, &rule.action));
        } else if action.rest.is_some() {
            draft.note(line, "this rule shares the action above".into());
        }
        for &(index, is_last) in &action.repeated {
            let Repeated { text, place, is_everywhere, .. } = &self.repeated[index];
            if is_last && *place == Place::FirstOrLast {
                remarks.push(format!("last: {text}"));
            } else if !is_everywhere {
                remarks.push(text.clone());
            }
        }
        if let Some(difference) = &self.ranking.differences[index] {
            draft.note(
                line,
                format!("this rule may differ from flex: {}", self.describe(difference)),
            );
        }

        let mut unless = Vec::new();
        for other in self.ranking.yields_to[index].iter().map(|&other| &self.file.rules[other]) {
            let pattern = self.source.text(other.written.clone());
            draft.document.comment(&format!("In flex, {pattern} wins by its trailing context."));
            unless.push(&other.pattern);
        }
        let priority = self.ranking.priorities[index];
        let mut write = |token: Option<&String>, pattern: String, remarks: &[String]| {
            let text = self.rule_text(action, token, &pattern, priority, remarks);
            draft.rule(&rule.conditions, &self.names.modes, text);
        };
        let division = self.divisions[index].as_ref();
        for piece in division.iter().flat_map(|division| &division.pieces) {
            let text = match piece.is_literal && !pattern.at_line_start {
                true => Quoted(&[piece.byte]).to_string(),
                false => spelling::byte_regex(piece.byte, pattern.at_line_start),
            };
            write(self.names.characters.get(&piece.byte), text, &remarks);
        }
        if division.is_none_or(|division| division.has_remainder) {
            if action.token() == Some(&Returned::FirstByte) && rule.first_byte().is_none() {
                remarks.push("flex returns the first byte, which is `lex.slice()[0]`".into());
            }
            let text = spelling::rule(pattern, &unless, &|name| self.pattern_name(name));
            write(self.names.tokens[index].as_ref(), text, &remarks);
        }
    }

    pub(super) fn end_rule(&self, draft: &mut Draft, index: usize) {
        let rule = &self.file.end_rules[index];
        let action = self.actions[self.file.rules.len() + index];
        if action.does_nothing() || rule.conditions.is_empty() {
            draft.document.comment("This needs no rule here:");
            return draft.document.quote(&self.as_written(&rule.written, &rule.action));
        }
        let (line, number) = (self.line(&rule.written), self.file.rules.len() + index);
        let remarks = Vec::from_iter(self.describe_action(draft, number, line, &rule.action));
        if self.end_order.leading_back.contains(&index) {
            let text = "this rule may differ from flex: flex goes on with the <<EOF>> rule of the \
                new start condition, and here a rule that has had its turn does not run again";
            draft.note(line, text.into());
        }
        let text = self.rule_text(action, self.names.tokens[number].as_ref(), r"/\z/", 0, &remarks);
        draft.rule(&rule.conditions, &self.names.modes, text);
    }

    fn rule_text(
        &self,
        action: &Action,
        token: Option<&String>,
        pattern: &str,
        priority: usize,
        remarks: &[String],
    ) -> String {
        let mut words = vec![match (&action.outcome, token) {
            (Outcome::Invalid(message), _) => format!("invalid {pattern} {message:?}"),
            (_, Some(token)) => format!("{token} = {pattern}"),
            (_, None) => format!("skip {pattern}"),
        }];
        words.extend((priority > 0).then(|| format!("priority {priority}")));
        words.extend(action.change.map(|change| match change {
            ModeChange::Push(condition) => format!("push {}", self.names.modes[condition]),
            ModeChange::Switch(condition) => format!("switch {}", self.names.modes[condition]),
            _ => "pop".into(),
        }));
        words.extend((action.outcome == Outcome::Join).then(|| "join".into()));
        words.extend(remarks.iter().map(|remark| format!(" # {}", printable(remark))));
        words.join(" ")
    }

    /// Whether all that there is to say of the action of the rule `index` stands at the one before.
    fn shares_action(&self, index: usize) -> bool {
        let code = |index: usize| self.actions[index].rest.as_ref().map(|rest| &rest.code);
        index.checked_sub(1).is_some_and(|before| {
            self.file.rules[before].action == self.file.rules[index].action
                && self.patterns[before].is_some()
                && code(before) == code(index)
        })
    }

    /// Writes what goes above a rule, and returns a comment that is short enough to go after it.
    fn describe_action(
        &self,
        draft: &mut Draft,
        index: usize,
        line: usize,
        code: &Range<usize>,
    ) -> Option<String> {
        let action = self.actions[index];
        if let Outcome::Invalid(_) = action.outcome {
            draft.note(
                line,
                "the action seems to report an error, so this rule yields one; check that, and \
                its message"
                    .into(),
            );
            if action.rest.is_none() {
                draft
                    .document
                    .quote(&self.source.text(c_tokens::without_braces(self.source, code.clone())));
                return None;
            }
        }
        if let Some(rest) = &action.rest {
            let is_divided = self.divisions.get(index).is_some_and(Option::is_some);
            let token = self.names.tokens[index].as_deref();
            draft.note_rest(line, rest, if is_divided { Some("each token") } else { token });
            if is_divided {
                draft.document.comment("That goes for the rule of each character below.");
            }
            return None;
        }
        let comments = c_tokens::tokens(self.source, code.clone()).filter(Token::is_comment);
        let texts: Vec<_> = comments.map(|c| comment_text(&self.source.text(c.range()))).collect();
        match &texts[..] {
            [only] if !only.contains('\n') => return Some(only.clone()).filter(|c| !c.is_empty()),
            _ => texts.iter().for_each(|text| draft.document.comment(text)),
        }
        None
    }

    fn may_follow_join(&self, rule: &Rule) -> bool {
        let mut joining = self.file.rules.iter().zip(&self.actions).filter(|(_, one)| one.may_join);
        joining.any(|(before, action)| {
            rule.conditions.iter().any(|&next| action.may_lead_to(next, &before.conditions))
        })
    }

    /// A skip rule that can match right after the rule `index`.
    fn skip_after(&self, index: usize) -> Option<&Rule> {
        let (action, own) = (self.actions[index], &self.file.rules[index].conditions);
        let can_follow =
            |rule: &Rule| rule.conditions.iter().any(|&next| action.may_lead_to(next, own));
        let mut rules = self.file.rules.iter().zip(&self.actions);
        let skips = |then: &Action| then.outcome == Outcome::Skip && !then.may_join;
        rules.find(|(rule, then)| skips(then) && can_follow(rule)).map(|(rule, _)| rule)
    }

    fn as_written(&self, pattern: &Range<usize>, action: &Range<usize>) -> String {
        [pattern, action].map(|range| self.source.text(range.clone())).join(" ")
    }

    fn describe(&self, difference: &Difference) -> String {
        match difference {
            Difference::Rival { rule, text } => format!(
                "flex counts trailing context toward the length and picks it for {}, where the rule \
                 of line {} may win here",
                Quoted(text),
                self.line(&self.file.rules[*rule].written),
            ),
            Difference::Split { text } => format!(
                "in {} the token could reach into its trailing context, and flex may end it later",
                Quoted(text),
            ),
            Difference::Empty => "flex can make an empty token before the trailing context".into(),
            Difference::Unknown => "flex counts trailing context toward the length".into(),
        }
    }
}
