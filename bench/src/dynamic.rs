//! Lexers that are built at run time, beside logos' compiled code and a DFA of regex-automata.

use std::hint::black_box;
use std::time::Instant;

use lexgen_core::grammar::{Body, Case, Rule};
use lexgen_dynamic::Grammar;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

use crate::consumers::{ERROR, Record};
use crate::derives;
use crate::inputs::{Fallible, MAIN_GRAMMARS, Workload};
use crate::report::geometric_mean;
use crate::throughput::median;

/// Each grammar's name and spec.
const SPECS: [(&str, &str); 5] = [
    ("C", include_str!("../grammars/c.lex")),
    ("Rust", include_str!("../grammars/rust.lex")),
    ("JSON", include_str!("../grammars/json.lex")),
    ("SQL", include_str!("../grammars/sql.lex")),
    ("complete Rust", include_str!("../../examples/languages/specs/rust.lex")),
];

/// The usual lexer by hand: one anchored search for the longest match at each token.
struct RegexLexer {
    dfa: dense::DFA<Vec<u32>>,
    /// The kind of each pattern, or `None` to skip its text.
    kinds: Vec<Option<u32>>,
}

/// Rules as regex-automata takes them: a regex and a kind.
type Regexes = Vec<(String, Option<u32>)>;

pub fn report(workloads: &[Workload], rounds: usize) -> Fallible<()> {
    println!("| grammar | input | lexgen-dynamic | generated code | regex-automata |");
    println!("| --- | --- | ---: | ---: | ---: |");
    for (name, spec) in SPECS {
        let own = workloads.iter().filter(|workload| workload.grammar == name);
        let mut of_whole_inputs = Vec::new();
        for workload in own {
            let speeds = speeds(workload, spec, rounds)?;
            println!("| {name} | {} | {} |", workload.name, cells(speeds.iter().copied()));
            of_whole_inputs.extend(workload.separator.is_none().then_some(speeds));
        }
        if MAIN_GRAMMARS.contains(&name) && !of_whole_inputs.is_empty() {
            let mean = |column| geometric_mean(of_whole_inputs.iter().map(|row| row[column]));
            println!("| {name} | mean of the whole inputs | {} |", cells((0..3).filter_map(mean)));
        }
    }
    println!(
        "\nSpeeds at collecting tokens, with logos as 1. The tokens were checked to be the same."
    );

    println!("\n| grammar | lexgen-dynamic, ms to build | regex-automata, ms to build |");
    println!("| --- | ---: | ---: |");
    for (name, spec) in SPECS {
        let regexes = regexes(spec);
        let times = race(1 + usize::from(regexes.is_some()), rounds, |contender| {
            match regexes.as_ref().filter(|_| contender == 1) {
                Some(regexes) => drop(black_box(RegexLexer::new(regexes))),
                None => drop(black_box(Grammar::from_spec(spec))),
            }
        });
        println!(
            "| {name} | {} |",
            cells(times.into_iter().map(|it| 1e3 * median(it.into_iter())))
        );
    }
    Ok(())
}

/// Those of lexgen-dynamic, of generated code and, where it has the rules, of regex-automata.
fn speeds(workload: &Workload, spec: &str, rounds: usize) -> Fallible<Vec<f64>> {
    let (grammar, pieces) = (Grammar::from_spec(spec)?, workload.pieces());
    let by_hand = regexes(spec).map(|regexes| RegexLexer::new(&regexes)).transpose()?;
    let lex = |contender: usize, records: &mut Vec<Record>| {
        records.clear();
        for &piece in &pieces {
            match (contender, &by_hand) {
                (0, _) => (workload.field.logos.collect)(black_box(piece), records),
                (1, _) => collect(&grammar, black_box(piece), records),
                (3, Some(lexer)) => lexer.collect(black_box(piece), records),
                _ => (workload.field.lexgen.collect)(black_box(piece), records),
            }
        }
    };
    let contenders = 3 + usize::from(by_hand.is_some());
    let (mut expected, mut records) = (Vec::new(), Vec::new());
    lex(0, &mut expected);
    for contender in 1..contenders {
        lex(contender, &mut records);
        if records != expected {
            return Err(format!("{}: column {contender} has other tokens", workload.name).into());
        }
    }
    let times = race(contenders, rounds, |contender| lex(contender, black_box(&mut records)));
    let speed = |own: &Vec<f64>| median(times[0].iter().zip(own).map(|(logos, own)| logos / own));
    Ok(times[1..].iter().map(speed).collect())
}

/// Each contender's seconds in each round. A round starts with another one than the last did.
fn race(contenders: usize, rounds: usize, mut run: impl FnMut(usize)) -> Vec<Vec<f64>> {
    let mut times = vec![Vec::new(); contenders];
    for round in 0..rounds {
        for contender in (0..contenders).map(|index| (index + round) % contenders) {
            let start = Instant::now();
            run(contender);
            times[contender].push(start.elapsed().as_secs_f64());
        }
    }
    times
}

fn cells(values: impl Iterator<Item = f64>) -> String {
    values.map(|value| format!("{value:.2}")).collect::<Vec<_>>().join(" | ")
}

#[inline(never)]
fn collect(grammar: &Grammar, text: &str, records: &mut Vec<Record>) {
    for (kind, span) in grammar.lexer(text).spanned() {
        let kind = kind.map_or(ERROR, |kind| kind.index() as u32);
        records.push(Record { kind, start: span.start as u32, end: span.end as u32 });
    }
}

/// The rules of `spec`, the winner of a tie first. `None` if it needs more than plain regexes.
fn regexes(spec: &str) -> Option<Regexes> {
    let mut rules = derives::grammar(spec).rules;
    rules.sort_by_key(|rule| !rule.is_literal());
    let plain = |rule: &Rule| {
        let flags = if rule.pattern.case == Case::Exact { "" } else { "(?i)" };
        let regex = match &rule.pattern.body {
            _ if rule.closer.is_some() => return None,
            Body::Regex(regex) => regex.clone(),
            Body::Literal(bytes) => regex_syntax::escape(std::str::from_utf8(bytes).ok()?),
        };
        Some((format!("{flags}{regex}"), rule.variant.map(|variant| variant as u32)))
    };
    rules.iter().map(plain).collect()
}

impl RegexLexer {
    fn new(regexes: &Regexes) -> Fallible<Self> {
        let (patterns, kinds): (Vec<&str>, _) =
            regexes.iter().map(|(regex, kind)| (regex.as_str(), *kind)).unzip();
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        Ok(Self { dfa: dense::Builder::new().configure(config).build_many(&patterns)?, kinds })
    }

    #[inline(never)]
    fn collect(&self, text: &str, records: &mut Vec<Record>) {
        let mut start = 0;
        while start < text.len() {
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let (kind, end) = match self.dfa.try_search_fwd(&input) {
                Ok(Some(found)) => (self.kinds[found.pattern().as_usize()], found.offset()),
                _ => (Some(ERROR), self.error_end(text, &input)),
            };
            if let Some(kind) = kind {
                records.push(Record { kind, start: start as u32, end: end as u32 });
            }
            start = end;
        }
    }

    /// As with the others, an error is all that could have begun a token, or else one character.
    fn error_end(&self, text: &str, input: &Input<'_>) -> usize {
        let mut state = self.dfa.start_state_forward(input).expect("the DFA has anchored starts");
        let alive = text.as_bytes()[input.start()..].iter().take_while(|&&byte| {
            state = self.dfa.next_state(state, byte);
            !self.dfa.is_dead_state(state)
        });
        let end = input.start() + alive.count().max(1);
        (end..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
    }
}
