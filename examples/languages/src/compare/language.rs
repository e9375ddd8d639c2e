//! The languages, and what each is compared with.

use crate::corpus::Source;
use crate::generated::{Generated, generated};
use crate::reference::{self, Reference};
use crate::tokens::{Fallible, Token};

pub struct Language {
    pub name: &'static str,
    pub lexer: &'static dyn Generated,
    pub reference: fn() -> Fallible<Box<dyn Reference>>,
    /// Where the real files come from.
    pub sources: &'static [Source],
    /// How the names of its files end.
    pub endings: &'static [&'static str],
    /// What edits insert, beside single characters.
    pub keys: &'static [&'static str],
    /// A kind of which several tokens in a row stand for one of the reference's.
    pub comes_in_pieces: Option<&'static str>,
    /// Respells what only a parser can get right, in a text and its tokens, and counts the places.
    pub hide_ambiguities: fn(&mut String, &mut [Token]) -> usize,
}

pub const LANGUAGES: &[Language] = &[
    Language {
        name: "css",
        lexer: generated!(css),
        reference: reference::css::start,
        sources: &[
            Source::Npm("bootstrap@5.3.3"),
            Source::Npm("codemirror@5.65.18"),
            Source::Debian("wordpress"),
        ],
        endings: &[".css"],
        keys: &["/*", "*/", "url(", "\\41 ", "\\\n", "--", "-->", "@", "%", "+", "e3", "e-", "|"],
        comes_in_pieces: None,
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "go",
        lexer: generated!(go),
        reference: reference::program::go,
        sources: &[Source::GoLibrary],
        endings: &[".go"],
        keys: &[
            "/*", "*/", "/*\n*/", "/**/", "//", "`", "++", "<", "&", "^", "0x", "p1", "i", "\\x4",
        ],
        comes_in_pieces: None,
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "javascript",
        lexer: generated!(javascript),
        reference: reference::program::javascript,
        sources: &[
            Source::Npm("bootstrap@5.3.3"),
            Source::Npm("codemirror@5.65.18"),
            Source::Npm("eslint@9.17.0"),
            Source::Npm("jquery@3.7.1"),
            Source::Npm("svelte@5.16.0"),
        ],
        endings: &[".js", ".mjs", ".cjs"],
        keys: &[
            "/*", "/**/", "//", "/a/", "/ 2", "`", "`a`", "${", "${{}}", "$", "?", "n", "\\u0041",
        ],
        comes_in_pieces: None,
        hide_ambiguities: reference::javascript::hide_ambiguous_slashes,
    },
    Language {
        name: "lua",
        lexer: generated!(lua),
        reference: reference::lua::start,
        sources: &[Source::Debian("nmap-common")],
        // Nmap's scripts are Lua by another name.
        endings: &[".lua", ".nse"],
        keys: &["--", "--[[", "]]", "--[=[ ]] ]=]", "[=[", "..", "\\z\n", "\\x4", "0x", "p1", "~"],
        comes_in_pieces: None,
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "php",
        lexer: generated!(php),
        reference: reference::program::php,
        sources: &[Source::Debian("wordpress"), Source::Debian("composer")],
        endings: &[".php"],
        keys: &[
            "?>", "<?php ", "/*", "/**/", "//", "$", "$a[b]", "$a->b", "{$a}", "${a}", "<<<A\n",
            "`",
        ],
        comes_in_pieces: Some("Text"),
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "python",
        lexer: generated!(python),
        reference: reference::program::python,
        sources: &[Source::PythonLibrary],
        endings: &[".py"],
        keys: &[
            "'''", "\"\"\"", "f", "rf", "{a}", "{{", ":>{a}", "!r", "\\\n", "\n    ", "    ", "j",
        ],
        comes_in_pieces: Some("FStringText"),
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "rust",
        lexer: generated!(rust),
        reference: reference::rust::start,
        sources: &[Source::Dependencies],
        endings: &[".rs"],
        keys: &["/*", "*/", "/** /* */ */", "//", "r#\"", "\"#", "r#", "b", "#!", "..", "0x"],
        comes_in_pieces: None,
        hide_ambiguities: |_, _| 0,
    },
    Language {
        name: "toml",
        lexer: generated!(toml),
        reference: reference::toml::start,
        sources: &[Source::Dependencies],
        endings: &[".toml", ".toml.orig"],
        keys: &["\"\"", "''", "\"\"\"", "'''", "\\\n", "\\u00e9", "\\\"", ",", "+"],
        comes_in_pieces: None,
        hide_ambiguities: |_, _| 0,
    },
];
