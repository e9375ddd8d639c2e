//! Copies the runtime into a generated file, as a module that works at any path.

/// What a lexer that depends on no crate carries with it.
pub struct Standalone<'a> {
    /// The runtime's files: each path under `src`, and its text.
    pub sources: &'a [(&'a str, &'a str)],
    /// Whether the code may use `std`, which brings streams and the lanes.
    pub std: bool,
}

impl Standalone<'_> {
    pub(super) fn module(&self) -> String {
        let mut text = String::from(concat!(
            "\n/// The lexer's runtime.\n",
            "#[rustfmt::skip]\n",
            "#[allow(unused, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications)]\n",
            "#[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]\n",
            "pub mod lexgen {\n",
        ));
        self.inline("lib.rs", 0, &mut text);
        text + "}\n"
    }

    /// Appends the file `path`, which is `depth` modules below the runtime's root.
    fn inline(&self, path: &str, depth: usize, text: &mut String) {
        let source = self.source(path).unwrap_or_default();
        let without_tests = source.split("#[cfg(test)]").next().unwrap_or_default();
        let root = if depth == 0 { "self::".into() } else { "super::".repeat(depth) };
        let indent = "    ".repeat(depth + 1);
        let mut lines = without_tests.trim_end().lines();
        while let Some(line) = lines.next() {
            // Doc comments go, or their examples would run as the user's tests.
            let is_doc = line.trim_start().starts_with("///") || line.starts_with("//!");
            if is_doc || (depth == 0 && line.starts_with("#![")) {
                continue;
            }
            let line = self.settle_features(line).replace("crate::", &root);
            if line == "#[cfg(any())]"
                && lines.clone().next().is_some_and(|item| item.ends_with(';'))
            {
                lines.next();
            } else if let Some((head, child)) = self.child_module(path, &line) {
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

    /// Replaces cargo features, which would be the user's, by `all()` for on and `any()` for off.
    fn settle_features(&self, line: &str) -> String {
        let features = [
            ("std", self.std),
            ("alloc", self.std),
            ("derive", false),
            ("sources", false),
            ("forbid_unsafe", false),
        ];
        features.into_iter().fold(line.to_owned(), |line, (feature, on)| {
            line.replace(&format!("feature = \"{feature}\""), if on { "all()" } else { "any()" })
        })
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

    fn source(&self, path: &str) -> Option<&str> {
        self.sources.iter().find(|(known, _)| *known == path).map(|(_, source)| *source)
    }
}
