# A regex or a division?
#
# `after` and `not_after` choose a rule by the previous token.
# Click each `/` to see why. A comment is `trivia`, and does
# not count as the previous token.

set Value = Name, Number, Close

skip /[ \t\r\n]+/

Name    = /[a-z]+/
Regex   = /\/[^*\/\n][^\/\n]*\// not_after Value
Number  = /[0-9]+/
Comment = "/*" until "*/" trivia
Divide  = "/" after Value
Equals  = "="
Open    = "("
Close   = ")"
