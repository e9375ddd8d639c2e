//! Numbers, options and tables, as tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// The longest line of a table in a file, without its indentation.
const LINE: usize = 110;

/// Whether people will read the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// It goes straight to rustc, which keeps its lints off what a macro wrote.
    Compiler,
    /// It goes into a file, where lints apply and tables are broken into lines.
    People,
}

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    let value = value.try_into().unwrap_or(u64::MAX);
    if value < 100_000 {
        return Literal::u64_unsuffixed(value);
    }
    // clippy wants long numbers in groups.
    let groups = [48, 32, 16, 0].map(|shift| (value >> shift) as u16);
    let groups = groups.iter().skip_while(|&&group| group == 0).map(|group| format!("{group:04x}"));
    let text = format!("0x{}", groups.collect::<Vec<_>>().join("_"));
    text.parse().unwrap_or_else(|_| Literal::u64_unsuffixed(value))
}

pub(super) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// A table. rustc reads a byte string far faster than an array of numbers.
pub(super) fn byte_string(bytes: &[u8], audience: Audience) -> Literal {
    if audience == Audience::Compiler {
        return Literal::byte_string(bytes);
    }
    let spellings: Vec<String> = (0..=255).map(spelling).collect();
    let (mut text, mut line_end) = (String::from("b\""), 0);
    for (index, &byte) in bytes.iter().enumerate() {
        if text.len() >= line_end {
            text.push_str("\\\n    ");
            line_end = text.len() + LINE;
        }
        // `\0` and a digit would look like an octal escape.
        if byte == 0 && bytes.get(index + 1).is_some_and(u8::is_ascii_digit) {
            text.push_str("\\x00");
        } else {
            text.push_str(&spellings[usize::from(byte)]);
        }
    }
    text.push('"');
    text.parse().unwrap_or_else(|_| Literal::byte_string(bytes))
}

/// The shortest way to write `byte` anywhere in a line of a byte string.
fn spelling(byte: u8) -> String {
    match byte {
        0 => "\\0".into(),
        // Spaces would be dropped at the start of a line, and braces look like a format string.
        b' ' | b'{' | b'}' => format!("\\x{byte:02x}"),
        b'\'' => "'".into(),
        _ => byte.escape_ascii().to_string(),
    }
}

pub(super) fn little_endian(values: &[u16]) -> Vec<u8> {
    values.iter().map(|value| value.to_le_bytes()).collect::<Vec<_>>().into_flattened()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_in_a_file_holds_every_pair_of_bytes() {
        let bytes = little_endian(&(0..=u16::MAX).collect::<Vec<_>>());
        let text = byte_string(&bytes, Audience::People).to_string();
        assert_eq!(syn::parse_str::<syn::LitByteStr>(&text).unwrap().value(), bytes);
    }
}
