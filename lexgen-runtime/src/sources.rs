//! This crate's own source, which a standalone lexer carries with it.

macro_rules! sources {
    ($($path:literal),* $(,)?) => { &[$(($path, include_str!($path))),*] };
}

/// Each file's path under `src`, and its text.
pub const SOURCES: &[(&str, &str)] = sources![
    "__private/mod.rs",
    "__private/v1.rs",
    "adapters.rs",
    "callback.rs",
    "engine/action.rs",
    "engine/context.rs",
    "engine/exact.rs",
    "engine/groups.rs",
    "engine/inserted.rs",
    "engine/keywords.rs",
    "engine/lanes/block.rs",
    "engine/lanes/mod.rs",
    "engine/lanes/portable.rs",
    "engine/lanes/scan.rs",
    "engine/lanes/sieve.rs",
    "engine/lanes/x86.rs",
    "engine/lazy.rs",
    "engine/machine.rs",
    "engine/no_lanes.rs",
    "engine/settle.rs",
    "engine/memo.rs",
    "engine/mod.rs",
    "engine/modes.rs",
    "engine/run.rs",
    "engine/scanner.rs",
    "engine/x86.rs",
    "error.rs",
    "glue/convert.rs",
    "glue/mod.rs",
    "glue/outcome.rs",
    "lexer.rs",
    "lib.rs",
    "location.rs",
    "reader.rs",
    "source.rs",
    "stream/buffer.rs",
    "stream/error.rs",
    "stream/mod.rs",
    "token.rs",
];
