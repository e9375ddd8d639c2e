# Rust, with the tokens of rustc's own lexer: punctuation comes a character at a time, keywords
# are identifiers, a literal includes its suffix, and escapes are left for a later pass to check.

/// A token of Rust.
lexer Token
kind Kind

let name = /[\p{XID_Start}_]\p{XID_Continue}*/
let digits = /[0-9][0-9_]*/
let exponent = /[eE][-+]?_*(?&digits)/
let string = /"([^"\\]|\\(?s:.))*"(?&name)?/
let character = /'([^'\\\n]|\\[^\n][^'\n]*)'(?&name)?/
# What may stand between the `#!` and the `[` of an attribute: white space, and comments that are
# not documentation.
let filler = /(?x)
    \p{Pattern_White_Space}
  | \/\/ (([^\/!\n] | \/\/) [^\n]*)? \n
  | \/\* ([^*!] | \*\*+[^*\/]) ([^*] | \*+[^*\/])* \*+\/
  | \/\*\*+\/
/
# A look-ahead cannot count, so it takes a comment that holds another to be part of an attribute.
let nesting = /\/\*([^*]|\*+[^*\/])*\/\*/

skip /\p{Pattern_White_Space}+/
/// `#!` on the first line, unless it begins an attribute.
Shebang = /\A#!(?!(?&filler)*(\[|(?&nesting)))[^\r\n]*/
LineComment = /\/\/[^\n]*/
# To tell documentation apart, add `Doc = /\/\*(!|\*(?![*\/]))/ until "*/" nested "/*"`.
BlockComment = "/*" until "*/" nested

Ident = /(?&name)/
RawIdent = /r#(?&name)/
Lifetime = /'(r#)?(?&name)/

Int = /((?&digits)|0x[0-9a-fA-F_]+)(?&name)?/
# `1.` is a number, but not in `1..2` or in `1.max(2)`. Only a parser can tell that the `0.1` of
# `pair.0.1` is two fields.
Float = /(?&digits)\.(?![._\p{XID_Start}])/
Float = /(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?/ priority 1

Char = /(?&character)/
Byte = /b(?&character)/
Str = /(?&string)/
ByteStr = /b(?&string)/
CStr = /c(?&string)/
RawStr = /r(?<hashes>#*)"/ until /"\k<hashes>(?&name)?/
RawByteStr = /br(?<hashes>#*)"/ until /"\k<hashes>(?&name)?/
RawCStr = /cr(?<hashes>#*)"/ until /"\k<hashes>(?&name)?/

Punct = /[-;,.(){}\[\]@#~?:$=!<>&|+*\/^%]/
