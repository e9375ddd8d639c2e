//! Grammars that live in files: reading them, showing their errors, and writing their code.

pub(crate) mod build;
mod conditions;
pub mod encoding;
mod format;
mod generate;
mod included;
mod load;
mod loaded;
pub mod output;
pub mod report;
mod rust_file;
mod source_file;
mod standalone;

pub use self::build::code_for;
pub use self::generate::{Items, generate};
pub use self::loaded::Loaded;
pub use self::source_file::SourceFile;
pub use self::standalone::Standalone;

/// Runs `work` on a stack that syn cannot exhaust on Rust code within the limits set here.
/// Only the pages that are touched take memory.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(128 << 20).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Under a tight limit on address space, the ordinary stack does for ordinary code.
            Err(_) => work(),
        }
    })
}
