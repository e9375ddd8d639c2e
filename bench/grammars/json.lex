# Benchmark grammar for JSON.
skip /[ \t\r\n]+/
LBrace = "{"
RBrace = "}"
LBracket = "["
RBracket = "]"
Colon = ":"
Comma = ","
KwTrue = "true"
KwFalse = "false"
KwNull = "null"
Number = /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
String = /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
