//! This crate's own source, which a standalone lexer carries as the runtime's module `tables`.

macro_rules! sources {
    ($($path:literal),* $(,)?) => {
        &[
            ("tables/mod.rs", include_str!("lib.rs")),
            $((concat!("tables/", $path), include_str!($path))),*
        ]
    };
}

/// Each file's path in the standalone runtime, and its text.
pub const SOURCES: &[(&str, &str)] = sources![
    "action.rs",
    "closer.rs",
    "context.rs",
    "effect.rs",
    "fold.rs",
    "keywords.rs",
    "lanes.rs",
    "machine.rs",
    "options.rs",
    "program.rs",
    "update.rs",
];
