lexer Token
lexer Again
// not a comment
skp /a/
Word /a/
Open = "unclosed
Slash = /a/b/
Regex = /[a/
Bare = word
Escape = "\d"
Option = "a" ignorecase
Twice = "a" priority 1 priority 2
Large = "a" priority 99999999999999999999
Moves = "a" pop push Main
Self = "a"
Field(u8) = "b"
Field(u16) = "c"
Type(u8 u8) = "d"
Action = "e" => { 1 + }
backend tabel
max_depth 0
allow everything
mode One {
mode Two {
Block = "f" => { (
