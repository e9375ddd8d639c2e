# A first grammar
#
# The longest match wins, and a literal beats a regex on a tie.
# Click `for`, `format` and the `1` in the input to see why.

skip /[ \t\r\n]+/

For     = "for"
In      = "in"
Name    = /[a-z_]+/
Int     = /[0-9]+/
String  = /"[^"\n]*"/
Real    = /[0-9]+\.[0-9]+/
Comment = /#[^\n]*/
Range   = ".."
Symbol  = "=" | "*" | "," | "(" | ")" | "{" | "}"
