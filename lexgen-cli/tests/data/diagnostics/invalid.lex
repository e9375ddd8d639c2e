invalid /[0-9]+[a-z]/
invalid /0[0-9]/ " "
invalid "'" "a quote" join
invalid "`" "a backtick" label "x"
Bad = "?" invalid "no"
Doc = "/**" nested "/*"
Twice = "{-" until "-}" nested "{" nested "["
include "missing.lex"
include common
