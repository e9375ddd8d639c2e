indentation Newline, Indent, Dedent
token Indent
Newline = "\n"
Here = "<<" defer Body
mode Body { End = "." pop }
