/// A kind of token.
lexer Token

let digits = /[0-9]+/
let hex = /[0-9a-fA-F]+/
# `\z` drops the white space after it, and a line end may be escaped.
let escape = /\\(z[ \t\r\n\v\f]*|\r\n|\n\r|(?s:.))/

skip /[ \t\r\n\v\f]+/
/// A first line that starts with `#`.
Shebang = /\A#[^\n]*/
LongComment = /--\[(?<level>=*)\[/ until /\]\k<level>\]/
# Without the look-ahead, this would outrun the opener above.
Comment = /--(?!\[=*\[)[^\r\n]*/

Keyword = "and" | "break" | "do" | "else" | "elseif" | "end" | "false" | "for" | "function"
Keyword = "goto" | "if" | "in" | "local" | "nil" | "not" | "or" | "repeat" | "return" | "then"
Keyword = "true" | "until" | "while"
Name = /[A-Za-z_][A-Za-z0-9_]*/

Number = /((?&digits)(\.[0-9]*)?|\.(?&digits))([eE][-+]?(?&digits))?/
Number = /0[xX]((?&hex)(\.(?&hex)?)?|\.(?&hex))([pP][-+]?(?&digits))?/

String = /"([^"\\\r\n]|(?&escape))*"/ | /'([^'\\\r\n]|(?&escape))*'/
LongString = /\[(?<level>=*)\[/ until /\]\k<level>\]/

Symbol = /[-+*\/%^#&~|<>=(){}\[\];:,.]/
Symbol = "<<" | ">>" | "//" | "==" | "~=" | "<=" | ">=" | "::" | ".." | "..."
