//! What followed once a rule had won, or none had.

use lexgen::ErrorKind;
use lexgen_core::automata::simulate::Visit;
use lexgen_core::callback::may_change_later_tokens;
use lexgen_core::grammar::{Recovery, Rule};

use super::contest::{self, Candidate};
use super::explainer::{Explainer, shortened};
use super::matches::{Cause, Match};
use crate::callbacks;

impl Explainer<'_> {
    /// What happened once the scan had made `visits`, and found the `best` match.
    pub fn aftermath(
        &self,
        token: &Match,
        best: Option<Candidate>,
        visits: &[Visit],
    ) -> Vec<String> {
        let (grammar, start, mut remarks) = (self.grammar, token.span.start, Vec::new());
        remarks.extend(best.and_then(|opener| self.closing(token, opener)));
        if let Some(joined) = token.joined_from {
            let whole = self.text(joined, token.span.end);
            remarks.push(format!("With the text that was joined to it, it covers {whole}."));
        }
        let Some(Candidate { rule: winner, end: won }) = best else {
            let is_cut = visits.last().is_some_and(|last| last.at > token.span.end);
            if is_cut && grammar.options.recovery != Recovery::Longest {
                remarks.push("The option `recover` ends the error before the scan stopped.".into());
            }
            return remarks;
        };
        let rule = &grammar.rules[winner];
        match (token.cause, &rule.invalid) {
            (Cause::Rule(_), _) => {}
            (Cause::Error(ErrorKind::Invalid), Some(message)) => {
                remarks.push(format!("The rule is `invalid`, and its message is {message:?}."));
            }
            (Cause::Error(ErrorKind::NoMatch), _) if won == start => {
                remarks.push("No mode is left to `pop`, so one character is an error.".into());
                return remarks;
            }
            _ => return remarks,
        }
        if rule.is_otherwise {
            remarks.push(self.end_of_otherwise(token, rule));
        } else if let Some(last) = visits.last().filter(|last| last.at > won) {
            let (read, unused) = (self.text(start, last.at), self.text(won, last.at));
            remarks.push(format!("The scan read {read} and then backed up, giving back {unused}."));
        }
        remarks.extend(self.trivia(rule));
        remarks.extend(contest::moves(rule).map(|it| format!("The rule then does `{it}`.")));
        if rule.callback.as_ref().is_some_and(may_change_later_tokens) {
            remarks.push(format!("Note: {}.", callbacks::note(grammar, winner)));
        }
        remarks
    }

    /// What became of the search for the closer, once `opener` had won.
    fn closing(&self, token: &Match, opener: Candidate) -> Option<String> {
        let closer = self.grammar.rules[opener.rule].closer.as_ref()?;
        let (pattern, rest) =
            (shortened(closer.pattern.written.clone()), self.text(opener.end, token.span.end));
        let each = match &closer.nested_opener {
            Some(inner) => format!(", and one more for each {}", shortened(inner.written.clone())),
            None if closer.is_nested => " for each opener".into(),
            None => String::new(),
        };
        Some(match token.cause {
            Cause::Error(ErrorKind::NoMatch) => {
                format!("That is an opener, but the input ends without a closer {pattern}{each}.")
            }
            _ => format!(
                "That is an opener, so the token goes on to a closer {pattern}{each}: {rest}."
            ),
        })
    }

    fn end_of_otherwise(&self, token: &Match, rule: &Rule) -> String {
        let (grammar, end) = (self.grammar, token.span.end);
        let previous = grammar.token_left_by(rule).unwrap_or(token.previous);
        let cause = Cause::Error(ErrorKind::NoMatch);
        let next = Match { span: end..end, previous, cause, ..token.clone() };
        match self.contest(&next).matches.first() {
            Some(next) => format!("It ends where `{}` matches.", grammar.rule_name(next.rule)),
            None => "It goes on to the end of the input.".into(),
        }
    }

    fn trivia(&self, rule: &Rule) -> Option<String> {
        let variant = rule.variant.filter(|&own| self.grammar.token.variants[own].is_trivia)?;
        let name = self.grammar.variant_name(variant);
        Some(format!("{name} is `trivia`, so it does not count as the previous token."))
    }
}
