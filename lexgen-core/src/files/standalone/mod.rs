//! Copies the runtime into a generated file, as a module that works at any path.

mod parts;
mod prune;

use super::format::RUSTFMT_SKIP;
use crate::plan::Plan;

/// No lexer uses all of the runtime. Lints are named one by one, so that a crate can forbid others.
const RUSTC_LINTS: &str =
    "dead_code, unused_imports, unused_qualifications, missing_debug_implementations";
/// The group `restriction` is not among these, since it holds `unwrap_used` and the like.
const CLIPPY_LINTS: &str = "all pedantic nursery
    absolute_paths allow_attributes allow_attributes_without_reason arbitrary_source_item_ordering
    arithmetic_side_effects as_conversions default_numeric_fallback else_if_without_else
    error_impl_error exhaustive_enums exhaustive_structs expect_used
    field_scoped_visibility_modifiers host_endian_bytes impl_trait_in_params implicit_return
    indexing_slicing integer_division integer_division_remainder_used little_endian_bytes
    min_ident_chars missing_inline_in_public_items missing_trait_methods multiple_inherent_impl
    multiple_unsafe_ops_per_block panic partial_pub_fields pattern_type_mismatch precedence_bits
    pub_use pub_with_shorthand question_mark_used ref_patterns semicolon_outside_block
    separated_literal_suffix shadow_reuse shadow_unrelated single_call_fn
    single_char_lifetime_names unreachable unseparated_literal_suffix unused_trait_names";
/// The macros that older compilers take from outside the prelude's module.
const MACROS: [&str; 7] =
    ["assert", "assert_eq", "debug_assert", "matches", "panic", "unreachable", "write"];

/// What a lexer that depends on no crate carries with it.
pub struct Standalone<'a> {
    /// The runtime's files: each path under `src`, and its text.
    pub sources: &'a [(&'a str, &'a str)],
    /// Whether the code may use `std`, which brings streams and the lanes.
    pub std: bool,
    /// Whether to take the safe twin of every `unsafe` block.
    pub forbid_unsafe: bool,
    /// Whether to keep the scanners that the grammar does not use, for other lexers to share.
    pub whole_runtime: bool,
}

/// Writes the runtime for one lexer.
struct Inliner<'a> {
    sources: &'a [(&'a str, &'a str)],
    /// Texts of the runtime, and what takes their place.
    replacements: Vec<(String, String)>,
}

impl Standalone<'_> {
    /// The runtime for the lexer with this `plan` and this generated `code`.
    pub(super) fn module(&self, plan: &Plan, code: &str) -> String {
        let mut text = format!("\n/// The lexer's runtime.\n#[doc(hidden)]\n{RUSTFMT_SKIP}\n");
        text.push_str(&format!("#[allow({RUSTC_LINTS})]\n"));
        for lints in CLIPPY_LINTS.split_whitespace().collect::<Vec<_>>().chunks(3) {
            text.push_str(&format!("#[allow(clippy::{})]\n", lints.join(", clippy::")));
        }
        text.push_str("pub mod lexgen {\n");
        let replacements = self.replacements(plan, code);
        Inliner { sources: self.sources, replacements }.inline("lib.rs", 0, &mut text);
        text + "}\n"
    }

    /// Cargo features, which would be the user's, become `true` or `false`. There is no build
    /// script to say whether the code is optimised, so `debug_assertions` stands in.
    fn replacements(&self, plan: &Plan, code: &str) -> Vec<(String, String)> {
        let features = [
            ("std", self.std),
            ("alloc", self.std || plan.needs_heap),
            ("derive", false),
            ("sources", false),
            ("count_steps", false),
            ("forbid_unsafe", self.forbid_unsafe),
        ];
        let features = features.map(|(name, is_on)| (format!("feature = \"{name}\""), is_on));
        let parts = parts::unused(plan, code).map(|(name, is_unused)| {
            (format!("lexgen_without = \"{name}\""), is_unused && !self.whole_runtime)
        });
        let others = [
            ("lexgen_unoptimized", "debug_assertions"),
            ("lexgen_standalone", "true"),
            ("cfg(test)", "cfg(false)"),
            ("any(test, ", "any(false, "),
            ("use lexgen_tables as tables;", "pub mod tables;"),
        ];
        let conditions = features.into_iter().chain(parts).map(|(old, on)| (old, on.to_string()));
        conditions.chain(others.map(|(old, new)| (old.into(), new.into()))).collect()
    }
}

impl Inliner<'_> {
    /// Appends the file `path`, which is `depth` modules below the runtime's root.
    fn inline(&self, path: &str, depth: usize, text: &mut String) {
        let source = self.source(path).unwrap_or_default();
        let replace = |text: String, (old, new): &(String, String)| text.replace(old, new);
        let pruned = &*prune::prune(&self.replacements.iter().fold(source.into(), replace));
        let root = if depth == 0 { "self::".into() } else { "super::".repeat(depth) };
        let indent = "    ".repeat(depth + 1);
        let inner_attributes =
            pruned.lines().filter(|line| line.starts_with("#![") && *line != "#![no_std]");
        for line in inner_attributes.filter(|_| depth > 0).chain([&*prelude(pruned)]) {
            text.push_str(&format!("{indent}{line}\n"));
        }
        let mut lines = pruned.trim_end().lines();
        let mut in_private_impl = false;
        while let Some(line) = lines.next() {
            // Doc comments go, or their examples would run as the user's tests.
            let is_doc = line.trim_start().starts_with("///") || line.starts_with("//!");
            if is_doc || line.starts_with("#![") {
                continue;
            }
            // A crate with no prelude has no `diagnostic`, and one may forbid `missing_docs`.
            if ["#[diagnostic::", "#[allow(missing_docs"].iter().any(|head| line.starts_with(head))
            {
                if !line.ends_with(']') {
                    lines.find(|line| line.ends_with(")]"));
                }
                continue;
            }
            if line.starts_with("impl") || line == "}" {
                in_private_impl =
                    implemented_type(line).is_some_and(|ty| !self.is_public(ty, source));
            }
            let mut line = line.replace("crate::", &root);
            // A crate may forbid `unreachable_pub`.
            if (in_private_impl && line.starts_with("    pub ")) || self.is_inner_alias(&line) {
                line = line.replacen("pub ", "pub(crate) ", 1);
            }
            if let Some((head, child)) = self.child_module(path, &line) {
                text.push_str(&format!("{indent}{head} {{\n"));
                self.inline(&child, depth + 1, text);
                text.push_str(&format!("{indent}}}\n"));
            } else if !line.is_empty() {
                text.push_str(&format!("{indent}{line}\n"));
            } else if !text.ends_with("{\n") && !text.ends_with("\n\n") {
                text.push('\n');
            }
        }
    }

    /// For `mod name;` in the file `parent`: the line without its `;`, and the module's file.
    fn child_module<'l>(&self, parent: &str, line: &'l str) -> Option<(&'l str, String)> {
        let head = line.strip_suffix(';')?;
        let (_, name) = head.split_once("mod ")?;
        let folder = &parent[..parent.rfind('/').map_or(0, |slash| slash + 1)];
        let mut files =
            [format!("{folder}{name}.rs"), format!("{folder}{name}/mod.rs")].into_iter();
        Some((head, files.find(|path| self.source(path).is_some())?))
    }

    /// Whether the type that the file `source` calls `name` is declared plain `pub`.
    fn is_public(&self, name: &str, source: &str) -> bool {
        let mut files = [source].into_iter().chain(self.sources.iter().map(|(_, source)| *source));
        let declares = |line: &&str| {
            let mut words = line.split([' ', '<', '(', ';']);
            !line.starts_with([' ', '/'])
                && words.any(|word| word == "struct" || word == "enum")
                && words.next() == Some(name)
        };
        files
            .find_map(|file| file.lines().find(declares))
            .is_none_or(|line| line.starts_with("pub "))
    }

    /// Whether `line` declares a `pub` alias that the runtime does not export.
    fn is_inner_alias(&self, line: &str) -> bool {
        let name = line.strip_prefix("pub type ").and_then(|rest| rest.split([' ', '<']).next());
        let exports =
            ["lib.rs", "__private/v2.rs"].into_iter().filter_map(|path| self.source(path));
        let mut words = exports.flat_map(|source| source.split(|c: char| !c.is_alphanumeric()));
        name.is_some_and(|name| words.all(|word| word != name))
    }

    fn source(&self, path: &str) -> Option<&str> {
        let mut all = self.sources.iter().chain(lexgen_tables::sources::SOURCES);
        all.find(|(known, _)| *known == path).map(|(_, source)| *source)
    }
}

/// `Name`, if `line` opens an inherent impl such as `impl<T: Bound<U>> Name<T> {`.
fn implemented_type(line: &str) -> Option<&str> {
    let head = line.strip_prefix("impl").filter(|head| !head.contains(" for "))?;
    let mut depth = 0;
    let space = head.find(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        c == ' ' && depth == 0
    })?;
    head[space + 1..].split([' ', '<']).next()
}

/// Imports for the module `source` what a crate under `no_implicit_prelude` would not give it.
fn prelude(source: &str) -> String {
    let is_used = |name: &&str| source.contains(&format!("{name}!("));
    let macros: String =
        MACROS.into_iter().filter(is_used).map(|name| format!(", {name}")).collect();
    format!("use ::core::{{self, prelude::rust_2021::*{macros}}};")
}
