# Modes, for strings with holes
#
# A mode is a set of rules. `push` enters one, and `pop` goes
# back. Click `name` in the input to see the stack of modes.

skip /[ \t\r\n]+/
skip "/*" until "*/" nested

Name  = /[a-z]+/
Plus  = "+"
Quote = "\"" push String
Open  = "{" push Main
Close = "}" pop

mode String {
  Text  = /[^"{]+/
  Open  = "{" push Main
  Quote = "\"" pop
}
