//! The automata being explained, and the names that their parts go by.

use std::time::{Duration, Instant};

use lexgen_core::automata::Limits;
use lexgen_core::automata::classes::ranges;
use lexgen_core::automata::condition::{Condition, ConditionId, spelling};
use lexgen_core::automata::dfa::DfaId;
use lexgen_core::automata::hopcroft::{self, Minimal};
use lexgen_core::automata::nfa::{Nfa, NfaId, RuleId};
use lexgen_core::automata::subset::{self, Subsets};
use lexgen_core::diagnostic::{Diagnostic, Site, choices};
use lexgen_core::files::SourceFile;
use lexgen_core::front::nfa_file::{self, NamedNfa};
use lexgen_core::grammar::Grammar;
use lexgen_core::pipeline::{self, Compiled};
use lexgen_core::plan::Plan;

use crate::args::Explain;
use crate::session::{self, Failure, Outcome};

pub struct Subject {
    pub nfa: Nfa,
    pub subsets: Subsets,
    /// Minimal by winning rule, as a textbook has it. A plan merges further.
    pub minimal: Minimal,
    /// The NFA's states in the order in which they are shown.
    pub nfa_order: Vec<NfaId>,
    /// Where each state stands in that order, and its name.
    nfa_names: Vec<(usize, String)>,
    /// The alphabet of a `.nfa` file.
    pub symbols: Option<Vec<String>>,
    /// `None` for a `.nfa` file.
    pub lexer: Option<LexerParts>,
    pub times: Vec<(&'static str, Duration)>,
}

pub struct LexerParts {
    pub grammar: Grammar,
    pub plan: Plan,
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
            return Self::of_grammar(&file, grammar);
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
        Self::of_grammar(&file, grammar)
    }

    fn of_grammar(file: &SourceFile, grammar: Grammar) -> Outcome<Self> {
        let mut stopwatch = Stopwatch::start();
        let compiled = pipeline::compile_observed(&grammar, &mut |stage| stopwatch.lap(stage));
        let Compiled { nfa, subsets, plan, .. } =
            compiled.map_err(|errors| session::fail(file, &errors))?;
        let nfa_order = nfa.reachable(&nfa.entries.concat());
        let mut nfa_names = vec![(0, String::new()); nfa.states.len()];
        for (place, &state) in nfa_order.iter().enumerate() {
            nfa_names[state as usize] = (place, format!("q{place}"));
        }
        let minimal = hopcroft::minimize(&subsets.dfa, |rule| rule);
        let lexer = Some(LexerParts { grammar, plan });
        Ok(Self {
            nfa,
            subsets,
            minimal,
            nfa_order,
            nfa_names,
            symbols: None,
            lexer,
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
        Ok(Self {
            nfa_order: (0..nfa.states.len() as NfaId).collect(),
            nfa_names: states.into_iter().enumerate().collect(),
            nfa,
            subsets,
            minimal,
            symbols: Some(symbols),
            lexer: None,
            times: stopwatch.times,
        })
    }

    pub fn nfa_place(&self, state: NfaId) -> usize {
        self.nfa_names[state as usize].0
    }

    /// The names of some NFA states, in the order shown.
    pub fn nfa_names(&self, states: &[NfaId]) -> Vec<String> {
        let mut names: Vec<_> =
            states.iter().map(|&state| &self.nfa_names[state as usize]).collect();
        names.sort_unstable();
        names.dedup();
        names.into_iter().map(|(_, name)| name.clone()).collect()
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
            Some(_) => "context found".into(),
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
            None => format!("look-ahead {}", entry - modes.len() + 1),
        }
    }

    pub fn condition_name(&self, condition: ConditionId, answer: bool) -> String {
        let name = match self.nfa.conditions[condition as usize] {
            Condition::Look(look) => spelling(look).into(),
            Condition::Ahead(entry) => self.entry_name(entry),
        };
        format!("{} {name}", if answer { "if" } else { "unless" })
    }

    /// Ascending bytes as symbols and ranges: `a`, `0-9`, `\x80-\xBF`.
    pub fn symbol_names(&self, bytes: impl IntoIterator<Item = u8>) -> Vec<String> {
        if let Some(symbols) = &self.symbols {
            return bytes
                .into_iter()
                .filter_map(|byte| symbols.get(usize::from(byte)).cloned())
                .collect();
        }
        let name_range = |(low, high): (u8, u8)| match high - low {
            0 | 1 => (low..=high).map(byte_name).collect(),
            _ => vec![format!("{}-{}", byte_name(low), byte_name(high))],
        };
        ranges(bytes).into_iter().flat_map(name_range).collect()
    }
}

/// DFA states are shown from 0 and without the dead state.
pub fn shown(state: DfaId) -> usize {
    state as usize - 1
}

pub fn braces(names: &[String]) -> String {
    format!("{{{}}}", names.join(","))
}

fn byte_name(byte: u8) -> String {
    match byte {
        b'\n' | b'\r' | b'\t' => byte.escape_ascii().to_string(),
        b'!'..=b'~' => char::from(byte).into(),
        _ => format!(r"\x{byte:02X}"),
    }
}

/// Keeps the rules that `--rule` and `--mode` ask for, as a grammar of one mode.
fn narrow(grammar: &mut Grammar, arguments: &Explain) -> Outcome {
    let unknown = |what, name: &str, known: Vec<&str>| {
        let help = choices(name, known).map(|help| format!("; {help}")).unwrap_or_default();
        Failure::Call(format!("there is no {what} `{name}`{help}"))
    };
    if let Some(name) = &arguments.mode {
        let known = || grammar.modes.iter().map(|mode| mode.text.as_str()).collect();
        let mode = grammar.mode(name).ok_or_else(|| unknown("mode", name, known()))?;
        grammar.rules.retain(|rule| rule.modes.contains(&mode));
    }
    if let Some(name) = &arguments.rule {
        let names: Vec<String> = grammar
            .rules
            .iter()
            .map(|r| r.variant.map_or("skip".into(), |v| grammar.variant_name(v)))
            .collect();
        if !names.contains(name) {
            return Err(unknown("rule", name, names.iter().map(String::as_str).collect()));
        }
        let mut names = names.iter();
        grammar.rules.retain(|_| names.next() == Some(name));
    }
    if arguments.mode.is_some() || arguments.rule.is_some() {
        grammar.modes.truncate(1);
        grammar.options.refuse_ties = false;
        for rule in &mut grammar.rules {
            (rule.modes, rule.change) = (vec![0], None);
        }
    }
    Ok(())
}
