/// A kind of token.
lexer Token
kind Kind

let name = /[\p{XID_Start}_]\p{XID_Continue}*/
let digits = /[0-9][0-9_]*/
let exponent = /[eE][-+]?_*(?&digits)/
let string = /"([^"\\]|\\(?s:.))*"(?&name)?/
let character = /'([^'\\\n]|\\[^\n][^'\n]*)'(?&name)?/

skip /\p{Pattern_White_Space}+/
/// `#!` on the first line, unless it begins an attribute.
Shebang = /\A#![ \t]*[^\[\s][^\n]*/
LineComment = /\/\/[^\n]*/
BlockComment = "/*" until "*/" nested

Ident = /(?&name)/
RawIdent = /r#(?&name)/
Lifetime = /'(r#)?(?&name)/

Int = /((?&digits)|0x[0-9a-fA-F_]+)(?&name)?/
# `1.` is a number, but not in `1..2` or in `1.max(2)`.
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
