# TOML 1.1, which takes in all of 1.0.
#
# Only a parser knows whether `1.5` is a number or two keys, and whether `true` is a value or a key.
# So all such text comes as atoms and dots. White space is a token, since `1 . 5` is no number.

/// A token of TOML.
lexer Token
kind Kind

let hex = /[0-9a-fA-F]/
let escape = /\\([btnfre"\\]|x(?&hex){2}|u(?&hex){4}|U(?&hex){8})/
let text = /[^\x00-\x08\n-\x1F\x7F]/
let basic = /[^"\\\x00-\x08\n-\x1F\x7F]|(?&escape)/
let literal = /[^'\x00-\x08\n-\x1F\x7F]/

Whitespace = /[ \t]+/
Newline = /\r?\n/
Comment = /#(?&text)*/

/// A bare key, a boolean, or a number, date or time as far as its dot.
Atom = /[A-Za-z0-9_:+-]+/
Dot = "."
Equals = "="
Comma = ","
OpenBracket = "["
CloseBracket = "]"
OpenBrace = "{"
CloseBrace = "}"

BasicString = /"(?&basic)*"/
LiteralString = /'(?&literal)*'/
# One or two quotes may stand anywhere in these, even right before the closing three.
MultilineBasicString = /"""("{0,2}((?&basic)|(\\[ \t]*)?\r?\n))*"{3,5}/
MultilineLiteralString = /'''('{0,2}((?&literal)|\r?\n))*'{3,5}/

invalid /"([^"\\\n]|\\.)*"|'[^'\n]*'/ "this string has a bad escape or a control character"
invalid /"""("{0,2}([^"\\]|\\(?s:.)))*"{3,5}|'''('{0,2}[^'])*'{3,5}/ "this string has a bad escape or a control character"
# Without this rule, the first two quotes would be an empty string.
invalid /"""("{0,2}([^"\\]|\\(?s:.)))*|'''('{0,2}[^'])*/ "this string is never closed"
