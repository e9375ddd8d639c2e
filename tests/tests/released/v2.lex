# v2.rs was generated from this. Never regenerate it.
# With the previous token, indentation, the end of the input, tags, `otherwise` and `invalid`, and
# with keywords, gaps, closers and a look-ahead in the lanes.
backend lanes
kind Kind
indentation Newline, Indent, Dedent
token Indent
token Dedent
Newline = "\n" not_after Newline, start push_deferred
Newline = /\z/ not_after Newline, start
skip /[ \n]/
skip /#[^\n]*/
skip /\(\*\*?/ until /\*\)|\z/ nested "(*"
If = "if"
In = "in"
Is = "is"
It = "it"
Call = /[A-Z]+(?= *\()/ after Dot
Type = /[A-Z]+/
Name = /[a-z]+/
Dot = "."
Open = "("
Slash = "/" after Name
Regex = /\/[a-z]+\// not_after Name
Int(u32) = /[0-9]+/ => { lex.slice().parse().ok() }
invalid /[0-9]+[a-z]+/ "a name cannot start with a digit"
Here = /<<(?<tag>[A-Z]+)/ defer Body
mode Body {
  End = /(?m)^\k<tag>$/ pop
  Text = otherwise
}
