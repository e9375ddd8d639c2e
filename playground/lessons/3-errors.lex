# Text that no rule matches
#
# An error is a token too, and lexing goes on after it.
# Point at one to read which rule came near, and what it needed.

skip /[ \t\r\n]+/

Name   = /[a-z]+/
Hex    = /0x[0-9a-f]+/
String = /"([^"\\\n]|\\["\\n])*"/
Arrow  = "->"
