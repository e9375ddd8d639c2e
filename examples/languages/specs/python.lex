# Python 3.12 and 3.13, whose f-strings hold code, and in it other f-strings with any quotes.

/// A token of Python.
lexer Token
kind Kind
indentation Newline, Indent, Dedent
token Indent
token Dedent

let digits = /[0-9](_?[0-9])*/
let exponent = /[eE][-+]?(?&digits)/
let float = /((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)/
let prefix = /(?i-u:br?|rb?|u)?/
let raw_f = /(?i-u:fr|rf)/
# Python keeps an unknown escape as it stands, so any character may follow a backslash.
let escape = /\\(\r\n|(?s:.))/
let long_text = /'''('{0,2}([^'\\]|(?&escape)))*/
let long_double_text = /"""("{0,2}([^"\\]|(?&escape)))*/
let named_character = /\\N\{[A-Za-z0-9 -]+\}/

# What is the same in a statement, in brackets and in a field of an f-string.
mode Code {
  skip /[ \t\f]+|\\?\r?\n/
  Comment = /#[^\r\n]*/ trivia

  # Only a parser knows where `match`, `case`, `type` and `_` are keywords, so they are names.
  Keyword = "False" | "None" | "True" | "and" | "as" | "assert" | "async" | "await" | "break"
  Keyword = "class" | "continue" | "def" | "del" | "elif" | "else" | "except" | "finally" | "for"
  Keyword = "from" | "global" | "if" | "import" | "in" | "is" | "lambda" | "nonlocal" | "not"
  Keyword = "or" | "pass" | "raise" | "return" | "try" | "while" | "with" | "yield"
  Name = /[\p{XID_Start}_]\p{XID_Continue}*/

  Number = /[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+/
  Number = /(?&float)[jJ]?|(?&digits)[jJ]/
  invalid /(?&digits)/ "an integer cannot start with 0; for octal, write 0o"

  String = /(?&prefix)('([^'\\\n]|(?&escape))*'|"([^"\\\n]|(?&escape))*")/
  String = /(?&prefix)((?&long_text)'''|(?&long_double_text)""")/
  # Without this rule, the first two quotes would be an empty string.
  invalid /(?&prefix)((?&long_text)|(?&long_double_text))/ "this string is never closed"

  FStringStart = /[fF](?<tag>['"])/ push FString
  FStringStart = /[fF](?<tag>'''|""")/ push LongFString
  FStringStart = /(?&raw_f)(?<tag>['"])/ push RawFString
  FStringStart = /(?&raw_f)(?<tag>'''|""")/ push LongRawFString

  Operator = /([-+*\/%&|^@<>=]|\*\*|\/\/|<<|>>)=?/ | "!=" | "~" | "->" | "..."
  Dot = "."
  Comma = ","
  Colon = ":"
  Semicolon = ";"
  Open = "(" | "[" | "{" push Brackets
  Close = ")" | "]" | "}" pop
}

mode Main extends Code {
  /// The end of a statement. Blank lines, and lines that hold only a comment, have none.
  Newline = /\r?\n/ not_after Newline, start
  Newline = /\z/ not_after Newline, start
  /// A backslash between a statement's indentation and its first word, which a parser can drop. It
  /// is a token so that the indentation is measured on its line, and not on the next.
  Backslash = /\\\r?\n(?!([ \t\f]|\\\r?\n)*[#\r\n])/ after Newline, start
  skip /(?m)^\\\r?\n/ priority 1
  Operator = ":="
}

mode Brackets extends Code {
  Operator = ":="
}

mode FString, LongFString, RawFString, LongRawFString {
  FStringEnd = /\k<tag>/ pop priority 1
  /// Text in an f-string. One stretch of it may come as several tokens.
  FStringText = /([^{}\\'"\r\n]|\{\{|\}\}|\\(\r\n|[^{}N]))+/ | /['"\\]/
  Open = "{" push Field
  invalid "}" "a brace in an f-string must be doubled"
  invalid /\z/ "this f-string is never closed" pop
}

mode FString, LongFString {
  FStringText = /(?&named_character)/
}

mode FString, RawFString {
  invalid /\r?\n/ "this f-string is not closed on its line" pop
}

mode LongFString, LongRawFString {
  FStringText = /[\r\n]+/
}

# Here a colon starts the format, even in `{width:=10}`.
mode Field extends Code {
  Operator = "!"
  Colon = ":" switch Format
}

mode Format {
  FStringText = /([^{}]|(?&named_character))+/
  Open = "{" push Field
  Close = "}" pop
}

mode Field, Format {
  invalid /\z/ "this field of an f-string is never closed" pop
}
