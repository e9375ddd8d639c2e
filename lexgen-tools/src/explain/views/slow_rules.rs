//! Names what keeps a grammar from its quickest scanner, and says what to write instead.

use lexgen_core::automata::condition::{Condition, spelling};
use lexgen_core::automata::dfa::{DEAD, Dfa, DfaId, Kind};
use lexgen_core::automata::nfa::{Assertion, NfaId};
use lexgen_core::grammar::Backend;
use regex_syntax::hir::Look;

use crate::explain::subject::{LexerParts, Subject};

/// A look-ahead that can read this without an answer may run to the end of a line, or further.
const PROSE: &[u8] = b"x q z";
/// A look-ahead that only so few characters leave open is mostly settled by the next one.
const FEW_CHARACTERS: usize = 4;

/// A line for each rule or mode that costs a grammar much of its speed.
pub fn slow_rules(subject: &Subject) -> Vec<String> {
    let Some(parts) = &subject.lexer else { return Vec::new() };
    let LexerParts { grammar, plan, .. } = parts;
    if plan.backend == Backend::Table {
        return Vec::new();
    }
    let mut lines = Vec::new();
    for rule in 0..grammar.rules.len() {
        let Some(advice) = (Inspector { subject, parts, rule }).advice() else { continue };
        let line = format!("`{}` {advice}", grammar.rule_name(rule));
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    for mode in plan.lanes.iter().flat_map(|lanes| lanes.modes_left_out(grammar.modes.len())) {
        // Such a mode holds the text of a string, for which there is no other way.
        let is_in_mode = |&context: &usize| plan.contexts.example(context).0 == mode;
        if plan.unscanned.tagged.iter().any(|rule| rule.contexts.iter().any(is_in_mode)) {
            continue;
        }
        lines.push(format!(
            "mode `{}` finds no room in the lanes' table; let it share most of its rules with \
             another mode, or give it fewer keywords",
            grammar.modes[mode].text
        ));
    }
    lines
}

struct Inspector<'a> {
    subject: &'a Subject,
    parts: &'a LexerParts,
    rule: usize,
}

impl Inspector<'_> {
    fn advice(&self) -> Option<String> {
        let nfa = &self.subject.nfa;
        let start = nfa.rules[self.rule].start;
        let first = nfa.closure_of(start);
        let of_assertion = |id: NfaId| {
            let assertion = nfa.states[id as usize].assertion?;
            match nfa.conditions[assertion.condition as usize] {
                Condition::Look(look) if first.contains(&id) => self.leading_anchor(look, id),
                Condition::Ahead(entry) => self.look_ahead(assertion, entry).map(String::from),
                _ => None,
            }
        };
        let of_assertions = nfa.reachable(&[start]).into_iter().find_map(of_assertion);
        of_assertions.or_else(|| self.work_for_each_match().map(String::from))
    }

    /// The anchor is that of the NFA's state `id`.
    fn leading_anchor(&self, look: Look, id: NfaId) -> Option<String> {
        let (nfa, LexerParts { grammar, plan, .. }) = (&self.subject.nfa, self.parts);
        let after = nfa.closure_of(id);
        let mut firsts = (0..0x80).filter(|&byte| !nfa.moved(&after, byte).is_empty());
        let mode = *grammar.rules[self.rule].modes.first()?;
        let is_slow = match &plan.lanes {
            Some(lanes) => firsts.any(|byte| lanes.gives_up_at(mode, grammar.modes.len(), byte)),
            None => firsts.next().is_some() && !matches!(look, Look::Start | Look::End),
        };
        let instead = match look {
            Look::Start | Look::End => "read that text before the lexer starts",
            Look::StartLF | Look::StartCRLF => "make the line end a token, and use `after`",
            _ => "leave it out, since a longer name wins anyway",
        };
        is_slow.then(|| {
            let anchor = spelling(look);
            format!(
                "starts with `{anchor}`, which slows each token that begins as it does; {instead}"
            )
        })
    }

    fn look_ahead(&self, assertion: Assertion, entry: usize) -> Option<&'static str> {
        let (nfa, dfa) = (&self.subject.nfa, &self.subject.subsets.dfa);
        let start = dfa.starts[entry];
        // What can match only once costs nothing.
        let is_at_input_start = |&id: &NfaId| {
            let assertion = nfa.states[id as usize].assertion;
            assertion.is_some_and(|it| {
                nfa.conditions[it.condition as usize] == Condition::Look(Look::Start)
            })
        };
        let undecided = (b' '..=b'~').filter(|&byte| is_open_after(dfa, start, &[byte])).count();
        if undecided <= if assertion.is_last { 0 } else { FEW_CHARACTERS }
            || nfa.closure_of(nfa.rules[self.rule].start).iter().any(is_at_input_start)
        {
            None
        } else if !assertion.is_last {
            Some(
                "looks more than a character ahead before its end, which slows each token that \
                 begins as it does; move the look-ahead to the end, or give the other text a rule",
            )
        } else if self.parts.plan.lanes.is_none() {
            Some(
                "looks more than a character ahead, which direct code cannot do; look at one \
                 character, or try `backend lanes`",
            )
        } else {
            is_open_after(dfa, start, PROSE).then_some(
                "looks ahead over any text, and the lanes read only 64 bytes of that; look over \
                 spaces alone, or let the parser peek",
            )
        }
    }

    fn work_for_each_match(&self) -> Option<&'static str> {
        let rule = &self.parts.grammar.rules[self.rule];
        let has_groups = !self.subject.nfa.rules[self.rule].groups.is_empty();
        // A closer or a mode needs the group as its tag.
        if has_groups && rule.closer.is_none() && rule.change.is_none() && rule.defer.is_none() {
            Some(
                "has named groups, which slows its own matches; if those are common, cut up `slice()`",
            )
        } else {
            rule.join.map(|_| "joins, which slows its own matches; if those are common, write one pattern for the whole token")
        }
    }
}

/// Whether the look-ahead that starts at `state` has no answer yet after `text`.
fn is_open_after(dfa: &Dfa, state: DfaId, text: &[u8]) -> bool {
    let is_open = |&state: &DfaId| state != DEAD && dfa.label(state).is_none();
    let step = |mut state: DfaId, &byte: &u8| {
        while let Kind::Test { no, .. } = dfa.states[state as usize] {
            state = no;
        }
        Some(dfa.step(state, byte)).filter(is_open)
    };
    text.iter().try_fold(state, step).is_some()
}
