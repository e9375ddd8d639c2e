# Blocks by indentation
#
# `indentation` measures each line, and makes tokens of no
# length. Click an Indent or a Dedent in the list of tokens.

indentation Newline, Indent, Dedent
token Indent
token Dedent

skip /[ \t]+|\r?\n/

Name    = /[a-z]+/
Newline = /\r?\n/ | /\z/ not_after Newline, start
Comment = /#[^\r\n]*/ trivia
Colon   = ":"
Open    = "(" push Brackets

# Between brackets, a line break is only a blank.
mode Brackets extends Main {
  skip /\r?\n/
  Close = ")" pop
}
