# CSS, with the tokens of CSS Syntax Level 3. White space is one of them, since `a .b` is not `a.b`.

/// A token of CSS.
lexer Token
kind Kind

let space = /[ \t\r\n\f]/
let escape = /\\([0-9a-fA-F]{1,6}(\r\n|(?&space))?|[^0-9a-fA-F\r\n\f])/
# A byte-order mark is left out, so that it is skipped at the start of a file.
let letter = /[A-Za-z_\x00[^\x00-\x7F\u{FEFF}]]|(?&escape)/
let name_part = /(?&letter)|[0-9-]/
let name = /(--|-?(?&letter))(?&name_part)*/
let decimal = /[-+]?([0-9]+|[0-9]*\.[0-9]+)/
let exponent = /[eE][-+]?[0-9]+/
let string_escape = /(?&escape)|\\(\r\n|[\r\n\f])/
let double_quoted = /"([^"\\\r\n\f]|(?&string_escape))*/
let single_quoted = /'([^'\\\r\n\f]|(?&string_escape))*/
# `url(` in any case, with any of its letters escaped.
let url = /(?i-u:(\\?u|\\0{0,4}[57]5\s?)(\\?r|\\0{0,4}[57]2\s?)(\\?l|\\0{0,4}[46]c\s?))\((?&space)*/

Whitespace = /(?&space)+/
Comment = "/*" until "*/"

Ident = /(?&name)/
Function = /(?&name)\(/
AtKeyword = /@(?&name)/
/// Only a parser knows whether this is a colour or a selector.
Hash = /#(?&name_part)+/

Number = /(?&decimal)(?&exponent)?/
Percentage = /(?&decimal)(?&exponent)?%/
# The look-ahead keeps an exponent from being read as the start of a unit.
Dimension = /(?&decimal)((?&exponent)|(?!(?&exponent)))(?&name)/

String = /(?&double_quoted)"|(?&single_quoted)'/
invalid /(?&double_quoted)|(?&single_quoted)/ "this string is not closed on its line"

/// An address without quotes. One with quotes is a `Function` and a `String`.
Url = /(?&url)([^"'()\\\x01-\x20\x7F]|(?&escape))*(?&space)*\)/
invalid /(?&url)([^"')\\ \t\r\n\f]|\\(?s:.))([^)\\]|\\(?s:.))*\)?/ "this address needs quotes, or a closing bracket"

Colon = ":"
Semicolon = ";"
Comma = ","
OpenParen = "("
CloseParen = ")"
OpenBracket = "["
CloseBracket = "]"
OpenBrace = "{"
CloseBrace = "}"
/// A comparison in an attribute selector.
Match = "~=" | "|=" | "^=" | "$=" | "*="
HtmlCommentOpen = "<!--"
HtmlCommentClose = "-->"
/// Any other character.
Delim = /[\x00-\x7F]/ priority -1
