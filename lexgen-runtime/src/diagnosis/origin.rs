//! The tables that a diagnosis keeps, which may outlive its lexer.

#[cfg(feature = "std")]
use crate::alloc::sync::Arc;
#[cfg(feature = "std")]
use crate::grammar::SharedTables;
use crate::grammar::{StaticMachine, Tables};
use crate::tables::machine::Machine;

#[derive(Clone)]
pub(crate) enum Origin {
    Generated(&'static dyn StaticMachine, &'static str),
    #[cfg(feature = "std")]
    Shared(Arc<dyn SharedTables>),
}

impl Origin {
    /// `names` are those of generated code.
    #[inline]
    pub fn of(tables: &impl Tables, names: &'static [u8]) -> Option<Self> {
        #[cfg(feature = "std")]
        if let Some(shared) = tables.shared() {
            return Some(Self::Shared(shared));
        }
        let names = core::str::from_utf8(names).unwrap_or_default();
        Some(Self::Generated(tables.static_machine()?, names))
    }

    #[inline]
    pub fn machine(&self) -> Machine<'_> {
        match self {
            Self::Generated(machine, _) => machine.get(),
            #[cfg(feature = "std")]
            Self::Shared(tables) => *tables.machine(),
        }
    }

    /// A line for each action.
    #[inline]
    pub fn names(&self) -> &str {
        match self {
            Self::Generated(_, names) => names,
            #[cfg(feature = "std")]
            Self::Shared(tables) => tables.names(),
        }
    }

    /// `name`, which is one of the lines, to keep for ever.
    #[inline]
    pub fn lasting(&self, name: &str) -> &'static str {
        match self {
            Self::Generated(_, names) => names.split('\n').find(|&line| line == name).unwrap_or(""),
            #[cfg(feature = "std")]
            Self::Shared(tables) => tables.intern(name),
        }
    }
}
