//! Stops a build whose runtime lacks what its grammar needs. Generated code calls these in constants.

use crate::tables::machine::Machine;

/// For a grammar that keeps lists which can grow.
#[track_caller]
pub const fn require_alloc() {
    #[cfg(not(feature = "alloc"))]
    panic!(
        "this grammar has `indentation`, a tag or `defer`, which need a heap: turn on the feature \
         `alloc` of lexgen, or use `--std` for a standalone runtime that lexers share"
    );
}

/// For a grammar that names its runtime, which may be that of another lexer's standalone file.
#[track_caller]
pub const fn require_scanners(machine: &Machine<'_>) {
    let is_lacking = (cfg!(lexgen_without = "closers") && !machine.closers.is_empty())
        || (cfg!(lexgen_without = "otherwise") && !machine.otherwise.is_empty())
        || (cfg!(lexgen_without = "tags") && !machine.tagged_rules.is_empty())
        || (cfg!(lexgen_without = "indentation") && machine.indentation.is_some())
        || (cfg!(lexgen_without = "keywords") && machine.keywords.is_some())
        || (cfg!(lexgen_without = "groups") && machine.threads() > 0);
    assert!(
        !is_lacking,
        "this grammar needs a scanner that its runtime lacks: generate the standalone file that \
         holds the runtime with `--whole-runtime`"
    );
}
