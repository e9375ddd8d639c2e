//! The trait through which a grammar hands its tables and its code to the runtime.

use core::hash::Hash;
use core::ops::Deref;
use core::panic::RefUnwindSafe;

#[cfg(feature = "std")]
use crate::alloc::sync::Arc;
use crate::scan::table::groups::Thread;
use crate::source::Span;
use crate::tables::action::Action;
use crate::tables::effect::Effect;
use crate::tables::lanes::{Contexts, Lanes};
use crate::tables::machine::Machine;

/// A compiled grammar: its tables and its direct code. Generated ones are zero-sized, and one that
/// is built at run time is a handle to tables on the heap.
pub trait Tables: Clone + 'static {
    /// Holds `Machine::stack_words` words.
    type Stack: Storage<u64> + Eq + Hash;
    /// Holds `Machine::memo_words` words.
    type Memo: Storage<u64>;
    /// Holds `Machine::threads` threads.
    type Threads: Storage<Thread>;
    /// A [`MachineRef`], except for code of version 1, whose machine is made on the spot.
    type Machine<'t>: Deref<Target = Machine<'t>>;

    /// Whether the direct code is small enough to copy wherever a token is asked for.
    const IS_SMALL: bool;
    /// Whether the tokens have kinds. Only then can there be a token list, and do scans report to it.
    const HAS_KINDS: bool;

    fn machine(&self) -> Self::Machine<'_>;

    /// The machine for a diagnosis to keep, if it lasts for ever.
    fn static_machine(&self) -> Option<&'static dyn StaticMachine>;

    /// The tables for a diagnosis to keep, if they are on the heap.
    #[cfg(feature = "std")]
    #[inline(always)]
    fn shared(&self) -> Option<Arc<dyn SharedTables>> {
        None
    }

    /// The cells of `Machine::lanes`, which has none of its own if they are `PackedRows`.
    fn lane_cells(&self) -> &[[u8; 2]];

    /// Direct code: the first token from `at` that is not skipped, or `action::SKIP` for one on
    /// the way there. For `action::FALLBACK` the span starts with the token that is left to the
    /// table scanner, and ends where reading stopped.
    fn direct(&self, context: u16, input: &[u8], at: usize) -> (Action, Span);

    /// What the path of every token needs of the machine. A debug build would be slow to work it out.
    #[inline(always)]
    fn outline(&self) -> Outline {
        Outline::of(&self.machine())
    }

    /// The effect of one of the grammar's actions. Only version 1 has its own.
    #[inline(always)]
    fn effect(&self, action: Action) -> Effect {
        self.machine().effects.get(usize::from(action)).copied().unwrap_or(Effect::NONE)
    }
}

/// See [`Tables::outline`].
#[derive(Clone, Copy)]
pub struct Outline {
    pub(crate) first_checked: Action,
    /// The same, or 0 if one of the flags below has a say about the lanes' tokens.
    pub(crate) first_flagged: Action,
    /// Whether an action below that can change the context.
    pub(crate) has_updates: bool,
    /// Whether such an action can be handed out as another.
    pub(crate) has_switches: bool,
    /// Whether the lanes can give a token that is simple, but needs more than its update.
    pub(crate) has_simple_tokens: bool,
    #[allow(dead_code, reason = "unused where there are no lanes")]
    pub(crate) has_lanes: bool,
    pub(crate) classes: u16,
    pub(crate) has_indentation: bool,
    pub(crate) has_context: bool,
}

impl Outline {
    #[inline(always)]
    pub const fn of(machine: &Machine<'_>) -> Self {
        let has_switches = machine.first_checked > machine.first_special;
        let has_choices = matches!(
            machine.lanes,
            Some(Lanes { contexts: Some(Contexts { choices: [_, ..], .. }), .. })
        );
        let has_indentation = matches!(machine.indentation, Some(_));
        let has_updates = has_switches || machine.classes > 1;
        Self {
            first_checked: machine.first_checked,
            first_flagged: if has_updates || has_indentation { 0 } else { machine.first_checked },
            has_updates,
            has_switches,
            has_simple_tokens: has_choices
                || has_indentation
                || machine.updates.len() > machine.first_checked as usize,
            has_lanes: matches!(machine.lanes, Some(_)),
            classes: machine.classes,
            has_indentation,
            has_context: machine.has_context(),
        }
    }
}

/// The tables of a grammar that was built at run time.
#[cfg(feature = "std")]
pub trait SharedTables: Send + Sync + RefUnwindSafe {
    fn machine(&self) -> &Machine<'_>;

    /// What a diagnosis calls each action, a line for each.
    fn names(&self) -> &str;

    /// A copy of `name` that is never freed. Equal names share one.
    fn intern(&self, name: &str) -> &'static str;
}

/// A machine of any version. A diagnosis holds a reference to one, since a copy would make users'
/// error types large.
pub trait StaticMachine: Sync + RefUnwindSafe {
    /// The machine, or at least its automaton and its keywords.
    fn get(&self) -> Machine<'_>;
}

impl StaticMachine for Machine<'static> {
    #[inline]
    fn get(&self) -> Machine<'_> {
        *self
    }
}

/// A reference whose `deref` is no call in a debug build.
#[derive(Clone, Copy)]
pub struct MachineRef<'t>(pub &'t Machine<'t>);

impl<'t> Deref for MachineRef<'t> {
    type Target = Machine<'t>;

    #[inline(always)]
    fn deref(&self) -> &Machine<'t> {
        self.0
    }
}

/// Gives `work` the tables at an address that is not inside the caller's lexer, if that is free.
/// A lexer stays in registers only while no call has its address.
#[inline(always)]
pub(crate) fn apart<G: Tables, R>(tables: &G, work: impl FnOnce(&G) -> R) -> R {
    if size_of::<G>() == 0 {
        work(&tables.clone())
    } else {
        work(tables)
    }
}

/// Room whose size the generator knows: an array, or a vector for a grammar built at run time.
pub trait Storage<T>: Clone + AsRef<[T]> + AsMut<[T]> {
    fn blank(len: usize) -> Self;
}

impl<T: Copy + Default, const N: usize> Storage<T> for [T; N] {
    #[inline]
    fn blank(_: usize) -> Self {
        [T::default(); N]
    }
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default> Storage<T> for crate::alloc::vec::Vec<T> {
    fn blank(len: usize) -> Self {
        crate::alloc::vec![T::default(); len]
    }
}
