//! Tells the runtime whether it is optimised, which `debug_assertions` does not: a profile can
//! raise `opt-level` for this one package.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(lexgen_unoptimized, lexgen_standalone)");
    // A standalone file leaves out the parts that its grammar does not use.
    println!("cargo::rustc-check-cfg=cfg(lexgen_without, values(any()))");
    if std::env::var_os("OPT_LEVEL").is_some_and(|level| level == "0") {
        println!("cargo::rustc-cfg=lexgen_unoptimized");
    }
}
