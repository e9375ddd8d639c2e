/// A token of an INI file.
lexer Token

skip /\s+/
skip /[;#][^\n]*/

/// The name between square brackets.
Section(&str) = /\[(?<name>[^\]\n]+)\]/ => { lex.group("name") }
/// The name before `=`.
Key(&str) = /[A-Za-z0-9_.-]+(?=[ \t]*=)/
skip /=[ \t]*/ push Value

mode Value {
  /// The rest of the line, without the spaces at its end.
  Value(&str) = /[^\r\n]*[^ \t\r\n]/ pop
  skip /\r?\n/ pop
}
