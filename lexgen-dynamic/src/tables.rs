//! A grammar's tables, which all its lexers share, and which are freed with the last of them.

use std::collections::BTreeSet;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

use lexgen::__private::v2::{self as runtime, Action, Machine};
use lexgen::__private::{Outline, SharedTables};
use lexgen_core::Bump;
use lexgen_core::grammar::Backend;
use self_cell::{MutBorrow, self_cell};

use crate::direct::Direct;

/// What a lexer's driver holds.
#[derive(Clone)]
pub struct Tables {
    /// A copy, since each token needs it.
    outline: Outline,
    owned: Arc<Owned>,
}

struct Owned {
    /// The arena is never touched once the machine is made, so a panic cannot leave it half done.
    machine: AssertUnwindSafe<MachineInArena>,
    direct: Direct,
    /// What a diagnosis calls each action, a line for each.
    names: String,
}

self_cell! {
    struct MachineInArena {
        owner: MutBorrow<Bump>,
        #[covariant]
        dependent: Machine,
    }
}

impl Tables {
    pub(crate) fn new(
        names: String,
        backend: Backend,
        lay_out: impl FnOnce(&Bump) -> Machine<'_>,
    ) -> Self {
        let arena = MutBorrow::new(Bump::new());
        let machine = MachineInArena::new(arena, |arena| lay_out(arena.borrow_mut()));
        let outline = Outline::of(machine.borrow_dependent());
        let direct = match backend {
            Backend::Table => Direct::falling_back(machine.borrow_dependent()),
            _ => Direct::new(machine.borrow_dependent()),
        };
        Self {
            outline,
            owned: Arc::new(Owned { machine: AssertUnwindSafe(machine), direct, names }),
        }
    }
}

impl SharedTables for Owned {
    #[inline(always)]
    fn machine(&self) -> &Machine<'_> {
        self.machine.borrow_dependent()
    }

    fn names(&self) -> &str {
        &self.names
    }

    fn intern(&self, name: &str) -> &'static str {
        static KEPT: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        kept.get(name).copied().unwrap_or_else(|| {
            let copy = &*Box::leak(name.into());
            kept.insert(copy);
            copy
        })
    }
}

impl runtime::Tables for Tables {
    type Stack = Vec<u64>;
    type Memo = Vec<u64>;
    type Threads = Vec<runtime::Thread>;
    type Machine<'t> = runtime::MachineRef<'t>;

    const IS_SMALL: bool = true;
    const HAS_KINDS: bool = true;

    #[inline(always)]
    fn machine(&self) -> runtime::MachineRef<'_> {
        runtime::MachineRef(self.owned.machine())
    }

    fn static_machine(&self) -> Option<&'static dyn runtime::StaticMachine> {
        None
    }

    fn shared(&self) -> Option<Arc<dyn SharedTables>> {
        Some(self.owned.clone())
    }

    #[inline]
    fn lane_cells(&self) -> &[[u8; 2]] {
        self.owned.machine().lanes.as_ref().map_or(&[], |lanes| lanes.cells)
    }

    #[inline(always)]
    fn direct(&self, context: u16, input: &[u8], at: usize) -> (Action, runtime::Span) {
        self.owned.direct.token(self.owned.machine(), context, input, at)
    }

    #[inline(always)]
    fn outline(&self) -> Outline {
        self.outline
    }
}
