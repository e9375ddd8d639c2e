# v1_gaps.rs was generated from this. Never regenerate it.
# With gaps in the lanes, and direct code that stops at a comment.
backend lanes
skip /[ \n]+/
skip /--[^\n]*/
skip /\(\*(?s:.)*?\*\)/
If = "if"
Name = /[a-z_]+/
Text = /"[^"]*"/
