//! Grammars and inputs full of what the lanes cross in one step, and of what only looks like it.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

/// Rules for spaces, comments, names, and what can be mistaken for them.
pub const RULES: [&str; 28] = [
    r"skip /\/\/[^\n]*/",
    r"Doc = /\/\/[\/!][^\/\n][^\n]*\n/ priority 1",
    r"Ascii = /\/\/[ -~]*é/ priority 2",
    r"skip /\/\*([^*]|\*+[^*\/])*\*+\//",
    r"Lazy = /\(\*(?s:.)*?\*\)/",
    r"Hash = /#([^\\\n]|\\(?s:.))*/",
    r"Ahead = /--[^\n]*(?=\n )/",
    r"Bounded = /--[a-z ]*(?-u:\b)/ priority 1",
    r#"Text = /"([^"\\]|\\.)*"/"#,
    r"Char = /'.'/",
    r"Three = /'.{3}'/",
    r"Counted = /x {1,3}x/",
    r"Spaced = /\* +\*/",
    r"Even = /!(  )*!/",
    r"First = /(?m:^) +#/",
    r"Last = /x +(?m:$)/",
    r"Word = /[a-zé]+/",
    r"Mark = /[-*\/()!#]/",
    r#"Newline = "\n""#,
    r"Indent = /\n\t +/",
    r"Rest = /(?-u:[\xFC-\xFF])/",
    r"Top = /(?-u:\xFF)/ priority 1",
    r"Long = /[a-zA-Z_][a-zA-Z0-9_]*/",
    r"Keyword = /some|xX_|X[0-9]x/ priority 1",
    r"Hex = /(0x|#)[0-9A-F]+/",
    r"Call = /x[a-z]*X(?=\()/ priority 2",
    r"Short = /!X{1,3}/",
    r"Led = / x/",
];

const PIECES: [&str; 33] = [
    " ",
    " ",
    "  ",
    "       ",
    "\n",
    "\n",
    "\n    ",
    "\t",
    "\r\n",
    " //",
    " /*",
    "*/",
    " (*",
    "*)",
    " # ",
    " --",
    "/",
    "*",
    "!",
    "\\",
    "\"",
    "'",
    "x",
    "some words",
    "é",
    "𝄞",
    "\u{7F}",
    "\0",
    "X",
    "xX_",
    "0",
    "FF",
    "(",
];

/// A spec with some of the rules, and an input of several blocks.
pub fn spec_and_input() -> impl Strategy<Value = (String, Vec<u8>)> {
    let spaces = select(&[r"skip /[ \t\r]+/", r"skip /\s/", "Space = / +/"][..]);
    let pieces = prop::collection::vec((select(&PIECES[..]), 0..40usize), 2000..5000);
    let parts = (any::<bool>(), spaces, subsequence(&RULES[..], 3..15), pieces);
    parts.prop_map(|(text, spaces, mut rules, pieces)| {
        rules.retain(|rule| !text || !rule.contains("xFF"));
        let kind = if text { "" } else { "bytes" };
        let spec = format!("lexer Token {kind}\nName = /y/\n{spaces}\n{}", rules.join("\n"));
        let bytes = |&(piece, dice): &(&str, usize)| match dice {
            0 => piece.repeat(23).into_bytes(),
            1..=4 if !text => vec![0xFB + dice as u8],
            _ => piece.into(),
        };
        (spec, pieces.iter().flat_map(bytes).collect())
    })
}
