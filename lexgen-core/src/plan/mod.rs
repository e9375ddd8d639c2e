//! Decides what the generated lexer is made of, as plain data.

pub mod actions;
mod characters;
pub mod direct;
mod effects;
pub mod lanes;
mod machine;
mod names;
mod predictive;
pub mod special;
pub mod table;

use lexgen_tables::effect::Effect;

use self::actions::{Action, Actions, FOUND, WORD};
use self::direct::Root;
use self::lanes::{Lanes, Source};
use self::predictive::Predictive;
use self::special::closers::{Closer, Planner};
use self::special::groups::Program;
use self::special::unscanned::Unscanned;
use self::table::keywords::Keywords;
use self::table::{Table, backup};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::hopcroft;
use crate::automata::nfa::Nfa;
use crate::automata::subset::Subsets;
use crate::grammar::{Backend, Contexts, Grammar, Recovery};
use crate::pattern::{self, Parsed};

/// Everything that the emitter, or an interpreter, needs besides the grammar.
pub struct Plan {
    /// What a match can lead to.
    pub actions: Actions,
    /// What the driver does for each. Empty if that is nothing.
    pub effects: Vec<Effect>,
    /// The contexts that rules are chosen in. They are the first entries of the automaton.
    pub contexts: Contexts,
    /// The entries after those: for each, its rule and which part of that it is.
    pub parts: Vec<(usize, &'static str)>,
    /// The rules that the automaton does not match.
    pub unscanned: Unscanned,
    /// Whether the lexer keeps lists that can grow: of blocks, of tags or of modes that wait.
    pub needs_heap: bool,
    /// For each special action, the program that finds its rule's groups.
    pub programs: Vec<Option<Program>>,
    /// For each special action, what ends its token. Empty if no rule has a closer.
    pub closers: Vec<Option<Closer>>,
    /// The keywords that were taken out of the automaton.
    pub keywords: Option<Keywords>,
    /// The table scanner's tables.
    pub tables: Table,
    /// How far a scan may read in vain before the guard comes on. `None` if that is bounded.
    pub patience: Option<usize>,
    /// Direct code for each context.
    pub direct: Option<Vec<Root>>,
    /// The lanes' table.
    pub lanes: Option<Lanes>,
    /// The back end that this amounts to.
    pub backend: Backend,
    /// Why.
    pub reason: &'static str,
}

/// The minimal DFA, labelled by action.
pub(crate) struct Automaton {
    dfa: Dfa,
    actions: Actions,
    keywords: Option<Keywords>,
}

/// Minimises by action, not by rule. Keywords that a hash table can find get the label of the
/// rule that also matches them, so Hopcroft's algorithm folds their states away.
pub(crate) fn minimize(
    grammar: &Grammar,
    patterns: &[Parsed],
    nfa: &Nfa,
    subsets: &Subsets,
) -> Automaton {
    let actions = Actions::new(grammar, patterns);
    let keywords = Keywords::extract(grammar, patterns, nfa, subsets, &actions);
    let mut labels = actions.of_rule.clone();
    for &rule in keywords.iter().flat_map(|keywords| &keywords.rules) {
        labels[rule] = WORD;
    }
    Automaton { dfa: labelled(subsets, &labels), actions, keywords }
}

fn labelled(subsets: &Subsets, labels: &[Action]) -> Dfa {
    let label = |rule| u32::from(*labels.get(rule as usize).unwrap_or(&FOUND));
    hopcroft::minimize(&subsets.dfa, label).dfa
}

/// Picks the back end and lays out its tables.
pub(crate) fn choose(
    grammar: &Grammar,
    patterns: &[Parsed],
    nfa: &Nfa,
    subsets: &Subsets,
    automaton: Automaton,
) -> Plan {
    let Automaton { dfa, actions, keywords } = automaton;
    let (text, wanted) = (grammar.options.text, grammar.options.backend);
    let (contexts, parts) = (Contexts::of(grammar), pattern::parts(patterns));
    let predictive = Predictive::new(&dfa, &nfa.conditions);
    let tables = Table::new(&dfa, nfa, contexts.count(), text);
    let planner = Planner {
        grammar,
        patterns,
        contexts: &contexts,
        parts: &parts,
        nfa,
        predictive: &predictive,
        tables: &tables,
    };
    let unscanned = planner.unscanned(&actions);

    // Where a rule repeats the tag, the fast scanners leave each token to the driver.
    let mut fast_starts = dfa.starts[..contexts.count()].to_vec();
    for &context in unscanned.tagged.iter().flat_map(|rule| &rule.contexts) {
        fast_starts[context] = DEAD;
    }
    let direct = match wanted {
        Backend::Table => None,
        _ if grammar.options.is_interpreted => None,
        _ => direct::plan(
            &predictive,
            &fast_starts,
            contexts.classes(),
            text,
            wanted == Backend::Auto,
        ),
    };
    let (conditions, keywords_ref) = (&nfa.conditions[..], keywords.as_ref());
    let source = Source {
        grammar,
        patterns,
        contexts: &contexts,
        conditions,
        actions: &actions,
        keywords: keywords_ref,
    };
    let suits_lanes = || direct.is_none() || source.looks_like_code(&predictive);
    let has_lanes = source.has_modes_to_serve()
        && (wanted == Backend::Lanes || (wanted == Backend::Auto && suits_lanes()));
    let lanes = has_lanes.then(|| {
        // In a table a keyword costs no time, only room.
        let has_keywords = keywords.is_some() && source.has_room_for(&subsets.dfa);
        source.table(if has_keywords { labelled(subsets, &actions.of_rule) } else { dfa.clone() })
    });
    let gives_up = wanted == Backend::Auto
        && lanes.as_ref().is_some_and(|lanes| {
            (direct.is_some() || !lanes.is_whole) && lanes.gives_up_on_words(source.main_context())
        });
    let lanes = lanes.filter(|_| !gives_up);

    let (backend, reason) = match (&lanes, &direct) {
        _ if wanted != Backend::Auto => (wanted, "the grammar asks for it"),
        (_, Some(_)) if gives_up => {
            (Backend::Direct, "the lanes would leave most words to the table scanner")
        }
        (Some(_), Some(_)) => (
            Backend::Lanes,
            "it has words and many kinds of token, so token ends are hard to predict",
        ),
        (Some(_), None) => (Backend::Lanes, "it branches too much for direct code"),
        (None, Some(_)) => (
            Backend::Direct,
            "it has no words or few kinds of token, so token ends are easy to predict",
        ),
        (None, None) => (Backend::Table, "it is too large for direct code and for lanes"),
    };
    // These rules can take the start of what the automaton has read in vain.
    let cuts_errors_short = grammar.options.recovery != Recovery::Longest
        || !unscanned.otherwise.is_empty()
        || !unscanned.tagged.is_empty();
    Plan {
        closers: planner.closers(&actions),
        programs: actions.special().iter().map(|&rule| Program::of(nfa, rule)).collect(),
        tables,
        patience: backup::patience(&dfa, nfa, contexts.count(), parts.len(), cuts_errors_short),
        effects: effects::effects(grammar, patterns, &contexts, nfa, &actions),
        contexts,
        parts: parts.iter().map(|part| (part.rule, part.name)).collect(),
        needs_heap: grammar.options.indentation.is_some()
            || !unscanned.tagged.is_empty()
            || grammar.rules.iter().any(|rule| rule.defer.is_some()),
        unscanned,
        actions,
        keywords,
        direct,
        lanes,
        backend,
        reason,
    }
}
