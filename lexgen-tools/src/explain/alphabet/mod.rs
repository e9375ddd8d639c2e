//! What one step of a shown automaton reads: a byte, a character, or a symbol of a `.nfa` file.

mod characters;
mod class_names;

use lexgen_core::automata::dfa::{Dfa, DfaId};
use lexgen_core::automata::nfa::{Nfa, NfaId};
use lexgen_core::grammar::Grammar;

use self::characters::{CodeRange, joined};
use self::class_names::{ClassNames, character_name};

pub struct Alphabet {
    /// In the order of their first member.
    pub symbols: Vec<Symbol>,
    pub letters: Letters,
}

pub enum Letters {
    Byte,
    Character(ClassNames),
    /// The symbols of a `.nfa` file, each of which the automata read as its index.
    Named(Vec<String>),
}

/// Some bytes or characters that no state tells apart.
pub struct Symbol {
    members: Vec<CodeRange>,
    /// The bytes of one member.
    pub example: Vec<u8>,
}

impl Alphabet {
    pub fn of_bytes() -> Self {
        Self { symbols: (0..=255).map(Symbol::byte).collect(), letters: Letters::Byte }
    }

    pub fn of_names(names: Vec<String>) -> Self {
        let symbols = (0..=255).take(names.len()).map(Symbol::byte).collect();
        Self { symbols, letters: Letters::Named(names) }
    }

    /// For the automata of a text lexer. Where they read only ASCII, bytes are characters.
    pub fn of_text(grammar: &Grammar, nfa: &Nfa) -> Self {
        if nfa.states.iter().flat_map(|state| &state.moves).all(|step| step.high.is_ascii()) {
            return Self::of_bytes();
        }
        let symbol = |members: Vec<CodeRange>| {
            Some(Symbol { example: char::from_u32(members[0].0)?.to_string().into(), members })
        };
        let symbols = characters::classes(nfa).into_iter().filter_map(symbol).collect();
        Self { symbols, letters: Letters::Character(ClassNames::new(grammar)) }
    }

    /// The members of `symbols`, singly and as ranges or classes: `a`, `0-9`, `\x80-\xBF`, `\w`.
    pub fn names<'a>(&self, symbols: impl IntoIterator<Item = &'a Symbol>) -> Vec<String> {
        let ranges = joined(symbols.into_iter().flat_map(|s| s.members.iter().copied()).collect());
        if let Letters::Character(classes) = &self.letters
            && let Some(name) = classes.name(&ranges)
        {
            return vec![name];
        }
        let names = |(low, high): CodeRange| {
            if high - low < 2 || matches!(self.letters, Letters::Named(_)) {
                (low..=high).map(|code| self.name(code)).collect()
            } else {
                vec![format!("{}-{}", self.name(low), self.name(high))]
            }
        };
        ranges.into_iter().flat_map(names).collect()
    }

    /// The name of one byte, character or symbol.
    pub fn name(&self, code: u32) -> String {
        match &self.letters {
            Letters::Named(names) => names[code as usize].clone(),
            Letters::Byte if code >= 0x80 => format!(r"\x{code:02X}"),
            _ => character_name(code),
        }
    }
}

impl Symbol {
    fn byte(byte: u8) -> Self {
        Self { members: vec![(byte.into(), byte.into())], example: vec![byte] }
    }

    /// Where it leads from `state`.
    pub fn step(&self, dfa: &Dfa, state: DfaId) -> DfaId {
        self.example.iter().fold(state, |state, &byte| dfa.step(state, byte))
    }

    /// The states that it leads to from `states`, before their ε-closure.
    pub fn moved(&self, nfa: &Nfa, states: &[NfaId]) -> Vec<NfaId> {
        self.example.iter().fold(states.to_vec(), |states, &byte| nfa.moved(&states, byte))
    }
}
