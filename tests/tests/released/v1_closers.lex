# v1_closers.rs was generated from this. Never regenerate it.
# With closers, a tag, a look-ahead in a repeat, a join, an empty rule, recovery and line ends.
backend lanes
recover line
line_ends any
skip /[ \r\n]+/
skip "(*" until "*)" nested
Here = /<(?<tag>[ab]+)>/ until /(?m)^ *\k<tag>$/ ignore_ascii_case
Name = "@" join
Name = /([a-z]|-(?!-))+/
Text = /'[ -&(-~\n]*'/
Int = /[0-9]+/ push AfterInt
mode AfterInt {
  Unit = "%" pop
  skip "" pop
}
