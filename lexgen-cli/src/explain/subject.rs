//! The automata being explained, and the names that their parts go by.

use std::time::{Duration, Instant};

use lexgen_core::automata::Limits;
use lexgen_core::automata::condition::{Condition, ConditionId, spelling};
use lexgen_core::automata::dfa::Dfa;
use lexgen_core::automata::hopcroft::{self, Minimal};
use lexgen_core::automata::nfa::{Nfa, NfaId, RuleId};
use lexgen_core::automata::subset::{self, Subsets};
use lexgen_core::diagnostic::{Diagnostic, Site};
use lexgen_core::files::SourceFile;
use lexgen_core::front::nfa_file::{self, NamedNfa};
use lexgen_core::grammar::{EmptyMatch, Grammar};
use lexgen_core::pipeline::{self, Compiled};
use lexgen_core::plan::Plan;
use lexgen_core::plan::closers::Closer;

use super::alphabet::Alphabet;
use super::numbering::Numbering;
use crate::args::{Explain, Format, Stage};
use crate::session::{self, Failure, Outcome};

pub struct Subject {
    pub nfa: Nfa,
    pub subsets: Subsets,
    /// Minimal by winning rule, as a textbook has it. A plan merges further.
    pub minimal: Minimal,
    pub alphabet: Alphabet,
    pub nfa_numbers: Numbering,
    pub subset_numbers: Numbering,
    pub minimal_numbers: Numbering,
    /// The names of the NFA's states, by their numbers.
    nfa_names: Vec<String>,
    /// `None` for a `.nfa` file.
    pub lexer: Option<LexerParts>,
    pub times: Vec<(&'static str, Duration)>,
}

pub struct LexerParts {
    pub grammar: Grammar,
    pub plan: Plan,
    pub file: SourceFile,
}

struct Stopwatch {
    last: Instant,
    times: Vec<(&'static str, Duration)>,
}

impl Stopwatch {
    fn start() -> Self {
        Self { last: Instant::now(), times: Vec::new() }
    }

    fn lap(&mut self, stage: &'static str) {
        self.times.push((stage, std::mem::replace(&mut self.last, Instant::now()).elapsed()));
    }
}

impl Subject {
    pub fn new(arguments: &Explain) -> Outcome<Self> {
        let Some(path) = &arguments.path else {
            let (file, grammar) =
                SourceFile::of_regex(arguments.regex.as_deref().unwrap_or_default());
            return Self::of_grammar(file, grammar, arguments);
        };
        let file = session::read(path)?;
        if file.has_extension("nfa") {
            if arguments.rule.is_some() || arguments.mode.is_some() || arguments.lexer.is_some() {
                return Err(Failure::Call(
                    "a .nfa file has no rules, modes or lexers to pick from".into(),
                ));
            }
            return Self::of_nfa_file(&file);
        }
        let mut grammar = session::load(&file, arguments.lexer.as_deref())?.reading.grammar;
        narrow(&mut grammar, arguments)?;
        Self::of_grammar(file, grammar, arguments)
    }

    fn of_grammar(file: SourceFile, grammar: Grammar, arguments: &Explain) -> Outcome<Self> {
        let mut stopwatch = Stopwatch::start();
        let compiled = pipeline::compile_observed(&grammar, &mut |stage| stopwatch.lap(stage));
        let Compiled { nfa, subsets, plan, .. } =
            compiled.map_err(|errors| session::fail(&file, &errors))?;
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule);
        let shows_bytes = arguments.bytes || arguments.format == Some(Format::Json);
        let alphabet = match grammar.options.text && !shows_bytes {
            true => Alphabet::of_text(&grammar, &nfa),
            false => Alphabet::of_bytes(),
        };
        let nfa_numbers = Numbering::of_nfa(&nfa, &alphabet);
        Ok(Self {
            nfa_names: (0..nfa_numbers.order.len()).map(|number| format!("q{number}")).collect(),
            nfa_numbers,
            subset_numbers: Numbering::of_dfa(&subsets.dfa, &alphabet),
            minimal_numbers: Numbering::of_dfa(&minimal.dfa, &alphabet),
            nfa,
            subsets,
            minimal,
            alphabet,
            lexer: Some(LexerParts { grammar, plan, file }),
            times: stopwatch.times,
        })
    }

    fn of_nfa_file(file: &SourceFile) -> Outcome<Self> {
        let mut stopwatch = Stopwatch::start();
        let read = file
            .problem
            .clone()
            .map_or_else(|| nfa_file::read(&file.text), |problem| Err(vec![problem]));
        let NamedNfa { nfa, states, symbols } =
            read.map_err(|errors| session::fail(file, &errors))?;
        stopwatch.lap("parse");
        let subsets =
            subset::determinize(&nfa, Limits::new(Limits::DEFAULT_STATES)).map_err(|_| {
                let message = format!(
                    "the DFA needs more than {} states, or its subsets are too large",
                    Limits::DEFAULT_STATES
                );
                session::fail(file, &[Diagnostic::error(message, Site::Text(0..0))])
            })?;
        stopwatch.lap("subset");
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule);
        stopwatch.lap("hopcroft");
        let alphabet = Alphabet::of_names(symbols);
        Ok(Self {
            nfa_names: states,
            nfa_numbers: Numbering::new(0..nfa.states.len() as NfaId, nfa.states.len()),
            subset_numbers: Numbering::of_dfa(&subsets.dfa, &alphabet),
            minimal_numbers: Numbering::of_dfa(&minimal.dfa, &alphabet),
            nfa,
            subsets,
            minimal,
            alphabet,
            lexer: None,
            times: stopwatch.times,
        })
    }

    /// The minimal DFA for its own stage, and the subset DFA for the others.
    pub fn dfa(&self, stage: Stage) -> (&Dfa, &Numbering) {
        match stage {
            Stage::Min => (&self.minimal.dfa, &self.minimal_numbers),
            Stage::Nfa | Stage::Dfa => (&self.subsets.dfa, &self.subset_numbers),
        }
    }

    /// The names of some NFA states, in the order shown.
    pub fn nfa_names(&self, states: &[NfaId]) -> Vec<String> {
        let mut numbers: Vec<_> = states.iter().filter_map(|&s| self.nfa_numbers.get(s)).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers.into_iter().map(|number| self.nfa_names[number].clone()).collect()
    }

    /// Some NFA states, as `{q0,q1}`.
    pub fn nfa_set(&self, states: &[NfaId]) -> String {
        braces(&self.nfa_names(states))
    }

    /// What a state that accepts `rule` is labelled with. Empty where there is no choice.
    pub fn rule_name(&self, rule: RuleId) -> String {
        match &self.lexer {
            Some(_) if self.nfa.rules.len() == 1 => String::new(),
            Some(LexerParts { grammar, .. }) if (rule as usize) < grammar.rules.len() => {
                grammar.rule_name(rule as usize)
            }
            Some(LexerParts { grammar, .. }) => {
                let start = self.nfa.rules[rule as usize].start;
                let mut parts =
                    self.nfa.entries[grammar.modes.len()..].iter().take(self.closer_parts());
                let is_closer = parts.any(|entry| entry[..] == [start]);
                if is_closer { "part found" } else { "context found" }.into()
            }
            None => String::new(),
        }
    }

    /// What a start state is labelled with. Empty where there is no choice.
    pub fn entry_name(&self, entry: usize) -> String {
        let modes = self.lexer.as_ref().map_or(&[][..], |lexer| &lexer.grammar.modes);
        match modes.get(entry) {
            _ if self.nfa.entries.len() == 1 => String::new(),
            Some(mode) => mode.text.clone(),
            None if self.nfa.word_entry == Some(entry) => r"\w".into(),
            None => match (entry - modes.len()).checked_sub(self.closer_parts()) {
                Some(number) => format!("look-ahead {}", number + 1),
                None => self.closer_part_name(entry),
            },
        }
    }

    /// How many entries, after those of the modes, belong to closers.
    fn closer_parts(&self) -> usize {
        let closers = self.lexer.iter().flat_map(|lexer| lexer.plan.closers.iter().flatten());
        closers.map(|closer| part_names(closer).len()).sum()
    }

    fn closer_part_name(&self, entry: usize) -> String {
        let Some(LexerParts { grammar, plan, .. }) = &self.lexer else { return String::new() };
        let closers = plan.actions.special().iter().zip(&plan.closers);
        let mut names = closers.flat_map(|(effect, closer)| {
            let rule = grammar.rule_name(effect.rule);
            closer.iter().flat_map(part_names).map(move |part| format!("{rule}: {part}"))
        });
        names.nth(entry - grammar.modes.len()).unwrap_or_default()
    }

    pub fn condition_name(&self, condition: ConditionId, answer: bool) -> String {
        let name = match self.nfa.conditions[condition as usize] {
            Condition::Look(look) => spelling(look).into(),
            Condition::Ahead(entry) => self.entry_name(entry),
        };
        format!("{} {name}", if answer { "if" } else { "unless" })
    }
}

/// What the entries of `closer` are called, in their order.
fn part_names(closer: &Closer) -> Vec<&'static str> {
    let around_tag = ["before the blanks", "one blank", "before the tag", "after the tag"];
    let whole = if closer.tag.is_some() { "closer with no tag" } else { "closer" };
    let own = [whole].into_iter().chain(closer.opener.map(|_| "inner opener"));
    own.chain(closer.tag.iter().flat_map(|_| around_tag)).collect()
}

pub fn braces(names: &[String]) -> String {
    format!("{{{}}}", names.join(","))
}

/// Keeps the rules that `--rule` and `--mode` ask for, as a grammar of one mode.
fn narrow(grammar: &mut Grammar, arguments: &Explain) -> Outcome {
    // With `--input`, the mode is only where lexing starts.
    let mode = arguments.mode.as_ref().filter(|_| arguments.input.is_none());
    if let Some(name) = mode {
        let mode = session::mode(grammar, name)?;
        grammar.rules.retain(|rule| rule.modes.contains(&mode));
    }
    if let Some(name) = &arguments.rule {
        let names: Vec<String> = grammar
            .rules
            .iter()
            .map(|r| r.variant.map_or("skip".into(), |v| grammar.variant_name(v)))
            .collect();
        if !names.contains(name) {
            return Err(Failure::unknown("rule", name, names.iter().map(String::as_str)));
        }
        let mut names = names.iter();
        grammar.rules.retain(|_| names.next() == Some(name));
    }
    if mode.is_some() || arguments.rule.is_some() {
        grammar.modes.truncate(1);
        grammar.options.refuse_ties = false;
        // A rule for the empty string loses the move that made it valid.
        if grammar.rules.iter().any(|rule| rule.change.is_some()) {
            grammar.options.empty_match = EmptyMatch::Kept;
        }
        for rule in &mut grammar.rules {
            (rule.modes, rule.change) = (vec![0], None);
        }
    }
    Ok(())
}
