# Lua 5.4.

/// A token of Lua.
lexer Token
kind Kind

let digits = /[0-9]+/
let hex = /[0-9a-fA-F]/
let decimal = /((?&digits)(\.[0-9]*)?|\.(?&digits))([eE][-+]?(?&digits))?/
let hexadecimal = /0[xX]((?&hex)+(\.(?&hex)*)?|\.(?&hex)+)([pP][-+]?(?&digits))?/
# `\z` drops the white space after it, and a line end may be escaped.
let line_escape = /\\(z[ \t\r\n\v\f]*|\r\n?|\n\r?)/
let escape = /\\([abfnrtv\\"'0-9]|x(?&hex){2}|u\{(?&hex)+\})|(?&line_escape)/
let any_escape = /\\.|(?&line_escape)/

skip /[ \t\r\n\v\f]+/
/// A first line that starts with `#`.
Shebang = /\A#[^\n]*/
LongComment = /--\[(?<level>=*)\[/ until /\]\k<level>\]/
# These must not match the opener above, or they would outrun it.
Comment = /--([^\[\r\n][^\r\n]*)?/ | /--\[=*([^=\[\r\n][^\r\n]*)?/

Keyword = "and" | "break" | "do" | "else" | "elseif" | "end" | "false" | "for" | "function"
Keyword = "goto" | "if" | "in" | "local" | "nil" | "not" | "or" | "repeat" | "return" | "then"
Keyword = "true" | "until" | "while"
Name = /[A-Za-z_][A-Za-z0-9_]*/

Number = /(?&decimal)|(?&hexadecimal)/
invalid /((?&decimal)|(?&hexadecimal))[A-Za-z_.][A-Za-z0-9_.]*/ "this number is malformed"

String = /"([^"\\\r\n]|(?&escape))*"/ | /'([^'\\\r\n]|(?&escape))*'/
invalid /"([^"\\\r\n]|(?&any_escape))*"|'([^'\\\r\n]|(?&any_escape))*'/ "this string has a bad escape"
LongString = /\[(?<level>=*)\[/ until /\]\k<level>\]/

Symbol = /[-+*\/%^#&~|<>=(){}\[\];:,.]/
Symbol = "<<" | ">>" | "//" | "==" | "~=" | "<=" | ">=" | "::" | ".." | "..."
