# Go, with the semicolons that the language puts at the ends of lines.

/// A token of Go.
lexer Token
kind Kind

# The tokens after which the end of a line is the end of a statement.
set Last = Name, Int, Float, Imaginary, Rune, String, Jump, Step, CloseParen, CloseBracket, CloseBrace

let digits = /[0-9](_?[0-9])*/
let hex = /[0-9a-fA-F]/
let hex_digits = /(?&hex)(_?(?&hex))*/
let exponent = /[eE][-+]?(?&digits)/
let int = /[1-9](_?[0-9])*|0(_?[0-7])*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hex_digits)/
let float = /(?x)
    ((?&digits) \. (?&digits)? | \. (?&digits)) (?&exponent)?
  | (?&digits) (?&exponent)
  | 0[xX] (_? (?&hex_digits) (\. (?&hex_digits)?)? | \. (?&hex_digits)) [pP] [-+]? (?&digits)
/
let escape = /\\([abfnrtv\\]|[0-3][0-7]{2}|x(?&hex){2}|u(?&hex){4}|U(?&hex){8})/

skip /[ \t\r\n]+/ not_after Last
skip /[ \t\r]+/ after Last
Comment = /\/\/[^\n]*/ trivia
Comment = "/*" until "*/" trivia

/// A `;`, or the end of a statement's last line. A comment that spans lines counts as such an end.
Semicolon = ";"
Semicolon = "\n" after Last
Semicolon = /\/\*([^*\n]|\*+[^*\/\n])*\**\n/ until "*/" after Last
Semicolon = /\z/ after Last

/// A keyword that may end a statement.
Jump = "break" | "continue" | "fallthrough" | "return"
Keyword = "case" | "chan" | "const" | "default" | "defer" | "else" | "for" | "func" | "go" | "goto"
Keyword = "if" | "import" | "interface" | "map" | "package" | "range" | "select" | "struct"
Keyword = "switch" | "type" | "var"
Name = /[\p{L}_][\p{L}\p{Nd}_]*/

Int = /(?&int)/
Float = /(?&float)/
Imaginary = /((?&digits)|(?&int)|(?&float))i/
invalid /[0-9][0-9_]*|0[bBoO][0-9_]*|0[xX][0-9a-fA-F_]*/ "this number has a wrong digit or `_`, or no digit"

Rune = /'([^'\\\n]|(?&escape)|\\')'/
invalid /'([^'\\\n]|\\.)*'/ "a rune must hold one character or one valid escape"
String = /"([^"\\\n]|(?&escape)|\\")*"/ | /`[^`]*`/
invalid /"([^"\\\n]|\\.)*"/ "this string has a bad escape"

Step = "++" | "--"
Operator = /([-+*\/%&|^<>=!]|<<|>>|&\^)=?/ | "&&" | "||" | "<-" | ":=" | "~" | "..."
Dot = "."
Comma = ","
Colon = ":"
OpenParen = "("
CloseParen = ")"
OpenBracket = "["
CloseBracket = "]"
OpenBrace = "{"
CloseBrace = "}"
