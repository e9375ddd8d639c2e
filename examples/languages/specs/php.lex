# PHP 8.2, without the short tag `<?`. A file is HTML until its first `<?php`.

/// A token of PHP.
lexer Token
kind Kind

let space = /[ \t\r\n]/
let line_end = /\r\n?|\n/
let letter = /[A-Za-z_[^\x00-\x7F]]/
let name_part = /(?&letter)|[0-9]/
let name = /(?&letter)(?&name_part)*/
let digits = /[0-9]+(_[0-9]+)*/
let close_tag = /\?>(?&line_end)?/

InlineHtml = otherwise
OpenTag = /<\?(?i-u:php)([ \t]|(?&line_end)|\z)/ switch Code
EchoTag = "<?=" switch Code

mode Code {
  skip /(?&space)+/
  CloseTag = /(?&close_tag)/ switch Main
  # A closing tag ends a line comment.
  Comment = /(\/\/|#(?!\[))([^\r\n?]|\?(?!>))*/ trivia
  Comment = "/*" until "*/" trivia
  DocComment = /\/\*\*(?&space)/ until "*/" trivia

  # Only a parser knows where a keyword names a method or a constant, as in `function list()`.
  Keyword = /(?xi-u)
      abstract | and | array | as | break | callable | case | catch | class | clone | const
    | continue | declare | default | die | do | echo | else | elseif | empty | enddeclare | endfor
    | endforeach | endif | endswitch | endwhile | eval | exit | extends | final | finally | fn | for
    | foreach | function | global | goto | if | implements | include | include_once | instanceof
    | insteadof | interface | isset | list | match | namespace | new | or | print | private
    | protected | public | readonly | require | require_once | return | static | switch | throw
    | trait | try | unset | use | var | while | xor | yield
    | __(class | dir | file | function | line | method | namespace | trait)__
  /
  Keyword = /yield(?&space)+from(?!(?&name_part))/ ignore_ascii_case
  Keyword = /enum(?=(?&space)+(?&letter))(?!(?&space)+(extends|implements))/ ignore_ascii_case
  Keyword = /__halt_compiler/ ignore_ascii_case switch Halt
  Cast = /\([ \t]*(array|binary|bool|boolean|double|float|int|integer|object|string|unset)[ \t]*\)/ ignore_ascii_case

  Name = /(?&name)/
  Name = /(?&name)/ after Arrow
  Name = /(?&name)(?=[\[}])/ after DollarBrace
  QualifiedName = /(?&name)?(\\(?&name))+/
  Variable = /\$(?&name)/

  Number = /((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][-+]?(?&digits))?/
  Number = /0[bB][01]+(_[01]+)*|0[oO][0-7]+(_[0-7]+)*|0[xX][0-9a-fA-F]+(_[0-9a-fA-F]+)*/

  /// A string with no variable in it. PHP keeps an unknown escape as it stands.
  String = /[bB]?'([^'\\]|\\(?s:.))*'/
  String = /[bB]?"([^"\\${]|\\(?s:.)|\$(?!\{|(?&letter))|\{(?!\$))*"/
  Quote = /[bB]?"/ push Quoted
  Backtick = "`" push Command
  HeredocStart = /[bB]?<<<[ \t]*(?<tag>(?&name))(?&line_end)/ push Heredoc
  HeredocStart = /[bB]?<<<[ \t]*"(?<tag>(?&name))"(?&line_end)/ push Heredoc
  HeredocStart = /[bB]?<<<[ \t]*'(?<tag>(?&name))'(?&line_end)/ push Nowdoc

  Arrow = "->" | "?->"
  Operator = /([-+*\/%&|^.<>]|\*\*|<<|>>|\?\?)=?/ | /[=!]={0,2}/ | /[~@?:$\\]/
  Operator = "++" | "--" | "&&" | "||" | "<=>" | "<>" | "=>" | "::" | "..."
  Comma = ","
  Semicolon = ";"
  OpenAttribute = "#["
  OpenParen = "("
  CloseParen = ")"
  OpenBracket = "["
  CloseBracket = "]"
  OpenBrace = "{" push Code
  CloseBrace = "}" pop
}

# What is the same in all strings that may hold variables.
mode Interpolated {
  /// Text in such a string. One stretch of it may come as several tokens.
  Text = otherwise
  Text = /\\[^\r\n]/
  Variable = /\$(?&name)(?=\[)/ push Index
  Variable = /\$(?&name)(?=\??->(?&letter))/ push Property
  Variable = /\$(?&name)/
  OpenBrace = /\{(?=\$)/ push Code
  DollarBrace = "${" push Code
  invalid /\z/ "this string is never closed" pop
}

mode Quoted extends Interpolated {
  Quote = "\"" pop
}

mode Command extends Interpolated {
  Backtick = "`" pop
}

mode Heredoc extends Interpolated {
  HeredocEnd = /(?mR)^[ \t]*\k<tag>(?!(?&name_part))/ pop
}

mode Nowdoc {
  Text = otherwise
  HeredocEnd = /(?mR)^[ \t]*\k<tag>(?!(?&name_part))/ pop
  invalid /\z/ "this string is never closed" pop
}

# The `[key]` of "$array[key]".
mode Index {
  OpenBracket = "["
  Operator = "-"
  Number = /[0-9](?&name_part)*/
  Name = /(?&name)/
  Variable = /\$(?&name)/
  CloseBracket = "]" pop
  skip "" pop
}

# The `->field` of "$object->field".
mode Property {
  Arrow = "->" | "?->"
  Name = /(?&name)/ pop
}

# All that follows `__halt_compiler();` is data.
mode Halt extends Code {
  Semicolon = ";" switch Data
  CloseTag = /(?&close_tag)/ switch Data
}

mode Data {
  # Nothing else matches here, so this takes the rest of the file.
  InlineHtml = otherwise switch Main
}
