# JavaScript, as ECMAScript 2025 has it, without JSX and without the HTML comments of old scripts.

/// A token of JavaScript.
lexer Token
kind Kind

# A `/` divides after these tokens, and starts a regex after any other. In a few places only a
# parser can decide, and this takes the common case. It is wrong about a regex after `)`, `++`, `--`
# or `of`, as in `if (a) /b/.test(c)`, or at the start of a line after a declaration with no `;`.
# It is also wrong about a division after `}`, or after a variable called `await` or `yield`.
set Value = Name, PrivateName, ValueKeyword, Number, String, Regex, Template, TemplateTail, Step, CloseParen, CloseBracket

let hex = /[0-9a-fA-F]/
let unicode_escape = /\\u((?&hex){4}|\{(?&hex)+\})/
let name = /([\p{ID_Start}$_]|(?&unicode_escape))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode_escape))*/
let in_line = /[^\r\n\u{2028}\u{2029}]/

let digits = /[0-9](_?[0-9])*/
let integer = /0|[1-9](_?[0-9])*|0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX](?&hex)(_?(?&hex))*/
# Old code may have a leading zero, which means octal unless an 8 or a 9 follows.
let whole = /0|[1-9](_?[0-9])*|0[0-9]*[89][0-9]*/
let decimal = /((?&whole)(\.(?&digits)?)?|\.(?&digits))([eE][-+]?(?&digits))?/
let number = /(?&integer)n?|(?&decimal)|0[0-7]+/

let escape = /\\(\r\n|[^xu]|x(?&hex){2})|(?&unicode_escape)/
let any_escape = /\\(\r\n|(?s:.))/
# Any escape is allowed here, since a tagged template may have a bad one.
let template_text = /([^`\\$]|(?&any_escape)|\$+([^`\\${]|(?&any_escape)))*\$*/
let regex_class = /\[([^\]\\\r\n\u{2028}\u{2029}]|\\(?&in_line))*\]/
let regex_part = /[^*\/\[\\\r\n\u{2028}\u{2029}]|\\(?&in_line)|(?&regex_class)/

skip /[\t\v\f\r\n\p{Zs}\u{2028}\u{2029}\u{FEFF}]+/
Comment = /(\/\/|\A#!)(?&in_line)*/ trivia
Comment = "/*" until "*/" trivia

# After a dot, a keyword is a name. Words that are special only in some places, such as `let`,
# `async` and `of`, are always names.
ValueKeyword = "false" | "null" | "super" | "this" | "true" not_after Dot
Keyword = "await" | "break" | "case" | "catch" | "class" | "const" | "continue" not_after Dot
Keyword = "debugger" | "default" | "delete" | "do" | "else" | "enum" | "export" not_after Dot
Keyword = "extends" | "finally" | "for" | "function" | "if" | "import" | "in" not_after Dot
Keyword = "instanceof" | "new" | "return" | "switch" | "throw" | "try" | "typeof" not_after Dot
Keyword = "var" | "void" | "while" | "with" | "yield" not_after Dot
Name = /(?&name)/
PrivateName = /#(?&name)/

Number = /(?&number)/
invalid /(?&number)[A-Za-z0-9$_]+/ "a number cannot run into a name or a wrong digit"

String = /"([^"\\\r\n]|(?&escape))*"/ | /'([^'\\\r\n]|(?&escape))*'/
invalid /"([^"\\\r\n]|(?&any_escape))*"|'([^'\\\r\n]|(?&any_escape))*'/ "this string has a bad escape"

Regex = /\/(?&regex_part)((?&regex_part)|\*)*\/[A-Za-z]*/ not_after Value
Divide = "/" | "/=" after Value

/// A template with no substitution.
Template = /`(?&template_text)`/
/// A template as far as its first `${`.
TemplateHead = /`(?&template_text)\$\{/ push Substitution

Step = "++" | "--"
Operator = /([-+*%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?)=?/ | /[=!]={0,2}/ | "~" | "?" | "=>" | "..."
# `a?.5:1` is a condition.
Dot = "." | /\?\.(?![0-9])/
Comma = ","
Colon = ":"
Semicolon = ";"
OpenParen = "("
CloseParen = ")"
OpenBracket = "["
CloseBracket = "]"
OpenBrace = "{"
CloseBrace = "}"

# Braces are counted only inside a `${`, to find the one that goes back to the template.
mode Braces extends Main {
  OpenBrace = "{" push Braces
  CloseBrace = "}" pop
}

mode Substitution extends Main {
  OpenBrace = "{" push Braces
  TemplateMiddle = /\}(?&template_text)\$\{/
  TemplateTail = /\}(?&template_text)`/ pop
  invalid /\}(?&template_text)/ "this template is never closed" pop
}
