//! The second section: rules, and the scopes that give them start conditions.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_core::diagnostic::choices;

use super::Reader;
use crate::import::source::{Parsed, name_len};
use crate::import::syntax::c_tokens::{self, Token};
use crate::import::syntax::file::{EndRule, Item, Rule};

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Parsed<()> {
        let separator = self.at.saturating_sub(1);
        // Before the first rule, indented text is code. After it, rules may be indented too.
        while self.eat_blank_or_code(true)? {}
        // The open scopes, each with its conditions and those of the scopes around it.
        let mut scopes: Vec<(BTreeSet<usize>, Range<usize>)> = Vec::new();
        // The rules from these on wait for an action to share.
        let (mut sharing, mut sharing_at_end, mut last_bar) = (0, 0, None);
        while !self.rest().is_empty() && !self.eat_separator() {
            if self.eat_blank_or_code(false)? {
                continue;
            }
            self.skip(b" \t");
            let start = self.at;
            if self.rest().starts_with(b"}") && scopes.pop().is_some() {
                self.at += 1;
                self.code_line()?;
                continue;
            }
            let mut conditions = scopes.last().map(|scope| scope.0.clone()).unwrap_or_default();
            if self.rest().starts_with(b"<") && !self.is_at_end_rule() {
                conditions.extend(self.conditions()?);
                self.skip_blanks_and_comments();
            }
            if let [b'{', rest @ ..] = self.rest()
                && rest.get(name_len(rest)).is_none_or(|&next| next != b'}' || rest[0] == b'}')
            {
                self.at += 1;
                scopes.push((conditions, start..self.at));
                self.skip(b" \t");
                self.at += usize::from(self.rest().starts_with(b"\n"));
                continue;
            }
            let action = self.rule(start, conditions, last_bar.is_some())?;
            last_bar = self.source.bytes[action.clone()].starts_with(b"|").then(|| action.clone());
            if last_bar.is_some() {
                self.push_code(action.start + 1..action.end);
            } else {
                self.file.rules[sharing..].iter_mut().for_each(|rule| rule.action = action.clone());
                let at_end = &mut self.file.end_rules[sharing_at_end..];
                at_end.iter_mut().for_each(|rule| rule.action = action.clone());
                (sharing, sharing_at_end) = (self.file.rules.len(), self.file.end_rules.len());
            }
        }
        if let Some(bar) = last_bar {
            return Err(self.source.error("no rule follows, whose action this could share", bar));
        }
        if let Some((_, opening)) = scopes.pop() {
            return Err(self.source.unclosed("scope", opening, "}"));
        }
        if self.file.rules.is_empty() {
            let error = self.source.error("no rule with a pattern follows", separator..separator);
            return Err(error.help("check whether the file was cut short"));
        }
        Ok(())
    }

    /// Reads the rest of the rule that began at `start`, and tells where its action stands.
    fn rule(
        &mut self,
        start: usize,
        mut conditions: BTreeSet<usize>,
        shares_with_previous: bool,
    ) -> Parsed<Range<usize>> {
        if self.is_at_end_rule() {
            self.at += "<<EOF>>".len();
            let (written, action) = (start..self.at, self.action(start)?);
            // Unlike other rules, it holds in exclusive conditions too.
            if conditions.is_empty() {
                conditions.extend(0..self.file.conditions.len());
            }
            for taken in self.file.end_rules.iter().flat_map(|rule| &rule.conditions) {
                conditions.remove(taken);
            }
            self.file.items.push(Item::EndRule(self.file.end_rules.len()));
            let conditions = conditions.into_iter().collect();
            self.file.end_rules.push(EndRule { written, conditions, action: action.clone() });
            return Ok(action);
        }
        if conditions.is_empty() {
            let all = self.file.conditions.iter().enumerate();
            conditions.extend(all.filter(|(_, one)| !one.is_exclusive).map(|(index, _)| index));
        }
        let (pattern, end) = self.definitions.pattern(self.source, self.at)?;
        self.at = end;
        let (action, conditions) = (self.action(start)?, conditions.into_iter().collect());
        self.file.items.push(Item::Rule(self.file.rules.len()));
        let written = start..end;
        self.file.rules.push(Rule {
            written,
            conditions,
            pattern,
            action: action.clone(),
            shares_with_previous,
        });
        Ok(action)
    }

    fn action(&mut self, rule: usize) -> Parsed<Range<usize>> {
        self.skip(b" \t");
        if self.rest().starts_with(b"%{") {
            return self.code_block(true);
        }
        let action = self.at..c_tokens::line_end(self.source, self.at)?;
        let tokens = c_tokens::tokens(self.source, action.clone());
        let last = tokens.filter(Token::is_code).last();
        let is_whole = last.is_some_and(|last| matches!(last.text, b";" | b"}"));
        if action.end == self.source.bytes.len() && !is_whole {
            let error =
                self.source.error("the file ends in the middle of this rule", rule..action.end);
            return Err(error.help("if it was not cut short, end its last line with a line feed"));
        }
        self.pass_line(action.end);
        Ok(action)
    }

    fn skip_blanks_and_comments(&mut self) {
        self.skip(b" \t\n");
        while let [b'/', b'*' | b'/', ..] = self.rest()
            && let Some(comment) =
                c_tokens::tokens(self.source, self.at..self.source.bytes.len()).next()
        {
            self.file.items.push(Item::Comment(comment.range()));
            self.at = comment.range().end;
            self.skip(b" \t\n");
        }
    }

    /// Reads `<A,B>` or `<*>`.
    fn conditions(&mut self) -> Parsed<Vec<usize>> {
        let (start, mut conditions) = (self.at, Vec::new());
        loop {
            self.at += 1;
            self.skip(b" \t\n");
            let range = self.at..self.at + name_len(self.rest());
            let name = self.source.text(range.clone());
            if self.rest().starts_with(b"*") {
                conditions.extend(0..self.file.conditions.len());
                self.at += 1;
            } else if let Some(condition) = self.file.condition(&name) {
                conditions.push(condition);
                self.at = range.end;
            } else if !name.is_empty() && range.end < self.source.bytes.len() {
                let known = self.file.conditions.iter().map(|condition| &*condition.name);
                let help = choices(&name, known).unwrap_or("declare it with `%s` or `%x`".into());
                let message = format!("the start condition `{name}` is not declared");
                return Err(self.source.error(message, range).help(help));
            }
            self.skip(b" \t\n");
            match self.rest().first() {
                Some(b',') => {}
                Some(b'>') if !conditions.is_empty() => break,
                _ => return Err(self.source.unclosed("list of conditions", start..start + 1, ">")),
            }
        }
        self.at += 1;
        Ok(conditions)
    }

    fn is_at_end_rule(&self) -> bool {
        self.rest().get(..7).is_some_and(|start| start.eq_ignore_ascii_case(b"<<EOF>>"))
    }
}
